import { z } from 'zod';
import { defineRoute } from '../../operation.js';
import { claimValue } from '../../values/definitions.js';
import { twoFactorPolicy } from '../../values/organization.js';
import { locale, plainText, timestamp } from '../../values/text.js';
import { emailAddress, password, secondFactor } from '../../values/user.js';
import { canSignIn, invitationFields } from '../invitations.js';
import {
  adminRoute,
  appId,
  noContent,
  ofOrganization,
  ofUser,
  one,
  orgId,
  queryFlag,
} from './admin-route.js';
import { at } from './users.js';

const O = '/organizations/:orgId';
const U = `${O}/users/:userId`;

const invitation = ofOrganization.extend({
  email: emailAddress,
  ...invitationFields,
  locale: locale.optional(),
  applicationId: appId
    .optional()
    .describe('The one whose RP ID a passkey gets. By default, the first that works on the hosted pages.'),
  roles: z
    .array(z.strictObject({ applicationId: appId, roleId: plainText(100) }))
    .max(50)
    .default([]),
  claims: z
    .array(z.strictObject({ applicationId: appId, claimDefinitionId: plainText(100), value: claimValue }))
    .max(50)
    .default([]),
});

const policy = z.object({ twoFactorPolicy });

export const adminCredentialRoutes = {
  describeAdminLogin: defineRoute({
    id: 'describeAdminLogin',
    service: 'identity',
    method: 'GET',
    path: '/api/admin/metadata',
    access: ['nobody'],
    summary: "Find where administrators sign in: by default the operators, else an organization's own.",
    input: z.object({ org: orgId.optional() }),
    output: z.object({ issuer: z.string(), orgSlug: z.string(), clientId: z.string() }),
    errors: ['organization_not_found'],
  }),

  inviteUser: adminRoute('inviteUser', `POST ${O}/users/invite`, 'user:invite', {
    summary:
      'Mail somebody a link at which they choose a passkey or a password, or sign in if they have one. Roles need `role:assign`, and claims `claim:update`.',
    status: 201,
    input: invitation,
    output: one(
      z.object({
        userId: z.uuid(),
        email: z.string(),
        created: z.boolean(),
        canSignIn,
        invitationSent: z.literal(true),
        expiresAt: timestamp,
      }),
    ),
    errors: [
      'user_already_exists',
      'user_not_vouched',
      'user_inactive',
      'application_not_found',
      'not_found',
    ],
  }),
  previewInvitation: adminRoute('previewInvitation', `POST ${O}/users/invite/preview`, 'user:invite', {
    service: 'notifier',
    summary: 'See that mail without sending it.',
    input: invitation.partial({ email: true }),
    output: one(z.object({ subject: z.string(), text: z.string(), html: z.string() })),
  }),

  setUserPassword: adminRoute('setUserPassword', `POST ${U}/password`, 'user:update', {
    summary: "Set a user's password, lift a lockout, and end their sessions.",
    ...at('/password'),
    ...noContent,
    input: ofUser.extend({ password }),
    errors: ['wrong_user_type'],
  }),
  removeUserPassword: adminRoute('removeUserPassword', `DELETE ${U}/password`, 'user:update', {
    summary: "Remove a user's password, and end the sessions that it opened.",
    ...at('/password'),
    ...noContent,
    input: ofUser.extend({
      force: queryFlag
        .default(false)
        .describe("Remove it even if it is the user's last way in. That takes `user:recover`."),
    }),
    errors: ['last_way_in'],
  }),

  getUserFactor: adminRoute('getUserFactor', `GET ${U}/two-factor/status`, 'user:read', {
    summary: "Read a user's second factor.",
    ...at('/two-factor/status'),
    input: ofUser,
    output: one(
      z.object({
        enabled: z.boolean(),
        method: secondFactor.nullable(),
        totpConfigured: z.boolean(),
        recoveryCodesRemaining: z.int(),
        lockedOutUntil: timestamp
          .nullable()
          .describe(
            'After too many wrong passwords or codes. `unlock` lifts it, and passkeys work meanwhile.',
          ),
      }),
    ),
  }),
  removeUserFactor: adminRoute('removeUserFactor', `POST ${U}/two-factor/:action`, 'user:2fa', {
    summary: "Remove a user's second factor and recovery codes. A reset also ends their sessions.",
    ...at('/two-factor/:action'),
    ...noContent,
    expands: 'action',
    input: ofUser.extend({ action: z.enum(['disable', 'reset']) }),
  }),
  renewRecoveryCodes: adminRoute(
    'renewRecoveryCodes',
    `POST ${U}/two-factor/recovery-codes/regenerate`,
    'user:2fa',
    {
      summary: "Replace a user's recovery codes, which are shown only here.",
      ...at('/two-factor/recovery-codes/regenerate'),
      input: ofUser,
      output: one(z.object({ recoveryCodes: z.array(z.string()) })),
      errors: ['invalid_transition'],
    },
  ),

  getTwoFactorPolicy: adminRoute('getTwoFactorPolicy', `GET ${O}/two-factor/policy`, 'org:read', {
    summary: "Read an organization's policy.",
    input: ofOrganization,
    output: one(policy),
  }),
  setTwoFactorPolicy: adminRoute('setTwoFactorPolicy', `PUT ${O}/two-factor/policy`, 'org:update', {
    summary: 'Change it.',
    input: ofOrganization.extend(policy.shape),
    output: one(policy),
  }),
  summarizeTwoFactor: adminRoute(
    'summarizeTwoFactor',
    `GET ${O}/two-factor/summary`,
    ['org:read', 'user:read'],
    {
      summary: "Count an organization's users by their second factor.",
      input: ofOrganization,
      output: one(
        policy.extend({
          totalUsers: z.int(),
          enabledCount: z.int(),
          disabledCount: z.int(),
          totpCount: z.int(),
          emailCount: z.int(),
        }),
      ),
    },
  ),
};
