import { randomUUIDv7 } from 'node:crypto';
import { groupSlug, slugFrom, type Manifest } from '@mellon/contracts';
import { newStream } from '@mellon/event-store';
import { deriveSlug } from '../../kernel/admin-api/derived-slug.js';
import { createGroup, updateGroup } from '../../users/groups/decider.js';
import { groupStream } from '../../users/groups/stream.js';
import { Draft } from './draft.js';
import type { Plan } from './plan.js';
import { roleNames, type RoleLists } from './role-lists.js';

/** As the admin API names a group. */
export const groupName = (company: string | undefined, slug: string): string =>
  company ? `${company}:${slug}` : slug;

export async function planGroups(plan: Plan, rows: Manifest['groups'], roles: RoleLists): Promise<void> {
  const { snapshot, b2b } = plan;
  for (const [index, row] of rows.entries()) {
    const { organization_slug: parent, company, name } = row;
    if (plan.hasFailed('company', parent, company)) continue;
    await plan.attempt(
      {
        type: 'group',
        slug: groupName(company, row.slug ?? slugFrom(name)),
        name,
        parent,
        path: `groups.${index}`,
      },
      (entry) => {
        plan.once(entry);
        const slug = row.slug ?? deriveSlug(name, groupSlug);
        const organizationId = snapshot.organization(parent).state.id;
        const companyId = company ? b2b.company(organizationId, company).state.id : null;
        const draft =
          b2b.groupsOf(companyId ?? organizationId).get(slug) ??
          new Draft(newStream(groupStream, randomUUIDv7()), snapshot.now);
        const { current } = draft;
        const wanted = { name, roles: roleNames(row.roles) };

        plan.reconcile<{ name: string; roles: string[] }>(entry, {
          wanted,
          current: current && { name: current.name, roles: roles.namesOf(current.roleIds, wanted.roles) },
          create: [
            'role:assign',
            () =>
              b2b.addGroup(
                draft.apply(
                  createGroup({
                    organizationId,
                    companyId,
                    slug,
                    name,
                    roleIds: roles.idsOf(parent, row.roles),
                  }),
                ),
              ),
          ],
          update: [
            'role:assign',
            (changes) => {
              const roleIds = changes.roles && roles.idsOf(parent, row.roles, draft.state.roleIds);
              draft.apply(updateGroup(draft.state, { name, roleIds }));
            },
          ],
        });
      },
    );
  }
}
