import { z } from 'zod';
import { defineRoute } from '../operation.js';
import { applicationSettings } from '../values/application-settings.js';
import { snakeKeys } from '../values/key-case.js';
import { slug } from '../values/slug.js';
import { displayName, instant, plainText, timestamp } from '../values/text.js';
import { userReference } from '../values/user.js';
import { adminApplication, overlapSeconds } from './admin/applications.js';
import { auditEntry, auditPaging, eventPrefix } from './admin/audit.js';
import { personalData } from './admin/users.js';

const backend = { service: 'identity', access: ['secret-key'] } as const;
const application = z.object(snakeKeys(adminApplication.shape));
// Dynamic clients can reach other applications' APIs, which is more than a secret key may decide.
const settings = z
  .strictObject(
    snakeKeys(
      applicationSettings.omit({
        dynamicRegistrationEnabled: true,
        clientMetadataDocumentsEnabled: true,
        dynamicClientResources: true,
        dynamicClientAccess: true,
        dynamicClientLimit: true,
      }).shape,
    ),
  )
  .partial();
const app_id = plainText(100).describe("The application's id or slug, or `current`.");

/** What a backend can learn and change of its own organization. */
export const accountRoutes = {
  listOwnApplications: defineRoute({
    ...backend,
    id: 'listOwnApplications',
    method: 'GET',
    path: '/v1/applications',
    summary: "List the organization's applications, oldest first.",
    input: z.object({
      limit: z.coerce.number().int().min(1).max(100).default(25),
      cursor: z.string().max(2000).optional(),
    }),
    output: z.object({ applications: z.array(application), next_cursor: z.string().optional() }),
  }),

  createOwnApplication: defineRoute({
    ...backend,
    id: 'createOwnApplication',
    method: 'POST',
    path: '/v1/applications',
    summary: 'Create a further application in the organization. Its secret key is shown only here.',
    status: 201,
    input: settings.extend({ name: displayName, slug: slug.optional() }),
    output: application.extend({ secret_key: z.string() }),
    errors: ['slug_taken', 'limit_reached'],
  }),

  getOwnApplication: defineRoute({
    ...backend,
    id: 'getOwnApplication',
    method: 'GET',
    path: '/v1/applications/:app_id',
    summary: "Read one of the organization's applications.",
    input: z.object({ app_id }),
    output: application,
    errors: ['application_not_found'],
  }),

  updateOwnApplication: defineRoute({
    ...backend,
    id: 'updateOwnApplication',
    method: 'PUT',
    path: '/v1/applications/:app_id',
    summary: "Change the given fields of the key's own application.",
    input: settings.extend({ app_id }),
    output: application,
    errors: ['application_not_found', 'forbidden', 'rp_id_fixed'],
  }),

  rotateOwnSecretKey: defineRoute({
    ...backend,
    id: 'rotateOwnSecretKey',
    method: 'POST',
    path: '/v1/applications/:app_id/rotate-secret',
    summary: "Get a new secret key for the key's own application. The others expire after the overlap.",
    input: z.strictObject({ app_id, overlap_seconds: overlapSeconds }),
    output: z.object({ secret_key: z.string(), previous_secret_expires_at: timestamp }),
    errors: ['application_not_found', 'forbidden', 'limit_reached'],
  }),

  listAuditLogs: defineRoute({
    ...backend,
    id: 'listAuditLogs',
    method: 'GET',
    path: '/v1/audit-logs',
    summary: "Search the audit entries of the application and of its organization's users, newest first.",
    input: z.strictObject({
      limit: auditPaging.limit,
      cursor: auditPaging.after,
      event: eventPrefix,
      user: userReference.optional(),
      since: instant.optional(),
      until: instant.optional(),
    }),
    output: z.object({
      logs: z.array(z.object(snakeKeys(auditEntry.shape))),
      next_cursor: z.string().optional(),
    }),
    errors: ['not_found'],
  }),

  exportUserData: defineRoute({
    ...backend,
    id: 'exportUserData',
    method: 'GET',
    path: '/v1/privacy/user-data/:user',
    summary: 'Get all that is held about a person, in the same form as the admin API gives it.',
    timeoutSeconds: 60,
    input: z.object({ user: userReference }),
    output: personalData,
    errors: ['not_found', 'forbidden'],
  }),
};
