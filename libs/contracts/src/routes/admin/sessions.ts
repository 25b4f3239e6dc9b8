import { z } from 'zod';
import { anyClientId } from '../../values/client.js';
import { plainText, timestamp } from '../../values/text.js';
import {
  adminRoute,
  appId,
  noContent,
  ofApplication,
  ofOrganization,
  ofUser,
  one,
  orgId,
  queryFlag,
  userId,
} from './admin-route.js';
import { listingOf, listQuery } from './paging.js';
import { at } from './users.js';

export const adminSession = z.object({
  sessionId: z.uuid(),
  userId: z.uuid(),
  organizationId: z.uuid(),
  applicationId: z.uuid(),
  clientId: z.string().nullable(),
  companyId: z.uuid().nullable(),
  method: z.string(),
  passkeyId: z.uuid().nullable(),
  ipAddress: z.string().nullable(),
  userAgent: z.string().nullable(),
  createdAt: timestamp,
  expiresAt: timestamp,
  revokedAt: timestamp.nullable(),
});

const ofSession = z.strictObject({ sessionId: plainText(100) });
const output = z.object({ revoked: z.int().describe('How many were open, counted up to 100,000.') });

export const adminSessionRoutes = {
  listSessions: adminRoute('listSessions', 'GET /sessions', 'session:read', {
    summary: 'List sessions.',
    input: listQuery
      .omit({ search: true })
      .extend({
        organizationId: orgId.optional(),
        applicationId: appId.optional(),
        userId: userId.optional(),
        clientId: anyClientId.optional(),
        activeOnly: queryFlag.default(true),
      })
      .strict(),
    output: listingOf(adminSession),
  }),
  getSession: adminRoute('getSession', 'GET /sessions/:sessionId', 'session:read', {
    summary: 'Read a session.',
    input: ofSession,
    output: one(adminSession),
    errors: ['session_not_found'],
  }),
  endSession: adminRoute('endSession', 'DELETE /sessions/:sessionId', 'session:revoke', {
    summary: 'End a session.',
    ...noContent,
    input: ofSession,
    errors: ['session_not_found'],
  }),
  endUserSessions: adminRoute(
    'endUserSessions',
    'DELETE /organizations/:orgId/users/:userId/sessions',
    'session:revoke',
    {
      summary: "End all of a user's sessions.",
      ...at('/sessions'),
      input: ofUser,
      output,
    },
  ),
  endApplicationSessions: adminRoute(
    'endApplicationSessions',
    'DELETE /applications/:appId/sessions',
    ['session:revoke', 'app:update'],
    {
      summary: "End all of an application's sessions, at once.",
      input: ofApplication,
      output,
    },
  ),
  endOrganizationSessions: adminRoute(
    'endOrganizationSessions',
    'DELETE /organizations/:orgId/sessions',
    ['session:revoke', 'org:update'],
    {
      summary: "End all of an organization's sessions, at once.",
      input: ofOrganization,
      output,
    },
  ),

  endAllSessions: adminRoute(
    'endAllSessions',
    'POST /sessions/revoke-all',
    ['session:revoke', 'org:suspend'],
    {
      summary:
        "End every session on the server at once, the administrators' included. Admin tokens are not affected.",
      timeoutSeconds: 120,
      input: z.strictObject({}),
      output,
    },
  ),
};
