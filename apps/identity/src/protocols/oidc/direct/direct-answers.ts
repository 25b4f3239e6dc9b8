import { randomBytes } from 'node:crypto';
import { MellonError } from '@mellon/contracts';
import { Clock, Logger } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { hookAt } from '../../../tenancy/applications/hook-state.js';
import { ActiveClients, type ActiveClient } from '../../../tenancy/clients/active-clients.js';
import { isAmong } from '../../../tenancy/secrets/client-secrets.js';
import { findTarget, type Target } from '../../../tokens/claims/targets.js';
import { AccessTokenClaims } from '../../../tokens/issuing/access-token-claims.js';
import { SigningKeys } from '../../../tokens/signing-keys/signing-keys.js';
import type { IssuerRequest, Reply } from '../../relay/request.js';
import { OidcEndpoints } from '../endpoints.js';
import { scopesOfOwnToken, usualResourceOf } from '../resources.js';
import { lifespanOf } from '../token-settings.js';
import { plainRequestIn, type PlainRequest } from './plain-request.js';

const headers = { 'access-control-allow-origin': '*', 'cache-control': 'no-store', vary: 'Origin' };

function targetIn({ resource, audience }: PlainRequest['fields'], client: ActiveClient): Target | undefined {
  if (audience) return resource ? undefined : findTarget(client, audience);
  const indicator = resource ?? usualResourceOf(client);
  const target = findTarget(client, indicator);
  return target?.indicator === indicator ? target : undefined;
}

/**
 * Answers the two requests that backends repeat all day without oidc-provider's pipeline. It refuses nothing: a request
 * that is unusual in any way, or that is to be refused, is left untouched for the library.
 */
@Injectable()
export class DirectAnswers {
  constructor(
    private readonly clients: ActiveClients,
    private readonly endpoints: OidcEndpoints,
    private readonly accessClaims: AccessTokenClaims,
    private readonly keys: SigningKeys,
    private readonly clock: Clock,
    private readonly logger: Logger,
  ) {}

  async to(request: IssuerRequest): Promise<Reply | undefined> {
    const { raw, base, context } = request;
    try {
      let json: object | undefined;
      if (raw.url === `${base}/token`) json = await this.#ownToken(request);
      if (raw.url === `${base}/token/introspection`) json = await this.#introspection(request);
      return json && { json, headers };
    } catch (cause) {
      const error = MellonError.from(cause);
      this.logger.error({ requestId: context.requestId, error }, 'OIDC request failed');
      const json = { error: 'server_error' };
      return error.code === 'service_unavailable'
        ? { status: 503, json, headers: { ...headers, 'retry-after': '1' } }
        : { status: 500, json, headers };
    }
  }

  async #introspection(request: IssuerRequest): Promise<object | undefined> {
    const plain = plainRequestIn(request.raw, ['token', 'token_type_hint']);
    // A refresh token has no dot.
    if (!plain?.fields.token?.includes('.')) return undefined;
    const client = await this.#authenticated(request, plain);
    return client && this.endpoints.introspect(plain.fields.token, client, request.organization.id);
  }

  async #ownToken(request: IssuerRequest): Promise<object | undefined> {
    const { raw, organization, provider, config } = request;
    const plain = plainRequestIn(raw, ['grant_type', 'scope', 'resource', 'audience']);
    if (plain?.fields.grant_type !== 'client_credentials') return undefined;
    const client = await this.#authenticated(request, plain);
    if (!client?.grantTypes.includes('client_credentials') || client.requireDpop) return undefined;

    const target = targetIn(plain.fields, client);
    // RFC 8707 allows no fragment, and an application's audience can have one.
    if (!target || target.indicator.includes('#')) return undefined;
    if (hookAt([...client.hooks, ...target.hooks], 'token')) return undefined;
    const allowed = scopesOfOwnToken(target);
    const scopes = [...new Set(plain.fields.scope?.split(' ') ?? allowed)];
    if (!scopes.every((scope) => allowed.includes(scope))) return undefined;

    const scope = scopes.join(' ') || undefined;
    const token = await this.keys.sign({
      jti: randomBytes(32).toString('base64url'),
      sub: client.clientId,
      ...lifespanOf(config, this.clock.timestamp()),
      scope,
      client_id: client.clientId,
      iss: provider.issuer,
      ...this.accessClaims.ofClient(organization.id, target),
    });
    return { access_token: token, expires_in: config.access_token_ttl, token_type: 'Bearer', scope };
  }

  async #authenticated(
    { organization, context }: IssuerRequest,
    { clientId, secret }: PlainRequest,
  ): Promise<ActiveClient | undefined> {
    const client = await this.clients.find(organization.id, clientId, context.client.ownDomain?.name);
    if (!client?.tokenEndpointAuthMethod.startsWith('client_secret')) return undefined;
    return isAmong(client.secrets, secret) ? client : undefined;
  }
}
