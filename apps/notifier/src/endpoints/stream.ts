import { row, type StreamType } from '@mellon/event-store';
import { evolve, type Endpoint } from './decider.js';
import type { EndpointEvent } from './events.js';
import { EndpointRow } from './tables.js';

export const endpointStream: StreamType<Endpoint, EndpointEvent> = {
  name: 'endpoint',
  evolve,
  tables: [EndpointRow],
  rows: (endpoint) => [row(EndpointRow, endpoint)],
  announce: (_, { id, organizationId, applicationId }) => [
    {
      type: 'webhook_endpoint.created',
      data: { tenant_id: organizationId, application_id: applicationId, endpoint_id: id },
    },
  ],
};
