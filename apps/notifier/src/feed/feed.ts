import { MellonError, type CloudEvent } from '@mellon/contracts';
import { Database, existing, type Sql } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import { subjectOf } from '../scrubbing.js';

/** Which events to read: an application's together with its organization-wide ones, an organization's, or all. */
export interface Reader {
  organizationId?: string;
  applicationId?: string;
}

export interface FeedPage {
  events: CloudEvent[];
  cursor: string;
  hasMore: boolean;
}

const rowsPerSweep = 5000;

// The head's row stays locked until the commit, so positions become visible in order and a reader skips none.
const append = `
  with head as (update notifier.feed_head set position = position + $2, event_id = $3 returning position)
  insert into notifier.feed (position, event_id, organization_id, audience_id, subject_id, received_at, event)
  select head.position - $2 + ordinality, id, organization, audience, person, $4, event
  from head, rows from (
    json_to_recordset($1) as (id uuid, organization uuid, audience uuid, person uuid, event text)) with ordinality`;

const oldestFirst = (condition: string): string =>
  `(select position, event_id, event from notifier.feed where position > (select position from start) ${condition}
    order by position limit $2)`;

const selections = {
  everybody: oldestFirst('and event is not null'),
  organization: oldestFirst('and organization_id = $3'),
  application: `${oldestFirst('and audience_id = $3')} union all ${oldestFirst('and audience_id = $4')}`,
};

// One statement, so that the cursor, the page and the head come from the same snapshot.
const pageOf = (selection: string): string => `
  with start as (
    select case
      when $1::uuid is null or $1 = expired_event_id then expired_position
      else (select position from notifier.feed where event_id = $1) end as position
    from notifier.feed_head)
  select (select position is not null from start) as known, event_id as head, array(
    select json_build_array(event_id, event) from (${selection}) as found order by position limit $2) as events
  from notifier.feed_head`;

// Only the oldest events are pruned, with no gaps. The last pruned id stays valid as a cursor, because its reader has
// missed nothing.
const sweep = `
  with oldest as (select position, received_at from notifier.feed order by position limit ${rowsPerSweep}),
  expired as (
    delete from notifier.feed where position < (
      select coalesce(min(position) filter (where received_at >= $1), max(position) + 1) from oldest)
    returning position, event_id),
  marked as (
    update notifier.feed_head set expired_position = last.position, expired_event_id = last.event_id
    from (select * from expired order by position desc limit 1) as last where last.position > expired_position)
  select count(*)::int as count from expired`;

/** Every published event, in the order in which it reached `notifier`. A cursor is the id of an event. */
@Injectable()
export class Feed {
  constructor(private readonly database: Database) {}

  /** Other replicas wait from here to the commit. */
  async append(events: CloudEvent[], now: Date, sql: Sql): Promise<void> {
    // The feed can keep an event longer than the inbox remembers its id. Duplicates are skipped here too, because a
    // cursor must identify one position.
    const held = await sql.query<{ event_id: string }>(
      'select event_id from notifier.feed where event_id = any ($1)',
      [events.map(({ id }) => id)],
    );
    const repeats = new Set(held.map(({ event_id }) => event_id));
    const fresh = events.filter(({ id }) => !repeats.has(id.toLowerCase()));
    if (fresh.length === 0) return;

    const records = fresh.map((event) => ({
      id: event.id,
      organization: event.data.tenant_id,
      audience: event.data.application_id ?? event.data.tenant_id,
      person: subjectOf(event),
      event: JSON.stringify({ ...event, sealedclient: undefined }),
    }));
    await sql.query(append, [JSON.stringify(records), records.length, records.at(-1)?.id, now]);
  }

  async read(reader: Reader, { after, limit }: { after?: string; limit: number }): Promise<FeedPage> {
    if (after === 'latest') {
      const [head] = await this.database.query<{ event_id: string }>(
        'select event_id from notifier.feed_head',
        [],
      );
      return { events: [], cursor: existing(head).event_id, hasMore: false };
    }

    const ids = [reader.organizationId, reader.applicationId].filter((id) => id !== undefined);
    const selection =
      selections[reader.applicationId ? 'application' : reader.organizationId ? 'organization' : 'everybody'];
    const [found] = await this.database.query<{ known: boolean; head: string; events: [string, string][] }>(
      pageOf(selection),
      [after, limit + 1, ...ids],
    );
    const { known, head, events } = existing(found);
    if (!known) {
      throw new MellonError(
        'cursor_expired',
        'The events after this cursor are no longer kept, or it never was one.',
        {
          hint: 'Read again without `after`, for the oldest events that are left.',
        },
      );
    }

    const page = events.slice(0, limit);
    const hasMore = events.length > limit;
    return {
      events: page.map(([, event]) => JSON.parse(event) as CloudEvent),
      // With no new events the cursor advances to the head, so that a quiet application's cursor does not expire.
      cursor: hasMore ? existing(page.at(-1))[0] : head,
      hasMore,
    };
  }

  async forgetBefore(time: Date): Promise<'more' | 'done'> {
    const [expired] = await this.database.query<{ count: number }>(sweep, [time]);
    return expired?.count === rowsPerSweep ? 'more' : 'done';
  }
}
