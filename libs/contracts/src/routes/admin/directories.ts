import { z } from 'zod';
import { companyReference } from '../../values/company.js';
import { displayName, timestamp } from '../../values/text.js';
import { adminRoute, all, noContent, ofOrganization, one, queryFlag, times } from './admin-route.js';

export const adminDirectory = z.object({
  id: z.uuid(),
  organizationId: z.uuid(),
  companyId: z.uuid().nullable(),
  name: z.string(),
  url: z.string().describe("SCIM's base URL. Give it to the provider, with the token."),
  ...times,
});
export type ShownDirectory = z.infer<typeof adminDirectory>;

export const directoryRequest = z.object({
  id: z.uuid(),
  method: z.string(),
  path: z.string(),
  status: z.int(),
  subject: z.string().nullable().describe('The `userName` or `displayName` in a request that was refused.'),
  detail: z.string().nullable().describe('Why it was refused.'),
  createdAt: timestamp,
});
export type DirectoryRequest = z.infer<typeof directoryRequest>;

const withToken = one(adminDirectory.extend({ token: z.string().describe('It is shown only here.') }));
const ofDirectory = ofOrganization.extend({ directoryId: z.uuid() });
const path = '/organizations/:orgId/directories';
const D = `${path}/:directoryId`;

// Whoever holds a directory's token can do all of this.
export const directoryPowers = [
  'user:create',
  'user:read',
  'user:update',
  'user:suspend',
  'role:assign',
] as const;

export const adminDirectoryRoutes = {
  createDirectory: adminRoute('createDirectory', `POST ${path}`, [...directoryPowers], {
    summary: "Let a provider manage users and groups over SCIM 2.0: the organization's, or one company's.",
    status: 201,
    input: ofOrganization.extend({ name: displayName, company: companyReference.optional() }),
    output: withToken,
    errors: ['not_found', 'limit_reached'],
  }),
  listDirectories: adminRoute('listDirectories', `GET ${path}`, 'user:read', {
    summary: "List an organization's own directories, or those of one of its companies.",
    input: ofOrganization.extend({ company: companyReference.optional() }),
    output: all(adminDirectory),
    errors: ['not_found'],
  }),
  getDirectory: adminRoute('getDirectory', `GET ${D}`, 'user:read', {
    summary: 'Read a directory, with the number of its users and groups.',
    input: ofDirectory,
    output: one(adminDirectory.extend({ users: z.int(), groups: z.int() })),
  }),
  rotateDirectoryToken: adminRoute('rotateDirectoryToken', `POST ${D}/rotate-token`, [...directoryPowers], {
    summary: "Replace a directory's token. The earlier one stops working at once.",
    input: ofDirectory,
    output: withToken,
  }),
  listDirectoryRequests: adminRoute('listDirectoryRequests', `GET ${D}/requests`, 'user:read', {
    summary: "List a directory's last 100 requests within 7 days, newest first.",
    input: ofDirectory.extend({
      refused: queryFlag.default(false).describe('Only those that were refused.'),
    }),
    output: all(directoryRequest),
  }),
  deleteDirectory: adminRoute('deleteDirectory', `DELETE ${D}`, 'user:update', {
    summary:
      'Delete a directory, which revokes its token. Its users, memberships and groups stay as they are.',
    ...noContent,
    input: ofDirectory,
  }),
};
