import { z } from 'zod';
import { plainText, timestamp } from '../../values/text.js';
import { tokenTypes } from '../../values/token-types.js';
import { adminRoute, ofUser, one } from './admin-route.js';
import { ofClient } from './clients.js';
import { at } from './users.js';

export const adminImpersonationRoutes = {
  impersonateUser: adminRoute(
    'impersonateUser',
    'POST /organizations/:orgId/users/:userId/impersonate',
    'user:impersonate',
    {
      summary: "Get a token that one client can exchange, once, for 15 minutes in a user's name.",
      ...at('/impersonate'),
      status: 201,
      input: ofUser.extend({
        clientId: ofClient.shape.id,
        reason: plainText(500)
          .trim()
          .min(1, 'must not be blank')
          .describe("Kept in the audit trail, and on the user's timeline."),
      }),
      output: one(
        z.object({
          subjectToken: z.string().describe('A secret, which is shown only here.'),
          subjectTokenType: z.literal(tokenTypes.impersonation),
          expiresAt: timestamp.describe('Until when it can be exchanged.'),
          clientId: z.string(),
          sessionId: z.uuid().describe('The session that the exchange will open.'),
        }),
      ),
      errors: ['user_inactive', 'tenant_inactive', 'access_denied', 'invalid_transition'],
    },
  ),
};
