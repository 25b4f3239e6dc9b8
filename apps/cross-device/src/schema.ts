import { createBrokerLease, createEventStore, type Schema } from '@mellon/event-store';
import { CreateLooseEnds } from './migrations/create-loose-ends.js';
import { CreateSessions } from './migrations/create-sessions.js';
import { sessionStream } from './session/stream.js';
import { LooseEndRow } from './session/tables.js';

export const crossDeviceSchema: Schema = {
  service: 'cross-device',
  streams: [sessionStream],
  primaryTables: [LooseEndRow],
  migrations: [
    createEventStore('cross_device'),
    createBrokerLease('cross_device'),
    CreateSessions,
    CreateLooseEnds,
  ],
  uniqueIndexes: {},
};
