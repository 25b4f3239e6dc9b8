import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { pathTo, type Connection } from '../api/resources';
import { useOrganizationId } from '../organizations/use-organization-id';
import { useSession } from '../session/context';
import { Action } from '../ui/action';
import { List } from '../ui/list';
import { Page, Panel } from '../ui/page';
import { Copyable, Lines, Status } from '../ui/values';
import { kinds, newFieldsOf } from './fields';
import { ServiceProviderFacts } from './saml';

function Add({ orgId, type }: { orgId: string; type: Connection['type'] }): ReactNode {
  const { label, provider } = kinds[type];
  return (
    <Action
      op="createConnection"
      input={{ orgId, type }}
      label={`Connect ${label}`}
      title={`New connection to ${label}`}
      fields={newFieldsOf(type)}
      defaults={type === 'saml' ? { signRequests: true } : provider ? {} : { name: label, slug: type }}
      shows={({ data }) =>
        type === 'saml' ? (
          <ServiceProviderFacts connection={data} />
        ) : (
          <>
            <p>Give the provider this callback URL, as the redirect URI.</p>
            <Copyable block label="callback URL" value={data.callbackUrl} />
          </>
        )
      }
    />
  );
}

export function ConnectionsScreen(): ReactNode {
  const orgId = useOrganizationId();
  const { may } = useSession();
  return (
    <Page
      title="Connections"
      lead="Each is a button on the hosted login, for every client that does not list its own."
    >
      <List
        op="listConnections"
        input={{ orgId }}
        empty="This organization has no connection."
        columns={{
          Name: (each) => (
            <Lines first={<Link to={pathTo.connection(each)}>{each.name}</Link>} second={each.slug} />
          ),
          Type: ({ type }) => kinds[type].label,
          Status: ({ enabled }) => <Status of={enabled ? 'active' : 'inactive'} />,
          'Callback URL': ({ name, callbackUrl }) => (
            <Copyable label={`callback URL of ${name}`} value={callbackUrl} />
          ),
        }}
      />
      {may('createConnection') && (
        <Panel
          title="Add a connection"
          lead="Register Mellon as an application at the provider, which gives you a client id and a secret, or its SAML metadata."
        >
          <div className="row">
            {(Object.keys(kinds) as Connection['type'][]).map((type) => (
              <Add key={type} orgId={orgId} type={type} />
            ))}
          </div>
        </Panel>
      )}
    </Page>
  );
}
