import { MellonError } from '@mellon/contracts';
import type { Recorded } from '@mellon/event-store';
import type { Definition, DefinitionEvent, Definitions, Kind } from './events.js';

export function evolveDefinitions(definitions: Definitions, event: Recorded<DefinitionEvent>): Definitions {
  const { kind, id, slug } = event.data;
  const updatedAt = event.occurredAt;
  const ofKind: Definition[] = definitions[kind];
  switch (event.type) {
    case 'definition.created':
      return {
        ...definitions,
        [kind]: [...ofKind, { ...event.data.fields, id, slug, createdAt: updatedAt, updatedAt }],
      };
    case 'definition.updated':
      return {
        ...definitions,
        [kind]: ofKind.map((each) => (each.id === id ? { ...each, ...event.data.fields, updatedAt } : each)),
      };
    case 'definition.deleted': {
      const role = definitions.role.map((each) => ({
        ...each,
        permissionIds: each.permissionIds.filter((held) => held !== id),
      }));
      return { ...definitions, role, [kind]: ofKind.filter((each) => each.id !== id) };
    }
  }
}

export function findDefinition<K extends Kind>(
  definitions: Definitions,
  kind: K,
  idOrSlug: string,
): Definition<K> | undefined {
  const ofKind: Definition<K>[] = definitions[kind];
  const id = idOrSlug.toLowerCase();
  return ofKind.find((each) => each.id === id || each.slug === idOrSlug);
}

export function definitionIn<K extends Kind>(
  definitions: Definitions,
  kind: K,
  idOrSlug: string,
): Definition<K> {
  const found = findDefinition(definitions, kind, idOrSlug);
  if (!found) throw new MellonError('not_found', `The application has no ${kind} "${idOrSlug}".`);
  return found;
}

export function permissionsOf(
  { permission }: Definitions,
  roles: Definition<'role'>[],
): Definition<'permission'>[] {
  const held = new Set(roles.flatMap(({ permissionIds }) => permissionIds));
  return permission.filter(({ id }) => held.has(id));
}

export const slugsOf = (definitions: { slug: string }[]): string[] =>
  definitions.map(({ slug }) => slug).sort();
