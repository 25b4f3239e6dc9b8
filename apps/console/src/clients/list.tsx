import type { ReactNode } from 'react';
import { Link, useNavigate } from 'react-router';
import { Action } from '../ui/action';
import { List } from '../ui/list';
import { Panel } from '../ui/page';
import { Copyable, inWords, Secret, Status } from '../ui/values';
import { access, applicationType, clientName, grantTypes, redirectUris, registrars } from './fields';
import { CreateSamlClient } from './saml';

export function Clients({ appId }: { appId: string }): ReactNode {
  const navigate = useNavigate();
  const create = (
    <Action
      op="createClient"
      input={{ applicationId: appId }}
      look="primary"
      label="Create client"
      title="New OIDC client"
      defaults={{
        clientType: 'confidential',
        applicationType: 'web',
        access: 'vouched',
        grantTypes: ['authorization_code', 'refresh_token'],
      }}
      fields={[
        clientName,
        applicationType,
        {
          name: 'clientType',
          label: 'Type',
          kind: 'select',
          options: { confidential: 'Confidential: it can keep a secret', public: 'Public: it cannot' },
        },
        redirectUris,
        grantTypes,
        access,
      ]}
      shows={({ data }) => data.secret && <Secret label="client secret" value={data.secret.plaintext} />}
      then={({ data }) => navigate(data.client.id)}
    />
  );
  return (
    <Panel
      title="Clients"
      lead="For software that signs people in by OpenID Connect or SAML, on Mellon's hosted pages."
      actions={
        <>
          {create}
          <CreateSamlClient appId={appId} />
        </>
      }
    >
      <List
        op="listClients"
        input={{ applicationId: appId, limit: 25 }}
        empty="This application has no client."
        columns={{
          Name: (client) => <Link to={client.id}>{client.clientName}</Link>,
          'Client id': ({ clientId }) => <Copyable label="client id" value={clientId} />,
          Type: ({ clientType, saml }) => (saml ? 'SAML' : inWords(clientType)),
          'Made by': ({ registeredBy }) => registrars[registeredBy],
          Status: ({ status }) => <Status of={status} />,
        }}
      />
    </Panel>
  );
}
