import { takeTurn, type Sql } from '@mellon/event-store';
import type { Selection } from '../../kernel/admin-api/listing.js';
import type { Application } from '../../tenancy/applications/state.js';
import { UserRow } from '../user/tables.js';
import { checkRolesFit, rolesFit } from './decider.js';

/** Adding a permission and assigning a role could together make a token too large, so they run one at a time. Call this before locking a user. */
export function takeAssignmentsTurn(sql: Sql, organizationId: string): Promise<void> {
  return takeTurn(sql, `assignments of ${organizationId}`);
}

/** Refuses roles with which somebody's token would be too large, so that no sign-in ever has to. */
export async function checkHolders({ id, definitions }: Application, sql: Sql): Promise<void> {
  if (rolesFit(definitions, definitions.role)) return;

  const held = await sql.query<{ ids: string[] }>(
    `select array_agg(role_id order by role_id) as ids from identity.user_roles where application_id = $1 group by user_id
     union select array_agg(role_id order by role_id) from identity.member_roles where application_id = $1 group by user_id, company_id
     union select array_agg(role_id order by role_id) from identity.group_roles where application_id = $1 group by group_id`,
    [id],
  );
  for (const role of definitions.role) checkRolesFit(definitions, [role]);
  for (const { ids } of held)
    checkRolesFit(
      definitions,
      definitions.role.filter((role) => ids.includes(role.id)),
    );
}

const anyHolder = `
  select from identity.user_roles where role_id = $1
  union all select from identity.member_roles where role_id = $1
  union all select from identity.group_roles where role_id = $1 limit 1`;

export async function isHeld(roleId: string, sql: Sql): Promise<boolean> {
  return (await sql.query(anyHolder, [roleId])).length > 0;
}

/** The condition that narrows an admin list of users to these. */
export const holdingRole = (roleId: string): Selection<UserRow>['condition'] => [
  'r.id in (select user_id from identity.user_roles where role_id = :roleId)',
  { roleId },
];
