import { randomUUIDv7 } from 'node:crypto';
import type { CloudEvent } from '@mellon/contracts';
import { subjectOf } from '../scrubbing.js';
import type { DeliveryRow } from './tables.js';

export type DeliveredEvent = Pick<CloudEvent, 'id' | 'type' | 'time' | 'data' | 'traceparent'>;

export function pendingDelivery(
  event: DeliveredEvent,
  endpointId: string,
  body: object,
  now: Date,
): DeliveryRow {
  return {
    id: randomUUIDv7(),
    endpointId,
    organizationId: null,
    clientId: null,
    eventId: event.id,
    eventType: event.type,
    subjectId: subjectOf(event) ?? null,
    body: JSON.stringify(body),
    traceparent: event.traceparent ?? null,
    status: 'pending',
    attempts: 0,
    attemptLog: [],
    dueAt: now,
    createdAt: now,
  };
}

/** The body is as `webhookBody` describes it. */
export function newDelivery(
  event: DeliveredEvent,
  endpoint: { id: string; applicationId: string },
  now: Date,
): DeliveryRow {
  const { id, type, time, data } = event;
  const application_id = endpoint.applicationId;
  const body = {
    id,
    type,
    event: type,
    timestamp: time,
    created_at: time,
    tenant_id: data.tenant_id,
    application_id,
    data: { timestamp: time, ...data, application_id },
  };
  return pendingDelivery(event, endpoint.id, body, now);
}
