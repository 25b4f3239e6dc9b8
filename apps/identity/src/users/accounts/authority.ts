import {
  checkPermissions,
  MellonError,
  operators,
  permissionsIn,
  type Administrator,
  type CallContext,
  type RouteContext,
} from '@mellon/contracts';
import { takeTurn, type Sql } from '@mellon/event-store';
import type { User } from '../user/state.js';

export const administratorIn = (context: CallContext | RouteContext): Administrator | undefined =>
  'principal' in context && context.principal.kind === 'admin-token' ? context.principal : undefined;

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
      { extra: { reason: 'administrator' } },
    );
  const administrator = administratorIn(context);
  if (administrator)
    checkPermissions(
      administrator,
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
      'The first super-admin cannot be shut out or deleted. Give the role to somebody else and take it from them first.',
    );
}

export const isSuperAdmin = ({ status, adminRoles }: User): boolean =>
  status === 'active' && adminRoles.includes('super-admin');

/** Before a super-admin stops being one. Only an operator may leave a tenant without any, since an operator can appoint the next. */
export async function checkNotLastSuperAdmin(user: User, context: CallContext, sql: Sql): Promise<void> {
  const { id, organizationId } = user;
  if (!isSuperAdmin(user)) return;
  if (organizationId !== operators.id && !administratorIn(context)?.confinedTo) return;
  // Otherwise two could step down at once, each counting on the other.
  await takeTurn(sql, `super-admins of ${organizationId}`);
  const others = await sql.query(
    `select from identity.users where organization_id = $1 and id <> $2 and status = 'active' and admin_roles <> '{}' and 'super-admin' = any (admin_roles) limit 1`,
    [organizationId, id],
  );
  if (others.length === 0)
    throw new MellonError(
      'last_way_in',
      "This is the organization's last super-admin. Give somebody else that role first.",
    );
}
