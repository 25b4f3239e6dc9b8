import { hash, randomBytes } from 'node:crypto';
import type { Assertion, RequestOptions } from '@mellon/contracts';
import {
  createLocalJWKSet,
  decodeJwt,
  jwtVerify,
  type JSONWebKeySet,
  type JWTPayload,
  type JWTVerifyOptions,
  type JWTVerifyGetKey,
} from 'jose';
import type { Http } from './http.js';

export const redirectUri = 'http://localhost:3000/callback';

export interface User {
  id: string;
  assert: (options: RequestOptions, origin: string) => Assertion;
}

export interface Tokens {
  access_token: string;
  id_token: string;
  refresh_token: string;
}

/** Goes from the authorization URL through a server's own login page, and resolves to where that leads back to. */
export type LoginPage = (http: Http, authorizationUrl: string, user: User) => Promise<string>;

/** A token for a company must name it, and hold a role. */
export function checkCompany(claims: JWTPayload, slug: string | undefined): void {
  const { company, roles } = claims as { company?: { slug: string }; roles?: string[] };
  if (slug !== undefined && (company?.slug !== slug || !roles?.length))
    throw new Error(`The token has no role in ${slug}.`);
}

type Metadata = Record<
  'issuer' | 'authorization_endpoint' | 'token_endpoint' | 'introspection_endpoint' | 'jwks_uri',
  string
>;

interface Registration {
  issuer: string;
  clientId: string;
  secret: string;
  loginPage: LoginPage;
}

/** A confidential OIDC client, the same for every server. It verifies each token that it gets. */
export class RelyingParty {
  readonly #seen = new Set<string>();

  private constructor(
    private readonly http: Http,
    private readonly registration: Registration,
    private readonly metadata: Metadata,
    private readonly keys: JWTVerifyGetKey,
  ) {}

  static async discover(http: Http, registration: Registration): Promise<RelyingParty> {
    const metadata = await http.get<Metadata>(`${registration.issuer}/.well-known/openid-configuration`);
    return new RelyingParty(
      http,
      registration,
      metadata,
      createLocalJWKSet(await http.get<JSONWebKeySet>(metadata.jwks_uri)),
    );
  }

  /** The code flow with PKCE, from a browser that has no session yet. */
  async signIn(user: User, company?: string): Promise<Tokens> {
    const code_verifier = randomBytes(32).toString('base64url');
    const asked = new URLSearchParams({
      client_id: this.registration.clientId,
      redirect_uri: redirectUri,
      response_type: 'code',
      scope: 'openid profile email',
      code_challenge: hash('sha256', code_verifier, 'base64url'),
      code_challenge_method: 'S256',
      ...(company && { company }),
    });
    const back = await this.registration.loginPage(
      this.http,
      `${this.metadata.authorization_endpoint}?${asked.toString()}`,
      user,
    );
    const code = new URL(back).searchParams.get('code') ?? '';
    const tokens = await this.#tokensOf(user, {
      grant_type: 'authorization_code',
      code,
      code_verifier,
      redirect_uri: redirectUri,
    });
    if (company) checkCompany(decodeJwt(tokens.access_token), company);
    return tokens;
  }

  async refresh(user: User, { refresh_token }: Tokens): Promise<Tokens> {
    const tokens = await this.#tokensOf(user, { grant_type: 'refresh_token', refresh_token });
    if (tokens.refresh_token === refresh_token) throw new Error('The refresh token was not rotated.');
    return tokens;
  }

  async getOwnToken(): Promise<void> {
    const { access_token } = await this.#post<Tokens>(this.metadata.token_endpoint, {
      grant_type: 'client_credentials',
    });
    await this.#verifyAccess(access_token);
  }

  async introspect(user: User, { access_token: token }: Tokens): Promise<void> {
    const { active, sub } = await this.#post<{ active: boolean; sub?: string }>(
      this.metadata.introspection_endpoint,
      { token },
    );
    if (!active || sub !== user.id) throw new Error('Introspection did not name the user.');
  }

  async #tokensOf(user: User, grant: Record<string, string>): Promise<Tokens> {
    const tokens = await this.#post<Tokens>(this.metadata.token_endpoint, grant);
    await Promise.all([
      this.#verifyAccess(tokens.access_token, user.id),
      this.#verify(tokens.id_token, { subject: user.id, audience: this.registration.clientId }),
    ]);
    if (!tokens.refresh_token) throw new Error('There is no refresh token.');
    return tokens;
  }

  async #verifyAccess(token: string, subject?: string): Promise<void> {
    const { azp, client_id = azp, jti } = await this.#verify(token, { subject });
    if (client_id !== this.registration.clientId) throw new Error("The access token is another client's.");
    if (!jti || this.#seen.has(jti)) throw new Error('The access token is not a new one.');
    this.#seen.add(jti);
  }

  async #verify(token: string, wanted: JWTVerifyOptions): Promise<JWTPayload> {
    const { issuer } = this.metadata;
    return (await jwtVerify(token, this.keys, { ...wanted, issuer, algorithms: ['RS256'] })).payload;
  }

  async #post<Body>(endpoint: string, fields: Record<string, string>): Promise<Body> {
    const { clientId, secret } = this.registration;
    const authorization = `Basic ${btoa(`${clientId}:${secret}`)}`;
    return JSON.parse((await this.http.postForm(200, endpoint, fields, { authorization })).text) as Body;
  }
}
