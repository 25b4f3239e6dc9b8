import { z } from 'zod';
import { instant, plainText, timestamp } from '../../values/text.js';
import {
  adminRoute,
  appId,
  ofApplication,
  ofOrganization,
  ofUser,
  one,
  orgId,
  userId,
} from './admin-route.js';
import { ofClient } from './clients.js';
import { at } from './users.js';

export const auditEntry = z.object({
  id: z.uuid().describe("The event's."),
  createdAt: timestamp,
  eventType: z.string(),
  eventCategory: z.string(),
  organizationId: z.uuid(),
  applicationId: z.uuid().nullable(),
  userId: z.uuid().nullable(),
  actorType: z.string(),
  actorId: z.string().nullable(),
  targetType: z.string(),
  targetId: z.string(),
  ipAddress: z.string().nullable(),
  userAgent: z.string().nullable(),
  requestId: z.string(),
  description: z.string().nullable().describe('The reason that the actor gave.'),
  metadata: z.record(z.string(), z.unknown()).describe("The event's `data`."),
});
export type AuditEntry = z.infer<typeof auditEntry>;

export const eventPrefix = plainText(100)
  .optional()
  .describe('A type, or the start of one, such as `auth.`.');

export const auditPaging = {
  limit: z.coerce.number().int().min(1).max(500).default(50),
  after: plainText(200).optional().describe('The cursor that the page before gave.'),
};

const page = z.object({ data: z.array(auditEntry), nextCursor: z.string().nullable(), hasMore: z.boolean() });
const history = { ...auditPaging, event_type: eventPrefix };

const counts = z.record(z.string(), z.int());
const activity = z.object({ successful: z.int(), failed: z.int() });
const stats = one(
  z.object({
    organizations: counts.describe('By status, and the `total`.'),
    applications: counts,
    clients: counts,
    users: counts,
    usersWithPasskey: z.int(),
    activeSessions: z.int(),
    loginActivity: z.object({ last24h: activity, last7d: activity, last30d: activity }),
    daily: z
      .array(z.object({ day: z.iso.date(), successful: z.boolean(), detail: z.string(), count: z.int() }))
      .describe('For 30 days in UTC: sign-ins by method, and failures by reason.'),
    generatedAt: timestamp,
  }),
);

export const adminAuditRoutes = {
  listAudit: adminRoute('listAudit', 'GET /audit', 'audit:read', {
    summary: 'Search the audit trail, newest first.',
    input: z.strictObject({
      ...auditPaging,
      event: eventPrefix,
      org: orgId.optional(),
      app: appId.optional(),
      user: userId.optional(),
      actor: plainText(100).optional(),
      target: plainText(100).optional(),
      company: z.uuid().optional().describe("A company's id."),
      requestId: plainText(100).optional(),
      since: instant.optional(),
      until: instant.optional(),
    }),
    output: page.extend({ total: z.int().describe('Counted up to 100,000.') }),
  }),
  cleanUpAudit: adminRoute('cleanUpAudit', 'POST /audit/cleanup', 'config:update', {
    summary: "Delete old entries now. An organization's own retention comes before the one given.",
    timeoutSeconds: 120,
    input: z.strictObject({
      retentionDays: z.int().min(1).max(3650).optional(),
      dryRun: z.boolean().default(false),
    }),
    output: one(
      z.object({ retentionDays: z.int(), dryRun: z.boolean(), entriesFound: z.int(), deleted: z.int() }),
    ),
  }),
  organizationHistory: adminRoute('organizationHistory', 'GET /organizations/:orgId/history', 'org:read', {
    summary: 'List what has happened to an organization.',
    input: ofOrganization.extend(history),
    output: page,
  }),
  applicationHistory: adminRoute('applicationHistory', 'GET /applications/:appId/history', 'app:read', {
    summary: 'List what has happened to an application, and to its keys, roles, permissions and claims.',
    input: ofApplication.extend(history),
    output: page,
  }),
  clientHistory: adminRoute('clientHistory', 'GET /clients/:id/history', 'client:read', {
    summary: 'List what has happened to a client.',
    input: ofClient.extend(history),
    output: page,
    errors: ['not_found'],
  }),
  userHistory: adminRoute('userHistory', 'GET /organizations/:orgId/users/:userId/history', 'user:read', {
    summary: 'List what has happened to a user, with their sign-ins, failures and mail.',
    ...at('/history'),
    input: ofUser.extend(history),
    output: page,
  }),
  overviewStats: adminRoute('overviewStats', 'GET /stats/overview', 'stats:read', {
    summary: 'Count what the caller can reach.',
    input: z.object({}),
    output: stats,
  }),
  organizationStats: adminRoute('organizationStats', 'GET /stats/organization/:orgId', 'stats:read', {
    summary: 'Count what one organization has.',
    input: ofOrganization,
    output: stats,
  }),
};
