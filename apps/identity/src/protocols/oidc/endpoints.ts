import { clientSigningAlgorithms, routes } from '@mellon/contracts';
import { Injectable } from '@nestjs/common';
import type { KoaContextWithOIDC } from 'oidc-provider';
import { z } from 'zod';
import type { ActiveClient } from '../../tenancy/clients/active-clients.js';
import { oidcClaims } from '../../tokens/claims/claims.js';
import { namingClaims, subjectOf } from '../../tokens/claims/subject.js';
import { SigningKeys } from '../../tokens/signing-keys/signing-keys.js';
import { AccessTokens } from '../../tokens/validation/access-tokens.js';
import { formText, requestOf, type IssuerRequest, type Reply, type Routes } from '../relay/request.js';
import { clientOf } from './client-metadata.js';
import { introspection } from './introspection.js';
import { OneTimeProofs } from './one-time-proofs.js';
import { clientSessionOf } from './storage/storage.js';

const anyPage = { 'access-control-allow-origin': '*', 'access-control-expose-headers': 'WWW-Authenticate' };

const tokenForm = z.object({ access_token: formText });

const dpopAlgorithms = `algs="${clientSigningAlgorithms.join(' ')}"`;

// RFC 6750 3.1: a request that tried no token is told no error.
const unauthenticated: Reply = {
  status: 401,
  json: {},
  headers: { ...anyPage, 'www-authenticate': `Bearer realm="userinfo", DPoP ${dpopAlgorithms}` },
};

function challenge(scheme: 'Bearer' | 'DPoP', error: string, description: string): Reply {
  const parameters = [
    `error="${error}"`,
    `error_description="${description}"`,
    ...(scheme === 'DPoP' ? [dpopAlgorithms] : []),
  ];
  return {
    status: error === 'insufficient_scope' ? 403 : 401,
    json: { error, error_description: description },
    headers: { ...anyPage, 'www-authenticate': `${scheme} ${parameters.join(', ')}` },
  };
}

/** The endpoints that the library cannot serve for an access token that is a JWT, and the keys. */
@Injectable()
export class OidcEndpoints {
  readonly routes: Routes<IssuerRequest> = {
    'GET /me': (request) => this.#userinfo(request),
    'POST /me': (request) => this.#userinfo(request),
    'GET /jwks': () => this.#jwks(),
    'GET /.well-known/jwks.json': () => this.#jwks(),
    'GET /api/v1/auth/jwks': () => this.#jwks(),
  };

  constructor(
    private readonly tokens: AccessTokens,
    private readonly keys: SigningKeys,
    private readonly proofs: OneTimeProofs,
  ) {}

  /** The library says `unsupported_token_type` only once it has authenticated the client. */
  async takeOverJwt(ctx: KoaContextWithOIDC): Promise<void> {
    if ((ctx.body as { error?: string } | undefined)?.error !== 'unsupported_token_type') return;
    const client = clientOf(ctx.oidc.client);
    const token = String(ctx.oidc.params?.token);
    const { id } = requestOf(ctx).organization;
    ctx.body = await (ctx.oidc.route === 'revocation'
      ? this.#revoke(token, client, id)
      : this.tokens.read(token).then((live) => introspection(live, client, id)));
    ctx.status = 200;
  }

  async #revoke(token: string, { clientId }: ActiveClient, organizationId: string): Promise<''> {
    const { claims } = (await this.tokens.read(token)) ?? {};
    if (claims?.org_id === organizationId && claims.client_id === clientId) await this.tokens.revoke(claims);
    return '';
  }

  /** The library introspects a refresh token itself, and gives the user's own id. */
  nameSubject(ctx: KoaContextWithOIDC): void {
    const body = ctx.body as { sub?: string };
    if (ctx.oidc.entities.RefreshToken && body.sub) body.sub = subjectOf(clientSessionOf(ctx));
  }

  async #userinfo(request: IssuerRequest): Promise<Reply> {
    const { raw, organization, provider } = request;
    const [, typed = '', token = request.form(tokenForm).access_token] =
      /^(Bearer|DPoP) +(\S+)$/i.exec(raw.headers.authorization ?? '') ?? [];
    if (!token) return unauthenticated;
    const scheme = typed.toLowerCase() === 'dpop' ? 'DPoP' : 'Bearer';

    const { claims, clientSession } = (await this.tokens.read(token)) ?? {};
    if (!claims || clientSession?.organizationId !== organization.id)
      return challenge(scheme, 'invalid_token', "Send a user's live access token");
    const { cnf, scope = '', userinfo_claims } = claims;
    if (scheme !== (cnf ? 'DPoP' : 'Bearer'))
      return challenge(
        scheme,
        'invalid_token',
        cnf ? 'This token must be sent with the DPoP scheme and a proof' : 'This token is bound to no key',
      );
    const presented = {
      proof: raw.headers.dpop,
      method: raw.method ?? '',
      url: `${provider.issuer}/me`,
      token,
    };
    if (cnf && !(await this.proofs.provesKey(organization.id, cnf.jkt, presented)))
      return challenge(
        scheme,
        'invalid_dpop_proof',
        "Send a new proof for this request, signed with the token's key",
      );
    if (!scope.split(' ').includes('openid'))
      return challenge(scheme, 'insufficient_scope', 'The token lacks the openid scope');
    const current = oidcClaims(clientSession, scope, 'userinfo', userinfo_claims);
    // A token keeps the `sub` that it was issued with, which the client compares with its ID token's.
    return { json: { ...current, ...namingClaims(claims.sub, clientSession.userId) }, headers: anyPage };
  }

  async #jwks(): Promise<Reply> {
    return {
      json: (await this.keys.current()).jwks,
      headers: { ...anyPage, 'cache-control': `public, max-age=${routes.getJwks.cacheSeconds ?? 0}` },
    };
  }
}
