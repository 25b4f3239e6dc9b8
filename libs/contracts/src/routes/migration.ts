import { z } from 'zod';
import { defineRoute } from '../operation.js';
import { importedUser } from '../values/imported-user.js';
import { snakeKeys } from '../values/key-case.js';
import { externalUserId, plainText, timestamp } from '../values/text.js';
import { adminRoute, all, appId, ofOrganization, one, queryFlag } from './admin/admin-route.js';

export const importBatch = { ofBackend: 100, ofAdministrator: 500, bytes: 5 * 1024 * 1024 };

const rowError = z.object({ code: z.string(), field: z.string().optional(), message: z.string() });
export type RowError = z.infer<typeof rowError>;

/** Why somebody could not sign in after an import, in words for whoever runs it. */
export const importObstacles = {
  not_active: 'They are blocked, or not active for another reason.',
  password_without_address: 'They have a password, but no address to enter with it.',
  factor_without_mailbox:
    'Their second factor did not move, and they have no verified address at which to prove themselves.',
  factor_without_first:
    'They have a second factor, but no password to begin with, nor a passkey or provider that will do.',
  passkey_elsewhere: 'Their passkeys are for an RP ID that no application has.',
  provider_missing:
    'They sign in at a provider for which the organization has no connection that is switched on.',
  method_off: "The organization's login methods or second-factor policy do not take what they have.",
  no_way_in: 'They have no passkey, password, provider or verified address.',
};
export type ImportObstacle = keyof typeof importObstacles;

const rowResult = z.object({
  index: z.int(),
  status: z.enum(['created', 'updated', 'unchanged', 'failed']),
  external_user_id: z.string().optional(),
  user_id: z.uuid().optional(),
  not_applied: z.array(z.string()).optional().describe('What the row says otherwise than the user has it.'),
  has_way_in: z.boolean().optional().describe('A passkey, a password or a verified address.'),
  not_imported: z
    .array(z.string())
    .optional()
    .describe('What has no place here, such as `metadata.plan` or `identities.twitter`.'),
  cannot_sign_in: z
    .enum(Object.keys(importObstacles) as ImportObstacle[])
    .optional()
    .describe("By the organization's present settings."),
  error: rowError.optional(),
});
export type RowResult = z.infer<typeof rowResult>;

const imported = z.object({
  results: z.array(rowResult),
  summary: z.object({
    ...{ total: z.int(), created: z.int(), updated: z.int(), unchanged: z.int(), failed: z.int() },
    not_applied: z.int(),
    without_way_in: z.int().describe('Active users among them who need an enrollment link.'),
  }),
});
export type Imported = z.infer<typeof imported>;

const importOptions = {
  mode: z
    .enum(['create', 'update'])
    .default('create')
    .describe('`update` also changes users who exist, but never their passkeys.'),
  dryRun: z.boolean().default(false),
  supplement: z
    .boolean()
    .default(false)
    .describe(
      'The rows only add to users who exist, as those of a file of passwords or factors do. It creates nobody.',
    ),
  sharedEmail: z
    .enum(['reject', 'omit'])
    .default('reject')
    .describe("What becomes of a row with another user's address: `omit` takes it without the address."),
};
export type ImportOptions = z.output<z.ZodObject<typeof importOptions>>;

// A row is checked by itself, so that a bad one fails alone.
const rows = (most: number): z.ZodArray<z.ZodUnknown> =>
  z
    .array(z.unknown().describe(`A user, with any of ${Object.keys(importedUser.shape).join(', ')}.`))
    .min(1)
    .max(most, `may have ${most} rows at most`);

const progress = {
  activeUsers: z.int(),
  withPasskey: z.int(),
  share: z.number().describe('Of active users with a passkey, from 0 to 1.'),
  withoutWayIn: z.int(),
};

const backend = { service: 'identity', method: 'POST', access: ['secret-key'] } as const;
const roomy = { bodyLimitBytes: importBatch.bytes, timeoutSeconds: 60 };

export const migrationRoutes = {
  importUsers: defineRoute({
    ...backend,
    ...roomy,
    id: 'importUsers',
    path: '/v1/migration/users/import',
    summary: "Create users from another system. Roles and claims are those of the key's application.",
    input: z.object({ users: rows(importBatch.ofBackend), ...snakeKeys(importOptions) }),
    output: imported,
    lines: 'results',
  }),

  issueEnrollmentLinks: defineRoute({
    ...backend,
    id: 'issueEnrollmentLinks',
    path: '/v1/migration/users/enrollment-links',
    summary: 'Get a link for each user, which adds one passkey.',
    timeoutSeconds: 30,
    input: z.object({
      external_user_ids: z.array(externalUserId).min(1).max(50, 'may have 50 ids at most'),
      redirect_url: plainText(2048)
        .optional()
        .describe("Where the page leads afterwards. Its origin must be one of the application's."),
      ttl_days: z.int().min(1).max(30).default(7),
    }),
    output: z.object({
      links: z.array(
        z.object({
          external_user_id: z.string(),
          enrollment_id: z.uuid().optional(),
          enrollment_url: z.string().optional(),
          expires_at: timestamp.optional(),
          error: rowError.optional(),
        }),
      ),
    }),
    lines: 'links',
  }),

  getMigrationProgress: defineRoute({
    ...backend,
    id: 'getMigrationProgress',
    method: 'GET',
    path: '/v1/migration/progress',
    summary: "Count the organization's active people, and those with a passkey for this application.",
    input: z.object({}),
    output: z.object(snakeKeys(progress)),
  }),
};

const O = '/organizations/:orgId/migration';

export const adminMigrationRoutes = {
  importOrganizationUsers: adminRoute(
    'importOrganizationUsers',
    `POST ${O}/import`,
    ['import:write', 'user:create', 'user:update', 'user:suspend', 'role:assign', 'claim:update'],
    {
      ...roomy,
      summary: 'Create users from another system. An address is unverified unless its row says otherwise.',
      input: ofOrganization.extend({
        users: rows(importBatch.ofAdministrator),
        ...importOptions,
        applicationId: appId
          .optional()
          .describe('Whose `roles` and `claims` the rows name, if the organization has several.'),
      }),
      output: one(imported),
    },
  ),
  exportOrganizationUsers: adminRoute(
    'exportOrganizationUsers',
    `GET ${O}/export`,
    ['user:read', 'role:read', 'claim:read'],
    {
      summary:
        'Download every user as a line that the import takes. Password hashes need `user:update`, and with `user:2fa` the secrets of second factors come too.',
      downloads: ['application/x-ndjson'],
      input: ofOrganization.extend({ passwordHashes: queryFlag.default(false) }),
      output: z.object({}),
    },
  ),
  listExportOmissions: adminRoute('listExportOmissions', `GET ${O}/export/omissions`, 'user:read', {
    summary: 'Learn what that download leaves out of which users, and why.',
    timeoutSeconds: 60,
    input: ofOrganization.extend({ passwordHashes: queryFlag.default(false) }),
    output: all(z.string()),
  }),
  getOrganizationProgress: adminRoute('getOrganizationProgress', `GET ${O}/progress`, 'user:read', {
    summary: "Count an organization's active people, and those with a passkey.",
    input: ofOrganization.extend({
      applicationId: appId.optional().describe('Counts only passkeys that work there.'),
    }),
    output: one(z.object(progress)),
  }),
};
