import { z } from 'zod';
import { adminRole } from '../../values/admin-access.js';
import { externalUserId, plainText, reason, timestamp } from '../../values/text.js';
import {
  emailAddress,
  passkeyName,
  password,
  secondFactor,
  userAction,
  userProfile,
  userStatus,
  userType,
  vouched,
} from '../../values/user.js';
import { ticketRedirect } from '../enrollment.js';
import {
  adminRoute,
  all,
  appId,
  guarded,
  ifMatch,
  noContent,
  ofOrganization,
  ofUser,
  one,
  queryFlag,
  times,
} from './admin-route.js';
import { listingOf, listQuery, sortBy } from './paging.js';

export const adminUser = z.object({
  id: z.uuid(),
  organizationId: z.uuid(),
  externalUserId: z.string(),
  userType,
  selfRegistered: z.boolean(),
  vouched,
  email: z.string().nullable(),
  emailVerified: z.boolean(),
  claimedEmail: z
    .string()
    .nullable()
    .describe('An address that only an upstream provider has named. Nobody is found by it.'),
  hasPassword: z.boolean(),
  twoFactorEnabled: z.boolean(),
  twoFactorMethod: secondFactor.nullable(),
  ...userProfile.shape,
  status: userStatus,
  statusReason: z.string().nullable(),
  lockedAt: timestamp.nullable(),
  lockedReason: z.string().nullable(),
  adminRoles: z.array(adminRole),
  lastLoginAt: timestamp.nullable(),
  loginCount: z.int(),
  termsUrl: z.string().nullable().describe('The terms that the user accepted at sign-up.'),
  termsAcceptedAt: timestamp.nullable(),
  ...times,
});

export const adminPasskey = z.object({
  id: z.uuid(),
  credentialId: z.string(),
  name: z.string(),
  aaguid: z.string(),
  attested: z.boolean(),
  rpId: z.string(),
  transports: z.array(z.string()),
  backupEligible: z.boolean(),
  backedUp: z.boolean(),
  createdAt: timestamp,
  lastUsedAt: timestamp,
});

const records = z.array(z.record(z.string(), z.unknown()));

/** Everything that `identity` holds about a person. */
export const personalData = z.object({
  exportedAt: timestamp,
  user: adminUser,
  formerIds: z.array(z.string()),
  passkeys: records,
  roles: records,
  claims: records,
  sessions: records,
  consents: records,
  samlNameIds: records,
  hookCalls: records,
  companies: records,
  groups: records,
  directories: records,
  directoryRequests: records,
  identities: records.describe('Accounts at upstream providers.'),
  approvals: records.describe('What clients have lately asked the user to approve.'),
  addresses: records.describe('Those that the user has lately asked for, or has left and can go back to.'),
  auditLog: records,
  truncated: z
    .array(z.enum(['sessions', 'auditLog']))
    .describe('The lists that hold only their newest 10,000 items. Their own routes page through the rest.'),
});

const U = '/organizations/:orgId/users/:userId';

/** A user's id is enough to find them, so each of these routes is also there without the organization. */
export const at = (rest = ''): { aliases: string[] } => ({ aliases: [`/users/:userId${rest}`] });

const address = {
  email: emailAddress.nullish(),
  emailVerified: z.boolean().optional().describe('A new address is unverified by default.'),
};
const output = one(adminUser);
const ofPasskey = ofUser.extend({ passkeyId: plainText(1364).describe('Its id or credential id.') });
const inApplication = ofUser.extend({
  applicationId: appId.optional().describe('Needed if the organization has several.'),
});
const link = one(
  z.object({
    enrollmentId: z.uuid(),
    url: z.string().describe('A secret: whoever has it can add a passkey.'),
    expiresAt: timestamp,
  }),
);

export const adminUserRoutes = {
  createOrganizationUser: adminRoute(
    'createOrganizationUser',
    'POST /organizations/:orgId/users',
    'user:create',
    {
      summary: 'Create a user, with an address, an external id or both. Nobody is notified.',
      status: 201,
      input: userProfile.partial().extend({
        ...ofOrganization.shape,
        ...address,
        externalUserId: externalUserId.optional(),
        password: password.optional(),
      }),
      output,
      errors: ['user_already_exists', 'email_already_taken'],
    },
  ),
  listOrganizationUsers: adminRoute('listOrganizationUsers', 'GET /organizations/:orgId/users', 'user:read', {
    summary: "List an organization's users.",
    input: listQuery.extend({
      ...ofOrganization.shape,
      status: userStatus.optional(),
      sortBy: sortBy('email', 'external_user_id'),
    }),
    output: listingOf(adminUser),
  }),
  getOrganizationUser: adminRoute('getOrganizationUser', `GET ${U}`, 'user:read', {
    summary: 'Read a user.',
    ...at(),
    tagged: true,
    input: ofUser,
    output,
  }),
  updateOrganizationUser: adminRoute('updateOrganizationUser', `PUT ${U}`, 'user:update', {
    summary: "Change the given fields of a user's address and profile. `null` removes one.",
    ...at(),
    ...guarded,
    input: userProfile
      .partial()
      .extend({ ...ofUser.shape, ...address, vouched: vouched.optional(), ifMatch }),
    output,
    errors: ['email_already_taken', 'stale_entity', 'last_way_in'],
  }),
  verifyUserEmail: adminRoute('verifyUserEmail', `POST ${U}/verify-email`, 'user:update', {
    summary: "Mark a user's address as verified, so that codes can be mailed there.",
    ...at('/verify-email'),
    ...noContent,
    input: ofUser,
  }),
  changeUserStatus: adminRoute('changeUserStatus', `POST ${U}/:action`, 'user:suspend', {
    summary:
      'Stop a user from signing in and end their sessions, or let them in again. A lock needs a reason.',
    ...at('/:action'),
    ...noContent,
    expands: 'action',
    input: ofUser.extend({ action: userAction, reason }),
    errors: ['invalid_transition'],
  }),
  exportUser: adminRoute('exportUser', `GET ${U}/export`, ['user:read', 'session:read'], {
    summary: 'Get all that is held about a person.',
    ...at('/export'),
    timeoutSeconds: 60,
    input: ofUser,
    output: one(personalData),
  }),
  purgeUser: adminRoute('purgeUser', `POST ${U}/purge`, 'user:archive', {
    summary:
      'Delete a user and erase their data in every service. One who was deleted earlier is found by id.',
    ...at('/purge'),
    headers: { confirmed: 'x-confirm-purge' },
    timeoutSeconds: 60,
    input: ofUser.extend({ confirmPurge: z.boolean().optional(), confirmed: queryFlag.optional() }),
    output: one(z.object({ userId: z.uuid(), purgedAt: timestamp })),
  }),

  listPasskeysOfUser: adminRoute('listPasskeysOfUser', `GET ${U}/passkeys`, 'user:read', {
    summary: "List a user's passkeys.",
    ...at('/passkeys'),
    input: ofUser,
    output: all(adminPasskey),
  }),
  renamePasskeyOfUser: adminRoute('renamePasskeyOfUser', `PUT ${U}/passkeys/:passkeyId`, 'user:passkey', {
    summary: 'Rename a passkey.',
    ...at('/passkeys/:passkeyId'),
    input: ofPasskey.extend({ name: passkeyName }),
    output: one(adminPasskey),
    errors: ['passkey_not_found'],
  }),
  revokePasskeyOfUser: adminRoute('revokePasskeyOfUser', `DELETE ${U}/passkeys/:passkeyId`, 'user:passkey', {
    summary: 'Revoke a passkey, and end the sessions that it opened.',
    ...at('/passkeys/:passkeyId'),
    ...noContent,
    input: ofPasskey.extend({
      force: queryFlag
        .default(false)
        .describe("Revoke it even if it is the user's last way in. That takes `user:recover`."),
    }),
    errors: ['passkey_not_found', 'last_way_in'],
  }),
  issueUserLink: adminRoute('issueUserLink', `POST ${U}/:purpose/link`, 'user:recover', {
    summary: 'Get a link that adds a passkey. A recovery also revokes the others and ends every session.',
    ...at('/:purpose/link'),
    status: 201,
    expands: 'purpose',
    input: inApplication.extend({
      purpose: z.enum(['enrollment', 'recovery']),
      ttlSeconds: z.int().min(30).max(86_400).default(900),
      redirectUrl: ticketRedirect,
    }),
    output: link,
    errors: [
      'ticket_limit_exceeded',
      'recovery_ticket_limit_exceeded',
      'user_inactive',
      'user_not_vouched',
      'wrong_rp_id',
    ],
  }),
  mailRecoveryCode: adminRoute('mailRecoveryCode', `POST ${U}/recovery/code`, 'user:recover', {
    summary: 'Mail a recovery code, by default to the verified address on file.',
    ...at('/recovery/code'),
    input: inApplication.extend({ email: emailAddress.optional() }),
    output: one(z.object({ expiresAt: timestamp })),
    errors: ['email_required_for_recovery', 'user_inactive', 'wrong_rp_id'],
  }),
};
