import { operators } from '@mellon/contracts';
import type { StreamType } from '@mellon/event-store';
import { evolve, type KeySet, type KeySetEvent } from './key-set.js';

export const keySetId = '00000000-0000-7000-8000-000000005161';

export const keySetStream: StreamType<KeySet, KeySetEvent> = {
  name: 'key_set',
  evolve,
  tables: [],
  rows: () => [],

  announce(event) {
    const data = { tenant_id: operators.id, kid: event.data.kid };
    switch (event.type) {
      case 'key_set.published':
        return [{ type: 'signing_key.published', data }];
      case 'key_set.scheduled':
        return [{ type: 'signing_key.rotated', data: { ...data, signs_from: event.data.activatedAt } }];
      case 'key_set.revoked':
        return [{ type: 'signing_key.revoked', data }];
    }
  },
};
