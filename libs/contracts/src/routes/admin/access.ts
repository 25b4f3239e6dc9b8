import { z } from 'zod';
import { adminPermission, adminRole } from '../../values/admin-access.js';
import { displayName, instant, timestamp } from '../../values/text.js';
import { adminRoute, all, noContent, ofUser, one, orgId, userId } from './admin-route.js';
import { listingOf, listQuery } from './paging.js';
import { adminUser, at } from './users.js';

export const adminToken = z.object({
  id: z.uuid(),
  name: z.string(),
  organizationId: z.uuid().describe("The operators' organization, for a token that reaches every other."),
  userId: z.uuid().nullable(),
  roles: z.array(adminRole),
  permissions: z.array(adminPermission),
  status: z.enum(['active', 'expired', 'revoked']),
  issuedBy: z.uuid().nullable().describe('The token that issued it, unless the server did.'),
  expiresAt: timestamp.nullable(),
  createdAt: timestamp,
});

const roles = z.array(adminRole).max(20);
const anywhere = listQuery.extend({ organizationId: orgId.optional() });

export const adminAccessRoutes = {
  whoAmI: adminRoute('whoAmI', 'GET /whoami', [], {
    summary: "Read the caller's own token, with every permission that it has now.",
    input: z.object({}),
    output: one(adminToken),
  }),
  listAdminRoles: adminRoute('listAdminRoles', 'GET /admin-roles', [], {
    summary: 'List the admin roles with their permissions.',
    input: z.object({}),
    output: all(z.object({ role: adminRole, permissions: z.array(adminPermission) })),
  }),
  issueAdminToken: adminRoute('issueAdminToken', 'POST /tokens', 'access:grant', {
    summary:
      "Issue an admin token, which is shown only here. It can do no more, and last no longer, than the caller's. An organization may have 1,000 live ones.",
    status: 201,
    input: z.strictObject({
      name: displayName,
      organizationId: orgId.optional().describe('Confines it to this organization.'),
      userId: userId
        .optional()
        .describe('An administrator. The token then never has more than they have, and stops with them.'),
      roles: roles.default([]),
      permissions: z.array(adminPermission).max(100).default([]),
      expiresAt: instant
        .optional()
        .describe("By default, the caller's own expiry. From a login it is 90 days, and a year at most."),
    }),
    output: one(adminToken.extend({ plaintext: z.string() })),
    errors: ['organization_not_found', 'not_found', 'limit_reached'],
  }),
  listAdminTokens: adminRoute('listAdminTokens', 'GET /tokens', 'access:read', {
    summary: 'List admin tokens.',
    input: anywhere,
    output: listingOf(adminToken),
  }),
  revokeAdminToken: adminRoute('revokeAdminToken', 'POST /tokens/:tokenId/revoke', 'access:revoke', {
    summary: 'Revoke an admin token. Every gateway refuses it within five seconds.',
    ...noContent,
    input: z.strictObject({
      tokenId: z.uuid(),
      cascade: z.boolean().default(false).describe('Also every token that descends from it.'),
    }),
  }),
  listAdministrators: adminRoute('listAdministrators', 'GET /administrators', 'access:read', {
    summary: 'List the users who have admin roles.',
    input: anywhere,
    output: listingOf(adminUser),
  }),
  setAdminRoles: adminRoute(
    'setAdminRoles',
    'PUT /organizations/:orgId/users/:userId/admin-roles',
    'access:grant',
    {
      summary:
        "Replace a user's admin roles. They hold in the user's organization, or everywhere for an operator.",
      ...at('/admin-roles'),
      input: ofUser.extend({ roles }),
      output: z.object({ data: adminUser, warning: z.string().optional() }),
      errors: ['last_way_in', 'user_not_vouched'],
    },
  ),
};
