import { createHash } from 'node:crypto';
import { errors, jwtVerify, type JWTVerifyGetKey } from 'jose';
import { AuthError } from './protect/auth-error.js';
import { cachedKeys } from './protect/key-cache.js';

/** The token does not approve this action. With `keys_unavailable`, Mellon could not be asked. */
export class ActionError extends Error {
  override readonly name = 'ActionError';

  constructor(
    readonly code: 'invalid_token' | 'expired' | 'wrong_user' | 'wrong_action' | 'keys_unavailable',
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

export interface ExpectedAction {
  /** Mellon's public URL, or an organization's issuer under it. */
  issuer: string;
  appId: string;
  /** Who must have approved it: Mellon's id for the user, or yours. */
  userId: string;
  actionType: string;
  /** The very text or bytes that the page hashed. */
  payload: string | Uint8Array;
}

export interface ApprovedAction {
  /** Record it with the action, under a unique index: the token itself can be shown again until it expires. */
  id: string;
  userId: string;
  externalUserId: string;
  sessionId: string;
  credentialId: string;
  /** The authenticator checked a PIN, face or fingerprint. */
  userVerified: boolean;
}

type Claims = Record<
  'jti' | 'sub' | 'sid' | 'token_use' | 'external_user_id' | 'credential_id' | 'action_type' | 'payload_hash',
  string
> & { amr: string[] };

const keySets = new Map<string, JWTVerifyGetKey>();

function keysOf(url: string): JWTVerifyGetKey {
  const keys = keySets.get(url) ?? cachedKeys(`${url}/.well-known/jwks.json`);
  keySets.set(url, keys);
  return keys;
}

export function hashPayload(payload: string | Uint8Array): string {
  return createHash('sha256').update(payload).digest('hex');
}

/** Resolves if this user's passkey approved this very payload in the last two minutes, and rejects with `ActionError` if not. */
export async function verifyAction(token: string, expected: ExpectedAction): Promise<ApprovedAction> {
  const missing = (['issuer', 'appId', 'userId', 'actionType'] as const).find((name) => !expected[name]);
  if (missing) throw new TypeError(`verifyAction needs ${missing}.`);
  const issuer = new URL(expected.issuer).origin;
  const keys = keysOf((process.env.MELLON_INTERNAL_URL || issuer).replace(/\/+$/, ''));

  const { payload: claims } = await jwtVerify<Claims>(token, keys, {
    issuer,
    audience: `urn:mellon:action:${expected.appId.toLowerCase()}`,
    algorithms: ['RS256', 'ES256'],
    clockTolerance: 5,
  }).catch((cause: unknown) => {
    if (cause instanceof AuthError)
      throw new ActionError('keys_unavailable', `The keys at ${issuer} cannot be read.`, { cause });
    throw cause instanceof errors.JWTExpired
      ? new ActionError('expired', 'The approval is more than two minutes old.')
      : new ActionError('invalid_token', 'This is not an action token of this application.', { cause });
  });

  if (claims.token_use !== 'action') throw new ActionError('invalid_token', 'This is not an action token.');
  if (![claims.sub, claims.external_user_id].includes(expected.userId))
    throw new ActionError('wrong_user', 'Another user gave this approval.');
  if (claims.action_type !== expected.actionType || claims.payload_hash !== hashPayload(expected.payload))
    throw new ActionError('wrong_action', 'The token approves another action or payload.');
  return {
    id: claims.jti,
    userId: claims.sub,
    externalUserId: claims.external_user_id,
    sessionId: claims.sid,
    credentialId: claims.credential_id,
    userVerified: claims.amr.includes('mfa'),
  };
}
