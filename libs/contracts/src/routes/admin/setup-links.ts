import { z } from 'zod';
import { companyReference } from '../../values/company.js';
import { connectionSlug } from '../../values/connection.js';
import { timestamp } from '../../values/text.js';
import { adminRoute, all, noContent, ofOrganization, one } from './admin-route.js';

export const adminSetupLink = z.object({
  id: z.uuid(),
  companyId: z.uuid(),
  connection: z.string().describe('The slug of the connection that it creates or changes.'),
  status: z.enum(['open', 'expired', 'revoked']),
  expiresAt: timestamp,
  createdAt: timestamp,
});
export type ShownSetupLink = z.infer<typeof adminSetupLink>;

const ofCompany = ofOrganization.extend({ companyId: companyReference });
const path = '/organizations/:orgId/companies/:companyId/setup-links';

export const adminSetupLinkRoutes = {
  createSetupLink: adminRoute(
    'createSetupLink',
    `POST ${path}`,
    // Whoever holds the link can do all of this within the company.
    ['org:update', 'user:create', 'user:read', 'user:update', 'user:suspend', 'role:assign'],
    {
      summary: "Make a link with which a company's IT administrator sets up single sign-on and SCIM.",
      status: 201,
      input: ofCompany.extend({
        days: z.int().min(1).max(30).default(7).describe('How long it lasts.'),
        connection: connectionSlug
          .optional()
          .describe(
            "The connection that it creates or changes. By default that is the company's only one, or a new one.",
          ),
      }),
      output: one(adminSetupLink.extend({ url: z.string().describe('It is shown only here.') })),
      errors: ['limit_reached', 'slug_taken'],
    },
  ),
  listSetupLinks: adminRoute('listSetupLinks', `GET ${path}`, 'user:read', {
    summary: "List a company's last 100 set-up links, newest first.",
    input: ofCompany,
    output: all(adminSetupLink),
  }),
  revokeSetupLink: adminRoute('revokeSetupLink', `DELETE ${path}/:linkId`, 'user:update', {
    summary: 'Revoke a set-up link. What has been set up with it stays.',
    ...noContent,
    input: ofCompany.extend({ linkId: z.uuid() }),
  }),
};
