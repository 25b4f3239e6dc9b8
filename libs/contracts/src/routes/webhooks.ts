import { z } from 'zod';
import { eventTypes } from '../events/catalogue.js';
import { defineRoute } from '../operation.js';
import { plainText, timestamp } from '../values/text.js';

const webhookUrl = plainText(2048).refine((text) => {
  const url = URL.parse(text);
  return url !== null && /^https?:$/.test(url.protocol) && url.username === '' && url.password === '';
}, 'must be an http or https URL without a user name or password');

export const webhookRoutes = {
  createWebhookEndpoint: defineRoute({
    id: 'createWebhookEndpoint',
    service: 'notifier',
    method: 'POST',
    path: '/v1/webhooks/endpoints',
    access: ['secret-key'],
    summary: "Have the application's events posted to a URL. The signing secret is shown only here.",
    status: 201,
    input: z.strictObject({
      url: webhookUrl,
      events: z.array(z.enum(eventTypes)).min(1).max(100).optional().describe('Every event when left out.'),
    }),
    output: z.object({
      id: z.uuid(),
      secret: z.string(),
      url: z.string(),
      events: z.array(z.string()).optional(),
      created_at: timestamp,
    }),
    errors: ['limit_reached'],
  }),
};
