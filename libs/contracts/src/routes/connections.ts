import { z } from 'zod';
import { defineRoute } from '../operation.js';
import { companySlug } from '../values/company.js';
import { connectionSlug, connectionType } from '../values/connection.js';
import { sessionOptions, signedIn } from '../values/sign-in.js';
import { plainText } from '../values/text.js';
import { meRoutes } from './me.js';
import { signUpRoutes } from './sign-up.js';

const browser = { service: 'identity', method: 'POST', access: ['publishable-key'] } as const;
const self = { service: 'identity', method: 'POST', access: ['session-token'] } as const;
const sessionErrors = ['invalid_session_token', 'user_not_found', 'origin_not_allowed', 'forbidden'] as const;
const linkErrors = ['challenge_not_found', 'not_found', 'already_exists', 'wrong_user_type'] as const;

const departure = z.object({
  connection: connectionSlug,
  redirect_url: plainText(2048).describe(
    "Under one of the application's origins. The browser returns to it with `mellon_result` in the query.",
  ),
  code_challenge: z
    .string()
    .regex(/^[\w-]{43}$/, 'must be the SHA-256 of the verifier, in base64url')
    .describe("PKCE's, by the method S256."),
  login_hint: plainText(320).optional().describe('The address that the provider should suggest.'),
});
const destination = z.object({ url: z.string().describe('Send the browser here within 15 minutes.') });

const homecoming = z.object({
  result: plainText(100).describe('The value of `mellon_result`. It works once, for a minute.'),
  code_verifier: z.string().regex(/^[\w.~-]{43,128}$/, 'must have 43 to 128 unreserved characters'),
});

const { given_name, family_name, terms_accepted } = signUpRoutes.startEmailSignUp.input.shape;
const { output: identities } = meRoutes.listOwnIdentities;

export const connectionRoutes = {
  listOfferedConnections: defineRoute({
    ...browser,
    id: 'listOfferedConnections',
    method: 'GET',
    path: '/v1/connections',
    summary: 'List the upstream providers that people can sign in with.',
    input: z.object({ company: companySlug.optional().describe("This company's own are listed too.") }),
    output: z.object({
      connections: z.array(z.object({ slug: z.string(), name: z.string(), type: connectionType })),
    }),
  }),

  startConnectionSignIn: defineRoute({
    ...browser,
    id: 'startConnectionSignIn',
    path: '/v1/connections/start',
    summary: 'Get the URL that leads to a provider, and from there back to your page.',
    input: departure,
    output: destination,
    errors: ['not_found', 'forbidden'],
  }),

  finishConnectionSignIn: defineRoute({
    ...browser,
    id: 'finishConnectionSignIn',
    signsIn: true,
    path: '/v1/connections/finish',
    summary:
      'Sign in, or sign up, whoever is back from the provider. If terms or names are missing, the error has a `result` to send with them within 15 minutes. `link_required` has a `link_ticket`.',
    input: homecoming.extend({ given_name, family_name, terms_accepted, ...sessionOptions.shape }),
    output: signedIn.extend({
      add_passkey: z
        .literal('add')
        .nullable()
        .describe('Set if the user has no passkey, and this session can add one in the next five minutes.'),
    }),
    errors: [
      'challenge_not_found',
      'upstream_failed',
      'link_required',
      'not_found',
      'forbidden',
      'user_inactive',
      'second_factor_required',
      'sso_required',
      'email_domain_not_allowed',
      'terms_not_accepted',
      'session_custom_claim_not_whitelisted',
      'session_custom_claims_limit_exceeded',
    ],
  }),

  linkOwnIdentity: defineRoute({
    ...self,
    id: 'linkOwnIdentity',
    path: '/v1/me/identities',
    summary:
      'Link the account at a provider for which a sign-in answered `link_required`. The session must be fresh, and of the user who has the address.',
    input: z.object({ link_ticket: plainText(100).describe('It works once, for 15 minutes.') }),
    output: identities,
    errors: [...sessionErrors, ...linkErrors, 'session_not_fresh'],
  }),

  startOwnIdentityLink: defineRoute({
    ...self,
    id: 'startOwnIdentityLink',
    path: '/v1/me/identities/start',
    summary: 'Get the URL that leads to a provider, to link an account there. The session must be fresh.',
    input: departure,
    output: destination,
    errors: [...sessionErrors, 'not_found', 'session_not_fresh'],
  }),

  finishOwnIdentityLink: defineRoute({
    ...self,
    id: 'finishOwnIdentityLink',
    path: '/v1/me/identities/finish',
    summary: 'Make that link, with the session that started it.',
    input: homecoming,
    output: identities,
    errors: [...sessionErrors, ...linkErrors, 'upstream_failed'],
  }),
};
