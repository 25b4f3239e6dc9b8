import { z } from 'zod';
import { defineRoute } from '../operation.js';
import { sessionOptions, signedIn } from '../values/sign-in.js';
import { externalUserId, plainText } from '../values/text.js';
import { passkeyName } from '../values/user.js';
import {
  assertion,
  attestation,
  creationOptions,
  currentUserDetails,
  requestOptions,
} from '../values/webauthn.js';
import { signUpId, termsAccepted } from './sign-up.js';

const ceremony = { service: 'ceremony', method: 'POST', access: ['publishable-key', 'secret-key'] } as const;
const ceremonyId = plainText(100).describe('The `session_id` that the start of this ceremony gave.');

const finishErrors = [
  'challenge_not_found',
  'challenge_mismatch',
  'invalid_credential',
  'user_verification_required',
  'session_custom_claim_not_whitelisted',
  'session_custom_claims_limit_exceeded',
  'tenant_inactive',
] as const;

const ruleErrors = [
  'invalid_or_expired_code',
  'email_already_taken',
  'email_domain_not_allowed',
  'terms_not_accepted',
] as const;

export const passkeyRoutes = {
  startSignUp: defineRoute({
    ...ceremony,
    id: 'startSignUp',
    creates: ['sign_up'],
    path: '/v1/passkeys/register/start',
    summary:
      'Start signing up a new user. Without an id, Mellon makes one up. A secret key may choose any id that is free.',
    input: z.object({
      external_user_id: externalUserId.optional(),
      sign_up_id: signUpId.optional(),
      terms_accepted: termsAccepted,
    }),
    output: z.object({ session_id: z.uuid(), challenge: creationOptions }),
    errors: ['forbidden', 'tenant_inactive', 'user_already_exists', ...ruleErrors],
  }),

  finishSignUp: defineRoute({
    ...ceremony,
    id: 'finishSignUp',
    signsIn: true,
    path: '/v1/passkeys/register/finish',
    summary: 'Create the user with their first passkey, and sign them in.',
    input: sessionOptions.extend({
      session_id: ceremonyId,
      credential: attestation,
      name: passkeyName.optional(),
    }),
    output: signedIn.extend({ credential_id: z.string(), status: z.literal('verified') }),
    errors: [
      ...finishErrors,
      'forbidden',
      'user_already_exists',
      'credential_already_registered',
      'authenticator_not_allowed',
      ...ruleErrors,
    ],
  }),

  startSignIn: defineRoute({
    ...ceremony,
    id: 'startSignIn',
    path: '/v1/passkeys/auth/start',
    summary: 'Start a sign-in. Without an id, the browser offers whichever passkeys it has.',
    input: z.object({ external_user_id: externalUserId.optional() }),
    output: z.object({ session_id: z.uuid(), challenge: requestOptions }),
    errors: ['no_credentials'],
  }),

  finishSignIn: defineRoute({
    ...ceremony,
    id: 'finishSignIn',
    signsIn: true,
    path: '/v1/passkeys/auth/finish',
    summary: "Check the passkey's signature and open a session.",
    input: sessionOptions.extend({ session_id: ceremonyId, credential: assertion }),
    output: signedIn.extend({
      authenticated: z.literal(true),
      user_details: currentUserDetails,
      signals: z.object({
        userVerification: z.boolean(),
        backupEligible: z.boolean(),
        backupStatus: z.boolean(),
      }),
    }),
    errors: [...finishErrors, 'credential_not_found', 'replay_detected', 'user_inactive'],
  }),
};
