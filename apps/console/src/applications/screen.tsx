import type { ReactNode } from 'react';
import { Navigate, NavLink, Route, Routes, useParams } from 'react-router';
import type { Operation, Output } from '../api/client';
import { useApi } from '../api/hooks';
import { pathTo } from '../api/resources';
import { timelineColumns } from '../audit/events';
import { ClientDetails } from '../clients/details';
import { Clients } from '../clients/list';
import { Claims } from '../definitions/claims';
import { Permissions } from '../definitions/permissions';
import { Resources } from '../definitions/resources';
import { Roles } from '../definitions/roles';
import { HookDetails } from '../hooks/details';
import { Hooks } from '../hooks/list';
import { useOrganizationId } from '../organizations/use-organization-id';
import { useSession } from '../session/context';
import { List } from '../ui/list';
import { Loaded } from '../ui/loaded';
import { Empty } from '../ui/notice';
import { Page } from '../ui/page';
import { Status } from '../ui/values';
import { Deliveries } from '../webhooks/deliveries';
import { Endpoints } from '../webhooks/endpoints';
import { dynamicClientSettings, generalSettings, signInSettings } from './fields';
import { Keys } from './keys';
import { ApplicationLifecycle, ApplicationSettings } from './settings';

const tabs: [path: string, label: string, needs: Operation][] = [
  ['keys', 'Keys', 'getApplication'],
  ['settings', 'Settings', 'getApplication'],
  ['sign-in', 'Sign-in methods', 'getApplication'],
  ['clients', 'Clients', 'listClients'],
  ['apis', 'APIs', 'listResources'],
  ['roles', 'Roles', 'listRoles'],
  ['claims', 'Claims', 'listClaims'],
  ['webhooks', 'Webhooks', 'listEndpoints'],
  ['hooks', 'Hooks', 'listHooks'],
  ['history', 'History', 'applicationHistory'],
];

function Tabs({ data: application, etag }: Output<'getApplication'>): ReactNode {
  const orgId = useOrganizationId();
  const { me, may } = useSession();
  const { appId = '' } = useParams();
  const list = `${pathTo.organization(orgId)}/applications`;
  return (
    <Page
      title={application.name}
      parent={['Applications', list]}
      badge={<Status of={application.status} />}
      lead={application.description}
    >
      <nav className="tabs" aria-label="Application">
        {tabs.map(
          ([path, label, needs]) =>
            may(needs) && (
              <NavLink key={path} to={`${list}/${appId}/${path}`}>
                {label}
              </NavLink>
            ),
        )}
      </nav>
      <Routes>
        <Route index element={<Navigate replace to="keys" />} />
        <Route path="keys" element={<Keys application={application} />} />
        <Route
          path="settings"
          element={
            <>
              <ApplicationSettings
                application={application}
                etag={etag}
                groups={generalSettings(application, me.permissions.includes('role:assign'))}
              />
              <ApplicationLifecycle application={application} />
            </>
          }
        />
        <Route
          path="sign-in"
          element={<ApplicationSettings application={application} etag={etag} groups={signInSettings} />}
        />
        <Route path="clients" element={<Clients appId={appId} />} />
        <Route path="clients/:clientId" element={<ClientDetails />} />
        <Route
          path="roles"
          element={
            <>
              <Roles appId={appId} />
              <Permissions appId={appId} />
            </>
          }
        />
        <Route
          path="apis"
          element={
            <>
              <Resources appId={appId} />
              <ApplicationSettings application={application} etag={etag} groups={dynamicClientSettings} />
            </>
          }
        />
        <Route path="claims" element={<Claims appId={appId} />} />
        <Route path="webhooks" element={<Endpoints appId={appId} />} />
        <Route path="webhooks/:endpointId" element={<Deliveries appId={appId} />} />
        <Route path="hooks" element={<Hooks appId={appId} />} />
        <Route path="hooks/:hookId" element={<HookDetails appId={appId} />} />
        <Route
          path="history"
          element={
            <List
              op="applicationHistory"
              cursorField="after"
              input={{ appId }}
              columns={timelineColumns}
              empty="Nothing has happened lately."
            />
          }
        />
        <Route path="*" element={<Empty>Nothing is at this address.</Empty>} />
      </Routes>
    </Page>
  );
}

export function ApplicationScreen(): ReactNode {
  const { appId = '' } = useParams();
  return (
    <Loaded title="Application" query={useApi('getApplication', { appId })}>
      {(found) => <Tabs key={appId} {...found} />}
    </Loaded>
  );
}
