// The attributes that Mellon keeps (RFC 7643). Reading, patching, filtering and discovery all go by this table.

export interface Attribute {
  name: string;
  type: 'string' | 'boolean' | 'reference' | 'binary' | 'dateTime' | 'complex';
  multiValued?: true;
  required?: true;
  caseExact?: true;
  mutability?: 'readOnly' | 'writeOnly' | 'immutable';
  returned?: 'always' | 'never';
  uniqueness?: 'server';
  referenceTypes?: string[];
  subAttributes?: Attribute[];
}

export interface Schema {
  id: string;
  name: string;
  attributes: Attribute[];
}

export interface ResourceType {
  name: 'User' | 'Group';
  endpoint: 'Users' | 'Groups';
  schema: Schema;
  extensions: Schema[];
}

const texts = (...names: string[]): Attribute[] => names.map((name) => ({ name, type: 'string' }));
const primary: Attribute = { name: 'primary', type: 'boolean' };
const complex = (name: string, subAttributes: Attribute[]): Attribute => ({
  name,
  type: 'complex',
  subAttributes,
});
const listOf = (name: string, subAttributes: Attribute[]): Attribute => ({
  ...complex(name, subAttributes),
  multiValued: true,
});
const values = (name: string, value: Partial<Attribute> = {}): Attribute =>
  listOf(name, [{ name: 'value', type: 'string', ...value }, ...texts('display', 'type'), primary]);
const link = (name: string, to: string): Attribute => ({
  name,
  type: 'reference',
  referenceTypes: [to],
  caseExact: true,
});
const uniqueName = (name: string): Attribute => ({
  name,
  type: 'string',
  required: true,
  uniqueness: 'server',
});
const all = (mutability: Attribute['mutability'], attributes: Attribute[]): Attribute[] =>
  attributes.map((each) => ({ ...each, mutability }));

/** Every resource has these, and no schema lists them. */
export const commonAttributes: Attribute[] = [
  { name: 'id', type: 'string', caseExact: true, mutability: 'readOnly', returned: 'always' },
  { name: 'externalId', type: 'string', caseExact: true },
  { name: 'schemas', type: 'string', multiValued: true, mutability: 'readOnly', returned: 'always' },
  {
    ...complex('meta', [
      { name: 'created', type: 'dateTime' },
      { name: 'lastModified', type: 'dateTime' },
      ...texts('resourceType', 'location'),
    ]),
    mutability: 'readOnly',
  },
];

export const enterpriseUser: Schema = {
  id: 'urn:ietf:params:scim:schemas:extension:enterprise:2.0:User',
  name: 'EnterpriseUser',
  attributes: [
    ...texts('employeeNumber', 'costCenter', 'organization', 'division', 'department'),
    complex('manager', [...texts('value', 'displayName'), link('$ref', 'User')]),
  ],
};

export const userType: ResourceType = {
  name: 'User',
  endpoint: 'Users',
  extensions: [enterpriseUser],
  schema: {
    id: 'urn:ietf:params:scim:schemas:core:2.0:User',
    name: 'User',
    attributes: [
      uniqueName('userName'),
      complex(
        'name',
        texts('formatted', 'familyName', 'givenName', 'middleName', 'honorificPrefix', 'honorificSuffix'),
      ),
      ...texts('displayName', 'nickName', 'title', 'userType', 'preferredLanguage', 'locale', 'timezone'),
      link('profileUrl', 'external'),
      { name: 'active', type: 'boolean' },
      { name: 'password', type: 'string', mutability: 'writeOnly', returned: 'never' },
      ...['emails', 'phoneNumbers', 'ims', 'entitlements', 'roles'].map((name) => values(name)),
      values('photos', link('value', 'external')),
      values('x509Certificates', { type: 'binary', caseExact: true }),
      listOf('addresses', [
        ...texts('formatted', 'streetAddress', 'locality', 'region', 'postalCode', 'country', 'type'),
        primary,
      ]),
      {
        ...listOf('groups', all('readOnly', [...texts('value', 'display'), link('$ref', 'Group')])),
        mutability: 'readOnly',
      },
    ],
  },
};

export const groupType: ResourceType = {
  name: 'Group',
  endpoint: 'Groups',
  extensions: [],
  schema: {
    id: 'urn:ietf:params:scim:schemas:core:2.0:Group',
    name: 'Group',
    attributes: [
      uniqueName('displayName'),
      listOf('members', [
        ...all('immutable', [{ name: 'value', type: 'string', caseExact: true }, link('$ref', 'User')]),
        ...all('readOnly', texts('type', 'display')),
      ]),
    ],
  },
};

export const resourceTypes = [userType, groupType];

/** A resource is one complex attribute, in which an extension is another under its URN. */
export const rootOf = ({ name, schema, extensions }: ResourceType): Attribute =>
  complex(name, [
    ...commonAttributes,
    ...schema.attributes,
    ...extensions.map(({ id, attributes }) => complex(id, attributes)),
  ]);

/** Names ignore case. */
export const childOf = ({ subAttributes = [] }: Attribute, name: string): Attribute | undefined =>
  subAttributes.find((each) => each.name.toLowerCase() === name.toLowerCase());

/** The attributes along a path such as `name.givenName`, which may begin with a schema's URN. */
export function attributesAlong(type: ResourceType, path: string): Attribute[] | undefined {
  const schema = [type.schema, ...type.extensions].find(({ id }) =>
    `${path}:`.toLowerCase().startsWith(`${id}:`.toLowerCase()),
  );
  const rest = schema ? path.slice(schema.id.length + 1) : path;
  const names = [
    ...(schema && schema !== type.schema ? [schema.id] : []),
    ...(rest === '' ? [] : rest.split('.')),
  ];
  const along: Attribute[] = [];
  for (const name of names) {
    const child = childOf(along.at(-1) ?? rootOf(type), name);
    if (!child) return undefined;
    along.push(child);
  }
  return along.length > 0 ? along : undefined;
}
