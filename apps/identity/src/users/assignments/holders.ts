import { takeTurn, type Sql } from '@mellon/event-store';
import type { Application } from '../../tenancy/applications/state.js';
import { checkRolesFit, rolesFit } from './decider.js';

/** A role that grows and an assignment could each fit alone and not together, so they take turns. Take it before any user's lock. */
export function takeAssignmentsTurn(sql: Sql, organizationId: string): Promise<void> {
  return takeTurn(sql, `grants of ${organizationId}`);
}

/** Refuses roles with which somebody's token would be too large, so that no sign-in ever has to. */
export async function checkHolders({ id, definitions }: Application, sql: Sql): Promise<void> {
  if (rolesFit(definitions, definitions.role)) return;

  const held = await sql.query<{ ids: string[] }>(
    `select distinct array_agg(role_id order by role_id) as ids from identity.user_roles where application_id = $1 group by user_id`,
    [id],
  );
  for (const role of definitions.role) checkRolesFit(definitions, [role]);
  for (const { ids } of held)
    checkRolesFit(
      definitions,
      definitions.role.filter((role) => ids.includes(role.id)),
    );
}
