import { z } from 'zod';
import { cloudEvent } from '../events/cloud-event.js';
import { defineRoute } from '../operation.js';
import { appId, orgId } from './admin/admin-route.js';

const feedQuery = z.object({
  after: z
    .union([z.guid('must be a `next_cursor`, or "latest"'), z.literal('latest')])
    .optional()
    .describe('The `next_cursor` of the page before, or `latest` for only what happens from now on.'),
  limit: z.coerce.number().int().min(1).max(1000).default(100),
});

export const eventFeedRoutes = {
  listEvents: defineRoute({
    id: 'listEvents',
    service: 'notifier',
    method: 'GET',
    path: '/v1/events',
    access: ['secret-key'],
    summary: "Read the application's events, oldest first. Following the cursor never skips one.",
    input: feedQuery,
    output: z.object({
      events: z.array(cloudEvent),
      next_cursor: z.string().describe('Store it after each page, even an empty one.'),
      has_more: z.boolean(),
    }),
    errors: ['cursor_expired'],
  }),

  listAllEvents: defineRoute({
    id: 'listAllEvents',
    service: 'notifier',
    method: 'GET',
    path: '/api/admin/events',
    access: ['admin-token'],
    permissions: ['audit:read'],
    summary:
      'Read the events of an application, an organization, or all that the caller can reach, oldest first.',
    input: feedQuery.extend({ organizationId: orgId.optional(), applicationId: appId.optional() }),
    output: z.object({ data: z.array(cloudEvent), nextCursor: z.string(), hasMore: z.boolean() }),
    errors: ['cursor_expired'],
  }),
};
