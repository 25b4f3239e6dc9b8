import { routes } from '@mellon/contracts';
import { Injectable } from '@nestjs/common';
import type { KoaContextWithOIDC } from 'oidc-provider';
import { z } from 'zod';
import { oidcClaims } from '../../tokens/claims/claims.js';
import { SigningKeys } from '../../tokens/signing-keys/signing-keys.js';
import { AccessTokens } from '../../tokens/validation/access-tokens.js';
import { formText, requestOf, type IssuerRequest, type Reply, type Routes } from '../relay/request.js';
import { clientOf } from './client-metadata.js';

const anyPage = { 'access-control-allow-origin': '*', 'access-control-expose-headers': 'WWW-Authenticate' };

const tokenForm = z.object({ access_token: formText });

function challenge(status: number, error: string, description: string): Reply {
  return {
    status,
    json: { error, error_description: description },
    headers: {
      ...anyPage,
      'www-authenticate': `Bearer error="${error}", error_description="${description}"`,
    },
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
  ) {}

  /** The library says `unsupported_token_type` only once it has authenticated the client. */
  async takeOverJwt(ctx: KoaContextWithOIDC): Promise<void> {
    if ((ctx.body as { error?: string } | undefined)?.error !== 'unsupported_token_type') return;
    const client = clientOf(ctx.oidc.client);
    const found = await this.tokens.read(String(ctx.oidc.params?.token));
    const claims = found?.claims.org_id === requestOf(ctx).organization.id ? found.claims : undefined;
    const isOwn = claims?.client_id === client.clientId;
    ctx.status = 200;

    if (ctx.oidc.route === 'revocation') {
      if (claims && isOwn) await this.tokens.revoke(claims);
      ctx.body = '';
    } else if (
      claims &&
      (isOwn || (client.clientType === 'confidential' && claims.app_id === client.applicationId))
    ) {
      const current =
        found?.clientSession && oidcClaims(found.clientSession, claims.scope ?? '', 'access_token');
      ctx.body = { active: true, token_type: 'Bearer', ...claims, ...current };
    } else {
      ctx.body = { active: false };
    }
  }

  async #userinfo(request: IssuerRequest): Promise<Reply> {
    const token =
      /^Bearer +(\S+)$/i.exec(request.raw.headers.authorization ?? '')?.[1] ??
      request.form(tokenForm).access_token;
    const { claims, clientSession } = (await this.tokens.read(token)) ?? {};
    if (!claims || clientSession?.organizationId !== request.organization.id)
      return challenge(401, 'invalid_token', "Send a user's live access token");
    const { scope = '' } = claims;
    if (!scope.split(' ').includes('openid'))
      return challenge(403, 'insufficient_scope', 'The token lacks the openid scope');
    return { json: oidcClaims(clientSession, scope, 'userinfo'), headers: anyPage };
  }

  async #jwks(): Promise<Reply> {
    return {
      json: (await this.keys.current()).jwks,
      headers: { ...anyPage, 'cache-control': `public, max-age=${routes.getJwks.cacheSeconds ?? 0}` },
    };
  }
}
