import { z } from 'zod';
import { instant } from '../../values/text.js';
import { deliveryQuery } from '../webhooks.js';
import { adminRoute, all, noContent, one } from './admin-route.js';
import { ofClient } from './clients.js';
import { adminDelivery, deliveryPage } from './webhooks.js';

const logout = adminDelivery.extend({
  userId: z.uuid().describe("The logout token's `sub`, unless the client's `subject` is `external_user_id`."),
  sessionId: z.uuid().describe('Its `sid`.'),
});

const service = 'notifier';
const L = '/clients/:id/logouts';

export const adminLogoutRoutes = {
  listLogouts: adminRoute('listLogouts', `GET ${L}`, 'client:read', {
    summary: "List the deliveries to a client's back-channel logout URI with their attempts, newest first.",
    service,
    input: ofClient.extend(deliveryQuery),
    output: all(logout).extend(deliveryPage),
    errors: ['not_found'],
  }),
  testLogout: adminRoute('testLogout', `POST ${L}/test`, 'client:update', {
    summary: 'Deliver a logout token for a made-up user and session, which signs nobody out.',
    service,
    input: ofClient,
    output: one(z.object({ logoutId: z.uuid() })),
    errors: ['not_found', 'endpoint_not_active'],
  }),
  resendLogout: adminRoute('resendLogout', `POST ${L}/:logoutId/resend`, 'client:update', {
    summary: 'Send a logout again now, with a new token.',
    service,
    ...noContent,
    input: ofClient.extend({ logoutId: z.uuid() }),
    errors: ['endpoint_not_active'],
  }),
  replayLogouts: adminRoute('replayLogouts', `POST ${L}/replay`, 'client:update', {
    summary: 'Send again every logout since a time that has been tried and not accepted.',
    service,
    timeoutSeconds: 120,
    input: ofClient.extend({ since: instant }),
    output: one(z.object({ replayed: z.int() })),
    errors: ['not_found', 'endpoint_not_active'],
  }),
};
