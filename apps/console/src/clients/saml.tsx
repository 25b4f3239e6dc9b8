import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { call, type Input } from '../api/client';
import type { Client } from '../api/resources';
import { Action } from '../ui/action';
import { asJson, linesOf, type Field } from '../ui/fields';
import { Facts, Panel } from '../ui/page';
import { access, clientName } from './fields';

type Saml = NonNullable<Client['saml']>;

const metadata: Field = {
  name: 'metadataXml',
  label: 'Metadata of the service provider',
  kind: 'code',
  hint: 'Paste its XML. If it has none, leave this empty and fill in the next two.',
};

const entityId: Field = { name: 'entityId', label: 'Entity id' };

const acsEndpoints: Field = {
  name: 'acsEndpoints',
  label: 'ACS URLs',
  kind: 'lines',
  codec: {
    format: (all: Saml['acsEndpoints']) =>
      all.map(({ url, index }) => `${url} ${index ?? ''}`.trim()).join('\n'),
    parse: (text) =>
      text
        ? linesOf(text)
            .map((line) => line.split(/\s+/))
            .map(([url, index]) => ({ url, index: index && Number(index) }))
        : undefined,
  },
  hint: 'One on each line, with its index after a space if it has one. The first is the default.',
};

const settings: Field[] = [
  entityId,
  acsEndpoints,
  {
    name: 'nameIdFormat',
    label: 'Format of the NameID',
    kind: 'select',
    options: {
      persistent: 'Persistent',
      emailAddress: 'E-mail address',
      unspecified: 'Unspecified',
      transient: 'Transient',
    },
  },
  {
    name: 'nameIdFrom',
    label: 'Source of the NameID',
    nullable: true,
    hint: 'email, sub, external_user_id or custom_claims.<name>. Leave it empty for the verified address or a random value, as the format asks.',
  },
  {
    name: 'attributes',
    label: 'Attributes',
    kind: 'code',
    codec: asJson,
    hint: 'Such as [{"name": "User.Email", "from": "email"}, {"name": "Team", "values": ["staff"]}].',
  },
  {
    name: 'sign',
    label: 'Mellon signs',
    kind: 'select',
    options: { both: 'The response and the assertion', assertion: 'The assertion', response: 'The response' },
  },
  { name: 'requireSignedRequests', label: 'Require signed requests', kind: 'switch' },
  {
    name: 'certificates',
    label: 'Its certificates, in PEM',
    kind: 'code',
    codec: {
      format: (all: string[]) => all.join('\n'),
      parse: (text) =>
        text
          .split(/(?<=-----END CERTIFICATE-----)\s*/)
          .filter(Boolean)
          .map((pem) => `${pem}\n`),
    },
  },
  { name: 'idpInitiated', label: 'Its link signs people in', kind: 'switch' },
  { name: 'relayState', label: 'RelayState of the link', nullable: true },
];

const described = async (metadataXml: string): Promise<Partial<Saml>> =>
  (await call('readSamlClientMetadata', { metadataXml })).data;

async function create(typed: Input<'createSamlClient'>): ReturnType<typeof call<'createSamlClient'>> {
  const { metadataXml, entityId, acsEndpoints, ...client } = typed as typeof typed &
    Saml & { metadataXml?: string };
  const saml = { entityId, acsEndpoints, ...(metadataXml ? await described(metadataXml) : {}) };
  return call('createSamlClient', { ...client, saml });
}

export function CreateSamlClient({ appId }: { appId: string }): ReactNode {
  const navigate = useNavigate();
  return (
    <Action
      op="createSamlClient"
      input={{ applicationId: appId }}
      label="Create SAML client"
      title="New SAML client"
      defaults={{ access: 'vouched' }}
      fields={[clientName, metadata, entityId, acsEndpoints, access] as Field<never>[]}
      run={create}
      then={({ data }) => navigate(data.id)}
    />
  );
}

export function SamlSettings({ id, saml }: { id: string; saml: Saml }): ReactNode {
  const edit = (
    <Action
      op="updateClient"
      input={{}}
      label="Change"
      title="SAML settings"
      fields={settings as Field<never>[]}
      defaults={saml}
      edits
      run={(changes) => call('updateClient', { id, saml: changes as Partial<Saml> })}
      done="Saved."
    />
  );
  return (
    <Panel title="The service provider" actions={edit}>
      <Facts
        facts={{
          'Entity id': saml.entityId,
          'ACS URLs': saml.acsEndpoints.map(({ url }) => url).join(', '),
          NameID: [saml.nameIdFormat, saml.nameIdFrom].filter(Boolean).join(', from '),
          Attributes: saml.attributes.map(({ name }) => name).join(', ') || 'None',
          'Signed requests': saml.requireSignedRequests ? 'Required' : 'Not required',
        }}
      />
    </Panel>
  );
}
