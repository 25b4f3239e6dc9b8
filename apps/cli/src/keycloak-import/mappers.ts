import { claimMappings, customClaimPrefix, mappableClaims, type ClaimMapping } from '@mellon/contracts';
import { attributeOf, profileFields, type Attributes } from '../user-import/sources/keycloak/attributes.js';
import { rolePart, Roles } from '../user-import/sources/keycloak/roles.js';
import type { Client, Mapper, Realm } from '../user-import/sources/keycloak/shapes.js';

// Mellon gives these claims unasked, or they mean nothing outside Keycloak.
const needless =
  /^oidc-(sub|acr|allowed-origins|audience-resolve|full-name|address|usersessionmodel-note)-mapper$/;
const usualClaims = [
  'email_verified',
  'phone_number_verified',
  'updated_at',
  'realm_access.roles',
  'resource_access.${client_id}.roles',
];
const standardScopes = ['profile', 'email', 'phone', 'address', 'offline_access'];
const keycloaksScopes = [
  'acr',
  'basic',
  'roles',
  'web-origins',
  'service_account',
  'microprofile-jwt',
  'organization',
  'role_list',
];

export const scopeOf = (client: Client): string =>
  [...new Set(['openid', 'profile', 'email', ...client.defaultClientScopes, ...client.optionalClientScopes])]
    .filter((name) => !keycloaksScopes.includes(name))
    .join(' ');

function sourceOf(mapper: Mapper, attributes: Attributes): Omit<ClaimMapping, 'claim'> | undefined {
  const { protocolMapper: kind, config } = mapper;
  if (kind === 'oidc-group-membership-mapper') return { from: 'groups' };
  if (kind === 'oidc-usermodel-realm-role-mapper' && !config.get('usermodel.realmRoleMapping.rolePrefix'))
    return { from: 'roles' };
  if (kind === 'oidc-hardcoded-claim-mapper') {
    const value = config.get('claim.value') ?? '';
    const type = config.get('jsonType.label') ?? 'String';
    if (type === 'JSON') return undefined;
    return {
      default: type === 'boolean' ? value === 'true' : ['int', 'long'].includes(type) ? Number(value) : value,
    };
  }
  const attribute = attributeOf(mapper) ?? '';
  const claim = attributes.claims.get(attribute);
  if (claim) return { from: customClaimPrefix + claim.slug };
  const from =
    attribute === 'id'
      ? 'external_user_id'
      : (profileFields.get(attribute)?.replace(/_url$/, '') ?? attribute);
  return mappableClaims.includes(from) ? { from } : undefined;
}

/** Keycloak's usual claims for roles. The client's own come first, since there may not be room for all. */
function roleMappingsOf(realm: Realm, { clientId }: Client): ClaimMapping[] {
  const slugs = [...new Roles(realm).slugs];
  const prefixes = new Map(
    slugs
      .map(([role]) => role)
      .flatMap(({ client }) => (client === undefined ? [] : [[client, `${rolePart(client)}:`] as const])),
  );
  return [
    { claim: 'roles', within: ['realm_access'], from: 'roles' },
    ...[...prefixes]
      // Another's role must not pass for the client's.
      .filter(([client, prefix]) =>
        slugs.every(([role, slug]) => role.client === client || !slug.startsWith(prefix)),
      )
      .sort(([one], [other]) => Number(other === clientId) - Number(one === clientId))
      .map(([client, prefix]) => ({
        claim: 'roles',
        within: ['resource_access', client],
        from: 'roles',
        prefix,
      })),
  ];
}

export interface Mapped {
  mappings: ClaimMapping[];
  /** The names of mappers that no mapping stands for. */
  without: string[];
  /** Claims that held groups by their paths. */
  groupPaths: string[];
}

/** A mapping holds for every request, so the mappers of an optional scope get none. */
export function mappingsOf(realm: Realm, client: Client, attributes: Attributes): Mapped {
  const ofScopes = (names: string[]): Mapper[] =>
    realm.clientScopes
      .filter(({ name }) => names.includes(name))
      .flatMap(({ protocolMappers }) => protocolMappers);
  const optional = client.optionalClientScopes.filter(
    (name) => ![...standardScopes, ...keycloaksScopes].includes(name),
  );
  const mapped: Mapped = {
    mappings: [],
    without: ofScopes(optional).map(({ name }) => name),
    groupPaths: [],
  };

  for (const mapper of [...client.protocolMappers, ...ofScopes(client.defaultClientScopes)]) {
    const name = mapper.config.get('claim.name') ?? '';
    if (needless.test(mapper.protocolMapper) || usualClaims.includes(name)) continue;
    const source = sourceOf(mapper, attributes);
    // The `groups` claim would otherwise need its scope.
    if (source?.from === name && name !== 'groups') continue;
    // A dot that is not escaped nests the claim.
    const path = name.split(/(?<!\\)\./).map((part) => part.replaceAll('\\.', '.'));
    const mapping = { claim: path.pop() ?? '', ...(path.length > 0 && { within: path }), ...source };
    if (!claimMappings.safeParse([...mapped.mappings, mapping]).success) mapped.without.push(mapper.name);
    else {
      mapped.mappings.push(mapping);
      if (source?.from === 'groups' && mapper.config.get('full.path') === 'true')
        mapped.groupPaths.push(name);
    }
  }
  for (const mapping of client.defaultClientScopes.includes('roles') ? roleMappingsOf(realm, client) : []) {
    if (claimMappings.safeParse([...mapped.mappings, mapping]).success) mapped.mappings.push(mapping);
    else mapped.without.push(mapping.within?.join('.') ?? '');
  }
  return mapped;
}
