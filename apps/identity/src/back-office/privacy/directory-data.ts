import { existing, type EventStore, type Sql } from '@mellon/event-store';
import { directoryUserStream } from '../../users/directories/streams.js';
import type { User } from '../../users/user/state.js';

// A record that its directory has deleted has no row of attributes, but its events still hold them.
const recordsOfUser = `
  select id from identity.directory_users where user_id = $1
  union all select id from identity.directory_departures where user_id = $1 order by id`;

const refusalsByName = `
  select r.directory_id as "directoryId", r.method, r.status, r.subject, r.detail, r.created_at as "createdAt"
  from identity.directory_requests r join identity.directories d on d.id = r.directory_id
  where d.organization_id = $1 and (lower(r.subject) = $2 or (r.directory_id, lower(r.subject)) in (
    select directory_id, lower(attributes ->> 'userName') from identity.directory_users where user_id = $3))
  order by r.id`;

type Rows = Record<string, unknown>[];

/** What directories have said of the user, and the refused requests that name them. */
export async function exportDirectoryData(
  store: EventStore,
  sql: Sql,
  { id, organizationId, email }: User,
): Promise<{ directories: Rows; directoryRequests: Rows }> {
  const ids = (await sql.query<{ id: string }>(recordsOfUser, [id])).map((each) => each.id);
  const records = await store.loadAll(directoryUserStream, ids);
  return {
    directories: records.map(({ state }) => {
      const { directoryId, attributes, isActive, isDeleted, createdAt, updatedAt } = existing(state);
      return { directoryId, attributes, active: isActive, deleted: isDeleted, createdAt, updatedAt };
    }),
    directoryRequests: await sql.query<Record<string, unknown>>(refusalsByName, [organizationId, email, id]),
  };
}
