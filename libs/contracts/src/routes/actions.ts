import { z } from 'zod';
import { defineRoute } from '../operation.js';
import { plainText, timestamp } from '../values/text.js';
import { assertion, requestOptions } from '../values/webauthn.js';

const signer = { service: 'ceremony', method: 'POST', access: ['session-token'] } as const;
const sessionErrors = [
  'invalid_session_token',
  'invalid_token_type',
  'user_not_found',
  'origin_not_allowed',
] as const;
const rp_id = plainText(253).optional().describe("If given, it must be the application's.");

export const actionRoutes = {
  startAction: defineRoute({
    ...signer,
    id: 'startAction',
    path: '/v1/actions/challenges',
    summary: "Ask for one payload's approval with a passkey of the signed-in user.",
    input: z.object({
      action_type: z
        .string()
        .max(100)
        .regex(
          /^[a-z0-9_]+:[a-z0-9_]+$/,
          'must be two lower-case words joined by a colon, such as payment:send',
        ),
      payload_hash: z.string().regex(/^[0-9a-f]{64}$/, 'must be a SHA-256 as 64 lower-case hex digits'),
      rp_id,
      ttl_seconds: z.number().default(300).describe('It is brought within 60 to 900.'),
    }),
    output: z.object({ challenge_id: z.uuid(), expires_at: timestamp, webauthn_options: requestOptions }),
    errors: [...sessionErrors, 'no_credentials', 'passkey_too_new'],
  }),

  finishAction: defineRoute({
    ...signer,
    id: 'finishAction',
    path: '/v1/actions/:challenge_id/verify',
    summary: 'Check the signature, and issue a token for that payload which lasts two minutes.',
    input: z.object({ challenge_id: plainText(100), authentication_response: assertion, rp_id }),
    output: z.object({
      token: z.string(),
      verified_at: timestamp,
      action_type: z.string(),
      credential_id: z.string(),
    }),
    errors: [
      ...sessionErrors,
      'action_challenge_expired',
      'challenge_already_claimed',
      'action_payload_mismatch',
      'invalid_credential',
      'credential_not_found',
      'user_verification_required',
      'replay_detected',
    ],
  }),
};
