import type { Sql } from '@mellon/event-store';

// What a sign-in through an enterprise connection asks of the directories of the same company, or of the organization's own.

const inDirectories = `
  identity.directory_users r join identity.directories d on d.id = r.directory_id
  where d.organization_id = $1 and d.company_id is not distinct from $2 and not d.is_deleted`;

const createdFor = `select r.user_id as id from ${inDirectories} and r.addresses @> array[$3] and r.address = $3 and r.has_created limit 2`;

// Somebody whom a directory has deleted counts as deactivated until it sends them again.
const deactivated = `
  select from identity.directories d where d.organization_id = $1 and d.company_id = $2 and not d.is_deleted and coalesce(
    (select not is_active from identity.directory_users where directory_id = d.id and user_id = $3),
    exists (select from identity.directory_departures where directory_id = d.id and user_id = $3))`;

/** The one account that such a directory has created for this address. */
export async function provisionedFor(
  sql: Sql,
  organizationId: string,
  companyId: string | undefined,
  address: string,
): Promise<string | undefined> {
  const [only, another] = await sql.query<{ id: string }>(createdFor, [organizationId, companyId, address]);
  return another ? undefined : only?.id;
}

export async function isDeactivated(
  sql: Sql,
  organizationId: string,
  companyId: string,
  userId: string,
): Promise<boolean> {
  return (await sql.query(deactivated, [organizationId, companyId, userId])).length > 0;
}
