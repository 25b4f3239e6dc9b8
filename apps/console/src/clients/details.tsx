import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import { useApi } from '../api/hooks';
import type { Client } from '../api/resources';
import { secretColumns, newSecretFields } from '../applications/secret-columns';
import { loginMethods } from '../organizations/fields';
import { Action } from '../ui/action';
import { asJson } from '../ui/fields';
import { List } from '../ui/list';
import { Loaded } from '../ui/loaded';
import { Facts, Panel } from '../ui/page';
import { Settings, type FieldsOf } from '../ui/settings';
import { Copyable, inWords, Secret, Status } from '../ui/values';
import { access, applicationType, clientName, grantTypes, redirectUris, registrars } from './fields';
import { Logouts } from './logouts';
import { SamlSettings } from './saml';
import { SamlProvider } from './saml-provider';

const fields: FieldsOf<'updateClient'> = [
  clientName,
  access,
  applicationType,
  redirectUris,
  { name: 'postLogoutRedirectUris', label: 'Redirect URIs after signing out', kind: 'lines' },
  {
    name: 'backchannelLogoutUri',
    label: 'Back-channel logout URI',
    nullable: true,
    hint: "It is sent a logout token whenever one of the client's sessions ends.",
  },
  { name: 'allowedOrigins', label: 'Further origins that may call the token endpoint', kind: 'lines' },
  grantTypes,
  { name: 'scope', label: 'Scopes', hint: 'Separated by spaces.' },
  {
    name: 'loginMethods',
    label: 'Login methods',
    kind: 'choices',
    options: loginMethods,
    nullable: true,
    hint: "Tick none for the organization's.",
  },
  {
    name: 'connections',
    label: 'Connections that it offers',
    nullable: true,
    codec: {
      format: (slugs: string[]) => slugs.join(', ') || '-',
      parse: (text) => (text === '-' ? [] : text.split(/[\s,]+/).filter(Boolean)),
    },
    hint: "Their slugs, separated by commas. Leave it empty for all the organization's, or type - for none.",
  },
  {
    name: 'resources',
    label: 'APIs that it may ask for',
    kind: 'lines',
    hint: 'The audience of a registered API on each line.',
  },
  {
    name: 'claimMappings',
    label: 'Claims under other names',
    kind: 'code',
    codec: asJson,
    hint: 'Such as [{"claim": "groups", "from": "roles", "default": ["staff"]}].',
  },
  {
    name: 'tokenEndpointAuthMethod',
    label: 'Authenticates with',
    kind: 'select',
    options: {
      client_secret_basic: 'A secret, in the header',
      client_secret_post: 'A secret, in the body',
      private_key_jwt: 'A private key',
      none: 'Nothing, as a public client',
    },
  },
  { name: 'jwksUri', label: 'Address of its public keys', nullable: true },
  { name: 'jwks', label: 'Or its public keys, as a JWK set', kind: 'code', codec: asJson, nullable: true },
  {
    name: 'requirePkce',
    label: 'Require PKCE',
    kind: 'switch',
    hint: 'If sign-ins are refused for want of PKCE, switch on PKCE with S256 in the app. Switch this off only for an app that can send neither PKCE nor a nonce.',
  },
  {
    name: 'nonceReplacesPkce',
    label: 'Accept a nonce in place of PKCE',
    kind: 'switch',
    hint: 'Only from a confidential client.',
  },
  {
    name: 'subject',
    label: 'What it gets as sub',
    kind: 'select',
    options: { id: "Mellon's id for the user", external_user_id: 'Their external user id' },
    hint: 'The application knows its users by this. After a change it takes each of them for somebody else.',
  },
  { name: 'requirePar', label: 'Require pushed authorization requests', kind: 'switch' },
  { name: 'requireDpop', label: 'Require DPoP', kind: 'switch' },
  { name: 'skipConsent', label: 'Do not ask for consent', kind: 'switch' },
];

const sharedWithSaml = fields.filter(({ name }) =>
  ['clientName', 'access', 'loginMethods', 'connections'].includes(name),
);

function Summary({
  client: {
    id,
    clientId,
    clientName: name,
    clientType,
    status,
    organizationId,
    registeredBy,
    saml,
    redirectUris: uris,
  },
}: {
  client: Client;
}): ReactNode {
  const issuer = useApi('describeAdminLogin', { org: organizationId }).data?.issuer;
  const actions = status !== 'revoked' && (
    <>
      {status === 'active' ? (
        <Action
          op="switchClient_deactivate"
          input={{ id }}
          look="danger"
          label="Deactivate"
          title={`Deactivate ${name}?`}
          explains="Its sign-ins and tokens stop working until it is activated again."
          done="Deactivated."
        />
      ) : (
        <Action op="switchClient_activate" input={{ id }} label="Activate" done="Activated." />
      )}
      <Action
        op="revokeClient"
        input={{ id }}
        look="danger"
        label="Revoke"
        title={`Revoke ${name}?`}
        explains="It stops working for good."
        typed="revoke"
        done="Revoked."
      />
    </>
  );
  return (
    <Panel title={name} badge={<Status of={status} />} actions={actions}>
      <Facts
        facts={{
          'Client id': <Copyable label="client id" value={clientId} />,
          ...(!saml && { Issuer: issuer && <Copyable label="issuer" value={issuer} /> }),
          Type: saml ? 'SAML' : inWords(clientType),
          'Made by': registrars[registeredBy],
          ...(registeredBy !== 'administrator' && { 'Redirect URIs': uris.join(', ') }),
        }}
      />
    </Panel>
  );
}

function Secrets({ id }: { id: string }): ReactNode {
  const add = (
    <Action
      op="issueClientSecret"
      input={{ id }}
      label="Add secret"
      title="New client secret"
      fields={[
        ...newSecretFields,
        {
          name: 'clientSecret',
          label: 'A secret that the application has already',
          hint: 'At least 20 characters. Leave it empty for a new one.',
        },
      ]}
      shows={({ data }) => (data.plaintext ? <Secret label="client secret" value={data.plaintext} /> : null)}
    />
  );
  return (
    <Panel title="Secrets" lead="To rotate, add one, deploy it, and revoke the old one." actions={add}>
      <List
        op="listClientSecrets"
        input={{ id }}
        empty="This client has no secret."
        columns={secretColumns}
        actions={({ id: secretId, status }) =>
          status === 'active' && (
            <Action
              op="revokeClientSecret"
              input={{ id, secretId }}
              look="danger"
              label="Revoke"
              title="Revoke this secret?"
              explains="It is refused at once."
              done="The secret is revoked."
            />
          )
        }
      />
    </Panel>
  );
}

export function ClientDetails(): ReactNode {
  const { clientId: id = '' } = useParams();
  return (
    <Loaded query={useApi('getClient', { id })}>
      {({ data, etag }) => (
        <>
          <Summary client={data} />
          {data.saml && <SamlSettings id={data.id} saml={data.saml} />}
          {data.saml && <SamlProvider client={data} />}
          {data.clientType === 'confidential' && <Secrets id={id} />}
          {data.registeredBy === 'administrator' && (
            <Settings
              title="Settings of the client"
              op="updateClient"
              input={{ id, 'if-match': etag }}
              fields={data.saml ? sharedWithSaml : fields}
              values={data}
            />
          )}
          {data.backchannelLogoutUri && <Logouts client={data} />}
        </>
      )}
    </Loaded>
  );
}
