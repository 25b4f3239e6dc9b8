import { z } from 'zod';
import { rpId } from '../../values/rp-id.js';
import { plainText } from '../../values/text.js';
import { adminRoute, one } from './admin-route.js';
import { adminConnection, ofConnection } from './connections.js';

const path = '/organizations/:orgId/connections/:connectionId';
const ofDomain = { input: ofConnection.extend({ domain: rpId }), output: one(adminConnection) };

export const adminEnterpriseRoutes = {
  addConnectionDomain: adminRoute('addConnectionDomain', `POST ${path}/domains`, 'org:update', {
    summary:
      'Claim a mail domain for an enterprise connection. The answer has the TXT record that proves it.',
    ...ofDomain,
    errors: ['limit_reached'],
  }),
  verifyConnectionDomain: adminRoute(
    'verifyConnectionDomain',
    `POST ${path}/domains/:domain/verify`,
    ['org:update', 'user:create', 'user:update'],
    {
      summary:
        "Look for the domain's TXT record. Once it is found, addresses in the domain are routed to the connection.",
      ...ofDomain,
      errors: ['domain_not_proved', 'already_exists', 'last_way_in'],
    },
  ),
  removeConnectionDomain: adminRoute(
    'removeConnectionDomain',
    `DELETE ${path}/domains/:domain`,
    ['org:update', 'user:update'],
    {
      summary: 'Give a domain up.',
      ...ofDomain,
    },
  ),
  setSsoOnly: adminRoute('setSsoOnly', `PUT ${path}/sso-only`, ['org:update', 'user:update'], {
    summary:
      "Make the connection the only way in for addresses in its proved domains, which ends those users' other sessions, or undo that.",
    input: ofConnection.extend({
      enabled: z.boolean(),
      exemptUsers: z
        .array(plainText(500))
        .max(20)
        .optional()
        .describe(
          'Who may still use a passkey, by id, external id or address. Left out, they stay as they are.',
        ),
    }),
    output: one(adminConnection),
    errors: ['last_way_in'],
  }),
};
