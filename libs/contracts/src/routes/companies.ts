import { z } from 'zod';
import { defineRoute } from '../operation.js';
import { companyReference, companySettings, companySlug, roleReferences } from '../values/company.js';
import { snakeKeys } from '../values/key-case.js';
import { displayName, plainText, timestamp } from '../values/text.js';
import { emailAddress, userReference } from '../values/user.js';

const settings = z.object(snakeKeys(companySettings.shape)).partial();
const company = settings.required().extend({ company_id: z.uuid(), slug: z.string(), created_at: timestamp });

export const roles = roleReferences.describe(
  "Slugs or ids of this application's roles. Those of other applications stay as they are.",
);
const standing = {
  admin: z.boolean().describe("They manage the company's members."),
  roles: z.array(z.string()).describe('In this application.'),
};

export const member = z.object({
  user_id: z.uuid(),
  email: z.string().nullable(),
  name: z.string().nullable(),
  ...standing,
  joined_at: timestamp,
});
export const membership = z.object({
  company_id: z.uuid(),
  slug: z.string(),
  name: z.string(),
  ...standing,
  joined_at: timestamp,
});
export const invitation = z.object({
  invitation_id: z.uuid(),
  email: z.string(),
  ...standing,
  created_at: timestamp,
  expires_at: timestamp,
});

export const paging = {
  limit: z.coerce.number().int().min(1).max(100).default(25),
  cursor: z.string().max(2000).optional().describe('The `next_cursor` of the page before.'),
  search: plainText(255).optional().describe('Any part of a name or an address.'),
};
export const next_cursor = z.string().optional();

export const ofCompany = z.strictObject({ company: companyReference });
export const ofInvitation = ofCompany.extend({ invitation_id: z.uuid() });
export const memberChanges = { roles: roles.optional(), admin: standing.admin.optional() };
export const newInvitation = ofCompany.extend({
  email: emailAddress,
  roles: roles.default([]),
  admin: standing.admin.default(false),
  return_url: plainText(2048)
    .optional()
    .describe("Where the link leads in the end, under one of the application's origins."),
});

const backend = { service: 'identity', access: ['secret-key'], errors: ['not_found'] } as const;
const done = { status: 204, output: z.object({}) } as const;
const backendMember = member.extend({ external_user_id: z.string() });
const ofMember = ofCompany.extend({ user: userReference });
const C = '/v1/companies/:company';

export const companyRoutes = {
  createBackendCompany: defineRoute({
    ...backend,
    id: 'createBackendCompany',
    method: 'POST',
    path: '/v1/companies',
    summary: 'Create a company. Its slug is made from its name unless it is given, and never changes.',
    status: 201,
    input: z.strictObject({ ...settings.shape, name: displayName, slug: companySlug.optional() }),
    output: company,
    errors: ['slug_taken'],
  }),
  listBackendCompanies: defineRoute({
    ...backend,
    id: 'listBackendCompanies',
    method: 'GET',
    path: '/v1/companies',
    summary: "List the organization's companies, oldest first.",
    input: z.strictObject(paging),
    output: z.object({ companies: z.array(company), next_cursor }),
    errors: [],
  }),
  getBackendCompany: defineRoute({
    ...backend,
    id: 'getBackendCompany',
    method: 'GET',
    path: C,
    summary: 'Read a company.',
    input: ofCompany,
    output: company,
  }),
  updateBackendCompany: defineRoute({
    ...backend,
    id: 'updateBackendCompany',
    method: 'PUT',
    path: C,
    summary: 'Change the given fields of a company.',
    input: ofCompany.extend(settings.shape),
    output: company,
  }),
  deleteBackendCompany: defineRoute({
    ...backend,
    ...done,
    id: 'deleteBackendCompany',
    method: 'DELETE',
    path: C,
    summary: 'Delete a company, with its memberships, groups and sessions. Its members keep their accounts.',
    input: ofCompany,
    errors: ['not_found', 'in_use'],
  }),
  listBackendMembers: defineRoute({
    ...backend,
    id: 'listBackendMembers',
    method: 'GET',
    path: `${C}/members`,
    summary: "List a company's members.",
    input: ofCompany.extend(paging),
    output: z.object({ members: z.array(backendMember), next_cursor }),
  }),
  putBackendMember: defineRoute({
    ...backend,
    id: 'putBackendMember',
    method: 'PUT',
    path: `${C}/members/:user`,
    summary:
      'Make a user a member, which vouches for them, or change what they hold. A field that is left out stays as it is.',
    input: ofMember.extend(memberChanges),
    output: backendMember,
    errors: ['not_found', 'token_too_large', 'user_not_vouched', 'limit_reached'],
  }),
  removeBackendMember: defineRoute({
    ...backend,
    ...done,
    id: 'removeBackendMember',
    method: 'DELETE',
    path: `${C}/members/:user`,
    summary: 'Remove a member, which ends their sessions and refresh tokens in the company.',
    input: ofMember,
  }),
  listBackendMemberships: defineRoute({
    ...backend,
    id: 'listBackendMemberships',
    method: 'GET',
    path: '/v1/users/:user/companies',
    summary: "List a user's companies, by name.",
    input: z.strictObject({ user: userReference, ...paging }),
    output: z.object({ companies: z.array(membership), next_cursor }),
  }),
  inviteBackendMember: defineRoute({
    ...backend,
    id: 'inviteBackendMember',
    method: 'POST',
    path: `${C}/invitations`,
    summary:
      'Mail somebody, with an account or without, a link by which they join. It replaces any earlier one for the address.',
    status: 201,
    input: newInvitation,
    output: invitation,
    errors: ['not_found', 'limit_reached', 'already_exists', 'token_too_large'],
  }),
  listBackendInvitations: defineRoute({
    ...backend,
    id: 'listBackendInvitations',
    method: 'GET',
    path: `${C}/invitations`,
    summary: "List a company's open invitations.",
    input: ofCompany,
    output: z.object({ invitations: z.array(invitation) }),
  }),
  revokeBackendInvitation: defineRoute({
    ...backend,
    ...done,
    id: 'revokeBackendInvitation',
    method: 'DELETE',
    path: `${C}/invitations/:invitation_id`,
    summary: 'Withdraw an invitation.',
    input: ofInvitation,
  }),
};
