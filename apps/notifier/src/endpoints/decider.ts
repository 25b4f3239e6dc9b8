import { MellonError } from '@mellon/contracts';
import type { Recorded } from '@mellon/event-store';
import type { EndpointEvent, EndpointFacts } from './events.js';

export interface Endpoint extends EndpointFacts {
  id: string;
  createdAt: string;
}

const mostEndpoints = 50;

export function evolve(
  _: Endpoint | undefined,
  { data, streamId, occurredAt }: Recorded<EndpointEvent>,
): Endpoint {
  return { ...data, id: streamId, createdAt: occurredAt };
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
