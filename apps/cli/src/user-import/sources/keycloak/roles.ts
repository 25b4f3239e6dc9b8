import { definitionSlug } from '@mellon/contracts';
import type { Grants, Realm, Role } from './shapes.js';
import { cleaned, slugsFor } from './slugs.js';

const builtInClients = [
  'account',
  'account-console',
  'admin-cli',
  'admin-permissions',
  'broker',
  'realm-management',
  'security-admin-console',
];

/** The master realm has a client for each realm, through which that is administered. */
export const isBuiltInClient = ({ realm }: Realm, clientId: string): boolean =>
  builtInClients.includes(clientId) || (realm === 'master' && clientId.endsWith('-realm'));

export interface RealmRole extends Role {
  /** None for a role of the realm. */
  client?: string;
}

const keyOf = ({ client, name }: Pick<RealmRole, 'client' | 'name'>): string =>
  JSON.stringify([client, name]);
export const rolePart = (name: string): string => cleaned(name, /[^\w.:-]+/g);
export const fullNameOf = ({ client, name }: RealmRole): string =>
  client === undefined ? name : `${client}:${name}`;

/** A realm's roles as those of one application. Keycloak's own get no slug, but what they contain counts. */
export class Roles {
  readonly slugs: Map<RealmRole, string>;
  readonly #byKey: Map<string, RealmRole>;

  constructor(realm: Realm) {
    const ofClients = [...realm.roles.client].flatMap(([client, roles]) =>
      roles.map((role) => ({ ...role, client })),
    );
    const all: RealmRole[] = [...realm.roles.realm, ...ofClients];
    const builtIn = ['offline_access', 'uma_authorization', realm.defaultRole?.name];
    const own = all.filter(({ client, name }) =>
      client === undefined
        ? !builtIn.includes(name)
        : !isBuiltInClient(realm, client) && name !== 'uma_protection',
    );
    this.#byKey = new Map(all.map((role) => [keyOf(role), role]));
    this.slugs = slugsFor(own, {
      key: keyOf,
      name: fullNameOf,
      // Each part is cleaned alone, so that a client's role never passes for the realm's.
      wishes: ({ client, name }) => [
        [client, name].flatMap((part) => (part === undefined ? [] : [rolePart(part)])).join(':'),
      ],
      shape: definitionSlug,
    });
  }

  /** With all that composites contain. Those may contain each other. */
  heldThrough(...grants: Grants[]): RealmRole[] {
    const held = new Set(grants.flatMap((each) => this.#named(each)));
    for (const { composites } of held)
      if (composites)
        for (const role of this.#named({ realmRoles: composites.realm, clientRoles: composites.client }))
          held.add(role);
    return [...held];
  }

  slugsOf(roles: RealmRole[]): string[] {
    return roles.flatMap((role) => this.slugs.get(role) ?? []).sort();
  }

  #named({ realmRoles, clientRoles }: Grants): RealmRole[] {
    return [
      ...realmRoles.map((name) => ({ name })),
      ...[...clientRoles].flatMap(([client, names]) => names.map((name) => ({ client, name }))),
    ].flatMap((reference) => this.#byKey.get(keyOf(reference)) ?? []);
  }
}
