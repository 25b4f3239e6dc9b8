import { z } from 'zod';
import {
  anyClientId,
  chosenClientSecret,
  clientId,
  clientRegistrar,
  clientSettings,
  clientStatus,
  clientType,
} from '../../values/client.js';
import { samlClientSettings } from '../../values/saml-client.js';
import { loginMethods } from '../../values/sign-in-methods.js';
import { displayName } from '../../values/text.js';
import { adminRoute, all, appId, guarded, ifMatch, noContent, one, orgId, times } from './admin-route.js';
import { adminSecret, issuedSecret, secretOptions } from './applications.js';
import { listingOf, listQuery, sortBy } from './paging.js';

export const adminClient = z.object({
  id: z.uuid(),
  organizationId: z.uuid(),
  applicationId: z.uuid(),
  clientId: z.string(),
  clientType,
  status: clientStatus,
  registeredBy: clientRegistrar,
  ...clientSettings.shape,
  saml: samlClientSettings.nullable().describe('Only a SAML client has these.'),
  effectiveLoginMethods: loginMethods,
  ...times,
});

export const ofClient = z.strictObject({ id: anyClientId.describe("The client's `id` or `clientId`.") });

const newSecret = issuedSecret.extend({
  plaintext: z.string().describe('Shown only here. It is empty if you chose the secret.'),
});

const output = one(adminClient);
const errors = ['not_found', 'invalid_transition'] as const;

export const adminClientRoutes = {
  createClient: adminRoute('createClient', 'POST /clients', 'client:create', {
    summary: 'Create an OIDC client. A confidential one gets a secret, which is shown only here.',
    status: 201,
    input: clientSettings.partial().extend({
      organizationId: orgId.optional(),
      applicationId: appId,
      clientName: displayName,
      clientType,
      clientId: clientId.optional(),
      secretLabel: secretOptions.label,
      clientSecret: chosenClientSecret.optional(),
    }),
    output: z.object({
      data: z.object({ client: adminClient, secret: newSecret.nullable() }),
      warning: z.string().optional(),
    }),
    errors: ['application_not_found', 'tenant_inactive', 'already_exists'],
  }),
  listClients: adminRoute('listClients', 'GET /clients', 'client:read', {
    summary: 'List clients.',
    input: listQuery.extend({
      organizationId: orgId.optional(),
      applicationId: appId.optional(),
      status: clientStatus.optional(),
      registeredBy: clientRegistrar.optional(),
      sortBy: sortBy('client_name'),
    }),
    output: listingOf(adminClient),
  }),
  getClient: adminRoute('getClient', 'GET /clients/:id', 'client:read', {
    summary: 'Read a client.',
    tagged: true,
    input: ofClient,
    output,
    errors: ['not_found'],
  }),
  updateClient: adminRoute('updateClient', 'PUT /clients/:id', 'client:update', {
    summary: 'Change the given fields of a client.',
    ...guarded,
    input: clientSettings
      .partial()
      .extend({ ...ofClient.shape, ifMatch, saml: samlClientSettings.partial().optional() }),
    output,
    errors: [...errors, 'stale_entity', 'already_exists'],
  }),
  switchClient: adminRoute('switchClient', 'POST /clients/:id/:action', 'client:update', {
    summary: 'Deactivate a client, or activate it again.',
    ...noContent,
    expands: 'action',
    input: ofClient.extend({ action: z.enum(['activate', 'deactivate']) }),
    errors,
  }),
  revokeClient: adminRoute('revokeClient', 'POST /clients/:id/revoke', 'client:revoke', {
    summary: 'Revoke a client, for good.',
    ...noContent,
    input: ofClient,
    errors,
  }),
  listClientSecrets: adminRoute('listClientSecrets', 'GET /clients/:id/secrets', 'client:read', {
    summary: "List a client's secrets.",
    input: ofClient,
    output: all(adminSecret),
    errors: ['not_found'],
  }),
  issueClientSecret: adminRoute('issueClientSecret', 'POST /clients/:id/secrets', 'client:update', {
    summary: 'Issue a further secret. Several can be valid together.',
    status: 201,
    input: ofClient.extend({ ...secretOptions, clientSecret: chosenClientSecret.optional() }),
    output: one(newSecret),
    errors: [...errors, 'limit_reached'],
  }),
  revokeClientSecret: adminRoute(
    'revokeClientSecret',
    'POST /clients/:id/secrets/:secretId/revoke',
    'client:revoke',
    {
      summary: 'Revoke a secret.',
      ...noContent,
      input: ofClient.extend({ secretId: z.uuid() }),
    },
  ),
};
