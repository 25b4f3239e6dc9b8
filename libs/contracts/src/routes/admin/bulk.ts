import { z } from 'zod';
import { provisioningFile } from '../../provisioning/file.js';
import { importResult, largestManifestBytes, manifest } from '../../provisioning/manifest.js';
import { organizationAction } from '../../values/organization.js';
import { instant, reason, timestamp } from '../../values/text.js';
import { userAction } from '../../values/user.js';
import { adminRoute, appId, orgId, queryFlag, userId } from './admin-route.js';

const outcome = z.object({
  total: z.int(),
  succeeded: z.int(),
  failed: z.int(),
  results: z.array(
    z.object({
      id: z.string(),
      success: z.boolean(),
      error: z.string().optional(),
      previousStatus: z.string().optional(),
      newStatus: z.string().optional(),
    }),
  ),
});

const file = z.strictObject({ format: z.enum(['json', 'csv']).default('json') });
const exported = {
  downloads: ['application/json', 'text/csv'],
  output: z.object({
    data: z.array(z.record(z.string(), z.unknown())),
    exportedAt: timestamp,
    total: z.int(),
  }),
};
const ofOrganization = file.extend({ organizationId: orgId });

const importFields = {
  mode: z
    .enum(['merge', 'overwrite', 'dry-run'])
    .default('dry-run')
    .describe('`dry-run` plans an overwrite.'),
  dryRun: z.boolean().default(false).describe('Plan the given mode, and change nothing.'),
};

export const adminBulkRoutes = {
  changeOrganizationStatuses: adminRoute(
    'changeOrganizationStatuses',
    'POST /bulk/organizations/status',
    'org:suspend',
    {
      summary:
        'Change the status of up to 100 organizations, each on its own. To archive or restore needs `org:archive` too.',
      timeoutSeconds: 60,
      input: z.strictObject({ ids: z.array(orgId).min(1).max(100), action: organizationAction, reason }),
      output: outcome,
    },
  ),
  changeUserStatuses: adminRoute('changeUserStatuses', 'POST /bulk/users/status', 'user:suspend', {
    summary: 'Change the status of up to 100 users, each on their own.',
    timeoutSeconds: 60,
    input: z.strictObject({
      organizationId: orgId,
      ids: z.array(userId).min(1).max(100),
      action: userAction,
      reason,
    }),
    output: outcome,
    errors: ['organization_not_found'],
  }),

  exportOrganizations: adminRoute('exportOrganizations', 'GET /export/organizations', 'org:read', {
    summary: 'Download the organizations.',
    ...exported,
    input: file,
  }),
  exportUsers: adminRoute('exportUsers', 'GET /export/users', 'user:read', {
    summary: "Download an organization's users.",
    ...exported,
    input: ofOrganization,
  }),
  exportClients: adminRoute('exportClients', 'GET /export/clients', 'client:read', {
    summary: "Download an organization's clients.",
    ...exported,
    input: ofOrganization,
  }),
  exportRoles: adminRoute('exportRoles', 'GET /export/roles', 'role:read', {
    summary: "Download an application's roles.",
    ...exported,
    input: file.extend({ applicationId: appId }),
  }),
  exportAudit: adminRoute('exportAudit', 'GET /export/audit', 'audit:read', {
    summary: "Download an organization's audit trail, however long.",
    ...exported,
    input: ofOrganization.extend({ startDate: instant.optional(), endDate: instant.optional() }),
  }),
  exportSetUp: adminRoute(
    'exportSetUp',
    'GET /export/provisioning',
    ['org:read', 'app:read', 'client:read', 'role:read', 'permission:read', 'claim:read'],
    {
      summary:
        'Get a provisioning file for what the caller can reach. It holds no secret. Its users need `user:read`.',
      timeoutSeconds: 120,
      input: z.strictObject({ organizationId: orgId.optional(), users: queryFlag.default(true) }),
      output: z.object({ data: provisioningFile, warnings: z.array(z.string()) }),
      errors: ['limit_reached'],
    },
  ),

  importManifest: adminRoute('importManifest', 'POST /import', 'import:write', {
    summary:
      'Apply a manifest in one transaction, or plan it. The caller needs the permission for each change.',
    bodyLimitBytes: largestManifestBytes,
    timeoutSeconds: 120,
    input: z.strictObject({ ...importFields, manifest }),
    output: importResult,
  }),
  importProvisioningFile: adminRoute('importProvisioningFile', 'POST /import/file', 'import:write', {
    summary:
      'The same for a provisioning file, in YAML or JSON. Its variables take their defaults, and a `path` names a line.',
    bodyLimitBytes: 1024 * 1024,
    timeoutSeconds: 120,
    input: z.strictObject({
      ...importFields,
      file: z
        .base64()
        .max(Math.ceil((256 * 1024) / 3) * 4, 'may have 256 KB at most: `mellon provision` takes larger ones')
        .describe('Its bytes.'),
    }),
    output: importResult,
  }),
};
