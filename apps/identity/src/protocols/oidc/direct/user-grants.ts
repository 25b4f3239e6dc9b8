import { hash } from 'node:crypto';
import { Database } from '@mellon/event-store';
import { Clock, generateSecret, ShortLivedStore } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import type { AdapterPayload } from 'oidc-provider';
import { epochOf, type Claims } from '../../../tokens/claims/claims.js';
import { findTarget } from '../../../tokens/claims/targets.js';
import { ClientSessions, type ClientSession } from '../../../tokens/client-sessions/client-sessions.js';
import { AccessTokenClaims } from '../../../tokens/issuing/access-token-claims.js';
import { noteDomain } from '../../../tokens/sessions/domains.js';
import { scopesByResource } from '../resources.js';
import { mayContinue } from '../storage/granted.js';
import { RefreshTokens } from '../storage/refresh-tokens.js';
import { ShortLivedAdapter } from '../storage/short-lived-adapter.js';
import { refreshSecondsLeft } from '../token-settings.js';
import { getsPlainTokens, type Backend, type Fields } from './backend.js';
import { DirectTokens } from './tokens.js';

// Anything else, such as a key that it is bound to or a `claims` parameter, is the library's to honour.
const plainMembers = new Set([
  ...[
    'jti',
    'kind',
    'iat',
    'exp',
    'consumed',
    'domain',
    'clientId',
    'accountId',
    'grantId',
    'scope',
    'resource',
    'nonce',
  ],
  ...['redirectUri', 'codeChallenge', 'codeChallengeMethod', 'sid', 'sessionUid', 'acr', 'amr', 'authTime'],
]);

/** An unspent code or refresh token for one API, and nothing more. */
type Source = AdapterPayload & { jti: string; grantId: string; scope: string; resource: string };

function ifPlain(payload: AdapterPayload | undefined): Source | undefined {
  if (!payload || payload.consumed || (payload.exp ?? 0) <= epochOf(new Date())) return undefined;
  const isPlain =
    typeof payload.resource === 'string' &&
    payload.scope &&
    Object.keys(payload).every((name) => plainMembers.has(name));
  return isPlain ? (payload as Source) : undefined;
}

// RFC 7636 4.1 and 4.6.
function provesPkce({ codeChallenge, codeChallengeMethod }: Source, verifier: string | undefined): boolean {
  if (verifier === undefined) return codeChallenge === undefined;
  return (
    /^[\w.~-]{43,128}$/.test(verifier) &&
    codeChallengeMethod === 'S256' &&
    hash('sha256', verifier, 'base64url') === codeChallenge
  );
}

interface Granted {
  session: ClientSession;
  /** Of the access token. */
  scope: string;
  claims: Claims;
}

/** The plain forms of the two grants that act for a user. Nothing is spent for a request that gets no answer. */
@Injectable()
export class UserGrants {
  constructor(
    private readonly database: Database,
    private readonly shortLived: ShortLivedStore,
    private readonly refreshTokens: RefreshTokens,
    private readonly clientSessions: ClientSessions,
    private readonly accessClaims: AccessTokenClaims,
    private readonly tokens: DirectTokens,
    private readonly clock: Clock,
  ) {}

  async findCode(organizationId: string, code: string): Promise<Source | undefined> {
    return ifPlain(await this.#codesOf(organizationId).find(code));
  }

  async findRefreshToken(organizationId: string, token: string): Promise<Source | undefined> {
    return ifPlain(await this.refreshTokens.find(organizationId, token));
  }

  async redeem(backend: Backend, code: Source | undefined, fields: Fields): Promise<object | undefined> {
    const { client, organizationId, domain } = backend;
    if (!code?.redirectUri || code.redirectUri !== fields.redirect_uri || client.redirectUris.length === 0)
      return undefined;
    if (!provesPkce(code, fields.code_verifier)) return undefined;
    const granted = await this.#judge(backend, 'authorization_code', code);
    if (!granted) return undefined;

    const tokens = await this.#sign(backend, code, granted);
    if (domain) await noteDomain(this.database, granted.session, domain);
    if (!(await this.#codesOf(organizationId).spend(code.jti, code))) return undefined;
    if (!client.grantTypes.includes('refresh_token')) return tokens;
    return { ...tokens, refresh_token: await this.#nextRefreshToken(backend, code, granted.session) };
  }

  async refresh(backend: Backend, token: Source | undefined): Promise<object | undefined> {
    const granted = token && (await this.#judge(backend, 'refresh_token', token));
    if (!granted) return undefined;
    const tokens = await this.#sign(backend, token, granted);
    return {
      ...tokens,
      refresh_token: await this.#nextRefreshToken(backend, token, granted.session, token.jti),
    };
  }

  async #judge(
    { client, organizationId, domain }: Backend,
    grantType: 'authorization_code' | 'refresh_token',
    source: Source,
  ): Promise<Granted | undefined> {
    const target = findTarget(client, source.resource);
    if (source.clientId !== client.clientId || source.domain !== domain) return undefined;
    if (!target || !getsPlainTokens(client, grantType, target)) return undefined;

    const session = await this.clientSessions.load(source.grantId);
    if (session?.organizationId !== organizationId || session.clientId !== client.clientId) return undefined;
    if (session.userId !== source.accountId || !mayContinue(session, client)) return undefined;

    const agreed = source.scope.split(' ').filter((scope) => target.scopes.includes(scope));
    const allowed = scopesByResource(client)[source.resource]?.split(' ') ?? [];
    const scope = allowed.filter((each) => agreed.includes(each)).join(' ');
    if (!scope) return undefined;
    const claims = await this.accessClaims.ofUser(session, target, scope);
    return claims && { session, scope, claims };
  }

  /** It comes before anything is spent, so that a failure to load the keys costs the client nothing. */
  async #sign(backend: Backend, source: Source, { session, scope, claims }: Granted): Promise<object> {
    const agreed = source.scope.split(' ');
    const idScopes = backend.client.scopes.filter((each) => agreed.includes(each));
    const [access, idToken] = await Promise.all([
      this.tokens.access(backend, scope, claims),
      idScopes.includes('openid')
        ? this.tokens.idToken(backend, session, idScopes.join(' '), source.nonce)
        : undefined,
    ]);
    return { ...access, id_token: idToken };
  }

  async #nextRefreshToken(
    { organizationId, domain, config }: Backend,
    { accountId, clientId, grantId, scope, resource, nonce }: Source,
    session: ClientSession,
    replaces?: string,
  ): Promise<string> {
    const token = generateSecret();
    const lifetimeSeconds = refreshSecondsLeft(session, config, this.clock.now());
    const iat = epochOf(new Date());
    const payload = {
      iat,
      exp: iat + lifetimeSeconds,
      accountId,
      clientId,
      grantId,
      scope,
      resource,
      nonce,
      domain,
    };
    await this.refreshTokens.save(organizationId, { token, payload, lifetimeSeconds, replaces });
    return token;
  }

  #codesOf(organizationId: string): ShortLivedAdapter {
    return new ShortLivedAdapter(this.shortLived, organizationId, 'AuthorizationCode');
  }
}
