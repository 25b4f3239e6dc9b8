import type { ReactNode } from 'react';
import { Navigate, Route, Routes } from 'react-router';
import { pathTo } from './api/resources';
import { ApplicationScreen } from './applications/screen';
import { CompanyScreen } from './companies/screen';
import { ConnectionScreen } from './connections/details';
import { DirectoryScreen } from './directories/screen';
import { GroupScreen } from './groups/screen';
import { useSession } from './session/context';
import { organizationSections, serverSections, type Section } from './shell/sections';
import { Shell } from './shell/shell';
import { NotAllowed, NotFound } from './ui/dead-ends';
import { UserScreen } from './users/screen';

export function Screens(): ReactNode {
  const { me, may, isOperator } = useSession();
  const routesOf = (sections: Section[]): ReactNode => (
    <>
      <Route
        index
        element={<Navigate replace to={sections.find(({ needs }) => may(needs))?.path ?? 'overview'} />}
      />
      {sections.map(({ path, needs, screen }) => (
        <Route key={path} path={path} element={may(needs) ? screen : <NotAllowed />} />
      ))}
      <Route path="*" element={<NotFound />} />
    </>
  );

  return (
    <Routes>
      <Route path="organizations/:orgId" element={<Shell />}>
        {routesOf(organizationSections)}
        <Route
          path="applications/:appId/*"
          element={may('getApplication') ? <ApplicationScreen /> : <NotAllowed />}
        />
        <Route
          path="connections/:connectionId"
          element={may('getConnection') ? <ConnectionScreen /> : <NotAllowed />}
        />
        <Route path="companies/:companyId" element={may('getCompany') ? <CompanyScreen /> : <NotAllowed />} />
        <Route
          path="directories/:directoryId"
          element={may('getDirectory') ? <DirectoryScreen /> : <NotAllowed />}
        />
        <Route path="groups/:groupId" element={may('getGroup') ? <GroupScreen /> : <NotAllowed />} />
        <Route path="users/:userId" element={may('getOrganizationUser') ? <UserScreen /> : <NotAllowed />} />
      </Route>
      {isOperator ? (
        <Route element={<Shell />}>{routesOf(serverSections)}</Route>
      ) : (
        <Route path="*" element={<Navigate replace to={pathTo.organization(me.organizationId)} />} />
      )}
    </Routes>
  );
}
