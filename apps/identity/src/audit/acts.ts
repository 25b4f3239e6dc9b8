import { randomUUIDv7 } from 'node:crypto';
import type { Announcement } from '@mellon/contracts';
import { change, newStream, type Change, type StreamType } from '@mellon/event-store';

interface Act {
  id: string;
  organizationId: string;
  announcement: Announcement;
}

/** Something that changes no aggregate and must be told all the same, such as an export. It holds only ids. */
export const actStream: StreamType<Act, { type: 'act.recorded'; data: Announcement }> = {
  name: 'act',
  evolve: (_, { streamId, data }) => ({
    id: streamId,
    organizationId: data.data.tenant_id,
    announcement: data,
  }),
  userOf: ({ announcement: { data } }) => ('user_id' in data ? data.user_id : undefined),
  tables: [],
  rows: () => [],
  announce: ({ data }) => [data],
};

export function act(announcement: Announcement, now: string): Change {
  return change(newStream(actStream, randomUUIDv7()), [{ type: 'act.recorded', data: announcement }], now);
}
