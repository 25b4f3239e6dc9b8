import { type Sql } from '@mellon/event-store';
import type { Directory } from '../../users/directories/records.js';
import { checkRoomBeside, countDirectories, ownerOf } from '../../users/directories/rules.js';

export type KnownDirectory = Pick<Directory, 'id' | 'organizationId' | 'companyId' | 'name'>;

const ofOrganizations = `
  select id, organization_id as "organizationId", company_id as "companyId", name from identity.directories d
  where organization_id = any ($1) and not is_deleted
    and (company_id is null or exists (select from identity.companies where id = d.company_id and not is_deleted))
  order by id`;

/** Those of the organizations and of their companies, oldest first. */
export const directoriesOf = (sql: Sql, organizationIds: string[]): Promise<KnownDirectory[]> =>
  sql.query<KnownDirectory>(ofOrganizations, [organizationIds]);

/**
 * Counts again once the new directories are written, since the API may have added one after the plan was made.
 * Taking its turn any earlier could deadlock, because the API holds the company's row while it waits for it.
 */
export async function checkRoomFor(created: KnownDirectory[], sql: Sql): Promise<void> {
  for (const owned of new Map(created.map((each) => [ownerOf(each), each])).values())
    checkRoomBeside((await countDirectories(sql, owned)) - 1);
}
