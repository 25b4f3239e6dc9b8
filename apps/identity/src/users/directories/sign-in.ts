import type { Sql } from '@mellon/event-store';

// What a sign-in through an enterprise connection asks of the directories of the same company, or of the organization's own.

const inDirectories = `
  identity.directory_users r join identity.directories d on d.id = r.directory_id
  where d.organization_id = $1 and d.company_id is not distinct from $2 and not d.is_deleted`;

const createdFor = `select r.user_id as id from ${inDirectories} and r.addresses @> array[$3] and r.address = $3 and r.has_created limit 2`;

const deactivated = `select from ${inDirectories} and r.user_id = $3 and not r.is_active`;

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
