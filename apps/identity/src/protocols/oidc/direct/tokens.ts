import { Clock, generateSecret } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import type { ActiveClient } from '../../../tenancy/clients/active-clients.js';
import { acrOf } from '../../../tokens/claims/acr.js';
import { epochOf, oidcClaims, type Claims } from '../../../tokens/claims/claims.js';
import { subjectOf } from '../../../tokens/claims/subject.js';
import { findTarget, type Target } from '../../../tokens/claims/targets.js';
import type { ClientSession } from '../../../tokens/client-sessions/client-sessions.js';
import { AccessTokenClaims } from '../../../tokens/issuing/access-token-claims.js';
import { SigningKeys } from '../../../tokens/signing-keys/signing-keys.js';
import { scopesOfOwnToken, usualResourceOf } from '../resources.js';
import { lifespanOf } from '../token-settings.js';
import { getsPlainTokens, type Backend, type Fields } from './backend.js';

function targetIn({ resource, audience }: Fields, client: ActiveClient): Target | undefined {
  if (audience) return resource ? undefined : findTarget(client, audience);
  const indicator = resource ?? usualResourceOf(client);
  const target = findTarget(client, indicator);
  return target?.indicator === indicator ? target : undefined;
}

/** Makes the same tokens as oidc-provider does with Mellon's settings. */
@Injectable()
export class DirectTokens {
  constructor(
    private readonly accessClaims: AccessTokenClaims,
    private readonly keys: SigningKeys,
    private readonly clock: Clock,
  ) {}

  async forItself(backend: Backend, fields: Fields): Promise<object | undefined> {
    const { client, organizationId } = backend;
    const target = targetIn(fields, client);
    // RFC 8707 allows no fragment, and an application's audience can have one.
    if (!target || target.indicator.includes('#')) return undefined;
    if (!getsPlainTokens(client, 'client_credentials', target)) return undefined;
    const allowed = scopesOfOwnToken(target);
    const scopes = [...new Set(fields.scope?.split(' ') ?? allowed)];
    if (!scopes.every((scope) => allowed.includes(scope))) return undefined;

    return this.access(
      backend,
      scopes.join(' ') || undefined,
      this.accessClaims.ofClient(organizationId, target),
    );
  }

  /** Resolves to the members of a token response that describe the access token. */
  async access(
    { client, issuer, config }: Backend,
    scope: string | undefined,
    claims: Claims,
  ): Promise<object> {
    const token = await this.keys.sign({
      jti: generateSecret(),
      sub: client.clientId,
      scope,
      client_id: client.clientId,
      iss: issuer,
      ...claims,
      ...lifespanOf(config, this.clock.timestamp()),
    });
    return { access_token: token, expires_in: config.access_token_ttl, token_type: 'Bearer', scope };
  }

  idToken(
    { client, issuer, config }: Backend,
    session: ClientSession,
    scope: string,
    nonce?: string,
  ): Promise<string> {
    const iat = epochOf(new Date());
    const claims = {
      ...oidcClaims(session, scope, 'id_token'),
      token_use: 'id',
      sub: subjectOf(session),
      acr: acrOf(session),
      amr: session.amr,
      auth_time: epochOf(session.authenticatedAt),
      nonce,
      sid: session.id,
      aud: client.clientId,
      iss: issuer,
      iat,
      exp: iat + config.id_token_ttl,
    };
    return this.keys.sign(claims, { typ: null });
  }
}
