import { randomUUIDv7 } from 'node:crypto';
import type { Announcement } from '@mellon/contracts';
import { change, newStream, type Change, type StreamType } from '@mellon/event-store';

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
