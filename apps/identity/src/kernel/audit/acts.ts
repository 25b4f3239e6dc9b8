import { randomUUIDv7 } from 'node:crypto';
import type { Announcement, CallContext } from '@mellon/contracts';
import {
  change,
  EventStore,
  newStream,
  type AppendOptions,
  type Change,
  type Sql,
  type StreamType,
} from '@mellon/event-store';
import { Clock } from '@mellon/service';
import { Injectable } from '@nestjs/common';

interface Act {
  id: string;
  organizationId: string;
  announcement: Announcement;
}

interface ActEvent {
  type: 'act.recorded';
  data: Announcement;
  personal?: { external_user_id: string; note?: string };
}

/** Something that changes no aggregate and must be told all the same, such as an export. */
export const actStream: StreamType<Act, ActEvent> = {
  name: 'act',
  evolve: (_, { streamId, data }) => ({
    id: streamId,
    organizationId: data.data.tenant_id,
    announcement: data,
  }),
  userOf: ({ announcement: { data } }) => ('user_id' in data ? data.user_id : undefined),
  tables: [],
  rows: () => [],
  announce({ data: told, personal }) {
    const { note, ...named } = personal ?? {};
    return [{ ...told, ...(note && { note }), data: { ...told.data, ...named } } as Announcement];
  },
};

export function act(announcement: Announcement, now: string): Change {
  const { external_user_id, ...ids } = announcement.data as { external_user_id?: string };
  // A note about a user may say anything of them, so it is kept where it can be erased.
  const note = 'note' in announcement ? announcement.note : undefined;
  const data = {
    ...announcement,
    ...(external_user_id !== undefined && { note: undefined }),
    data: ids,
  } as Announcement;
  return change(
    newStream(actStream, randomUUIDv7()),
    [
      {
        type: 'act.recorded',
        data,
        personal: external_user_id === undefined ? undefined : { external_user_id, note },
      },
    ],
    now,
  );
}

@Injectable()
export class Acts {
  constructor(
    private readonly store: EventStore,
    private readonly clock: Clock,
  ) {}

  record(announcement: Announcement, context: CallContext, options?: AppendOptions): Promise<void> {
    return this.store.append([act(announcement, this.clock.timestamp())], context, options);
  }
}

/** Deletes old acts, which any stranger can add with a wrong password. The audit trail keeps its own entry for each. */
export async function pruneActs(sql: Sql, before: Date): Promise<'more' | 'done'> {
  const pruned = await sql.query(
    `delete from identity.events where stream_id = any (array(
       select stream_id from identity.events where stream_type = 'act' and occurred_at < $1 limit 5000 for update skip locked)) returning 1`,
    [before],
  );
  return pruned.length > 0 ? 'more' : 'done';
}
