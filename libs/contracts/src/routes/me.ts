import { z } from 'zod';
import { defineRoute } from '../operation.js';
import { anyClientId } from '../values/client.js';
import { connectionSlug } from '../values/connection.js';
import { snakeKeys } from '../values/key-case.js';
import { plainText, timestamp } from '../values/text.js';
import { emailAddress, password, secondFactor, userProfile } from '../values/user.js';

const self = { service: 'identity', access: ['session-token'] } as const;
const errors = ['invalid_session_token', 'user_not_found', 'origin_not_allowed'] as const;
const fresh = { ...self, errors: [...errors, 'session_not_fresh', 'forbidden'] } as const;
const nothing = z.object({});
const done = { status: 204, output: nothing } as const;

const me = z.object({
  user_id: z.uuid(),
  external_user_id: z.string(),
  email: z.string().nullable(),
  email_verified: z.boolean(),
  pending_email: z.string().nullable().describe('An address whose code has been mailed and not yet typed.'),
  ...snakeKeys(userProfile.shape),
  has_password: z.boolean(),
  second_factor: secondFactor.nullable(),
  recovery_codes_left: z.int(),
});

const recoveryCodes = z.object({
  recovery_codes: z.array(z.string()).describe('Shown only here. Each stands in for the second factor once.'),
});

export const meRoutes = {
  getMe: defineRoute({
    ...self,
    id: 'getMe',
    method: 'GET',
    path: '/v1/me',
    summary: 'Read the signed-in user.',
    input: nothing,
    output: me,
    errors,
  }),

  updateMe: defineRoute({
    ...self,
    id: 'updateMe',
    method: 'PUT',
    path: '/v1/me',
    summary: "Change the given fields of the user's profile. `null` removes one.",
    input: z.strictObject(snakeKeys(userProfile.omit({ phoneNumberVerified: true }).shape)).partial(),
    output: me,
    errors: [...errors, 'forbidden'],
  }),

  changeOwnEmail: defineRoute({
    ...fresh,
    id: 'changeOwnEmail',
    method: 'POST',
    path: '/v1/me/email',
    summary:
      'Mail a code to a new address, or to the unverified one. Nothing changes yet. The session must be fresh.',
    input: z.object({ email: emailAddress }),
    output: z.object({ pending_email: z.string(), expires_at: timestamp }),
    errors: [...fresh.errors, 'already_exists', 'email_domain_not_allowed', 'wrong_user_type'],
  }),

  confirmOwnEmail: defineRoute({
    ...self,
    id: 'confirmOwnEmail',
    method: 'POST',
    path: '/v1/me/email/confirm',
    summary:
      'Make that the verified address, with its code. An earlier verified one is mailed a link that undoes this.',
    input: z.object({ code: plainText(20) }),
    output: me,
    errors: [...errors, 'invalid_or_expired_code', 'email_already_taken', 'forbidden'],
  }),

  setOwnPassword: defineRoute({
    ...fresh,
    ...done,
    id: 'setOwnPassword',
    method: 'PUT',
    path: '/v1/me/password',
    summary: "Set the password, and end the user's other sessions. The session must be fresh.",
    input: z.object({ password }),
  }),

  removeOwnPassword: defineRoute({
    ...fresh,
    ...done,
    id: 'removeOwnPassword',
    method: 'DELETE',
    path: '/v1/me/password',
    summary: 'Remove the password of a user who has another way in. The session must be fresh.',
    input: nothing,
    errors: [...fresh.errors, 'last_way_in'],
  }),

  startTotp: defineRoute({
    ...fresh,
    id: 'startTotp',
    method: 'POST',
    path: '/v1/me/factors/totp',
    summary:
      'Get a secret for an authenticator app. It counts once it is confirmed. The session must be fresh.',
    input: nothing,
    output: z.object({ secret: z.string(), uri: z.string().describe('What the QR code should hold.') }),
  }),

  confirmTotp: defineRoute({
    ...self,
    id: 'confirmTotp',
    method: 'POST',
    path: '/v1/me/factors/totp/confirm',
    summary: 'Make the authenticator app the second factor, with a code that it shows.',
    input: z.object({ code: plainText(20) }),
    output: recoveryCodes,
    errors: [...errors, 'invalid_or_expired_code'],
  }),

  useEmailFactor: defineRoute({
    ...fresh,
    id: 'useEmailFactor',
    method: 'POST',
    path: '/v1/me/factors/email',
    summary: 'Make codes to the verified address the second factor. The session must be fresh.',
    input: nothing,
    output: recoveryCodes,
  }),

  renewOwnRecoveryCodes: defineRoute({
    ...fresh,
    id: 'renewOwnRecoveryCodes',
    method: 'POST',
    path: '/v1/me/factors/recovery-codes',
    summary: 'Replace the recovery codes. The session must be fresh.',
    input: nothing,
    output: recoveryCodes,
    errors: [...fresh.errors, 'invalid_transition'],
  }),

  removeOwnFactor: defineRoute({
    ...fresh,
    ...done,
    id: 'removeOwnFactor',
    method: 'DELETE',
    path: '/v1/me/factors',
    summary: 'Remove the second factor, unless the organization requires one. The session must be fresh.',
    input: nothing,
  }),

  listOwnSessions: defineRoute({
    ...self,
    id: 'listOwnSessions',
    method: 'GET',
    path: '/v1/me/sessions',
    summary: "List the user's latest 100 live sessions, in every application of the organization.",
    input: nothing,
    output: z.object({
      sessions: z.array(
        z.object({
          session_id: z.uuid(),
          application_name: z.string(),
          method: z.string(),
          ip_address: z.string().nullable(),
          user_agent: z.string().nullable(),
          created_at: timestamp,
          expires_at: timestamp,
          current: z.boolean(),
        }),
      ),
    }),
    errors,
  }),

  endOwnSession: defineRoute({
    ...self,
    ...done,
    id: 'endOwnSession',
    method: 'DELETE',
    path: '/v1/me/sessions/:session_id',
    summary: 'End one of them.',
    input: z.object({ session_id: z.uuid() }),
    errors: [...errors, 'session_not_found', 'forbidden'],
  }),

  listOwnIdentities: defineRoute({
    ...self,
    id: 'listOwnIdentities',
    method: 'GET',
    path: '/v1/me/identities',
    summary: "List the user's accounts at upstream providers that are linked to this one.",
    input: nothing,
    output: z.object({
      identities: z.array(
        z.object({
          connection: z.string().describe("The connection's slug."),
          connection_name: z.string(),
          email: z.string().nullable().describe('The address that the provider named when it was linked.'),
          linked_at: timestamp,
        }),
      ),
    }),
    errors,
  }),

  unlinkOwnIdentity: defineRoute({
    ...fresh,
    ...done,
    id: 'unlinkOwnIdentity',
    method: 'DELETE',
    path: '/v1/me/identities/:connection',
    summary: "Unlink one. The user's other sessions that began at a provider end.",
    input: z.object({ connection: connectionSlug }),
    errors: [...fresh.errors, 'not_found', 'last_way_in'],
  }),

  listOwnConsents: defineRoute({
    ...self,
    id: 'listOwnConsents',
    method: 'GET',
    path: '/v1/me/consents',
    summary: 'List the OIDC clients that the user has given consent to, the newest first.',
    input: nothing,
    output: z.object({
      consents: z.array(
        z.object({
          client_id: z.string(),
          client_name: z.string(),
          scopes: z.array(z.string()),
          given_at: timestamp.describe('When the last of the scopes was agreed to.'),
        }),
      ),
    }),
    errors,
  }),

  withdrawOwnConsent: defineRoute({
    ...self,
    ...done,
    id: 'withdrawOwnConsent',
    method: 'DELETE',
    path: '/v1/me/consents/:client_id',
    summary:
      "Withdraw one. The user's sessions and refresh tokens at that client end, and it must ask again.",
    input: z.object({ client_id: anyClientId }),
    errors: [...errors, 'not_found', 'forbidden'],
  }),
};
