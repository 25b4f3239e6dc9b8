import { z } from 'zod';
import { eventTypes } from '../events/catalogue.js';
import { eventAliases } from '../events/webhook-events.js';
import { defineRoute } from '../operation.js';
import { instant, plainText, timestamp } from '../values/text.js';
import { overlapSeconds } from './admin/applications.js';

const url = plainText(2048).refine((text) => {
  const parsed = URL.parse(text);
  return (
    parsed !== null && /^https?:$/.test(parsed.protocol) && parsed.username === '' && parsed.password === ''
  );
}, 'must be an http or https URL without a user name or password');

const events = z
  .array(
    z.enum([...eventTypes, ...Object.keys(eventAliases)], 'is not an event type: /asyncapi.json lists them'),
  )
  .min(1)
  .max(100);

export const newEndpoint = z.strictObject({
  url,
  events: events.optional().describe('Every event when left out.'),
});

export const endpointChanges = {
  url: url.optional(),
  events: events.nullable().optional().describe('`null` for every event.'),
  status: z.enum(['active', 'paused']).optional(),
};

export const endpointStatus = z.enum(['active', 'paused', 'disabled']);

const endpoint = z.object({
  id: z.uuid(),
  url: z.string(),
  events: z.array(z.string()).optional(),
  status: endpointStatus,
  disabled_reason: z.string().optional(),
  created_at: timestamp,
});

export const webhookAttempt = z.object({
  at: timestamp,
  outcome: z.string().describe('Such as `HTTP 500`, or why there was no reply.'),
  reply: z.string().optional().describe('Its first 512 bytes.'),
});
export type WebhookAttempt = z.infer<typeof webhookAttempt>;

export const deliveryStatus = z.enum(['pending', 'delivered', 'failed']);

export const deliveryQuery = {
  status: deliveryStatus.optional(),
  limit: z.coerce.number().int().min(1).max(100).default(25),
  cursor: z.uuid().optional().describe('The cursor that the page before gave.'),
};

const delivery = z.object({
  id: z.uuid(),
  event_id: z.uuid(),
  event_type: z.string(),
  status: deliveryStatus,
  attempts: z.array(webhookAttempt),
  next_attempt_at: timestamp.optional(),
  created_at: timestamp,
});

const path = '/v1/webhooks/endpoints';
const backend = { service: 'notifier', access: ['secret-key'] } as const;
const ofOne = { ...backend, errors: ['not_found'] } as const;
const one = z.strictObject({ endpoint_id: z.uuid() });

export const webhookRoutes = {
  createWebhookEndpoint: defineRoute({
    ...backend,
    id: 'createWebhookEndpoint',
    method: 'POST',
    path,
    summary: "Have the application's events posted to a URL. The signing secret is shown only here.",
    status: 201,
    input: newEndpoint,
    output: endpoint.extend({ secret: z.string() }),
    errors: ['limit_reached'],
  }),

  listWebhookEndpoints: defineRoute({
    ...backend,
    id: 'listWebhookEndpoints',
    method: 'GET',
    path,
    summary: "List the application's endpoints.",
    input: z.object({}),
    output: z.object({ endpoints: z.array(endpoint) }),
  }),

  getWebhookEndpoint: defineRoute({
    ...ofOne,
    id: 'getWebhookEndpoint',
    method: 'GET',
    path: `${path}/:endpoint_id`,
    summary: 'Read an endpoint.',
    input: one,
    output: endpoint,
  }),

  updateWebhookEndpoint: defineRoute({
    ...ofOne,
    id: 'updateWebhookEndpoint',
    method: 'PUT',
    path: `${path}/:endpoint_id`,
    summary: 'Change, pause or resume an endpoint. Deliveries wait while it is not active.',
    input: one.extend(endpointChanges),
    output: endpoint,
  }),

  deleteWebhookEndpoint: defineRoute({
    ...ofOne,
    id: 'deleteWebhookEndpoint',
    method: 'DELETE',
    path: `${path}/:endpoint_id`,
    summary: 'Delete an endpoint, with its secrets and its deliveries.',
    status: 204,
    timeoutSeconds: 120,
    input: one,
    output: z.object({}),
  }),

  rotateWebhookSecret: defineRoute({
    ...ofOne,
    id: 'rotateWebhookSecret',
    method: 'POST',
    path: `${path}/:endpoint_id/rotate-secret`,
    summary: 'Replace the secret. Until the overlap ends, deliveries are signed with the previous one too.',
    input: one.extend({ overlap_seconds: overlapSeconds }),
    output: z.object({ secret: z.string(), previous_secret_expires_at: timestamp }),
    errors: ['not_found', 'limit_reached'],
  }),

  testWebhookEndpoint: defineRoute({
    ...ofOne,
    id: 'testWebhookEndpoint',
    method: 'POST',
    path: `${path}/:endpoint_id/test`,
    summary: 'Deliver a `webhook.test` event to this endpoint alone.',
    input: one,
    output: z.object({ delivery_id: z.uuid() }),
    errors: ['not_found', 'endpoint_not_active'],
  }),

  listWebhookDeliveries: defineRoute({
    ...ofOne,
    id: 'listWebhookDeliveries',
    method: 'GET',
    path: `${path}/:endpoint_id/deliveries`,
    summary: "List an endpoint's deliveries with their attempts, newest first.",
    input: one.extend(deliveryQuery),
    output: z.object({ deliveries: z.array(delivery), next_cursor: z.string().optional() }),
  }),

  resendWebhookDelivery: defineRoute({
    ...ofOne,
    id: 'resendWebhookDelivery',
    method: 'POST',
    path: `${path}/:endpoint_id/deliveries/:delivery_id/resend`,
    summary: 'Send a delivery again now, under the same id and with all its retries.',
    status: 204,
    input: one.extend({ delivery_id: z.uuid() }),
    output: z.object({}),
  }),

  replayWebhookFailures: defineRoute({
    ...ofOne,
    id: 'replayWebhookFailures',
    method: 'POST',
    path: `${path}/:endpoint_id/replay`,
    summary: 'Send again every delivery since a time that has been tried and not accepted.',
    timeoutSeconds: 120,
    input: one.extend({ since: instant }),
    output: z.object({ replayed: z.int() }),
  }),
};
