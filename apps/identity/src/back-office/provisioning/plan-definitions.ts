import { randomUUIDv7 } from 'node:crypto';
import {
  camelKeys,
  definitionSlug,
  slugFrom,
  type AdminPermission,
  type ImportEntry,
  type Manifest,
} from '@mellon/contracts';
import { deriveSlug } from '../../kernel/admin-api/derived-slug.js';
import {
  createDefinition,
  permissionIdsIn,
  updateDefinition,
  type Fields,
} from '../../tenancy/applications/definitions/decider.js';
import type { Definition, Kind } from '../../tenancy/applications/definitions/events.js';
import { findDefinition, permissionsOf, slugsOf } from '../../tenancy/applications/definitions/state.js';
import type { Application } from '../../tenancy/applications/state.js';
import { checkRolesFit } from '../../users/assignments/decider.js';
import type { Plan } from './plan.js';
import { notThere, type ApplicationDraft } from './snapshot.js';

interface Placed {
  organization_slug: string;
  application_slug: string;
}

/** A manifest names other definitions by slug, and events by id. */
interface Translation<K extends Kind, Said> {
  said(definition: Definition<K>, application: Application): Partial<Said>;
  fields(said: Partial<Said>, application: Application): Fields<K>;
}

const kinds: Record<
  Kind,
  { type: string; list: keyof Manifest; create: AdminPermission; update: AdminPermission }
> = {
  module: { type: 'module', list: 'application_modules', create: 'app:update', update: 'app:update' },
  permission: {
    type: 'permission',
    list: 'permissions',
    create: 'permission:create',
    update: 'permission:create',
  },
  role: { type: 'role', list: 'roles', create: 'role:create', update: 'role:update' },
  claim: {
    type: 'claim_definition',
    list: 'claim_definitions',
    create: 'claim:create',
    update: 'claim:update',
  },
  resource: { type: 'resource', list: 'resources', create: 'app:update', update: 'app:update' },
};

export const parentOf = (row: Placed): string => `${row.organization_slug}/${row.application_slug}`;

export function definitionNamed<K extends Kind>(
  { definitions }: Application,
  kind: K,
  slug: string,
): Definition<K> {
  const found = findDefinition(definitions, kind, slug);
  if (!found) throw notThere(kind, slug, slugsOf(definitions[kind]));
  return found;
}

async function planKind<
  K extends Kind,
  Row extends Placed & { name: string; slug?: string },
  Said extends object,
>(
  plan: Plan,
  kind: K,
  rows: Row[],
  saidIn: (row: Row, index: number) => Said,
  translation: Translation<K, Said>,
  afterwards?: (entry: ImportEntry, draft: ApplicationDraft, row: Row) => void,
): Promise<void> {
  const { type, list, create, update } = kinds[kind];
  for (const [index, row] of rows.entries()) {
    const { name } = row;
    await plan.attempt(
      { type, slug: row.slug ?? slugFrom(name), name, parent: parentOf(row), path: `${list}.${index}` },
      (entry) => {
        plan.once(entry);
        const slug = row.slug ?? deriveSlug(name, definitionSlug);
        const draft = plan.snapshot.application(row);
        const current = findDefinition(draft.state.definitions, kind, slug);
        const wanted = saidIn(row, index);
        plan.reconcile<Partial<Said>>(entry, {
          wanted,
          current: current && translation.said(current, draft.state),
          create: [
            create,
            () =>
              void draft.apply(
                createDefinition(
                  draft.state,
                  kind,
                  { id: randomUUIDv7(), slug },
                  { ...translation.fields(wanted, draft.state), name },
                ),
              ),
          ],
          update: [
            update,
            (changes) =>
              void draft.apply(
                updateDefinition(draft.state, kind, slug, translation.fields(changes, draft.state)),
              ),
          ],
        });
        afterwards?.(entry, draft, row);
      },
    );
  }
}

const asTheyAre = {
  said: <Given>(definition: Given): Given => definition,
  fields: <Given>(said: Given): Given => said,
};

function idsOfPermissions(application: Application, slugs: string[]): string[] {
  const known = new Set(slugsOf(application.definitions.permission));
  for (const slug of slugs) if (!known.has(slug)) definitionNamed(application, 'permission', slug);
  return permissionIdsIn(application, slugs);
}

/** A merge adds whatever is missing, and that includes a permission that an existing role lacks. */
function addPermissions(plan: Plan, entry: ImportEntry, draft: ApplicationDraft, slugs: string[]): void {
  const role = definitionNamed(draft.state, 'role', entry.slug);
  const held = new Set(slugsOf(permissionsOf(draft.state.definitions, [role])));
  const lacking = [...new Set(slugs)].filter((slug) => !held.has(slug));
  if (lacking.length > 0) {
    plan.needToChange(entry, 'role:update');
    draft.apply(
      updateDefinition(draft.state, 'role', role.id, {
        permissionIds: idsOfPermissions(draft.state, [...held, ...lacking]),
      }),
    );
    for (const slug of lacking)
      plan.result.created.push({
        ...entry,
        type: 'role_permission',
        slug: `${role.slug} ${slug}`,
        name: undefined,
      });
  }
  checkRolesFit(draft.state.definitions, [definitionNamed(draft.state, 'role', role.slug)]);
}

export async function planDefinitions(plan: Plan, manifest: Manifest): Promise<void> {
  await planKind(
    plan,
    'module',
    manifest.application_modules,
    ({ name, description, status }) => ({ name, description, status }),
    asTheyAre,
  );

  await planKind(
    plan,
    'permission',
    manifest.permissions,
    ({ name, description, module }) => ({ name, description, module }),
    {
      said: (permission, { definitions }) => ({
        ...permission,
        module: definitions.module.find(({ id }) => id === permission.moduleId)?.slug ?? null,
      }),
      fields: ({ module, ...labels }, application) => ({
        ...labels,
        moduleId: module && definitionNamed(application, 'module', module).id,
      }),
    },
  );

  await planKind(
    plan,
    'role',
    manifest.roles,
    (row, index) => {
      // A merge adds what is lacking first, so that only what an overwrite would still change is reported.
      const draft = plan.snapshot.application(row);
      const slug = row.slug ?? slugFrom(row.name);
      if (!plan.overwrites && findDefinition(draft.state.definitions, 'role', slug))
        addPermissions(
          plan,
          { type: 'role', slug, parent: parentOf(row), path: `roles.${index}` },
          draft,
          row.permissions ?? [],
        );
      return {
        name: row.name,
        description: row.description,
        permissions: row.permissions && [...new Set(row.permissions)].sort(),
      };
    },
    {
      said: (role, { definitions }) => ({
        ...role,
        permissions: slugsOf(permissionsOf(definitions, [role])),
      }),
      fields: ({ permissions, ...labels }, application) => ({
        ...labels,
        permissionIds: permissions && idsOfPermissions(application, permissions),
      }),
    },
    (entry, draft) =>
      checkRolesFit(draft.state.definitions, [definitionNamed(draft.state, 'role', entry.slug)]),
  );

  await planKind(
    plan,
    'claim',
    manifest.claim_definitions,
    (row): Fields<'claim'> => {
      const {
        name,
        description,
        claimType,
        validationRules,
        clientSettable,
        includeInIdToken,
        includeInAccessToken,
        includeInUserinfo,
      } = camelKeys(row);
      return {
        name,
        description,
        claimType,
        validationRules,
        clientSettable,
        includeInIdToken,
        includeInAccessToken,
        includeInUserinfo,
      };
    },
    asTheyAre,
  );

  await planKind(
    plan,
    'resource',
    manifest.resources.map((row) => ({ ...row, slug: row.audience })),
    ({ name, description, scopes }) => ({ name, description, scopes }),
    asTheyAre,
  );

  for (const [index, row] of manifest.role_permission_mappings.entries()) {
    const entry = {
      type: 'role_permission',
      slug: row.role_slug,
      parent: parentOf(row),
      path: `role_permission_mappings.${index}`,
    };
    await plan.attempt(entry, () => {
      plan.need('role:read');
      addPermissions(plan, entry, plan.snapshot.application(row), row.permission_slugs);
    });
  }
}
