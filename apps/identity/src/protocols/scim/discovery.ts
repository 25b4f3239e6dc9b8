import { mostResults } from './queries.js';
import { resourceTypes, type Attribute } from './schemas.js';

const core = 'urn:ietf:params:scim:schemas:core:2.0';

const described = (kind: string, location: string): object => ({
  schemas: [`${core}:${kind}`],
  meta: { resourceType: kind, location },
});

export function serviceProviderConfig(url: string): object {
  const no = { supported: false };
  return {
    ...described('ServiceProviderConfig', `${url}/ServiceProviderConfig`),
    patch: { supported: true },
    filter: { supported: true, maxResults: mostResults },
    bulk: { ...no, maxOperations: 0, maxPayloadSize: 0 },
    ...{ changePassword: no, sort: no, etag: no },
    authenticationSchemes: [
      {
        type: 'oauthbearertoken',
        name: 'Bearer token',
        description: "The directory's token.",
        primary: true,
      },
    ],
  };
}

export const describeResourceTypes = (url: string): { id: string }[] =>
  resourceTypes.map(({ name, endpoint, schema, extensions }) => ({
    ...described('ResourceType', `${url}/ResourceTypes/${name}`),
    ...{ id: name, name, endpoint: `/${endpoint}`, schema: schema.id },
    schemaExtensions: extensions.map(({ id }) => ({ schema: id, required: false })),
  }));

const withDefaults = ({ subAttributes, ...attribute }: Attribute): object => ({
  ...{
    multiValued: false,
    required: false,
    caseExact: false,
    mutability: 'readWrite',
    returned: 'default',
    uniqueness: 'none',
  },
  ...attribute,
  subAttributes: subAttributes?.map(withDefaults),
});

export const describeSchemas = (url: string): { id: string }[] =>
  resourceTypes
    .flatMap(({ schema, extensions }) => [schema, ...extensions])
    .map(({ id, name, attributes }) => ({
      ...described('Schema', `${url}/Schemas/${id}`),
      id,
      name,
      attributes: attributes.map(withDefaults),
    }));
