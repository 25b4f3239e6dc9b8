import { withoutPersonalData, type CloudEvent } from '@mellon/contracts';
import type { Sql } from '@mellon/event-store';

const batchSize = 2000;
const nobody = '00000000-0000-0000-0000-000000000000';

/**
 * The id under which an event's personal data is erased: the user's, or a cross-device session's while its user is
 * unknown.
 */
export function subjectOf({ data }: Pick<CloudEvent, 'data'>): string | undefined {
  return data.user_id ?? (typeof data.session_id === 'string' ? data.session_id : undefined);
}

// Scrubbing clears a row's subject, so the next batch skips it. Logged replies are cleared too, because they may
// quote the body.
const places = [
  { table: 'notifier.feed', key: 'event_id', text: 'event', also: '' },
  {
    table: 'notifier.deliveries',
    key: 'id',
    text: 'body',
    also: `, attempt_log = (select coalesce(jsonb_agg(attempt - 'reply'), '[]') from jsonb_array_elements(attempt_log) attempt)`,
  },
];

/** Scrubs a batch in each place. Resolves to the sessions that those events name, and to whether a batch was full. */
async function scrubSubjects(subjects: string[], sql: Sql): Promise<{ sessions: string[]; full: boolean }> {
  const sessions = new Set<string>();
  let full = false;
  for (const { table, key, text, also } of places) {
    const found = await sql.query<{ key: string; text: string }>(
      `select ${key} as key, ${text} as text from ${table} where subject_id = any ($1) limit ${batchSize}`,
      [subjects],
    );
    if (found.length === 0) continue;
    const scrubbed = found.map((row) => {
      const event = JSON.parse(row.text) as Pick<CloudEvent, 'data'>;
      if (typeof event.data.session_id === 'string') sessions.add(event.data.session_id);
      return JSON.stringify({ ...event, data: withoutPersonalData(event.data) });
    });
    await sql.query(
      `update ${table} set ${text} = scrubbed.text, subject_id = null ${also}
       from unnest($1::uuid[], $2::text[]) as scrubbed (key, text) where ${key} = scrubbed.key`,
      [found.map((row) => row.key), scrubbed],
    );
    full ||= found.length === batchSize;
  }
  return { sessions: [...sessions], full };
}

/** Events stay in the feed and on their way to webhooks, with nothing left of the person but Mellon's id. */
export async function scrubUser(userId: string, sql: Sql): Promise<'more' | 'done'> {
  const { sessions, full } = await scrubSubjects([userId], sql);
  // Only this batch leads to these sessions, and each has just a few events.
  for (let more = sessions.length > 0; more;) more = (await scrubSubjects(sessions, sql)).full;
  return full ? 'more' : 'done';
}

/** A row of the feed is emptied instead of deleted, because a reader's cursor may point to it. */
export const organizationErasers = [
  `update notifier.feed set event = null, subject_id = null, organization_id = '${nobody}', audience_id = '${nobody}'
   where position = any (array(
     select position from notifier.feed where organization_id = $1 and event not like '%"type":"organization.deleted"%' limit ${batchSize}))`,
  `delete from notifier.deliveries where id = any (array(
     select d.id from notifier.endpoints e join notifier.deliveries d on d.endpoint_id = e.id
     where e.organization_id = $1 limit ${batchSize}))`,
  `delete from notifier.deliveries where id = any (array(
     select id from notifier.deliveries where organization_id = $1 limit ${batchSize}))`,
];
