import { z } from 'zod';
import { timestamp } from '../values/text.js';
import { eventCatalogue } from './catalogue.js';
import type { CloudEvent } from './cloud-event.js';

const enrollmentId = z.uuid().describe('The `enrollment_id`. It is not the ticket, which is a secret.');

/** What only webhooks carry: the test event, and events under the names that TryMellon gives them. */
export const webhookOnlyEvents = {
  'webhook.test': z.object({ tenant_id: z.uuid(), endpoint_id: z.uuid() }).describe('Sent on request.'),
  'auth.success': eventCatalogue['auth.authenticated'].describe('Another name for `auth.authenticated`.'),
  'recovery.enrollment.issued': eventCatalogue['recovery.started']
    .extend({ ticket_id: enrollmentId, issued_at: timestamp })
    .describe('Another name for `recovery.started` by a link.'),
  'recovery.enrollment.completed': eventCatalogue['recovery.completed']
    .extend({ ticket_id: enrollmentId, reason: z.string(), completed_at: timestamp })
    .describe('Another name for `recovery.completed` by a link.'),
};

type Alias = Exclude<keyof typeof webhookOnlyEvents, 'webhook.test'>;

const byLink = (type: string, event: CloudEvent): boolean =>
  event.type === type && event.data.method === 'enrollment_url';

/** For each further name that an endpoint may subscribe by: the fields that it adds, if it stands for this event. */
export const eventAliases: Record<Alias, (event: CloudEvent) => object | false> = {
  'auth.success': ({ type }) => type === 'auth.authenticated' && {},
  'recovery.enrollment.issued': (event) =>
    byLink('recovery.started', event) && { ticket_id: event.data.enrollment_id, issued_at: event.time },
  'recovery.enrollment.completed': (event) =>
    byLink('recovery.completed', event) && {
      ticket_id: event.data.enrollment_id,
      reason: 'b2b_enrollment',
      completed_at: event.time,
    },
};

/** Receivers written for TryMellon read `event` and `timestamp`, or `type` and `created_at`; the body has both. */
export function webhookBody(type: string, data: z.ZodObject): z.ZodObject {
  return z.object({
    id: z.uuid(),
    type: z.literal(type),
    event: z.literal(type),
    timestamp,
    created_at: timestamp,
    tenant_id: z.uuid(),
    application_id: z.uuid(),
    data: data.extend({ application_id: z.uuid(), timestamp }),
  });
}
