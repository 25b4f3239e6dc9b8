import { takeTurn, type Sql } from '@mellon/event-store';

/** The key of an entry, and the id under which it was found. */
interface Place {
  owner: string;
  time: string;
  id: string;
}

/** How far the scrubbing of a user has come: first through the entries about them, then through their own acts. */
export interface ScrubbingProgress {
  stage: 'about them' | 'by them' | 'done';
  after?: Place;
}

export const startOfScrubbing: ScrubbingProgress = { stage: 'about them' };

const batchSize = 2000;
const beforeAll: Place = { owner: '', time: '-infinity', id: '00000000-0000-0000-0000-000000000000' };

/** Keeps a purge and the filing of a late event from missing each other. */
export function takeScrubbingTurn(sql: Sql): Promise<void> {
  return takeTurn(sql, 'audit scrubbing');
}

// Where an administrator or a backend acted, the address is theirs, and stays.
const withoutPerson = `
  update identity.audit_entries set description = null,
    ip_address = case when actor_type in ('admin_token', 'administrator', 'secret_key') then ip_address end,
    user_agent = case when actor_type in ('admin_token', 'administrator', 'secret_key') then user_agent end,
    metadata = metadata - 'external_user_id' - 'credential_id'`;

const isNamed = '(created_at, id) in (select * from unnest($1::timestamptz[], $2::uuid[]))';

const aboutUser = `
  select target_id as owner, created_at::text as time, id from identity.audit_entries
  where target_id = $1 and created_at >= $2 and (created_at, id) > ($2, $3) order by created_at, id limit ${batchSize}`;

// The first condition on the actor's type is that of the index.
const byUserOrTheirTokens = `
  select actor_id as owner, created_at::text as time, id from identity.audit_entries
  where actor_type <> 'user' and actor_type in ('admin_token', 'administrator', 'company_admin') and actor_id is not null
    and actor_id = any ($1::uuid::text || array(select id::text from identity.admin_tokens where user_id = $1))
    and (actor_id, created_at) >= ($4, $2) and (actor_id, created_at, id) > ($4, $2, $3)
  order by actor_id, created_at, id limit ${batchSize}`;

const keysOf = (entries: Omit<Place, 'owner'>[]): string[][] => [
  entries.map(({ time }) => time),
  entries.map(({ id }) => id),
];

/** The entries stay, with nothing left of the person but Mellon's id. */
export async function scrubEntries(entries: Omit<Place, 'owner'>[], sql: Sql): Promise<void> {
  if (entries.length === 0) return;
  const named = await sql.query<{ sessionId: string }>(
    `${withoutPerson} where ${isNamed} returning coalesce(metadata ->> 'session_id', '') as "sessionId"`,
    keysOf(entries),
  );
  // A cross-device session's first entries name no user, and are found through its later ones.
  await sql.query(`${withoutPerson} where target_id = any ($1)`, [
    named.map(({ sessionId }) => sessionId).filter(Boolean),
  ]);
}

/** Scrubs one batch of each stage at most, which for most users is all that there is. */
export async function scrubSome(
  userId: string,
  { stage, after = beforeAll }: ScrubbingProgress,
  sql: Sql,
): Promise<ScrubbingProgress> {
  if (stage === 'done') return { stage };
  const from = [userId, after.time, after.id];
  if (stage === 'about them') {
    const found = await sql.query<Place>(aboutUser, from);
    await scrubEntries(found, sql);
    return found.length === batchSize
      ? { stage, after: found.at(-1) }
      : scrubSome(userId, { stage: 'by them' }, sql);
  }

  const found = await sql.query<Place>(byUserOrTheirTokens, [...from, after.owner]);
  await sql.query(
    `update identity.audit_entries set ip_address = null, user_agent = null where ${isNamed}`,
    keysOf(found),
  );
  return found.length === batchSize ? { stage, after: found.at(-1) } : { stage: 'done' };
}
