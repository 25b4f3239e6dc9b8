import type { ReactNode } from 'react';
import { useNavigate, useParams } from 'react-router';
import { useApi } from '../api/hooks';
import { pathTo, type Connection } from '../api/resources';
import { CompanyLink } from '../companies/link';
import { useOrganizationId } from '../organizations/use-organization-id';
import { useSession } from '../session/context';
import { Action } from '../ui/action';
import { Loaded } from '../ui/loaded';
import { Facts, Page, Panel } from '../ui/page';
import { Settings } from '../ui/settings';
import { Copyable, Status } from '../ui/values';
import { Enterprise } from './enterprise';
import { fieldsFor, keyId, kinds, secretOf, settingsOf } from './fields';
import { ReplaceMetadata, SamlPanels } from './saml';
import { TestRun } from './test-run';

/** The screen that lists it. */
function useParent(): (connection: Connection) => [label: string, to: string] {
  const { may } = useSession();
  return ({ organizationId, company }) =>
    company && may('getCompany')
      ? ['Company', pathTo.company({ organizationId, id: company })]
      : ['Connections', `${pathTo.organization(organizationId)}/connections`];
}

function Actions({ connection }: { connection: Connection }): ReactNode {
  const { organizationId: orgId, id: connectionId, name, type, enabled } = connection;
  const input = { orgId, connectionId };
  const navigate = useNavigate();
  const parentOf = useParent();
  return (
    <>
      <Action
        op="startConnectionTest"
        input={input}
        look="primary"
        label="Test this connection"
        title={`Test ${name}`}
        explains="You sign in at the provider, and see here what came back. No user and no session is created."
        shows={({ data }) => <TestRun {...input} testId={data.id} url={data.url} />}
      />
      {type === 'saml' ? (
        <ReplaceMetadata connection={connection} />
      ) : (
        <Action
          op="updateConnection"
          input={input}
          label="Replace secret"
          title={`Replace the secret of ${name}`}
          fields={[secretOf(type), ...(type === 'apple' ? [keyId] : [])]}
          defaults={connection}
          done="The secret is replaced."
        />
      )}
      {enabled ? (
        <Action
          op="updateConnection"
          input={{ ...input, enabled: false }}
          look="danger"
          label="Switch off"
          title={`Switch ${name} off?`}
          explains="Nobody signs in through it until it is switched on again. Its users stay linked."
          done="Switched off."
        />
      ) : (
        <Action
          op="updateConnection"
          input={{ ...input, enabled: true }}
          label="Switch on"
          done="Switched on."
        />
      )}
      <Action
        op="deleteConnection"
        input={input}
        look="danger"
        label="Delete"
        title={`Delete ${name}?`}
        explains="If users are linked to it, you are first told how many, and how many of them have no other way in."
        fields={[{ name: 'force', label: 'Also if users are linked to it', kind: 'switch' }]}
        done="The connection is deleted."
        then={() => navigate(parentOf(connection)[1])}
      />
    </>
  );
}

export function ConnectionScreen(): ReactNode {
  const input = { orgId: useOrganizationId(), connectionId: useParams().connectionId ?? '' };
  const parentOf = useParent();
  return (
    <Loaded query={useApi('getConnection', input)} title="Connection">
      {({ data, etag }) => (
        <Page
          title={data.name}
          parent={parentOf(data)}
          badge={<Status of={data.enabled ? 'active' : 'inactive'} />}
          actions={<Actions connection={data} />}
        >
          {data.type === 'saml' ? (
            <SamlPanels connection={data} />
          ) : (
            <Panel title="Provider">
              <Facts
                facts={{
                  Type: kinds[data.type].label,
                  Slug: data.slug,
                  Company: data.company && (
                    <CompanyLink orgId={input.orgId} company={data.company} otherwise={data.company} />
                  ),
                  'Callback URL': <Copyable label="callback URL" value={data.callbackUrl} />,
                  Issuer: data.issuer,
                  'Authorization URL': data.authorizationUrl,
                  'Token URL': data.tokenUrl,
                  'Userinfo URL': data.userinfoUrl,
                  'Subject field': data.subjectClaim,
                }}
              />
            </Panel>
          )}
          <Settings
            title="Settings of the connection"
            op="updateConnection"
            input={{ ...input, 'if-match': etag }}
            fields={fieldsFor(data.company, settingsOf(data.type))}
            values={data}
          />{' '}
          {data.enterprise && <Enterprise connection={data} input={input} etag={etag} />}
        </Page>
      )}
    </Loaded>
  );
}
