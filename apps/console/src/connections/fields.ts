import type { Input } from '../api/client';
import type { Connection } from '../api/resources';
import type { Field } from '../ui/fields';

type Type = Connection['type'];
type Setting = Field<keyof Input<'createConnection'> & keyof Input<'updateConnection'>>;
type Fixed = Field<keyof Input<'createConnection'>>;

interface Kind {
  label: string;
  /** What says who the provider is, which never changes. */
  provider?: Fixed[];
  settings: Setting[];
}

const clientId: Setting = { name: 'clientId', label: 'Client id', required: true };

export const keyId: Setting = { name: 'keyId', label: 'Key ID', required: true };

const enterprise: Setting = {
  name: 'enterprise',
  label: 'Enterprise',
  kind: 'switch',
  hint: 'Whoever signs in there gets an account and is vouched for, whatever the rules for signing up.',
};

const scopes: Setting = {
  name: 'scopes',
  label: 'Further scopes',
  kind: 'lines',
  hint: 'One on each line.',
};

export const metadata: Setting[] = [
  {
    name: 'metadataUrl',
    label: 'Metadata URL',
    hint: 'Where the provider publishes it. Mellon reads it again every hour.',
  },
  {
    name: 'metadataXml',
    label: 'Metadata XML',
    kind: 'code',
    hint: 'Paste it here if the provider has no URL for it.',
  },
];

export const kinds: Record<Type, Kind> = {
  google: {
    label: 'Google',
    settings: [
      clientId,
      {
        name: 'hostedDomains',
        label: 'Workspace domains',
        kind: 'lines',
        hint: 'One on each line. If there are any, only their accounts get in.',
      },
      enterprise,
    ],
  },
  github: { label: 'GitHub', settings: [clientId] },
  apple: {
    label: 'Apple',
    settings: [
      { ...clientId, label: 'Services ID' },
      { name: 'teamId', label: 'Team ID', required: true },
      keyId,
    ],
  },
  microsoft: {
    label: 'Microsoft',
    settings: [
      clientId,
      {
        name: 'tenantIds',
        label: 'Tenant ids',
        kind: 'lines',
        hint: 'One on each line. If there are any, only their accounts get in.',
      },
      enterprise,
    ],
  },
  oidc: {
    label: 'OpenID Connect',
    provider: [
      {
        name: 'issuer',
        label: 'Issuer',
        required: true,
        placeholder: 'https://login.example.com',
        hint: 'It never changes.',
      },
    ],
    settings: [clientId, enterprise],
  },
  oauth2: {
    label: 'OAuth 2.0',
    provider: [
      { name: 'authorizationUrl', label: 'Authorization URL', required: true },
      { name: 'tokenUrl', label: 'Token URL', required: true },
      { name: 'userinfoUrl', label: 'Userinfo URL', required: true },
      {
        name: 'subjectClaim',
        label: "Field with a user's lasting id",
        hint: 'By default sub, or else id. This and the three URLs never change.',
      },
    ],
    settings: [clientId, enterprise],
  },
  saml: {
    label: 'SAML',
    provider: [
      ...metadata,
      {
        name: 'subjectClaim',
        label: "Attribute with a user's lasting id",
        hint: 'By default the NameID is used. This never changes.',
      },
    ],
    settings: [
      {
        name: 'emailAttribute',
        nullable: true,
        label: 'Attribute with the address',
        hint: 'Only if it has none of the usual names.',
      },
      { name: 'signRequests', label: 'Sign requests', kind: 'switch' },
      {
        name: 'idpInitiatedUrl',
        nullable: true,
        label: 'Landing page for sign-ins that begin at the provider',
        hint: 'Left empty, they are refused, which is safer.',
      },
    ],
  },
};

const name: Setting = { name: 'name', label: 'Name', required: true, hint: 'What its button says.' };

export const secretOf = (type: Type): Field<'clientSecret'> => ({
  name: 'clientSecret',
  required: true,
  ...(type === 'apple'
    ? { label: 'Private key', kind: 'code', hint: 'The text of the .p8 file. It is never shown again.' }
    : { label: 'Client secret', hint: 'It is encrypted, and never shown again.' }),
});

const scopesOf = (type: Type): Setting[] => (type === 'saml' ? [] : [scopes]);

export const settingsOf = (type: Type): Setting[] => [name, ...kinds[type].settings, ...scopesOf(type)];

export const canBeEnterprise = (type: Type): boolean =>
  type === 'saml' || kinds[type].settings.includes(enterprise);

/** A company's connection is always an enterprise one. */
export const fieldsFor = <Each extends Field>(company: string | null | undefined, fields: Each[]): Each[] =>
  fields.filter((field) => !company || field.name !== 'enterprise');

export function newFieldsOf(type: Type): Fixed[] {
  const { provider = [], settings } = kinds[type];
  return [
    name,
    {
      name: 'slug',
      label: 'Slug',
      required: true,
      hint: 'It is part of the callback URL, and never changes.',
    },
    ...provider,
    ...settings.filter(({ required }) => required),
    ...(type === 'saml' ? [] : [secretOf(type)]),
    ...settings.filter(({ required }) => !required),
    ...scopesOf(type),
  ];
}
