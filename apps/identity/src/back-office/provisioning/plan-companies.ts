import { randomUUIDv7 } from 'node:crypto';
import {
  camelKeys,
  companySlug,
  slugFrom,
  type CompanySettings,
  type ImportEntry,
  type Manifest,
} from '@mellon/contracts';
import { newStream } from '@mellon/event-store';
import { deriveSlug } from '../../kernel/admin-api/derived-slug.js';
import { checkCreatorRoles } from '../../tenancy/applications/decider.js';
import { createCompany, updateCompany } from '../../tenancy/companies/decider.js';
import { companyStream } from '../../tenancy/companies/stream.js';
import type { CompanyDraft } from './company-snapshot.js';
import { Draft } from './draft.js';
import type { Plan } from './plan.js';
import { roleNames, type RoleLists } from './role-lists.js';
import { keyOf } from './snapshot.js';

/** The companies that are to become "SSO only". That takes a connection, which in turn takes its company. */
type Enforcing = Map<CompanyDraft, ImportEntry>;

export async function planCompanies(
  plan: Plan,
  rows: Manifest['companies'],
  roles: RoleLists,
): Promise<Enforcing> {
  const { snapshot, b2b } = plan;
  const enforcing: Enforcing = new Map();
  for (const [index, row] of rows.entries()) {
    const { organizationSlug: parent, slug: given, joinRoles: listed, ...settings } = camelKeys(row);
    const { name } = settings;
    await plan.attempt(
      { type: 'company', slug: given ?? slugFrom(name), name, parent, path: `companies.${index}` },
      (entry) => {
        plan.once(entry);
        const slug = given ?? deriveSlug(name, companySlug);
        const organizationId = snapshot.organization(parent).state.id;
        const key = keyOf(organizationId, slug);
        const draft =
          b2b.companies.get(key) ?? new Draft(newStream(companyStream, randomUUIDv7()), snapshot.now);
        const { current } = draft;
        const joinRoles = roleNames(listed);

        plan.reconcile<CompanySettings & { joinRoles: string[] }>(entry, {
          wanted: { ...settings, joinRoles },
          current: current && { ...current, joinRoles: roles.namesOf(current.joinRoleIds, joinRoles) },
          create: [
            'user:create',
            () => {
              if (listed) plan.needToChange(entry, 'role:assign');
              const joinRoleIds = roles.idsOf(parent, listed);
              draft.apply(
                createCompany({
                  ...settings,
                  ssoOnly: false,
                  organizationId,
                  slug,
                  joinRoleIds,
                  createdBy: null,
                }),
              );
              b2b.companies.set(key, draft);
              if (settings.ssoOnly) enforcing.set(draft, entry);
            },
          ],
          update: [
            'user:update',
            ({ joinRoles: otherRoles, ssoOnly, ...changes }) => {
              if (otherRoles ?? changes.autoJoin) plan.needToChange(entry, 'role:assign');
              const joinRoleIds = otherRoles && roles.idsOf(parent, listed, draft.state.joinRoleIds);
              draft.apply(
                updateCompany(
                  draft.state,
                  { ...changes, ...(ssoOnly === false && { ssoOnly }), joinRoleIds },
                  0,
                ),
              );
              if (ssoOnly) enforcing.set(draft, entry);
            },
          ],
        });
      },
    );
  }
  return enforcing;
}

/** After the connections. */
export async function planSsoOnly(plan: Plan, enforcing: Enforcing): Promise<void> {
  for (const [draft, entry] of enforcing)
    await plan.attempt(entry, () => {
      const { organizationId, slug } = draft.state;
      const enabled = [...plan.snapshot.connectionsOf(organizationId).values()].filter(
        ({ state }) => state.company === slug && state.enabled,
      );
      draft.apply(updateCompany(draft.state, { ssoOnly: true }, enabled.length));
    });
}

/** After the definitions, since an application may name roles that the same file creates. */
export async function planCreatorRoles(plan: Plan, rows: Manifest['applications']): Promise<void> {
  for (const [
    index,
    { organization_slug, name, slug = slugFrom(name), company_creator_roles },
  ] of rows.entries()) {
    if (!company_creator_roles || plan.hasFailed('application', organization_slug, slug)) continue;
    await plan.attempt(
      { type: 'application', slug, name, parent: organization_slug, path: `applications.${index}` },
      (entry) => {
        const { state, stream } = plan.snapshot.application({ organization_slug, application_slug: slug });
        const before = stream.state?.companyCreatorRoles ?? [];
        if (state.companyCreatorRoles.every((role) => before.includes(role))) return;
        // A dry run only warns of a missing permission, and still checks the roles.
        plan.needToChange(entry, 'role:assign');
        checkCreatorRoles(
          { ...plan.caller, permissions: ['role:assign'] },
          { ...state, companyCreatorRoles: before },
          state.companyCreatorRoles,
        );
      },
    );
  }
}
