import type { OutputOf, routes } from '@mellon/contracts';
import { existing, type Sql } from '@mellon/event-store';

type Progress = OutputOf<typeof routes.getOrganizationProgress>['data'];

const counts = `
  select count(*)::int as "activeUsers", count(p.user_id)::int as "withPasskey",
    count(*) filter (where p.user_id is null and not (u.has_password and u.email is not null) and not u.email_verified)::int as "withoutWayIn"
  from identity.users u left join (
    select distinct user_id from identity.passkeys
    where organization_id = $1 and revoked_at is null and ($2::text is null or rp_id = $2)) p on p.user_id = u.id
  where u.organization_id = $1 and u.status = 'active' and u.user_type = 'person'`;

export async function progressOf(
  sql: Sql,
  organizationId: string,
  rpId: string | undefined,
): Promise<Progress> {
  const counted = existing((await sql.query<Omit<Progress, 'share'>>(counts, [organizationId, rpId]))[0]);
  return { ...counted, share: Number((counted.withPasskey / Math.max(counted.activeUsers, 1)).toFixed(4)) };
}
