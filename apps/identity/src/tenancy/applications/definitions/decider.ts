import { checkNewNames, MellonError } from '@mellon/contracts';
import { changedFields, withoutUndefined } from '@mellon/event-store';
import { checkChangeable } from '../decider.js';
import type { Application } from '../state.js';
import { checkRules } from './claim-values.js';
import type { Definition, DefinitionEvent, FactsByKind, Kind } from './events.js';
import { definitionIn, findDefinition } from './state.js';

export type Fields<K extends Kind> = Partial<Omit<FactsByKind[K], 'id' | 'slug'>>;

export const definitionDefaults = {
  module: { description: null, status: 'active' },
  permission: { description: null, moduleId: null },
  role: { description: null, permissionIds: [] },
  claim: {
    description: null,
    validationRules: {},
    clientSettable: false,
    includeInIdToken: false,
    includeInAccessToken: true,
    includeInUserinfo: true,
  },
  resource: { description: null, scopes: [] },
} satisfies { [K in Kind]: Fields<K> };

const most: Record<Kind, number> = { module: 100, permission: 1000, role: 500, claim: 100, resource: 100 };

function checkFields(fields: object): void {
  const { claimType, validationRules } = fields as Fields<'claim'>;
  if (claimType && validationRules) checkRules(claimType, validationRules);
}

export function createDefinition<K extends Kind>(
  application: Application,
  kind: K,
  { id, slug }: { id: string; slug: string },
  wanted: Fields<K> & { name: string },
): DefinitionEvent[] {
  checkChangeable(application);
  if (findDefinition(application.definitions, kind, slug))
    throw new MellonError(
      kind === 'resource' ? 'already_exists' : 'slug_taken',
      `The application has a ${kind} "${slug}" already.`,
    );
  if (application.definitions[kind].length >= most[kind])
    throw new MellonError('limit_reached', `An application may have ${most[kind]} ${kind}s at most.`);
  const fields = { ...definitionDefaults[kind], ...withoutUndefined(wanted) };
  checkNewNames(fields);
  checkFields(fields);
  return [{ type: 'definition.created', data: { kind, id, slug, fields } }];
}

export function updateDefinition<K extends Kind>(
  application: Application,
  kind: K,
  idOrSlug: string,
  wanted: Fields<K>,
): DefinitionEvent[] {
  const current = definitionIn(application.definitions, kind, idOrSlug);
  const fields = changedFields<object>(current, wanted);
  if (Object.keys(fields).length === 0) return [];
  checkChangeable(application);
  if ('claimType' in fields)
    throw MellonError.invalid([
      { path: '', message: "A claim's type never changes: its values would not fit. Define another claim." },
    ]);
  checkNewNames(fields);
  checkFields({ ...current, ...fields });
  return [{ type: 'definition.updated', data: { kind, id: current.id, slug: current.slug, fields } }];
}

export function deleteDefinition(
  application: Application,
  kind: Exclude<Kind, 'module'>,
  { id, slug }: Definition,
  { inUse, force }: { inUse: boolean; force: boolean },
): DefinitionEvent[] {
  checkChangeable(application);
  if (inUse && !force) {
    const holders = { role: 'Users', permission: 'Roles', claim: 'Users', resource: 'Clients' }[kind];
    throw new MellonError('in_use', `${holders} still have the ${kind} "${slug}".`, {
      hint: 'To delete it all the same, add force=true, or --force.',
    });
  }
  return [{ type: 'definition.deleted', data: { kind, id, slug } }];
}

/** In the order in which they were defined, so that the same permissions are always the same list. */
export function permissionIdsIn({ definitions }: Application, idsOrSlugs: string[]): string[] {
  const idByReference = new Map(
    definitions.permission.flatMap(({ id, slug }) => [[id, id] as const, [slug, id] as const]),
  );
  const wanted = new Set(
    idsOrSlugs.map((each) => idByReference.get(each) ?? definitionIn(definitions, 'permission', each).id),
  );
  return definitions.permission.map(({ id }) => id).filter((id) => wanted.has(id));
}
