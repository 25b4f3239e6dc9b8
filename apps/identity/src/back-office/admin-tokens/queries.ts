import { MellonError, permissionsIn, type AdminPermission, type AdminRole } from '@mellon/contracts';
import type { Sql } from '@mellon/event-store';
import { digestOf } from '@mellon/service';
import type { Selection } from '../../kernel/admin-api/listing.js';
import type { OrganizationStatus } from '../../tenancy/organizations/events.js';
import { isLive } from '../../tokens/backend-keys/application-keys.js';
import { UserRow } from '../../users/user/tables.js';
import { AdminTokenRow } from './tables.js';

interface LiveAdminToken extends Pick<
  AdminTokenRow,
  'id' | 'organizationId' | 'userId' | 'roles' | 'permissions'
> {
  organizationStatus: OrganizationStatus;
  /** Those of the administrator whom the token is tied to. */
  ownerRoles: AdminRole[] | null;
}

const liveToken = (condition: string): string => `
  select k.id, k.organization_id as "organizationId", k.user_id as "userId", k.roles, k.permissions, o.status as "organizationStatus",
    u.admin_roles as "ownerRoles"
  from identity.key_digests d join identity.admin_tokens k on k.id = d.key_id
  join identity.organizations o on o.id = k.organization_id left join identity.users u on u.id = k.user_id
  where ${condition} and ${isLive} and (k.user_id is null or (u.status = 'active' and u.admin_roles <> '{}'))`;

const byAdminToken = liveToken('d.digest = $1');
const byId = liveToken('k.id = $1');

const isUsable = 'revoked_at is null and (expires_at is null or expires_at > $2)';

const descendants = `
  with recursive issued as (
    select id from identity.admin_tokens where issued_by = $1
    union all select t.id from issued join identity.admin_tokens t on t.issued_by = issued.id)
  select id from issued join identity.admin_tokens using (id) where ${isUsable}`;

// Shutting out an administrator and a cascade each revoke tokens in one transaction, which this keeps small.
const mostLiveTokens = 1000;

const lastAllowed = `
  select from identity.admin_tokens where organization_id = $1 and ${isUsable} offset ${mostLiveTokens - 1} limit 1`;

/** The condition that narrows an admin list of users to these. */
export const beingAdministrator: Selection<UserRow>['condition'] = [`r.admin_roles <> '{}'`];

export async function findLiveToken(key: string, now: Date, sql: Sql): Promise<LiveAdminToken | undefined> {
  return (await sql.query<LiveAdminToken>(byAdminToken, [digestOf(key), now]))[0];
}

export async function findLiveTokenById(
  id: string,
  now: Date,
  sql: Sql,
): Promise<LiveAdminToken | undefined> {
  return (await sql.query<LiveAdminToken>(byId, [id, now]))[0];
}

/** A token that is tied to an administrator never has more than they have now. */
export function permissionsOfToken(token: LiveAdminToken): AdminPermission[] {
  const { organizationId, ownerRoles } = token;
  const ownersOwn = ownerRoles && permissionsIn(organizationId, { roles: ownerRoles });
  return permissionsIn(organizationId, token).filter((each) => ownersOwn?.includes(each) ?? true);
}

/** The ids of the live tokens that were issued with this one, and of those issued with any of them. */
export async function descendantsOf(tokenId: string, now: string, sql: Sql): Promise<string[]> {
  return (await sql.query<{ id: string }>(descendants, [tokenId, now])).map(({ id }) => id);
}

export async function checkRoomForToken(organizationId: string, now: Date, sql: Sql): Promise<void> {
  if ((await sql.query(lastAllowed, [organizationId, now])).length > 0)
    throw new MellonError(
      'limit_reached',
      `An organization may have ${mostLiveTokens} live admin tokens at most. Revoke one first.`,
    );
}
