import { z } from 'zod';
import { defineRoute } from '../operation.js';
import { rpId } from '../values/rp-id.js';
import { timestamp } from '../values/text.js';
import { adminRoute, ofOrganization, one, queryFlag } from './admin/admin-route.js';
import { claimedDomain } from './admin/connections.js';

const path = '/organizations/:orgId/domain';

const output = one(
  claimedDomain
    .extend({
      status: z
        .enum(['claimed', 'verified', 'active'])
        .describe('Mellon answers on a `verified` domain, and links lead to an `active` one.'),
      activatedAt: timestamp.nullable(),
      issuer: z.string().describe('It works once the domain is verified.'),
    })
    .nullable(),
);

const forcible = ofOrganization.extend({
  force: queryFlag.optional().describe('Do it although passkeys or sessions depend on the domain.'),
});

export const adminOwnDomainRoutes = {
  getOwnDomain: adminRoute('getOwnDomain', `GET ${path}`, 'org:read', {
    summary: "Show the organization's own domain, if it has one.",
    input: ofOrganization,
    output,
  }),
  addOwnDomain: adminRoute('addOwnDomain', `POST ${path}`, 'org:update', {
    summary: 'Claim a domain for its issuer and pages. The answer has the TXT record that proves it.',
    input: ofOrganization.extend({ domain: rpId.describe('Such as `login.acme.com`.') }),
    output,
    errors: ['already_exists'],
  }),
  // Whoever holds the domain gets the links that open accounts.
  verifyOwnDomain: adminRoute('verifyOwnDomain', `POST ${path}/verify`, ['org:update', 'user:recover'], {
    summary: "Look for the domain's TXT record. Once it is found, Mellon answers on the domain.",
    input: ofOrganization,
    output,
    errors: ['not_found', 'domain_not_proved', 'already_exists'],
  }),

  activateOwnDomain: adminRoute(
    'activateOwnDomain',
    `POST ${path}/activate`,
    ['org:update', 'user:recover'],
    {
      summary: 'Move links and the default RP ID to the domain. Do this once it leads to Mellon.',
      input: ofOrganization,
      output,
      errors: ['not_found', 'domain_not_proved'],
    },
  ),
  deactivateOwnDomain: adminRoute('deactivateOwnDomain', `POST ${path}/deactivate`, 'org:update', {
    summary: "Move links back to Mellon's host. The domain's issuer goes on working.",
    input: forcible,
    output,
    errors: ['not_found', 'last_way_in'],
  }),
  removeOwnDomain: adminRoute('removeOwnDomain', `DELETE ${path}`, 'org:update', {
    summary: 'Give the domain up, with its issuer.',
    input: forcible,
    output,
    errors: ['not_found', 'last_way_in'],
  }),
};

export const ownDomainRoutes = {
  checkOwnDomain: defineRoute({
    id: 'checkOwnDomain',
    service: 'identity',
    method: 'GET',
    path: '/v1/domains/check',
    access: ['nobody'],
    // A proxy asks for every name that anybody sends it, which must not use up its address's other calls.
    polled: true,
    summary:
      "Whether a name is an organization's verified domain, for a proxy that gets certificates on demand.",
    input: z.object({ domain: rpId.describe('The name that a certificate is wanted for.') }),
    output: z.object({ domain: z.string() }),
    errors: ['not_found'],
  }),
};
