import { z } from 'zod';
import { plainText, timestamp } from '../../values/text.js';
import { adminRoute, all, noContent, ofUser, queryFlag } from './admin-route.js';
import { at } from './users.js';

const path = '/organizations/:orgId/users/:userId/identities';

const identity = z.object({
  connectionId: z.uuid(),
  slug: z.string().describe("The connection's."),
  name: z.string().describe("The connection's."),
  subject: z.string().describe("The provider's lasting id for the user."),
  email: z.string().nullable().describe('The address that the provider named when it was linked.'),
  linkedAt: timestamp,
});

export const adminIdentityRoutes = {
  listUserIdentities: adminRoute('listUserIdentities', `GET ${path}`, 'user:read', {
    summary: "List a user's linked accounts at upstream providers.",
    ...at('/identities'),
    input: ofUser,
    output: all(identity),
  }),
  unlinkUserIdentity: adminRoute('unlinkUserIdentity', `DELETE ${path}/:connectionId`, 'user:update', {
    summary: "Unlink one, and end the user's sessions that began at a provider.",
    ...at('/identities/:connectionId'),
    ...noContent,
    input: ofUser.extend({
      connectionId: plainText(100).describe("The connection's id or slug."),
      force: queryFlag
        .default(false)
        .describe("Unlink it even if it is the user's last way in. That takes `user:recover`."),
    }),
    errors: ['last_way_in'],
  }),
};
