import {
  checkPermissions,
  MellonError,
  operators,
  permissionsIn,
  type CallContext,
  type RouteContext,
} from '@mellon/contracts';
import type { Sql } from '@mellon/event-store';
import type { User } from '../users/state.js';

/**
 * Whoever could change an administrator's account would have the administrator's powers. So `/v1` never can, not
 * even with the administrator's own session, which an application's backend gets to see.
 */
export function checkAuthority(
  user: Pick<User, 'organizationId' | 'adminRoles'>,
  context: CallContext | RouteContext,
): void {
  if (user.adminRoles.length === 0) return;
  if (context.actor.type === 'secret_key' || context.actor.type === 'user')
    throw new MellonError(
      'forbidden',
      'This user is an administrator, whose account only the admin API can change.',
    );
  if ('principal' in context && context.principal.kind === 'admin-token')
    checkPermissions(
      context.principal,
      permissionsIn(user.organizationId, { roles: user.adminRoles }),
      'To change this administrator, one',
    );
}

/** The server keeps one person who can undo everything else. */
export async function checkDispensable({ id, organizationId }: User, sql: Sql): Promise<void> {
  if (organizationId !== operators.id) return;
  const [first] = await sql.query<{ id: string }>(
    `select id from identity.users where organization_id = $1 and status = 'active' and 'super-admin' = any (admin_roles) order by id limit 1`,
    [organizationId],
  );
  if (first?.id === id)
    throw new MellonError(
      'forbidden',
      'The first super-admin cannot be shut out or deleted. Take the role away first.',
    );
}
