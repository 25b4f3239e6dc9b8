import { z } from 'zod';
import { defineRoute } from '../operation.js';
import { companyName } from '../values/company.js';
import { plainText, timestamp } from '../values/text.js';
import { userType } from '../values/user.js';

const endSession = {
  service: 'identity',
  access: ['session-token', 'secret-key'],
  input: z.object({
    session_id: plainText(100).describe("The token's `sid`. With a session token, `current` will do."),
  }),
  output: z.object({ session_id: z.uuid(), ended_at: timestamp }),
  errors: ['invalid_session_token', 'invalid_token_type', 'session_not_found'],
} as const;

export const sessionRoutes = {
  validateSession: defineRoute({
    id: 'validateSession',
    service: 'identity',
    method: 'GET',
    path: '/v1/sessions/validate',
    access: ['session-token'],
    summary: 'Check, in real time, that a session token is good.',
    input: z.object({
      app_id: plainText(100).optional().describe("Your application's id. Always send it."),
    }),
    output: z.object({
      valid: z.literal(true),
      user_id: z.uuid(),
      external_user_id: z.string(),
      user_type: userType,
      tenant_id: z.uuid(),
      app_id: z.uuid(),
      session_id: z.uuid(),
      company: companyName.optional(),
      expires_at: timestamp,
    }),
    errors: ['invalid_session_token', 'invalid_token_type', 'user_not_found', 'origin_not_allowed'],
  }),

  validateToken: defineRoute({
    id: 'validateToken',
    service: 'identity',
    method: 'GET',
    path: '/v1/tokens/validate',
    access: ['session-token'],
    summary: 'Check, in real time, that a session token or an OIDC access token is good.',
    input: z.object({
      audience: plainText(2048).describe("Your application's publishable key, or your API's audience."),
      jkt: plainText(100)
        .optional()
        .describe(
          'For a token that is bound by DPoP: the thumbprint of the key whose proof you have checked.',
        ),
      issuer: plainText(2048)
        .optional()
        .describe(
          "Your organization's issuer. Always send it, since another organization may have the same audience.",
        ),
    }),
    output: z.object({ valid: z.literal(true), token_use: z.enum(['session', 'access']) }),
    errors: ['invalid_session_token', 'invalid_token_type', 'user_not_found', 'origin_not_allowed'],
  }),

  listRevocations: defineRoute({
    id: 'listRevocations',
    service: 'identity',
    method: 'GET',
    path: '/v1/revocations',
    access: ['nobody'],
    polled: true,
    summary: 'The feed from which a guard learns which tokens have ended before they expire.',
    input: z.object({
      issuer: plainText(2048).describe("Your organization's issuer."),
      audience: plainText(2048).describe('The audience that your API demands of a token.'),
      cursor: plainText(8192).optional().describe("The last answer's, to get only what is new since."),
    }),
    output: z.object({
      cursor: z.string(),
      whole: z.boolean().describe('This is the whole feed, so forget the earlier answers.'),
      paused: z.array(z.string()).describe('Refuse tokens with these keys, until the next answer.'),
      revoked: z.array(z.string()).describe('Refuse tokens with these keys.'),
      refuse_before: z
        .record(z.string(), z.number())
        .describe('Refuse tokens with this key and an earlier `iat`.'),
      check_before: z
        .record(z.string(), z.number())
        .describe('Validate tokens with this key and an earlier `iat` online, once.'),
    }),
    errors: ['not_found'],
  }),

  logOut: defineRoute({
    ...endSession,
    id: 'logOut',
    method: 'POST',
    path: '/v1/sessions/:session_id/logout',
    summary: 'End a session because its user signed out. Publishes `session.logout`.',
  }),

  revokeSession: defineRoute({
    ...endSession,
    id: 'revokeSession',
    method: 'DELETE',
    path: '/v1/sessions/:session_id',
    summary: 'End a session that is no longer trusted. Publishes `session.revoked`.',
  }),

  getJwks: defineRoute({
    id: 'getJwks',
    service: 'identity',
    method: 'GET',
    path: '/.well-known/jwks.json',
    access: ['nobody'],
    summary: 'The public keys that verify session tokens.',
    input: z.object({}),
    output: z.object({
      keys: z.array(z.looseObject({ kty: z.string(), kid: z.string(), alg: z.string(), use: z.string() })),
    }),
    cacheSeconds: 3600,
  }),
};
