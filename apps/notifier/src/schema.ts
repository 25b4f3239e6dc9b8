import { createEventStore, type Schema } from '@mellon/event-store';
import { DeliveryRow } from './deliveries/tables.js';
import { endpointStream } from './endpoints/stream.js';
import { EndpointSecretRow } from './endpoints/tables.js';
import { CreateWebhooks } from './migrations/create-webhooks.js';

export const notifierSchema: Schema = {
  service: 'notifier',
  streams: [endpointStream],
  primaryTables: [EndpointSecretRow, DeliveryRow],
  migrations: [createEventStore('notifier'), CreateWebhooks],
  uniqueIndexes: {},
};
