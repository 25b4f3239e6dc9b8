import { MellonError } from '@mellon/contracts';
import type { Sql } from '@mellon/event-store';
import type { RoleIds } from '../../tenancy/companies/decider.js';
import { existingRoleIds, roleIdsOf } from '../../users/assignments/role-sets.js';
import type { Membership } from '../../users/memberships/decider.js';

// What a company's own administrator may hand on.

// Their own roles in the organization do not count, since no company gave those.
const heldInCompany = `
  select role_id as id, application_id as "applicationId" from identity.member_roles where user_id = $1 and company_id = $2
  union select role_id, application_id from identity.member_groups join identity.group_roles using (group_id) where user_id = $1 and company_id = $2`;

const activeAdministrators = `
  select m.user_id as id from identity.memberships m join identity.users u on u.id = m.user_id
  where m.company_id = $1 and m.is_admin and u.status = 'active'`;

/** The roles that this user may give and take. It resolves to nothing unless they are an active administrator of the company. */
export async function grantableBy(userId: string, companyId: string, sql: Sql): Promise<RoleIds | undefined> {
  if ((await sql.query(`${activeAdministrators} and m.user_id = $2`, [companyId, userId])).length === 0)
    return undefined;
  return roleIdsOf(
    await sql.query<{ id: string; applicationId: string }>(heldInCompany, [userId, companyId]),
  );
}

export const isWithin = (grantable: RoleIds, roleIds: string[]): boolean =>
  roleIds.every((id) => id in grantable);

export function checkWithin(grantable: RoleIds, roleIds: string[]): void {
  if (!isWithin(grantable, roleIds))
    throw new MellonError(
      'forbidden',
      'An administrator can give and take only the roles that they hold in the company.',
      { extra: { reason: 'role_not_held' } },
    );
}

/** Otherwise the least of the administrators could put the others out, and be left in sole charge. */
export async function checkNotAbove(
  grantable: RoleIds,
  { isAdmin, roleIds }: Membership,
  sql: Sql,
): Promise<void> {
  if (isAdmin) checkWithin(grantable, await existingRoleIds(sql, Object.keys(roleIds)));
}

/** After a change, in its transaction and under the company's turn. */
export async function checkAdministratorLeft(companyId: string, sql: Sql): Promise<void> {
  if ((await sql.query(`${activeAdministrators} limit 1`, [companyId])).length === 0)
    throw new MellonError(
      'last_administrator',
      'The company would have no administrator. Make somebody else one first.',
    );
}
