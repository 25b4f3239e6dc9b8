import { z } from 'zod';
import { companySlug } from '../../values/company.js';
import {
  connectionProvider,
  connectionSecret,
  connectionSettings,
  connectionSlug,
  metadataXml,
  samlBodyBytes,
  upstreamFailure,
  upstreamIdentity,
} from '../../values/connection.js';
import { plainText, timestamp } from '../../values/text.js';
import {
  adminRoute,
  all,
  guarded,
  ifMatch,
  noContent,
  ofOrganization,
  one,
  queryFlag,
  times,
} from './admin-route.js';

export const claimedDomain = z.object({
  domain: z.string(),
  recordName: z.string().describe('Publish a TXT record under this name,'),
  recordValue: z.string().describe('with this value.'),
  verifiedAt: timestamp.nullable(),
});

export const adminConnection = z.object({
  id: z.uuid(),
  organizationId: z.uuid(),
  slug: z.string(),
  ...connectionProvider.shape,
  ...connectionSettings.shape,
  domains: z.array(claimedDomain),
  ssoOnly: z.boolean(),
  exemptUserIds: z.array(z.uuid()),
  testedAt: timestamp.nullable().describe('When a test last passed.'),
  callbackUrl: z.string().describe('Give this to the provider as the redirect URI.'),
  acsUrl: z.string().nullable().describe('For `saml`: where the provider posts its response.'),
  entityId: z.string().nullable().describe("For `saml`: Mellon's entity id, which is the audience."),
  spMetadataUrl: z.string().nullable().describe("For `saml`: Mellon's own metadata, with its certificate."),
  certificates: z
    .array(z.object({ fingerprint: z.string().describe('SHA-256.'), expiresAt: timestamp }))
    .describe('Of each of `idpCertificates`.'),
  metadataProblem: z
    .string()
    .nullable()
    .describe('Why `metadataUrl` could not be used when it was last read.'),
  ...times,
});

export const ofConnection = ofOrganization.extend({
  connectionId: plainText(100).describe('Its id or slug.'),
});

const output = one(adminConnection);
const takesMetadata = { readsIdpMetadata: true, bodyLimitBytes: samlBodyBytes } as const;
const path = '/organizations/:orgId/connections';

export const adminConnectionRoutes = {
  createConnection: adminRoute('createConnection', `POST ${path}`, 'org:update', {
    summary: 'Connect an upstream provider. An enterprise one creates users, and so needs `user:create` too.',
    status: 201,
    ...takesMetadata,
    input: connectionSettings
      .extend({ ...connectionProvider.shape, clientSecret: connectionSecret, metadataXml })
      .partial()
      .required({ name: true, type: true })
      .extend({ ...ofOrganization.shape, slug: connectionSlug }),
    output,
    errors: ['slug_taken', 'limit_reached'],
  }),
  listConnections: adminRoute('listConnections', `GET ${path}`, 'org:read', {
    summary: "List an organization's own connections, or those of one of its companies.",
    input: ofOrganization.extend({ company: companySlug.optional() }),
    output: all(adminConnection),
  }),
  getConnection: adminRoute('getConnection', `GET ${path}/:connectionId`, 'org:read', {
    summary: 'Read a connection.',
    tagged: true,
    input: ofConnection,
    output,
  }),
  updateConnection: adminRoute('updateConnection', `PUT ${path}/:connectionId`, 'org:update', {
    summary: 'Change the given fields of a connection. Its slug, type and addresses never change.',
    ...guarded,
    ...takesMetadata,
    input: connectionSettings
      .extend({ clientSecret: connectionSecret, metadataXml })
      .partial()
      .extend({ ...ofConnection.shape, ifMatch }),
    output,
    errors: ['stale_entity'],
  }),
  startConnectionTest: adminRoute('startConnectionTest', `POST ${path}/:connectionId/tests`, 'org:update', {
    summary:
      'Begin a sign-in at the provider that creates no user and no session. It also works while the connection is switched off.',
    status: 201,
    input: ofConnection,
    output: one(
      z.object({ id: z.uuid(), url: z.string().describe('Open it in a browser within 15 minutes.') }),
    ),
  }),
  getConnectionTest: adminRoute(
    'getConnectionTest',
    `GET ${path}/:connectionId/tests/:testId`,
    'org:update',
    {
      summary: 'Read what a test brought back, or the step that failed.',
      input: ofConnection.extend({ testId: z.uuid() }),
      output: one(
        z.object({
          id: z.uuid(),
          status: z.enum(['pending', 'passed', 'failed']),
          identity: upstreamIdentity.optional(),
          failure: upstreamFailure.optional(),
        }),
      ),
    },
  ),
  deleteConnection: adminRoute('deleteConnection', `DELETE ${path}/:connectionId`, 'org:update', {
    summary: 'Delete a connection. Nobody signs in through it afterwards.',
    ...noContent,
    input: ofConnection.extend({
      force: queryFlag.default(false).describe('Delete it although users are linked to it.'),
    }),
    errors: ['in_use'],
  }),
};
