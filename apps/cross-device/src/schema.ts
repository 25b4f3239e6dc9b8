import { createEventStore, type Schema } from '@mellon/event-store';
import { CreateSessions } from './migrations/create-sessions.js';
import { sessionStream } from './session/stream.js';

export const crossDeviceSchema: Schema = {
  service: 'cross-device',
  streams: [sessionStream],
  primaryTables: [],
  migrations: [createEventStore('cross_device'), CreateSessions],
  uniqueIndexes: {},
};
