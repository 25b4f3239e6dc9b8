import { Database, existing } from '@mellon/event-store';
import { Clock, ShortLivedStore } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import Provider, {
  type Adapter,
  type AdapterFactory,
  type AdapterPayload,
  type KoaContextWithOIDC,
} from 'oidc-provider';
import { TurnedAway } from '../../audit/turned-away.js';
import { visitOf } from '../../site/visit.js';
import { epochOf } from '../claims.js';
import { clientOf, metadataOf, OidcClients, type OidcClient } from '../clients.js';
import { Grants, type Grant } from '../grants.js';
import { PassingArtifacts } from './passing-artifacts.js';
import { refreshTokens } from './refresh-tokens.js';

/** The one resource server that the library knows. A token's real audiences are its application's. */
export const anyApi = 'urn:mellon:api';

export const apisOf = ({ apiAudience }: OidcClient): string[] => [
  anyApi,
  ...(apiAudience ? [apiAudience] : []),
];

const passing = ['AuthorizationCode', 'DeviceCode', 'Interaction', 'PushedAuthorizationRequest', 'Session'];

const nothing = (): Promise<undefined> => Promise.resolve(undefined);
const storesNothing: Adapter = {
  upsert: nothing,
  find: nothing,
  findByUid: nothing,
  findByUserCode: nothing,
  consume: nothing,
  destroy: nothing,
  revokeByGrantId: nothing,
};

const grantsFound = new WeakMap<object, Grant>();

/** The grant that the library has looked up for this token request. */
export const grantOf = (ctx: KoaContextWithOIDC | undefined): Grant =>
  existing(ctx && grantsFound.get(ctx.req));

/** What the library stores and looks up. This is the boundary between tenants. */
@Injectable()
export class OidcStorage {
  readonly #refreshTokensOf: ReturnType<typeof refreshTokens>;

  constructor(
    database: Database,
    private readonly shortLived: ShortLivedStore,
    private readonly clients: OidcClients,
    private readonly grants: Grants,
    private readonly turnedAway: TurnedAway,
    clock: Clock,
  ) {
    this.#refreshTokensOf = refreshTokens(database, clock);
  }

  of(organizationId: string): AdapterFactory {
    const adapters: Partial<Record<string, Partial<Adapter>>> = {
      RefreshToken: this.#refreshTokensOf(organizationId),
      Client: {
        find: async (clientId) => {
          const client = await this.clients.find(organizationId, clientId);
          if (!client) await this.#recordIfInactive(clientId);
          return client && metadataOf(client);
        },
      },
      Grant: {
        find: (id) => this.#findGrant(organizationId, id),
        // At the token endpoint, the library does this only when a code or a refresh token is shown again.
        destroy: (id) =>
          this.grants.end(
            id,
            Provider.ctx?.oidc.route === 'token' ? 'token_reuse' : 'logout',
            visitOf(Provider.ctx).context,
          ),
      },
    };
    return (kind) =>
      passing.includes(kind)
        ? new PassingArtifacts(this.shortLived, organizationId, kind)
        : { ...storesNothing, ...adapters[kind] };
  }

  async #recordIfInactive(clientId: string): Promise<void> {
    if (!['authorization', 'device_authorization'].includes(Provider.ctx?.oidc.route ?? '')) return;
    const { organization, context } = visitOf(Provider.ctx);
    const inactive = await this.clients.findInactive(organization.id, clientId);
    if (!inactive) return;
    const application = { ...organization, id: inactive.applicationId, organizationId: organization.id };
    await this.turnedAway.record(
      { application, clientId, method: 'oidc', purpose: 'sign_in', reason: inactive.reason },
      context,
    );
  }

  /** A code or a token has the scopes that were agreed to. The grant narrows them to what the client may have now. */
  async #findGrant(organizationId: string, id: string): Promise<AdapterPayload | undefined> {
    const [ctx, grant] = [existing(Provider.ctx), await this.grants.find(id)];
    if (grant?.organizationId !== organizationId) return undefined;
    grantsFound.set(ctx.req, grant);
    const client = clientOf(ctx.oidc.client);
    const scope = client.scopes.join(' ');
    return {
      jti: id,
      accountId: grant.userId,
      clientId: grant.clientId,
      exp: epochOf(grant.expiresAt),
      openid: { scope },
      resources: Object.fromEntries(apisOf(client).map((api) => [api, scope])),
    };
  }
}
