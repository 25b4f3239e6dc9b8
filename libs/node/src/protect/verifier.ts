import {
  createLocalJWKSet,
  decodeJwt,
  errors,
  jwtVerify,
  type JSONWebKeySet,
  type JWTVerifyGetKey,
} from 'jose';
import { AuthError } from './auth-error.js';
import { callerOf, type Caller, type Claims } from './caller.js';
import { DpopProofs, type DpopOptions, type ProvenRequest } from './dpop.js';
import { cachedKeys } from './key-cache.js';
import { check, type Rule } from './requirement.js';
import { RevocationFeed, revocationModes, sessionEnded, type RevocationMode } from './revocation-feed.js';
import { oneOf, required, requiredUrl, timeoutMs } from './settings.js';

export interface VerifierOptions {
  /** The organization's, such as https://auth.example.com/acme. Else `MELLON_ISSUER`. */
  issuer?: string;
  /** Its issuer on its own domain, whose access tokens then pass too. Else `MELLON_DOMAIN_ISSUER`. */
  domainIssuer?: string;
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
  /** Whether to `follow` the feed of revocations, to `require` it to be fresh too, or to leave it `off`. Else `MELLON_REVOCATIONS`. */
  revocations?: RevocationMode;
  dpop?: DpopOptions;
  /** Fixed keys, in place of Mellon's. No feed is followed then, unless `revocations` says so. */
  keys?: JSONWebKeySet;
}

const isDpop = (authorization = ''): boolean => /^DPoP /i.test(authorization);

/** Verifies an application's session tokens and OIDC access tokens. A refusal is an `AuthError`. */
export class Verifier {
  readonly issuer: string;
  readonly audience: string;
  readonly #issuers: Map<string, string[]>;
  readonly #url: string;
  readonly #query: string;
  readonly #keys: JWTVerifyGetKey;
  readonly #feed: RevocationFeed | undefined;
  readonly #proofs: DpopProofs;

  constructor(private readonly options: VerifierOptions = {}) {
    this.issuer = requiredUrl('issuer', 'MELLON_ISSUER', options.issuer);
    const { origin } = new URL(this.issuer);
    const domainIssuer = (options.domainIssuer || process.env.MELLON_DOMAIN_ISSUER)?.replace(/\/+$/, '');
    this.#issuers = new Map([
      ['session', [origin]],
      ['access', domainIssuer ? [this.issuer, domainIssuer] : [this.issuer]],
    ]);
    this.audience = required('audience', 'MELLON_AUDIENCE', options.audience);
    this.#url = (options.internalUrl || process.env.MELLON_INTERNAL_URL || origin).replace(/\/+$/, '');
    this.#keys = options.keys
      ? createLocalJWKSet(options.keys)
      : cachedKeys(`${this.#url}/.well-known/jwks.json`, options.keysMaxAgeSeconds);
    this.#proofs = new DpopProofs(this.audience, options.dpop);
    this.#query = new URLSearchParams({ issuer: this.issuer, audience: this.audience }).toString();
    const mode = oneOf(revocationModes, 'MELLON_REVOCATIONS', options.revocations ?? (options.keys && 'off'));
    if (mode !== 'off')
      this.#feed = new RevocationFeed(
        `${this.#url}/v1/revocations?${this.#query}`,
        mode === 'require',
        (token) => this.#stands(token),
      );
  }

  /** Checks a bearer token against Mellon's keys and its feed of revocations. */
  verify(token: string): Promise<Caller> {
    return this.#verify(token);
  }

  /** Also asks Mellon whether the token still stands. */
  validate(token: string): Promise<Caller> {
    return this.#verify(token, true);
  }

  /** Judges a request by its Authorization header. A token that is bound to a key needs `request` too, for its proof. */
  async admit(
    authorization: string | undefined,
    rule: Rule = {},
    request: ProvenRequest = { headers: {} },
  ): Promise<Caller | undefined> {
    const token = /^(?:Bearer|DPoP) +(.+)$/i.exec(authorization ?? '')?.[1];
    if (rule === 'anonymous' || (rule === 'optional' && token === undefined)) return undefined;
    const requirement = rule === 'optional' ? {} : rule;
    try {
      if (token === undefined) throw new AuthError('missing_token', 'This needs a bearer token.');
      const caller = await this.#verify(
        token,
        requirement.online,
        isDpop(authorization) ? request : undefined,
      );
      check(caller, requirement);
      return caller;
    } catch (error) {
      throw error instanceof AuthError ? this.challenge(error, authorization) : error;
    }
  }

  /** RFC 9449 section 7.2: a refusal answers in the scheme that the request used, or offers both. */
  challenge(error: AuthError, authorization: string | undefined): AuthError {
    if (this.options.dpop?.required || isDpop(authorization)) return error.offer('DPoP');
    return error.code === 'missing_token' ? error.offer('Bearer', 'DPoP') : error;
  }

  async #verify(token: string, online = false, proven?: ProvenRequest): Promise<Caller> {
    const {
      clockToleranceSeconds = 5,
      requiredClaims = [],
      resolveRoles,
      claimsNamespace = process.env.MELLON_CLAIMS_NAMESPACE || undefined,
    } = this.options;
    const { payload: claims, protectedHeader } = await jwtVerify<Claims>(token, this.#keys, {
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
    if (!this.#issuers.get(claims.token_use)?.includes(claims.iss ?? ''))
      throw new AuthError('invalid_token', 'This is not a session token or an access token of this issuer.');
    await this.#checkBinding(token, claims, proven);
    if (!online) await this.#feed?.check(token, claims, protectedHeader.kid);
    else if (!(await this.#stands(token))) throw sessionEnded();
    return callerOf(
      claims,
      resolveRoles ? await resolveRoles(claims) : (claims.roles ?? []),
      claimsNamespace,
    );
  }

  async #checkBinding(token: string, { cnf }: Claims, proven: ProvenRequest | undefined): Promise<void> {
    if (proven && cnf?.jkt) return this.#proofs.check(proven, token, cnf.jkt);
    if (cnf)
      throw new AuthError(
        'invalid_token',
        'The token is bound to a key. Send it as DPoP, with a proof.',
      ).offer('Bearer', 'DPoP');
    if (proven || this.options.dpop?.required)
      throw new AuthError('invalid_token', 'The token is not bound to a DPoP key.');
  }

  /** A bound token goes as a bearer token here: its proof was for this API, and has been checked. */
  async #stands(token: string): Promise<boolean> {
    const jkt = decodeJwt<Claims>(token).cnf?.jkt;
    const response = await fetch(
      `${this.#url}/v1/tokens/validate?${this.#query}${jkt ? `&jkt=${jkt}` : ''}`,
      {
        headers: { authorization: `Bearer ${token}` },
        signal: AbortSignal.timeout(timeoutMs),
      },
    ).catch(() => undefined);
    await response?.body?.cancel();
    if (response?.status === 200 || response?.status === 401) return response.ok;
    throw new AuthError('temporarily_unavailable', 'Mellon cannot be asked.');
  }
}
