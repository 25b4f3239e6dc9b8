import type { ReactNode } from 'react';
import { useOrganizationId } from '../organizations/use-organization-id';
import { useSession } from '../session/context';
import { Page, Panel } from '../ui/page';
import { AddConnections, ConnectionList } from './list';

export function ConnectionsScreen(): ReactNode {
  const orgId = useOrganizationId();
  const { may } = useSession();
  return (
    <Page
      title="Connections"
      lead="Each is a button on the hosted login, for every client that does not list its own. A company's are on its page."
    >
      <ConnectionList orgId={orgId} />
      {may('createConnection') && (
        <Panel
          title="Add a connection"
          lead="Register Mellon as an application at the provider, which gives you a client id and a secret, or its SAML metadata."
        >
          <AddConnections orgId={orgId} />
        </Panel>
      )}
    </Page>
  );
}
