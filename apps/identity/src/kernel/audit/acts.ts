import { randomUUIDv7 } from 'node:crypto';
import type { Announcement } from '@mellon/contracts';
import { change, newStream, type Change, type Sql, type StreamType } from '@mellon/event-store';

interface Act {
  id: string;
  organizationId: string;
  announcement: Announcement;
}

interface ActEvent {
  type: 'act.recorded';
  data: Announcement;
  personal?: { external_user_id: string };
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
  announce: ({ data: told, personal }) => [{ ...told, data: { ...told.data, ...personal } } as Announcement],
};

export function act(announcement: Announcement, now: string): Change {
  const { external_user_id, ...ids } = announcement.data as { external_user_id?: string };
  const data = { ...announcement, data: ids } as Announcement;
  return change(
    newStream(actStream, randomUUIDv7()),
    [
      {
        type: 'act.recorded',
        data,
        personal: external_user_id === undefined ? undefined : { external_user_id },
      },
    ],
    now,
  );
}

/** An act is in the audit trail, and no state is folded from it. Anybody can cause one, with a wrong password. */
export async function pruneActs(sql: Sql, before: Date): Promise<'more' | 'done'> {
  const pruned = await sql.query(
    `delete from identity.events where stream_id = any (array(
       select stream_id from identity.events where stream_type = 'act' and occurred_at < $1 limit 5000 for update skip locked)) returning 1`,
    [before],
  );
  return pruned.length > 0 ? 'more' : 'done';
}
