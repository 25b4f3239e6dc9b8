import { z } from 'zod';
import { chosenClientSecret } from '../values/client.js';
import { companySlug, groupSlug } from '../values/company.js';
import { configValue } from '../values/config.js';
import { claimName, claimValue, definitionSlug } from '../values/definitions.js';
import { snakeKeys } from '../values/key-case.js';
import { flatBranding } from '../values/organization.js';
import { slug } from '../values/slug.js';
import { displayName, instant, plainText, timestamp } from '../values/text.js';
import {
  applicationEntry,
  claimEntry,
  clientEntry,
  companyEntry,
  connectionEntry,
  directoryEntry,
  formatVersion,
  groupEntry,
  hookEntry,
  membershipEntry,
  moduleEntry,
  organizationEntry,
  permissionEntry,
  resourceEntry,
  roleEntry,
  userEntry,
} from './entries.js';

export const largestManifestBytes = 10 * 1024 * 1024;
export const mostManifestRows = {
  organizations: 1000,
  connections: 2000,
  applications: 2000,
  clients: 5000,
  application_modules: 10_000,
  permissions: 20_000,
  roles: 10_000,
  claim_definitions: 10_000,
  resources: 10_000,
  hooks: 8000,
  role_permission_mappings: 10_000,
  companies: 10_000,
  directories: 2000,
  groups: 10_000,
  users: 10_000,
  user_role_assignments: 50_000,
  user_claim_values: 50_000,
  company_members: 50_000,
  group_members: 50_000,
};

const inOrganization = { organization_slug: slug };
const inApplication = { ...inOrganization, application_slug: slug };
const person = userEntry.pick({ email: true, external_user_id: true }).extend(inOrganization);
const ofUser = person.extend(inApplication);

const rows = <Row extends z.ZodType>(row: Row, most: number): z.ZodDefault<z.ZodArray<Row>> =>
  z.array(row).max(most, `may have ${most} entries at most`).default([]);

export const manifest = z.strictObject({
  version: formatVersion,
  exportedAt: z.string().max(100).optional(),
  organizations: rows(
    organizationEntry.extend({
      ...z.object(snakeKeys(flatBranding.shape)).partial().shape,
      display_name: displayName.optional().describe('Another name for `branding_company_name`.'),
    }),
    mostManifestRows.organizations,
  ),
  connections: rows(connectionEntry.extend(inOrganization), mostManifestRows.connections),
  applications: rows(applicationEntry.extend(inOrganization), mostManifestRows.applications),
  clients: rows(
    clientEntry.extend({
      ...inApplication,
      secret_value: chosenClientSecret.optional(),
      secret_label: displayName.optional(),
      secret_expires_at: instant.optional(),
    }),
    mostManifestRows.clients,
  ),
  application_modules: rows(moduleEntry.extend(inApplication), mostManifestRows.application_modules),
  permissions: rows(permissionEntry.extend(inApplication), mostManifestRows.permissions),
  roles: rows(roleEntry.extend(inApplication), mostManifestRows.roles),
  claim_definitions: rows(claimEntry.extend(inApplication), mostManifestRows.claim_definitions),
  resources: rows(resourceEntry.extend(inApplication), mostManifestRows.resources),
  hooks: rows(hookEntry.extend(inApplication), mostManifestRows.hooks),
  role_permission_mappings: rows(
    z.strictObject({
      ...inApplication,
      role_slug: definitionSlug,
      permission_slugs: z.array(definitionSlug).max(1000),
    }),
    mostManifestRows.role_permission_mappings,
  ),
  companies: rows(companyEntry.extend(inOrganization), mostManifestRows.companies),
  directories: rows(directoryEntry.extend(inOrganization), mostManifestRows.directories),
  groups: rows(groupEntry.extend(inOrganization), mostManifestRows.groups),
  users: rows(userEntry.extend(inOrganization), mostManifestRows.users),
  user_role_assignments: rows(
    ofUser.extend({ role_slug: definitionSlug }),
    mostManifestRows.user_role_assignments,
  ),
  user_claim_values: rows(
    ofUser.extend({ claim_slug: claimName, value: claimValue }),
    mostManifestRows.user_claim_values,
  ),
  company_members: rows(person.extend(membershipEntry.shape), mostManifestRows.company_members),
  group_members: rows(
    person.extend({ company: companySlug.optional(), group: groupSlug }),
    mostManifestRows.group_members,
  ),
  config: z.record(plainText(100), configValue).default({}),
});
export type Manifest = z.output<typeof manifest>;
export type ManifestInput = z.input<typeof manifest>;

const difference = z.object({ field: z.string(), from: z.unknown(), to: z.unknown() });
export type Difference = z.infer<typeof difference>;

const entry = z.object({
  type: z.string(),
  slug: z.string(),
  name: z.string().optional(),
  parent: z.string().optional().describe('Such as `acme/portal`.'),
  path: z.string().describe('Where it is in the manifest, such as `roles.3`.'),
});
export type ImportEntry = z.infer<typeof entry>;

const compared = { changes: z.array(z.string()), differences: z.array(difference) };

export const importResult = z.object({
  mode: z.string(),
  dryRun: z.boolean(),
  created: z.array(entry),
  updated: z.array(entry.extend(compared)),
  skipped: z
    .array(entry.extend({ reason: z.string(), ...compared }))
    .describe('With what an overwrite would change.'),
  errors: z
    .array(entry.extend({ error: z.string() }))
    .describe('Only in a plan. Otherwise any error is a 400.'),
  warnings: z.array(z.object({ path: z.string(), message: z.string() })),
  applications: z.array(
    z.object({
      organizationSlug: z.string(),
      slug: z.string(),
      id: z.uuid(),
      publishableKey: z.string(),
      secretKey: z.string().optional(),
    }),
  ),
  credentials: z.array(
    z.object({
      clientName: z.string(),
      clientId: z.string(),
      clientType: z.string(),
      secretPlaintext: z.string().optional(),
      secretId: z.uuid().optional(),
      secretLabel: z.string().optional(),
      secretExpiresAt: timestamp.optional(),
    }),
  ),
  directories: z.array(
    z.object({
      organizationSlug: z.string(),
      company: z.string().optional(),
      name: z.string(),
      id: z.uuid(),
      url: z.string(),
      token: z.string().optional().describe('Only of one that was created.'),
    }),
  ),
});
export type ImportResult = z.infer<typeof importResult>;
