import type { Sql } from '@mellon/event-store';
import { activeCompanyColumns, type ActiveCompany } from '../../tenancy/companies/directory.js';

export type CompanyOfUser = ActiveCompany & { isMember: boolean };

const named = `
  select ${activeCompanyColumns}, exists (select from identity.memberships where company_id = c.id and user_id = $3) as "isMember"
  from identity.companies c where c.organization_id = $1 and c.slug = $2 and not c.is_deleted`;

const firstTwo = `
  select ${activeCompanyColumns}, true as "isMember" from identity.companies c where c.id = any (array(
    select company_id from identity.memberships m
    where user_id = $1 and not (select is_deleted from identity.companies where id = m.company_id) limit 2))`;

export async function companyOfUser(
  sql: Sql,
  organizationId: string,
  slug: string,
  userId: string,
): Promise<CompanyOfUser | undefined> {
  return (await sql.query<CompanyOfUser>(named, [organizationId, slug, userId]))[0];
}

/** Enough of the user's companies to tell whether they have none, one or a choice. */
export const someCompaniesOf = (sql: Sql, userId: string): Promise<CompanyOfUser[]> =>
  sql.query<CompanyOfUser>(firstTwo, [userId]);
