import { MellonError } from '@mellon/contracts';
import { changedFields, existing, type Recorded } from '@mellon/event-store';
import type { DisabledReason, EndpointEvent, EndpointFacts, EndpointSettings } from './events.js';

export interface Endpoint extends EndpointFacts, EndpointSettings {
  id: string;
  disabledReason: DisabledReason | null;
  deleted: boolean;
  createdAt: string;
}

const mostEndpoints = 50;

export function evolve(state: Endpoint | undefined, event: Recorded<EndpointEvent>): Endpoint {
  switch (event.type) {
    case 'endpoint.created':
      return {
        ...event.data,
        id: event.streamId,
        status: 'active',
        disabledReason: null,
        deleted: false,
        createdAt: event.occurredAt,
      };
    case 'endpoint.updated':
      return { ...existing(state), ...event.data, ...(event.data.status && { disabledReason: null }) };
    case 'endpoint.secret_rotated':
      return existing(state);
    case 'endpoint.disabled':
      return { ...existing(state), status: 'disabled', disabledReason: event.data.reason };
    case 'endpoint.deleted':
      return { ...existing(state), deleted: true };
  }
}

export function createEndpoint(endpoint: EndpointFacts, existingEndpoints: number): EndpointEvent[] {
  if (existingEndpoints >= mostEndpoints) {
    throw new MellonError(
      'limit_reached',
      `An application may have ${mostEndpoints} webhook endpoints at most.`,
    );
  }
  return [{ type: 'endpoint.created', data: endpoint }];
}

export function owned(endpoint: Endpoint | undefined, applicationId: string): Endpoint {
  if (endpoint?.applicationId !== applicationId || endpoint.deleted)
    throw new MellonError('not_found', 'There is no such endpoint.');
  return endpoint;
}

export function updateEndpoint(endpoint: Endpoint, wanted: Partial<EndpointSettings>): EndpointEvent[] {
  const data = changedFields<EndpointSettings>(endpoint, wanted);
  return Object.keys(data).length > 0 ? [{ type: 'endpoint.updated', data }] : [];
}

/** `url` is where the failing attempt went. Its owner may have moved or paused the endpoint since. */
export function disableEndpoint(endpoint: Endpoint, url: string, reason: DisabledReason): EndpointEvent[] {
  const stillApplies = endpoint.status === 'active' && endpoint.url === url && !endpoint.deleted;
  return stillApplies ? [{ type: 'endpoint.disabled', data: { reason } }] : [];
}
