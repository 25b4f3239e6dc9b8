import { z } from 'zod';
import { clientId, clientSettings } from '../../values/client.js';
import { newSamlClientSettings, samlClientSettings, sharedWithSaml } from '../../values/saml-client.js';
import { displayName, timestamp } from '../../values/text.js';
import { adminRoute, appId, ofOrganization, one, orgId } from './admin-route.js';
import { adminClient } from './clients.js';

const samlKey = z.object({
  id: z.uuid(),
  status: z.enum(['active', 'next']).describe('Both are in the metadata, and the active one signs.'),
  certificate: z.string().describe('In PEM.'),
  fingerprint: z.string().describe('SHA-256.'),
  createdAt: timestamp,
  expiresAt: timestamp,
});
export type SamlKey = z.infer<typeof samlKey>;

const output = one(
  z.object({ entityId: z.string(), metadataUrl: z.string(), ssoUrl: z.string(), keys: z.array(samlKey) }),
);
const ofKey = ofOrganization.extend({ keyId: z.uuid() });

export const adminSamlClientRoutes = {
  readSamlClientMetadata: adminRoute('readSamlClientMetadata', 'POST /saml-clients/metadata', 'client:read', {
    summary: "Turn a service provider's metadata into a client's `saml` settings. It stores nothing.",
    service: 'ceremony',
    input: z.strictObject({ metadataXml: z.string().min(1).max(90_000) }),
    output: one(
      samlClientSettings
        .pick({
          entityId: true,
          acsEndpoints: true,
          certificates: true,
          requireSignedRequests: true,
          nameIdFormat: true,
        })
        .partial({ nameIdFormat: true }),
    ),
  }),
  createSamlClient: adminRoute('createSamlClient', 'POST /saml-clients', 'client:create', {
    summary: 'Create a SAML client. It is then read, changed and revoked under `/clients`.',
    status: 201,
    input: clientSettings.pick(sharedWithSaml).partial().extend({
      organizationId: orgId.optional(),
      applicationId: appId,
      clientName: displayName,
      clientId: clientId.optional(),
      saml: newSamlClientSettings,
    }),
    output: one(adminClient),
    errors: ['application_not_found', 'invalid_transition', 'already_exists'],
  }),
  getSamlProvider: adminRoute('getSamlProvider', 'GET /organizations/:orgId/saml', 'client:read', {
    summary: 'Read what a service provider must know of the organization as its identity provider.',
    input: ofOrganization,
    output,
  }),
  publishSamlKey: adminRoute('publishSamlKey', 'POST /organizations/:orgId/saml/keys', 'org:update', {
    summary: 'Publish the next SAML signing key. It signs nothing until it is activated.',
    status: 201,
    input: ofOrganization,
    output,
    errors: ['already_exists'],
  }),
  activateSamlKey: adminRoute(
    'activateSamlKey',
    'POST /organizations/:orgId/saml/keys/:keyId/activate',
    'org:update',
    {
      summary: 'Let the next SAML signing key take over, and destroy the one before it.',
      input: ofKey,
      output,
    },
  ),
  withdrawSamlKey: adminRoute(
    'withdrawSamlKey',
    'DELETE /organizations/:orgId/saml/keys/:keyId',
    'org:update',
    {
      summary: 'Withdraw the next SAML signing key before it has taken over.',
      input: ofKey,
      output,
    },
  ),
};
