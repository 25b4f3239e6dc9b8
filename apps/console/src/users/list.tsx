import type { ReactNode } from 'react';
import { Link, useNavigate } from 'react-router';
import { useApi } from '../api/hooks';
import { nameOf, pathTo, type User } from '../api/resources';
import { auditColumns } from '../audit/events';
import { useOrganizationId } from '../organizations/use-organization-id';
import { useSession } from '../session/context';
import { Action } from '../ui/action';
import { Filters, useFilters } from '../ui/filters';
import { List, Table } from '../ui/list';
import { Page, Panel } from '../ui/page';
import { Lines, Status, Time } from '../ui/values';
import { profileFields } from './fields';

export const userColumns: Record<string, (user: User) => ReactNode> = {
  User: (user) => (
    <Lines
      first={<Link to={pathTo.user(user)}>{nameOf(user)}</Link>}
      second={nameOf(user) !== user.email && user.email}
    />
  ),
  'External id': ({ externalUserId }) => <code>{externalUserId}</code>,
  Status: ({ status }) => <Status of={status} />,
  'Last sign-in': ({ lastLoginAt }) => <Time at={lastLoginAt} />,
};

function Additions({ orgId }: { orgId: string }): ReactNode {
  const navigate = useNavigate();
  return (
    <>
      <Action
        op="createOrganizationUser"
        input={{ orgId }}
        label="Create user"
        title="New user"
        explains="Give an external id, an address or both. Nobody is notified."
        fields={[
          { name: 'externalUserId', label: 'External id', hint: 'Their id in your own system.' },
          ...profileFields,
        ]}
        then={({ data }) => navigate(pathTo.user(data))}
      />
      <Action
        op="inviteUser"
        input={{ orgId }}
        look="primary"
        label="Invite"
        title="Invite somebody"
        explains="They get a mail with a link, at which they choose a passkey or a password. Somebody who has one already is vouched for, and led to sign in."
        fields={[
          { name: 'email', label: 'E-mail address', kind: 'email', required: true },
          { name: 'displayName', label: 'Name' },
          { name: 'personalMessage', label: 'Message' },
          {
            name: 'applicationId',
            label: 'Application',
            hint: 'Its slug. By default, the one behind the account page.',
          },
          {
            name: 'returnUrl',
            label: 'Return URL',
            hint: 'Where they go after accepting, at an origin of the application or its clients.',
          },
        ]}
        done={({ data }) =>
          `An invitation is on its way to ${data.email}${data.canSignIn ? ', who has an account already' : ''}.`
        }
      />
    </>
  );
}

export function UsersScreen(): ReactNode {
  const orgId = useOrganizationId();
  const { search = '', status } = useFilters();
  const byId = useApi('getOrganizationUser', { orgId, userId: search }, /^[\da-f-]{36}$/i.test(search)).data
    ?.data;
  const ofRequest =
    useApi('listAudit', { org: orgId, requestId: search }, /^[\w.-]{8,100}$/.test(search)).data?.data ?? [];
  return (
    <Page title="Users" actions={<Additions orgId={orgId} />}>
      <Filters
        fields={[
          {
            name: 'search',
            label: 'Search',
            placeholder: `Name, address, external id${useSession().may('listAudit') ? ', request id' : ''} or user id`,
          },
          {
            name: 'status',
            label: 'Status',
            options: {
              '': 'Any',
              active: 'Active',
              suspended: 'Suspended',
              locked: 'Locked',
              inactive: 'Inactive',
            },
          },
        ]}
      />
      {ofRequest.length > 0 && (
        <Panel title="A request has this id">
          <Table rows={ofRequest} columns={auditColumns} empty={null} />
        </Panel>
      )}
      {byId ? (
        <Table rows={[byId]} columns={userColumns} empty={null} />
      ) : (
        <List
          op="listOrganizationUsers"
          input={{ orgId, search, status: status as User['status'], limit: 25 }}
          columns={userColumns}
          empty={
            search || status
              ? 'No user matches.'
              : 'There are no users yet. They appear here as they sign up, or you can invite somebody.'
          }
        />
      )}
    </Page>
  );
}
