import { z } from 'zod';
import { isMellonsClaim } from './claim-mapping.js';
import { bodyLimits, excessIn } from './json-limits.js';
import { signInMethod } from './sign-in-methods.js';
import { plainText, timestamp } from './text.js';

export const hookPoint = z.enum(['sign_up', 'sign_in', 'token', 'password']);
export type HookPoint = z.infer<typeof hookPoint>;

/** For all the hooks of one step together. The gateway gives up after nine seconds. */
export const longestHookWaitMs = 5000;

// Names that no public DNS serves, and addresses that no public network routes.
const privateHost =
  /^([^.:]+|.*\.(localhost|internal|local|svc)|\[::1]|\[f[cd][\da-f]{2}:.*|(10|127)(\.\d+){3}|(192\.168|172\.(1[6-9]|2\d|3[01]))(\.\d+){2})$/;

// Nothing signs the answer, so only TLS or a network of one's own says who gave it.
const hookUrl = plainText(2048).refine((text) => {
  const url = URL.parse(text);
  if (!url || url.username || url.password) return false;
  return url.protocol === 'https:' || (url.protocol === 'http:' && privateHost.test(url.hostname));
}, 'must be an https URL, or an http URL in a private network, without a user name or password');

export const hookSettings = z.strictObject({
  url: hookUrl,
  timeoutMs: z.int().min(100).max(longestHookWaitMs).describe('How long Mellon waits. By default 2000.'),
  onFailure: z
    .enum(['deny', 'allow'])
    .describe(
      'With `allow`, a hook that fails or is late counts as having answered `{}`. By default `deny`.',
    ),
  enabled: z.boolean(),
});
export type HookSettings = z.infer<typeof hookSettings>;

export const hookSecret = z
  .string()
  .regex(
    /^whsec_([A-Za-z\d+/]{4}){8,21}([A-Za-z\d+/]{2}==|[A-Za-z\d+/]{3}=)?$/,
    'must be whsec_ and 24 to 64 random bytes in base64',
  );

const named = z.object({ id: z.uuid(), slug: z.string() });
const optionalText = z.string().nullable();

/** What Mellon posts. Every field is there at every point, and one that does not apply is `null`. */
export const hookRequest = z.object({
  version: z.literal(1),
  id: z.uuid(),
  point: hookPoint,
  timestamp,
  test: z.boolean().describe('An administrator is trying the hook, and the user is made up.'),
  organization: named,
  application: named,
  client: z.object({ id: z.string(), name: z.string() }).nullable(),
  user: z
    .object({
      id: z.uuid(),
      exists: z.boolean().describe('It is false until the sign-up has been stored, which may still fail.'),
      external_user_id: z.string(),
      type: z.enum(['person', 'entity']),
      email: optionalText,
      email_verified: z.boolean(),
      given_name: optionalText,
      family_name: optionalText,
      locale: optionalText,
      roles: z.array(z.string()),
      second_factor: z.enum(['totp', 'email']).nullable(),
    })
    .nullable(),
  method: signInMethod.nullable(),
  amr: z.array(z.string()),
  single_sign_on: z.boolean(),
  recovery: z
    .enum(['code', 'link'])
    .nullable()
    .describe('The passkey has just been made in a recovery, by a mailed code or by a link.'),
  connection: named.nullable(),
  company: named.nullable(),
  session_id: z.uuid().nullable(),
  address: optionalText.describe('The network address of whoever made the request.'),
  user_agent: optionalText,
  token: z
    .object({
      grant_type: z
        .string()
        .describe("OAuth's name for it, `session` for a session token, or `saml` for an assertion."),
      kinds: z
        .array(z.enum(['session', 'access', 'id', 'assertion']))
        .describe('The tokens that this answer may add claims to.'),
      audience: z.array(z.string()),
      scopes: z.array(z.string()),
    })
    .nullable(),
  password: optionalText,
});
export type HookRequest = z.infer<typeof hookRequest>;

export const mostHookClaimBytes = 2048;

const addedClaims = z
  .unknown()
  .refine((claims) => !excessIn(claims, { ...bodyLimits, depth: 8 }), {
    error: 'must not be nested more than 8 levels deep',
    abort: true,
  })
  .refine(
    (claims) => new TextEncoder().encode(JSON.stringify(claims)).length <= mostHookClaimBytes,
    `must have at most ${mostHookClaimBytes} bytes`,
  )
  .superRefine((claims, context) => {
    for (const name of Object.keys(Object(claims) as object).filter(isMellonsClaim))
      context.addIssue({ code: 'custom', path: [name], message: 'is reserved' });
  })
  .pipe(z.record(z.string(), z.unknown()));

/** What each point may answer beside a denial. */
export const hookAnswers = {
  sign_up: z
    .strictObject({ roles: z.array(plainText(200)).max(100), claims: z.record(z.string(), z.unknown()) })
    .partial(),
  sign_in: z.strictObject({ require_second_factor: z.boolean() }).partial(),
  token: z.strictObject({ claims: addedClaims, id_token_claims: addedClaims }).partial(),
  password: z.strictObject({ valid: z.boolean('must be true or false') }),
};
export type HookAnswer<Point extends HookPoint> = z.infer<(typeof hookAnswers)[Point]>;

export const hookCall = z.object({
  id: z.uuid().describe('The `id` in the request, and its `webhook-id`.'),
  outcome: z.enum(['answered', 'denied', 'failed']),
  userId: z.uuid().nullable(),
  test: z.boolean(),
  durationMs: z.int(),
  status: z.int().nullable().describe('The HTTP status, if an answer came.'),
  answer: optionalText.describe(
    'Its first 2,048 characters. For `password`, only one that is valid is kept.',
  ),
  problem: optionalText.describe('Why it failed.'),
  requestId: z.string(),
  createdAt: timestamp,
});
export type HookCall = z.infer<typeof hookCall>;
