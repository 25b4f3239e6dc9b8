import { queryOnce } from './infrastructure/namespace.js';

const insertCopies = `
  with copies as materialized (select gen_random_uuid() as copy from generate_series(1, $2)),
  streams as (
    insert into identity.events
    select copy, version, stream_type, type, schema_version, organization_id, user_id, actor, 'crowd', $3, data, personal
    from identity.events, copies where stream_id = $1)
  insert into identity.sessions
  select copy, organization_id, application_id, user_id, client_id, method, amr, $3, passkey_id, address, user_agent, $3, expires_at
  from identity.sessions, copies where id = $1`;

/** Copies a session, with its stream, as if its user had signed in that often at that time. */
export async function insertSessionCopies(
  databaseUrl: string,
  sessionId: string,
  count: number,
  at: Date,
): Promise<void> {
  await queryOnce(databaseUrl, insertCopies, [sessionId, count, at]);
}
