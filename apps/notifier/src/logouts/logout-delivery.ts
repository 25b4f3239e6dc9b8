import { createHash } from 'node:crypto';
import { builtInClients, type CloudEvent } from '@mellon/contracts';
import { pendingDelivery, type DeliveredEvent } from '../deliveries/new-delivery.js';
import type { DeliveryRow } from '../deliveries/tables.js';

export interface LogoutClient {
  organizationId: string;
  clientId: string;
}

/** It has the shape of an event, which is what a purge expects to scrub. These two ids outlast that. */
interface LogoutBody {
  data: { user_id: string; session_id: string };
}

/** Deliveries are queued, shared out and listed by endpoint. A client's logout URI is one, with an id derived from the client's. */
export const endpointIdOf = ({ organizationId, clientId }: LogoutClient): string =>
  createHash('sha256').update(`${organizationId} ${clientId}`).digest('hex').slice(0, 32);

export function newLogout(
  event: DeliveredEvent,
  { organizationId, clientId }: LogoutClient,
  now: Date,
): DeliveryRow {
  const { user_id, session_id } = event.data;
  const endpointId = endpointIdOf({ organizationId, clientId });
  const delivery = pendingDelivery(event, endpointId, { data: { user_id, session_id } }, now);
  return Object.assign(delivery, { organizationId, clientId });
}

export function endedSessionIn({ body }: { body: string }): { userId: string; sessionId: string } {
  const { data } = JSON.parse(body) as LogoutBody;
  return { userId: data.user_id, sessionId: data.session_id };
}

/**
 * One for each client's session that has ended. Only `identity` knows whether the client has a logout URI, and it is
 * asked when the delivery's turn comes: a copy kept here could lag behind the event.
 */
export function logoutsFor(events: CloudEvent[], now: Date): DeliveryRow[] {
  return events.flatMap((event) => {
    const { tenant_id: organizationId, client_id: clientId } = event.data;
    if (event.type !== 'session.logout' && event.type !== 'session.revoked') return [];
    if (typeof clientId !== 'string' || Object.values(builtInClients).includes(clientId)) return [];
    // The client never saw an ID token for it, and might sign the real user out.
    if (event.data.impersonated) return [];
    return [newLogout(event, { organizationId, clientId }, now)];
  });
}
