import { z } from 'zod';
import { defineRoute } from '../operation.js';
import { companySlug } from '../values/company.js';
import { sessionOptions, signedIn } from '../values/sign-in.js';
import { displayName, plainText, timestamp } from '../values/text.js';
import {
  invitation,
  member,
  memberChanges,
  membership,
  newInvitation,
  next_cursor,
  ofCompany,
  ofInvitation,
  paging,
} from './companies.js';

const sessionErrors = ['invalid_session_token', 'user_not_found', 'origin_not_allowed'] as const;
const adminErrors = [
  ...sessionErrors,
  'not_found',
  'forbidden',
  'second_factor_required',
  'sso_required',
] as const;
const self = { service: 'identity', access: ['session-token'] } as const;
const asAdmin = { ...self, errors: adminErrors } as const;
const done = { status: 204, output: z.object({}) } as const;
const ofMember = ofCompany.extend({ user_id: z.uuid() });
const C = '/v1/me/companies/:company';

const person = z
  .object({ user_id: z.uuid(), email: z.string().nullable(), name: z.string().nullable() })
  .nullable();

export const trailEntry = z.object({
  id: z.uuid(),
  type: z.string(),
  created_at: timestamp,
  actor: person.describe('It is `null` unless a member acted.'),
  user: person.describe('Whom it is about.'),
  invited: z.string().nullable().describe("An invitation's address, while that is kept."),
  admin: z.boolean().nullable(),
  roles: z.array(z.string()).nullable().describe('The slugs of the roles that it gave.'),
  reason: z.string().nullable(),
});
export type TrailEntry = z.infer<typeof trailEntry>;

export const ownCompanyRoutes = {
  listOwnCompanies: defineRoute({
    ...self,
    id: 'listOwnCompanies',
    method: 'GET',
    path: '/v1/me/companies',
    summary: "List the user's companies, by name.",
    input: z.strictObject(paging),
    output: z.object({ companies: z.array(membership), next_cursor, can_create: z.boolean() }),
    errors: sessionErrors,
  }),
  createOwnCompany: defineRoute({
    ...self,
    id: 'createOwnCompany',
    method: 'POST',
    path: '/v1/me/companies',
    summary: 'Create a company and become its administrator, if the application allows that.',
    status: 201,
    input: z.strictObject({ name: displayName, slug: companySlug.optional() }),
    output: membership,
    errors: [...sessionErrors, 'forbidden', 'slug_taken', 'limit_reached'],
  }),
  switchCompany: defineRoute({
    ...self,
    id: 'switchCompany',
    signsIn: true,
    method: 'POST',
    path: '/v1/me/switch-company',
    summary:
      'End this session, and get one in another company, or with `null` in none. It rests on the same sign-in, and lasts no longer.',
    input: z.strictObject({ ...sessionOptions.shape, company: companySlug.nullable() }),
    output: signedIn,
    errors: [
      ...sessionErrors,
      'forbidden',
      'session_custom_claim_not_whitelisted',
      'session_custom_claims_limit_exceeded',
    ],
  }),
  leaveCompany: defineRoute({
    ...self,
    ...done,
    id: 'leaveCompany',
    method: 'DELETE',
    path: C,
    summary: "Leave a company, which ends the user's sessions in it.",
    input: ofCompany,
    errors: [...sessionErrors, 'not_found', 'last_administrator'],
  }),

  listOwnMembers: defineRoute({
    ...asAdmin,
    id: 'listOwnMembers',
    method: 'GET',
    path: `${C}/members`,
    summary: "List a company's members, as its administrator.",
    input: ofCompany.extend(paging),
    output: z.object({
      members: z.array(member),
      next_cursor,
      grantable_roles: z
        .array(z.object({ slug: z.string(), name: z.string() }))
        .describe('Those that this administrator holds in the company.'),
    }),
  }),
  updateOwnMember: defineRoute({
    ...asAdmin,
    id: 'updateOwnMember',
    method: 'PUT',
    path: `${C}/members/:user_id`,
    summary:
      'Change what a member holds. An administrator gives and takes only the roles that they hold there themselves.',
    input: ofMember.extend(memberChanges),
    output: member,
    errors: [...adminErrors, 'last_administrator', 'token_too_large'],
  }),
  removeOwnMember: defineRoute({
    ...asAdmin,
    ...done,
    id: 'removeOwnMember',
    method: 'DELETE',
    path: `${C}/members/:user_id`,
    summary: 'Remove a member, which ends their sessions in the company.',
    input: ofMember,
    errors: [...adminErrors, 'last_administrator'],
  }),
  inviteOwnMember: defineRoute({
    ...asAdmin,
    id: 'inviteOwnMember',
    method: 'POST',
    path: `${C}/invitations`,
    summary:
      'Mail somebody, with an account or without, a link by which they join. It replaces any earlier one for the address.',
    status: 201,
    input: newInvitation,
    output: invitation,
    errors: [...adminErrors, 'limit_reached', 'already_exists', 'token_too_large'],
  }),
  listOwnInvitations: defineRoute({
    ...asAdmin,
    id: 'listOwnInvitations',
    method: 'GET',
    path: `${C}/invitations`,
    summary: "List a company's open invitations.",
    input: ofCompany,
    output: z.object({ invitations: z.array(invitation) }),
  }),
  resendOwnInvitation: defineRoute({
    ...asAdmin,
    id: 'resendOwnInvitation',
    method: 'POST',
    path: `${C}/invitations/:invitation_id/resend`,
    summary: 'Send an invitation again, which prolongs it.',
    input: ofInvitation,
    output: invitation,
  }),
  revokeOwnInvitation: defineRoute({
    ...asAdmin,
    ...done,
    id: 'revokeOwnInvitation',
    method: 'DELETE',
    path: `${C}/invitations/:invitation_id`,
    summary: 'Withdraw an invitation.',
    input: ofInvitation,
  }),
  readCompanyTrail: defineRoute({
    ...asAdmin,
    id: 'readCompanyTrail',
    method: 'GET',
    path: `${C}/audit`,
    summary: "Read a company's audit trail, newest first.",
    input: ofCompany.extend({
      limit: paging.limit,
      cursor: plainText(200).optional().describe('The `next_cursor` of the page before.'),
    }),
    output: z.object({ entries: z.array(trailEntry), next_cursor }),
  }),
};
