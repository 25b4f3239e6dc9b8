import { row, type StreamType } from '@mellon/event-store';
import { evolve, type Endpoint } from './decider.js';
import type { EndpointEvent } from './events.js';
import { EndpointRow } from './tables.js';

export const endpointStream: StreamType<Endpoint, EndpointEvent> = {
  name: 'endpoint',
  evolve,
  tables: [EndpointRow],
  rows: (endpoint) => (endpoint.deleted ? [] : [row(EndpointRow, endpoint)]),

  announce(event, { id, organizationId, applicationId }) {
    const data = { tenant_id: organizationId, application_id: applicationId, endpoint_id: id };
    switch (event.type) {
      case 'endpoint.created':
        return [{ type: 'webhook_endpoint.created', data }];
      case 'endpoint.updated':
        return [{ type: 'webhook_endpoint.updated', data: { ...data, changed: Object.keys(event.data) } }];
      case 'endpoint.secret_rotated':
        return [{ type: 'webhook_endpoint.updated', data: { ...data, changed: ['secret'] } }];
      case 'endpoint.disabled':
        return [{ type: 'webhook_endpoint.disabled', data: { ...data, reason: event.data.reason } }];
      case 'endpoint.deleted':
        return [{ type: 'webhook_endpoint.deleted', data }];
    }
  },
};
