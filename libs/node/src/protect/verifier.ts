import { createLocalJWKSet, errors, jwtVerify, type JSONWebKeySet, type JWTVerifyGetKey } from 'jose';
import { AuthError } from './auth-error.js';
import { callerOf, type Caller, type Claims } from './caller.js';
import { cachedKeys } from './key-cache.js';
import { check, type Rule } from './requirement.js';
import { required, requiredUrl, timeoutMs } from './settings.js';

export interface VerifierOptions {
  /** The organization's, such as https://auth.example.com/acme. Else `MELLON_ISSUER`. */
  issuer?: string;
  /** The application's publishable key. Else `MELLON_AUDIENCE`. */
  audience?: string;
  /** Where this process reaches Mellon, if not at the issuer's host. Else `MELLON_INTERNAL_URL`. */
  internalUrl?: string;
  clockToleranceSeconds?: number;
  keysMaxAgeSeconds?: number;
  requiredClaims?: string[];
  /** The application's, if it has changed it. Else `MELLON_CLAIMS_NAMESPACE`. */
  claimsNamespace?: string;
  resolveRoles?: (claims: Claims) => string[] | Promise<string[]>;
  /** Fixed keys, in place of Mellon's. */
  keys?: JSONWebKeySet;
}

/** Verifies an application's session tokens and OIDC access tokens. A refusal is an `AuthError`. */
export class Verifier {
  readonly issuer: string;
  readonly audience: string;
  readonly #issuers: Map<string, string>;
  readonly #url: string;
  readonly #keys: JWTVerifyGetKey;

  constructor(private readonly options: VerifierOptions = {}) {
    this.issuer = requiredUrl('issuer', 'MELLON_ISSUER', options.issuer);
    const { origin } = new URL(this.issuer);
    this.#issuers = new Map([
      ['session', origin],
      ['access', this.issuer],
    ]);
    this.audience = required('audience', 'MELLON_AUDIENCE', options.audience);
    this.#url = (options.internalUrl || process.env.MELLON_INTERNAL_URL || origin).replace(/\/+$/, '');
    this.#keys = options.keys
      ? createLocalJWKSet(options.keys)
      : cachedKeys(`${this.#url}/.well-known/jwks.json`, options.keysMaxAgeSeconds);
  }

  /** Offline, so it cannot see that a session has ended. */
  async verify(token: string): Promise<Caller> {
    const {
      clockToleranceSeconds = 5,
      requiredClaims = [],
      resolveRoles,
      claimsNamespace = process.env.MELLON_CLAIMS_NAMESPACE || undefined,
    } = this.options;
    const { payload: claims } = await jwtVerify<Claims>(token, this.#keys, {
      audience: this.audience,
      algorithms: ['RS256', 'ES256'],
      clockTolerance: clockToleranceSeconds,
      requiredClaims: ['iss', 'sub', 'exp', ...requiredClaims],
    }).catch((cause: unknown) => {
      if (cause instanceof AuthError) throw cause;
      throw new AuthError(
        'invalid_token',
        cause instanceof errors.JWTExpired ? 'The token has expired.' : 'This is not a token for this API.',
        { cause },
      );
    });
    if (claims.iss !== this.#issuers.get(claims.token_use))
      throw new AuthError('invalid_token', 'This is not a session token or an access token of this issuer.');
    return callerOf(
      claims,
      resolveRoles ? await resolveRoles(claims) : (claims.roles ?? []),
      claimsNamespace,
    );
  }

  /** Also asks Mellon whether the token still stands. */
  async validate(token: string): Promise<Caller> {
    const caller = await this.verify(token);
    const response = await fetch(
      `${this.#url}/v1/tokens/validate?audience=${encodeURIComponent(this.audience)}`,
      {
        headers: { authorization: `Bearer ${token}` },
        signal: AbortSignal.timeout(timeoutMs),
      },
    ).catch(() => undefined);
    await response?.body?.cancel();
    if (response?.status === 200) return caller;
    throw response?.status === 401
      ? new AuthError('invalid_token', 'The session has ended.')
      : new AuthError('temporarily_unavailable', 'Mellon cannot be asked.');
  }

  /** Judges a request by its Authorization header. */
  async admit(authorization: string | undefined, rule: Rule = {}): Promise<Caller | undefined> {
    const token = /^Bearer +(.+)$/i.exec(authorization ?? '')?.[1];
    if (rule === 'anonymous' || (rule === 'optional' && token === undefined)) return undefined;
    if (token === undefined) throw new AuthError('missing_token', 'This needs a bearer token.');
    if (rule === 'optional') return this.verify(token);
    const caller = await (rule.online ? this.validate(token) : this.verify(token));
    check(caller, rule);
    return caller;
  }
}
