import { existing, type Sql } from '@mellon/event-store';

const usersByFactor = `
  select count(*)::int as "totalUsers", count(second_factor)::int as "enabledCount",
    count(*) filter (where second_factor = 'totp')::int as "totpCount"
  from identity.users where organization_id = $1`;

type Counts = Record<'totalUsers' | 'enabledCount' | 'totpCount', number>;

export async function countUsersByFactor(
  sql: Sql,
  organizationId: string,
): Promise<Counts & Record<'disabledCount' | 'emailCount', number>> {
  const counts = existing((await sql.query<Counts>(usersByFactor, [organizationId]))[0]);
  return {
    ...counts,
    disabledCount: counts.totalUsers - counts.enabledCount,
    emailCount: counts.enabledCount - counts.totpCount,
  };
}
