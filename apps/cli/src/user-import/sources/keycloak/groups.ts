import { groupSlug, slugFrom } from '@mellon/contracts';
import type { RealmRole, Roles } from './roles.js';
import type { Group, Realm } from './shapes.js';
import { slugsFor } from './slugs.js';

export interface FlatGroup extends Pick<Group, 'name' | 'attributes'> {
  path: string;
  slug: string;
  /** Its parents' too, since Mellon's groups do not nest. */
  roles: RealmRole[];
}

/** By their paths. A group's slug is made from its name, as in Keycloak's tokens, or from its path if names repeat. */
export function groupsOf(realm: Realm, roles: Roles): Map<string, FlatGroup> {
  const flattened = (groups: Group[], parents: Group[], above: string): Omit<FlatGroup, 'slug'>[] =>
    groups.flatMap((group) => {
      const { name, attributes, path = `${above}/${name}` } = group;
      return [
        { name, attributes, path, roles: roles.heldThrough(group, ...parents) },
        ...flattened(group.subGroups, [group, ...parents], path),
      ];
    });
  const slugs = slugsFor(flattened(realm.groups, [], ''), {
    key: ({ path }) => path,
    name: ({ name }) => name,
    wishes: ({ name, path }) => [slugFrom(name), slugFrom(path)],
    shape: groupSlug,
  });
  return new Map([...slugs].map(([group, slug]) => [group.path, { ...group, slug }]));
}
