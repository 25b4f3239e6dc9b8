import { randomUUIDv7 } from 'node:crypto';
import type { CloudEvent } from '@mellon/contracts';
import { subjectOf } from '../scrubbing.js';
import type { DeliveryRow } from './tables.js';

/** The body is as `webhookBody` describes it. */
export function newDelivery(
  { id, type, time, data, traceparent }: Pick<CloudEvent, 'id' | 'type' | 'time' | 'data' | 'traceparent'>,
  endpoint: { id: string; applicationId: string },
  now: Date,
): DeliveryRow {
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
  return {
    id: randomUUIDv7(),
    endpointId: endpoint.id,
    eventId: id,
    eventType: type,
    subjectId: subjectOf({ data }) ?? null,
    body: JSON.stringify(body),
    traceparent: traceparent ?? null,
    status: 'pending',
    attempts: 0,
    attemptLog: [],
    dueAt: now,
    createdAt: now,
  };
}
