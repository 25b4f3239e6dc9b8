import { z } from 'zod';
import { companyReference, companySettings, companySlug, roleReferences } from '../../values/company.js';
import { rpId } from '../../values/rp-id.js';
import { plainText, timestamp } from '../../values/text.js';
import { emailAddress } from '../../values/user.js';
import {
  adminRoute,
  all,
  appId,
  guarded,
  ifMatch,
  noContent,
  ofOrganization,
  one,
  times,
  userId,
} from './admin-route.js';
import { claimedDomain } from './connections.js';
import { listingOf, listQuery } from './paging.js';

export const adminCompany = z.object({
  id: z.uuid(),
  organizationId: z.uuid(),
  slug: z.string(),
  ...companySettings.shape,
  joinRoleIds: z.array(z.uuid()),
  domains: z.array(claimedDomain),
  createdBy: z.uuid().nullable().describe('The user, if one created it.'),
  ...times,
});

export const namedRole = z.object({
  id: z.uuid(),
  slug: z.string(),
  name: z.string(),
  applicationId: z.uuid(),
});
export type NamedRole = z.infer<typeof namedRole>;

const standing = {
  admin: z.boolean().describe("They manage the company's members."),
  roleIds: z.array(z.uuid()),
  roles: z.array(namedRole),
};

export const adminMember = z.object({
  companyId: z.uuid(),
  companySlug: z.string(),
  companyName: z.string(),
  userId: z.uuid(),
  externalUserId: z.string(),
  email: z.string().nullable(),
  name: z.string().nullable(),
  status: z.string(),
  ...standing,
  joinedAt: timestamp,
});
export type Member = z.infer<typeof adminMember>;

export const adminCompanyInvitation = z.object({
  id: z.uuid(),
  email: z.string(),
  ...standing,
  createdAt: timestamp,
  expiresAt: timestamp,
});
export type ShownInvitation = z.infer<typeof adminCompanyInvitation>;

export const roleIds = roleReferences.describe(
  'Ids, or slugs where only one application has a role of that name.',
);

const changes = companySettings
  .extend({
    joinRoleIds: roleIds.describe('What somebody gets who joins by their domain or through a connection.'),
  })
  .partial();
const ofCompany = ofOrganization.extend({ companyId: companyReference });
const ofDomain = { input: ofCompany.extend({ domain: rpId }), output: one(adminCompany) };
const ofMember = ofCompany.extend({ userId });
const ofInvitation = ofCompany.extend({ invitationId: z.uuid() });
const path = '/organizations/:orgId/companies';
const C = `${path}/:companyId`;

export const adminCompanyRoutes = {
  createCompany: adminRoute('createCompany', `POST ${path}`, 'user:create', {
    summary: 'Create a company. Its slug is made from its name unless it is given, and never changes.',
    status: 201,
    input: changes.required({ name: true }).extend({ ...ofOrganization.shape, slug: companySlug.optional() }),
    output: one(adminCompany),
    errors: ['slug_taken', 'not_found'],
  }),
  listCompanies: adminRoute('listCompanies', `GET ${path}`, 'user:read', {
    summary: "List an organization's companies.",
    input: ofOrganization.extend(listQuery.shape),
    output: listingOf(adminCompany),
  }),
  getCompany: adminRoute('getCompany', `GET ${C}`, 'user:read', {
    summary: 'Read a company.',
    tagged: true,
    input: ofCompany,
    output: one(adminCompany),
  }),
  updateCompany: adminRoute('updateCompany', `PUT ${C}`, 'user:update', {
    summary:
      'Change the given fields of a company. A stricter policy ends the sessions in it that do not meet it.',
    ...guarded,
    input: changes.extend({ ...ofCompany.shape, ifMatch }),
    output: one(adminCompany),
    errors: ['stale_entity'],
  }),
  deleteCompany: adminRoute('deleteCompany', `DELETE ${C}`, 'user:archive', {
    summary: 'Delete a company, with its memberships, groups and sessions. Its members keep their accounts.',
    ...noContent,
    input: ofCompany,
    errors: ['in_use'],
  }),

  addCompanyDomain: adminRoute('addCompanyDomain', `POST ${C}/domains`, 'user:update', {
    summary: 'Claim a mail domain for a company. The answer has the TXT record that proves it.',
    ...ofDomain,
    errors: ['limit_reached'],
  }),
  verifyCompanyDomain: adminRoute(
    'verifyCompanyDomain',
    `POST ${C}/domains/:domain/verify`,
    ['user:update', 'role:assign'],
    {
      summary:
        "Look for the domain's TXT record. Once it is found, people in the domain can join by themselves.",
      ...ofDomain,
      errors: ['domain_not_proved', 'already_exists'],
    },
  ),
  removeCompanyDomain: adminRoute('removeCompanyDomain', `DELETE ${C}/domains/:domain`, 'user:update', {
    summary: 'Give a domain up. Those who have joined stay.',
    ...ofDomain,
  }),

  listMembers: adminRoute('listMembers', `GET ${C}/members`, 'user:read', {
    summary: "List a company's members.",
    input: ofCompany.extend(listQuery.shape),
    output: listingOf(adminMember),
  }),
  getMember: adminRoute('getMember', `GET ${C}/members/:userId`, 'user:read', {
    summary: 'Read what a member holds in a company.',
    input: ofMember,
    output: one(adminMember),
  }),
  putMember: adminRoute('putMember', `PUT ${C}/members/:userId`, ['user:update', 'role:assign'], {
    summary:
      'Make a user a member, which vouches for them, or change what they hold. A field that is left out stays as it is.',
    input: ofMember.extend({ roleIds: roleIds.optional(), admin: standing.admin.optional() }),
    output: one(adminMember),
    errors: ['token_too_large', 'user_not_vouched', 'limit_reached'],
  }),
  removeMember: adminRoute('removeMember', `DELETE ${C}/members/:userId`, 'user:update', {
    summary: 'Remove a member, which ends their sessions and refresh tokens in the company.',
    ...noContent,
    input: ofMember,
  }),
  listUserCompanies: adminRoute(
    'listUserCompanies',
    'GET /organizations/:orgId/users/:userId/companies',
    'user:read',
    {
      summary: "List a user's memberships.",
      input: ofOrganization.extend({ userId, ...listQuery.shape }),
      output: listingOf(adminMember),
    },
  ),

  inviteToCompany: adminRoute('inviteToCompany', `POST ${C}/invitations`, ['user:invite', 'role:assign'], {
    summary:
      'Mail somebody, with an account or without, a link by which they join. It replaces any earlier one for the address.',
    status: 201,
    input: ofCompany.extend({
      email: emailAddress,
      roleIds: roleIds.default([]),
      admin: standing.admin.default(false),
      applicationId: appId.optional().describe('The application that the mail names.'),
      returnUrl: plainText(2048)
        .optional()
        .describe("Where the link leads in the end, under one of that application's origins."),
    }),
    output: one(adminCompanyInvitation),
    errors: ['limit_reached', 'already_exists', 'token_too_large', 'application_not_found'],
  }),
  listCompanyInvitations: adminRoute('listCompanyInvitations', `GET ${C}/invitations`, 'user:read', {
    summary: "List a company's open invitations.",
    input: ofCompany,
    output: all(adminCompanyInvitation),
  }),
  resendCompanyInvitation: adminRoute(
    'resendCompanyInvitation',
    `POST ${C}/invitations/:invitationId/resend`,
    'user:invite',
    {
      summary: 'Send an invitation again, which prolongs it.',
      input: ofInvitation,
      output: one(adminCompanyInvitation),
    },
  ),
  revokeCompanyInvitation: adminRoute(
    'revokeCompanyInvitation',
    `DELETE ${C}/invitations/:invitationId`,
    'user:invite',
    {
      summary: 'Withdraw an invitation.',
      ...noContent,
      input: ofInvitation,
    },
  ),
};
