import { createBrokerLease, createEventStore, type Schema } from '@mellon/event-store';
import { DeliveryRow } from './deliveries/tables.js';
import { endpointStream } from './endpoints/stream.js';
import { EndpointSecretRow } from './endpoints/tables.js';
import { mailStream } from './mail/stream.js';
import { QueuedMailRow } from './mail/tables.js';
import { AddLogoutDeliveries } from './migrations/add-logout-deliveries.js';
import { CreateFeed } from './migrations/create-feed.js';
import { CreateMail } from './migrations/create-mail.js';
import { CreateWebhooks } from './migrations/create-webhooks.js';
import { organizationErasers, scrubUser } from './scrubbing.js';

export const notifierSchema: Schema = {
  service: 'notifier',
  streams: [endpointStream, mailStream],
  primaryTables: [EndpointSecretRow, DeliveryRow, QueuedMailRow],
  migrations: [
    createEventStore('notifier'),
    createBrokerLease('notifier'),
    CreateWebhooks,
    CreateMail,
    CreateFeed,
    AddLogoutDeliveries,
  ],
  uniqueIndexes: {},
  ownedPrimaryData: { endpoint_secrets: 'endpoint_id', failing_endpoints: 'endpoint_id' },
  organizationErasers,
  scrubUser,
};
