import { z } from 'zod';
import { defineRoute } from '../operation.js';
import {
  applicationProfile,
  codeSettings,
  crossDeviceSettings,
  enrollmentSettings,
  userVerification,
} from '../values/application.js';
import { origins, pageBaseUrl } from '../values/origin.js';
import { rpId } from '../values/rp-id.js';
import { slug } from '../values/slug.js';
import { displayName, plainText, timestamp } from '../values/text.js';
import { organizationReference } from './admin-organizations.js';
import { pageOf, pageQuery } from './admin-paging.js';

export const adminApplication = applicationProfile.omit({ publishClientDetails: true }).extend({
  slug: z.string(),
  description: z.string().nullable(),
  status: z.enum(['active', 'inactive', 'archived']),
  rpIdFixed: z.boolean(),
  sessionLifetimeSeconds: z.int(),
  ...enrollmentSettings.shape,
  ...codeSettings.shape,
  createdAt: timestamp,
  updatedAt: timestamp,
});

const settings = z
  .strictObject({
    name: displayName,
    description: plainText(1000).nullable(),
    rpId,
    allowedOrigins: origins,
    userVerification,
    sessionLifetimeSeconds: z.int().min(60).max(86_400),
    ...crossDeviceSettings.shape,
    primaryQrBaseUrl: pageBaseUrl.nullable(),
    ...enrollmentSettings.shape,
    ...codeSettings.shape,
  })
  .partial();

const admin = { service: 'identity', access: ['admin-token'] } as const;
const appId = plainText(100).describe("The application's id, or its slug where only one has that slug.");
const oneApplication = z.object({ data: adminApplication });

export const adminApplicationRoutes = {
  createApplication: defineRoute({
    ...admin,
    id: 'createApplication',
    method: 'POST',
    path: '/api/admin/applications',
    summary: 'Create an application with its first secret key, which is shown only here.',
    status: 201,
    input: settings.extend({
      organizationId: organizationReference,
      name: displayName,
      slug: slug.optional(),
    }),
    output: z.object({ data: adminApplication.extend({ secretKey: z.string() }) }),
    errors: ['organization_not_found', 'slug_taken'],
  }),

  listApplications: defineRoute({
    ...admin,
    id: 'listApplications',
    method: 'GET',
    path: '/api/admin/applications',
    summary: 'List applications, newest first.',
    input: pageQuery.extend({ organizationId: organizationReference.optional() }),
    output: pageOf(adminApplication),
    errors: ['organization_not_found'],
  }),

  getApplication: defineRoute({
    ...admin,
    id: 'getApplication',
    method: 'GET',
    path: '/api/admin/applications/:appId',
    summary: 'Read an application.',
    input: z.object({ appId, organizationId: organizationReference.optional() }),
    output: oneApplication,
    errors: ['application_not_found', 'organization_not_found'],
  }),

  updateApplication: defineRoute({
    ...admin,
    id: 'updateApplication',
    method: 'PUT',
    path: '/api/admin/applications/:appId',
    summary: 'Change the given fields of an application.',
    input: settings.extend({ appId }),
    output: oneApplication,
    errors: ['application_not_found', 'rp_id_fixed'],
  }),

  issueSecretKey: defineRoute({
    ...admin,
    id: 'issueSecretKey',
    method: 'POST',
    path: '/api/admin/applications/:appId/secret-keys',
    summary: 'Issue a further secret key, which is shown only here.',
    status: 201,
    input: z.strictObject({ appId }),
    output: z.object({ data: z.object({ id: z.uuid(), plaintext: z.string(), createdAt: timestamp }) }),
    errors: ['application_not_found'],
  }),
};
