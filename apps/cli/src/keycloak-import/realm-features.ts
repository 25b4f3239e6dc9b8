import type { FlatGroup } from '../user-import/sources/keycloak/groups.js';
import type { Roles } from '../user-import/sources/keycloak/roles.js';
import type { Realm } from '../user-import/sources/keycloak/shapes.js';
import { loginDemands } from './flows.js';

const namesOf = (things: { name: string }[] = []): string[] => things.map(({ name }) => name);

/** What the realm as a whole uses that a provisioning file cannot say. */
export function featuresWithoutCounterpart(realm: Realm, roles: Roles, groups: FlatGroup[]): string[] {
  const defaults = roles.heldThrough({ realmRoles: [realm.defaultRole?.name ?? ''], clientRoles: new Map() });
  const flows = [undefined, ...realm.clients].map((client) => loginDemands(realm, client).alias);
  const lists: Record<string, string[]> = {
    'Browser flows of your own': [...new Set(flows)].filter((alias) => alias && alias !== 'browser'),
    'User federation (LDAP, Kerberos), whose passwords are not in the export': namesOf(
      realm.components.get('org.keycloak.storage.UserStorageProvider'),
    ),
    "Identity providers' mappers": realm.identityProviderMappers.map(
      (each) => `${each.name} (${each.identityProviderAlias})`,
    ),
    'Default roles, which imported users keep and new ones do not get': roles.slugsOf(defaults),
    'Default groups, which new users do not join': realm.defaultGroups,
    'Composite roles, which have become plain ones whose present holders also get the parts': roles.slugsOf(
      [...roles.slugs.keys()].filter(
        (role) =>
          roles.heldThrough({
            realmRoles: role.composites?.realm ?? [],
            clientRoles: role.composites?.client ?? new Map<string, string[]>(),
          }).length > 0,
      ),
    ),
    "Groups' attributes": groups.filter(({ attributes }) => attributes.size > 0).map(({ path }) => path),
    'Organizations, which you can make again as companies': namesOf(realm.organizations),
    'Client policies': namesOf(realm.clientPolicies.policies),
    'The password policy': [realm.passwordPolicy].filter(Boolean),
    'The login theme': [realm.loginTheme].filter(Boolean),
    'The mail server': [realm.smtpServer.get('host') ?? ''].filter(Boolean),
  };
  return [
    ...Object.entries(lists).flatMap(([what, names]) =>
      names.length > 0 ? [`${what}: ${names.join(', ')}.`] : [],
    ),
    'Sessions, offline tokens, consents, signing keys and the lifetimes of tokens. Everybody signs in once more.',
  ];
}
