import { routes } from '@mellon/contracts';
import { Injectable } from '@nestjs/common';
import type { KoaContextWithOIDC } from 'oidc-provider';
import type { Answer, PageRoutes, PageVisit } from '../site/visit.js';
import { visitOf } from '../site/visit.js';
import { SigningKeys } from '../tokens/signing-keys.js';
import { AccessTokens } from './access-tokens.js';
import { claimsAbout } from './claims.js';
import { clientOf } from './clients.js';

const anyPage = { 'access-control-allow-origin': '*', 'access-control-expose-headers': 'WWW-Authenticate' };

function challenge(status: number, error: string, description: string): Answer {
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
  readonly routes: PageRoutes = {
    'GET /me': (visit) => this.#userinfo(visit),
    'POST /me': (visit) => this.#userinfo(visit),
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
    const claims = found?.claims.org_id === visitOf(ctx).organization.id ? found.claims : undefined;
    const isOwn = claims?.client_id === client.clientId;
    ctx.status = 200;

    if (ctx.oidc.route === 'revocation') {
      if (claims && isOwn) await this.tokens.revoke(claims);
      ctx.body = '';
    } else if (
      claims &&
      (isOwn || (client.clientType === 'confidential' && claims.app_id === client.applicationId))
    ) {
      const current = found?.grant && claimsAbout(found.grant, claims.scope ?? '', 'access_token');
      ctx.body = { active: true, token_type: 'Bearer', ...claims, ...current };
    } else {
      ctx.body = { active: false };
    }
  }

  async #userinfo(visit: PageVisit): Promise<Answer> {
    const token =
      /^Bearer +(\S+)$/i.exec(visit.request.headers.authorization ?? '')?.[1] ?? visit.field('access_token');
    const { claims, grant } = (await this.tokens.read(token)) ?? {};
    if (!claims || grant?.organizationId !== visit.organization.id)
      return challenge(401, 'invalid_token', "Send a user's live access token");
    const { scope = '' } = claims;
    if (!scope.split(' ').includes('openid'))
      return challenge(403, 'insufficient_scope', 'The token lacks the openid scope');
    return { json: claimsAbout(grant, scope, 'userinfo'), headers: anyPage };
  }

  async #jwks(): Promise<Answer> {
    return {
      json: (await this.keys.current()).jwks,
      headers: { ...anyPage, 'cache-control': `public, max-age=${routes.getJwks.cacheSeconds ?? 0}` },
    };
  }
}
