import { z } from 'zod';
import { secretKeyPowers } from '../../values/admin-access.js';
import { applicationSettings, applicationStatus, publishableKey } from '../../values/application-settings.js';
import { slug } from '../../values/slug.js';
import { displayName, instant, timestamp } from '../../values/text.js';
import {
  adminRoute,
  all,
  guarded,
  ifMatch,
  noContent,
  ofApplication,
  one,
  orgId,
  times,
} from './admin-route.js';
import { listingOf, listQuery, sortBy } from './paging.js';

export const adminApplication = z.object({
  id: z.uuid(),
  organizationId: z.uuid(),
  slug: z.string(),
  status: applicationStatus,
  publishableKey: z.string(),
  ...applicationSettings.shape,
  // As they were accepted: what counts as a public suffix can change.
  rpId: z.string(),
  rpIdFixed: z.boolean(),
  attestationRoots: z.array(z.string()),
  ...times,
});

/** An application's secret key, or a client's secret. */
export const adminSecret = z.object({
  id: z.uuid(),
  label: z.string().nullable(),
  status: z.enum(['active', 'expired', 'revoked']),
  expiresAt: timestamp.nullable(),
  createdAt: timestamp,
});
export const issuedSecret = adminSecret.extend({ plaintext: z.string().describe('Shown only here.') });
export const secretOptions = { label: displayName.optional(), expiresAt: instant.optional() };

export const overlapSeconds = z.int().min(0).max(604_800).default(86_400);

const output = one(adminApplication);

export const adminApplicationRoutes = {
  createApplication: adminRoute('createApplication', 'POST /applications', 'app:create', {
    summary:
      'Create an application. A caller who may hold a secret key gets its first, which is shown only here.',
    status: 201,
    input: applicationSettings.partial().extend({
      organizationId: orgId
        .optional()
        .describe('Its id or slug. By default, the organization that the caller is confined to.'),
      name: displayName,
      slug: slug.optional(),
      publishableKey: publishableKey.optional(),
    }),
    output: one(adminApplication.extend({ secretKey: z.string().optional() })),
    errors: ['organization_not_found', 'slug_taken', 'already_exists'],
  }),
  listApplications: adminRoute('listApplications', 'GET /applications', 'app:read', {
    summary: 'List applications.',
    input: listQuery.extend({
      organizationId: orgId.optional(),
      status: applicationStatus.optional(),
      sortBy: sortBy('name', 'slug'),
    }),
    output: listingOf(adminApplication),
    errors: ['organization_not_found'],
  }),
  getApplication: adminRoute('getApplication', 'GET /applications/:appId', 'app:read', {
    summary: 'Read an application.',
    tagged: true,
    input: ofApplication,
    output,
  }),
  updateApplication: adminRoute('updateApplication', 'PUT /applications/:appId', 'app:update', {
    summary: 'Change the given fields of an application.',
    ...guarded,
    input: applicationSettings.partial().extend({ ...ofApplication.shape, ifMatch }),
    output,
    errors: ['rp_id_fixed', 'stale_entity', 'invalid_transition'],
  }),
  switchApplication: adminRoute('switchApplication', 'POST /applications/:appId/:action', 'app:update', {
    summary: 'Deactivate an application, which stops its sign-ins, tokens and keys, or activate it again.',
    ...noContent,
    expands: 'action',
    input: ofApplication.extend({ action: z.enum(['activate', 'deactivate']) }),
    errors: ['invalid_transition'],
  }),
  archiveApplication: adminRoute('archiveApplication', 'POST /applications/:appId/archive', 'app:archive', {
    summary: 'Archive an application, for good.',
    ...noContent,
    input: ofApplication,
    errors: ['invalid_transition'],
  }),

  listSecretKeys: adminRoute('listSecretKeys', 'GET /applications/:appId/secret-keys', 'app:read', {
    summary: "List an application's secret keys.",
    input: ofApplication,
    output: all(adminSecret),
  }),
  issueSecretKey: adminRoute('issueSecretKey', 'POST /applications/:appId/secret-keys', secretKeyPowers, {
    summary: 'Issue a further secret key.',
    status: 201,
    input: ofApplication.extend(secretOptions),
    output: one(issuedSecret),
    errors: ['limit_reached'],
  }),
  rotateSecretKey: adminRoute(
    'rotateSecretKey',
    'POST /applications/:appId/secret-keys/rotate',
    secretKeyPowers,
    {
      summary: 'Issue a secret key, and let all the others expire after an overlap.',
      status: 201,
      input: ofApplication.extend({ ...secretOptions, overlapSeconds }),
      output: one(issuedSecret),
      errors: ['limit_reached'],
    },
  ),
  revokeSecretKey: adminRoute(
    'revokeSecretKey',
    'POST /applications/:appId/secret-keys/:keyId/revoke',
    'app:update',
    {
      summary: 'Revoke a secret key. Every gateway refuses it within five seconds.',
      ...noContent,
      input: ofApplication.extend({ keyId: z.uuid() }),
    },
  ),
};
