import { z } from 'zod';
import { instant, timestamp } from '../../values/text.js';
import {
  deliveryQuery,
  deliveryStatus,
  endpointChanges,
  endpointStatus,
  newEndpoint,
  webhookAttempt,
} from '../webhooks.js';
import { adminRoute, all, noContent, ofApplication, one } from './admin-route.js';
import { overlapSeconds } from './applications.js';

const endpoint = z.object({
  id: z.uuid(),
  url: z.string(),
  events: z.array(z.string()).nullable(),
  status: endpointStatus,
  disabledReason: z.string().nullable(),
  createdAt: timestamp,
});
export type WebhookEndpoint = z.infer<typeof endpoint>;

export const adminDelivery = z.object({
  id: z.uuid(),
  eventId: z.uuid(),
  eventType: z.string(),
  status: deliveryStatus,
  attempts: z.array(webhookAttempt),
  nextAttemptAt: timestamp.nullable(),
  createdAt: timestamp,
});
export type AdminDelivery = z.infer<typeof adminDelivery>;

export const deliveryPage = { nextCursor: z.string().nullable(), hasMore: z.boolean() };

const service = 'notifier';
const E = '/applications/:appId/webhooks/:endpointId';
const ofEndpoint = ofApplication.extend({ endpointId: z.uuid() });

export const adminWebhookRoutes = {
  createEndpoint: adminRoute('createEndpoint', 'POST /applications/:appId/webhooks', 'webhook:update', {
    summary: 'Create a webhook endpoint. Its secret is shown only here.',
    service,
    status: 201,
    input: newEndpoint.extend(ofApplication.shape),
    output: one(endpoint.extend({ secret: z.string() })),
    errors: ['limit_reached'],
  }),
  listEndpoints: adminRoute('listEndpoints', 'GET /applications/:appId/webhooks', 'webhook:read', {
    summary: "List an application's webhook endpoints.",
    service,
    input: ofApplication,
    output: all(endpoint),
  }),
  updateEndpoint: adminRoute('updateEndpoint', `PUT ${E}`, 'webhook:update', {
    summary: 'Change, pause or resume an endpoint.',
    service,
    input: ofEndpoint.extend(endpointChanges),
    output: one(endpoint),
  }),
  deleteEndpoint: adminRoute('deleteEndpoint', `DELETE ${E}`, 'webhook:update', {
    summary: 'Delete an endpoint, with its secrets and its deliveries.',
    service,
    ...noContent,
    timeoutSeconds: 120,
    input: ofEndpoint,
  }),
  rotateEndpointSecret: adminRoute('rotateEndpointSecret', `POST ${E}/rotate-secret`, 'webhook:update', {
    summary: 'Replace the secret. Until the overlap ends, deliveries are signed with the previous one too.',
    service,
    input: ofEndpoint.extend({ overlapSeconds }),
    output: one(z.object({ secret: z.string(), previousSecretExpiresAt: timestamp })),
  }),
  testEndpoint: adminRoute('testEndpoint', `POST ${E}/test`, 'webhook:update', {
    summary: 'Deliver a `webhook.test` event to this endpoint alone.',
    service,
    input: ofEndpoint,
    output: one(z.object({ deliveryId: z.uuid() })),
    errors: ['endpoint_not_active'],
  }),
  listDeliveries: adminRoute('listDeliveries', `GET ${E}/deliveries`, 'webhook:read', {
    summary: "List an endpoint's deliveries with their attempts, newest first.",
    service,
    input: ofEndpoint.extend(deliveryQuery),
    output: all(adminDelivery).extend(deliveryPage),
  }),
  resendDelivery: adminRoute('resendDelivery', `POST ${E}/deliveries/:deliveryId/resend`, 'webhook:update', {
    summary: 'Send a delivery again now.',
    service,
    ...noContent,
    input: ofEndpoint.extend({ deliveryId: z.uuid() }),
  }),
  replayDeliveries: adminRoute('replayDeliveries', `POST ${E}/replay`, 'webhook:update', {
    summary: 'Send again every delivery since a time that has been tried and not accepted.',
    service,
    timeoutSeconds: 120,
    input: ofEndpoint.extend({ since: instant }),
    output: one(z.object({ replayed: z.int() })),
  }),
};
