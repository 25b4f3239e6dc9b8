import { z } from 'zod';
import { defineRoute } from '../operation.js';
import { sessionOptions, signedIn } from '../values/sign-in.js';
import { plainText, timestamp } from '../values/text.js';
import { emailAddress, mailedCode, passkeyName, userReference } from '../values/user.js';
import { attestation, creationOptions } from '../values/webauthn.js';
import { issuedTicket, ticketRedirect } from './enrollment.js';

const backend = { service: 'identity', method: 'POST', access: ['secret-key'] } as const;
const browser = { ...backend, access: ['publishable-key', 'secret-key'] } as const;

const named = userReference.describe("Your id for the user, Mellon's, or the user's verified address.");

export const recoveryRoutes = {
  startRecovery: defineRoute({
    ...backend,
    id: 'startRecovery',
    path: '/v1/users/recovery/start',
    summary: 'Mail a 6-digit recovery code. The address is used once and not stored.',
    input: z.object({
      external_id: named.optional(),
      external_user_id: userReference.optional().describe('Another name for `external_id`.'),
      email: emailAddress.optional().describe('By default, the verified address on file.'),
    }),
    output: z.object({ expires_at: timestamp }),
    errors: [
      'wrong_rp_id',
      'recovery_user_not_found',
      'email_required_for_recovery',
      'forbidden',
      'user_inactive',
    ],
  }),

  verifyRecoveryCode: defineRoute({
    ...browser,
    id: 'verifyRecoveryCode',
    service: 'ceremony',
    path: '/v1/users/recovery/verify',
    summary:
      'Exchange the code for the options of a new passkey. It can be repeated until the recovery is complete.',
    input: z.object({ external_id: named, otp: mailedCode }),
    output: z.object({ recovery_session_id: z.uuid(), challenge: creationOptions }),
    errors: ['invalid_or_expired_code', 'forbidden', 'second_factor_required', 'sso_required'],
  }),

  completeRecovery: defineRoute({
    ...browser,
    id: 'completeRecovery',
    signsIn: true,
    service: 'ceremony',
    path: '/v1/users/recovery/complete',
    summary: 'Add the passkey, end every other way in and every session, and sign in.',
    input: sessionOptions.extend({
      recovery_session_id: plainText(100),
      credential: attestation,
      name: passkeyName.optional(),
    }),
    output: signedIn.extend({ status: z.literal('verified'), credential_id: z.string() }),
    errors: [
      'invalid_or_expired_code',
      'challenge_not_found',
      'invalid_credential',
      'authenticator_not_allowed',
      'forbidden',
      'user_inactive',
    ],
  }),

  issueRecoveryLink: defineRoute({
    ...backend,
    id: 'issueRecoveryLink',
    path: '/v1/users/:user/recovery/enroll',
    summary: 'Get a recovery link to deliver yourself. It ends as a recovery by code does.',
    status: 201,
    input: z.object({
      user: userReference,
      ttl_seconds: z.int().min(30).max(86_400).default(900),
      redirect_url: ticketRedirect,
    }),
    output: issuedTicket,
    errors: ['wrong_rp_id', 'recovery_user_not_found', 'recovery_ticket_limit_exceeded', 'user_inactive'],
  }),

  recoverOwnAccount: defineRoute({
    ...backend,
    id: 'recoverOwnAccount',
    access: ['session-token'],
    path: '/v1/me/recovery',
    summary:
      'Get a recovery ticket, within five minutes of signing in with a mailed code. The passkey that is enrolled with it replaces all others.',
    status: 201,
    input: z.object({}),
    output: issuedTicket,
    errors: [
      'invalid_session_token',
      'user_not_found',
      'origin_not_allowed',
      'session_not_fresh',
      'forbidden',
      'second_factor_required',
      'sso_required',
      'wrong_rp_id',
    ],
  }),
  sendEmailCode: defineRoute({
    ...browser,
    id: 'sendEmailCode',
    creates: ['mail'],
    path: '/v1/fallback/email/start',
    summary:
      'Mail a sign-in code. A browser can have it sent only to the verified address on file, and gets the ' +
      'same answer whether or not the user exists. A backend may name any address.',
    input: z.object({ user_id: named, email: emailAddress.optional() }),
    output: z.object({
      retry_after_seconds: z
        .int()
        .optional()
        .describe(
          'No code was mailed, because too many were asked for this `user_id`. Ask again after this time.',
        ),
    }),
    errors: ['forbidden', 'not_found', 'email_required_for_fallback', 'user_inactive'],
  }),

  verifyEmailCode: defineRoute({
    ...browser,
    id: 'verifyEmailCode',
    signsIn: true,
    path: '/v1/fallback/email/verify',
    summary: 'Sign in with the code.',
    input: sessionOptions.extend({ user_id: named, code: mailedCode }),
    output: signedIn.extend({
      add_passkey: z
        .enum(['add', 'replace'])
        .nullable()
        .describe(
          'How this session can get a passkey in the next five minutes: by adding one, by `/v1/me/recovery`, or not at all.',
        ),
    }),
    errors: ['invalid_or_expired_code', 'forbidden', 'second_factor_required', 'sso_required'],
  }),
};
