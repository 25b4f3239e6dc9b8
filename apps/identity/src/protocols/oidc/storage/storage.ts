import { Database, existing } from '@mellon/event-store';
import { ShortLivedStore, StrangerLimits } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import Provider, {
  errors,
  type Adapter,
  type AdapterFactory,
  type AdapterPayload,
  type KoaContextWithOIDC,
} from 'oidc-provider';
import { BrowserSessions } from '../../../sign-in/browser-sessions/store.js';
import { TurnedAway } from '../../../sign-in/failures/turned-away.js';
import { LoginRequestStore } from '../../../sign-in/login-requests/store.js';
import { ActiveClients } from '../../../tenancy/clients/active-clients.js';
import { epochOf } from '../../../tokens/claims/claims.js';
import { ClientSessions, type ClientSession } from '../../../tokens/client-sessions/client-sessions.js';
import { noteDomain } from '../../../tokens/sessions/domains.js';
import { requestOf } from '../../relay/request.js';
import { CibaPolls } from '../ciba/polls.js';
import { clientOf, metadataOf } from '../client-metadata.js';
import { MetadataDocuments } from '../dynamic/metadata-documents.js';
import { scopesByResource } from '../resources.js';
import { mayContinue } from './granted.js';
import { interactionsOf } from './interactions.js';
import { currentDomain, underOneIssuer } from './one-issuer.js';
import { RefreshTokens } from './refresh-tokens.js';
import { withinLimits, withoutRedirect } from './request-limits.js';
import { sessionsOf } from './sessions.js';
import { ShortLivedAdapter } from './short-lived-adapter.js';

const shortLivedKinds = ['AuthorizationCode', 'DeviceCode', 'PushedAuthorizationRequest'];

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

const documentsRead = new WeakSet<object>();
const clientSessionsFound = new WeakMap<object, ClientSession>();

/** The grant that the library has looked up for this token request. */
export const clientSessionOf = (ctx: KoaContextWithOIDC | undefined): ClientSession =>
  existing(ctx && clientSessionsFound.get(ctx.req));

/** After a hook has been waited for, the grant must still hold. */
export async function findGrantAgain(ctx: KoaContextWithOIDC): Promise<void> {
  if (!(await ctx.oidc.provider.Grant.find(clientSessionOf(ctx).id)))
    throw new errors.InvalidGrant('the session has ended');
}

/** What the library stores and looks up. This is the boundary between tenants. */
@Injectable()
export class OidcStorage {
  constructor(
    private readonly database: Database,
    private readonly shortLived: ShortLivedStore,
    private readonly clients: ActiveClients,
    private readonly documents: MetadataDocuments,
    private readonly clientSessions: ClientSessions,
    private readonly turnedAway: TurnedAway,
    private readonly loginRequests: LoginRequestStore,
    private readonly browserSessions: BrowserSessions,
    private readonly cibaPolls: CibaPolls,
    private readonly strangers: StrangerLimits,
    private readonly refreshTokens: RefreshTokens,
  ) {}

  of(organizationId: string): AdapterFactory {
    const adapters: Partial<Record<string, Partial<Adapter>>> = {
      RefreshToken: this.refreshTokens.adapterOf(organizationId),
      BackchannelAuthenticationRequest: this.cibaPolls.adapterOf(organizationId),
      Interaction: interactionsOf(this.loginRequests, organizationId),
      Session: sessionsOf(this.browserSessions, organizationId),
      Client: {
        find: async (clientId) => {
          await this.#readDocument(clientId);
          const seen = Provider.ctx && requestOf(Provider.ctx).organization;
          const client = await this.clients.find(organizationId, clientId, currentDomain(), seen);
          if (!client) await this.#recordIfInactive(clientId);
          return client && metadataOf(client);
        },
      },
      Grant: {
        find: (id) => this.#findGrant(organizationId, id),
        // At the token endpoint, the library does this only when a code or a refresh token is shown again.
        destroy: (id) =>
          this.clientSessions.end(
            id,
            Provider.ctx?.oidc.route === 'token' ? 'token_reuse' : 'logout',
            requestOf(Provider.ctx).context,
          ),
      },
    };
    const adapterFor = (kind: string): Adapter =>
      shortLivedKinds.includes(kind)
        ? new ShortLivedAdapter(this.shortLived, organizationId, kind)
        : { ...storesNothing, ...adapters[kind] };
    return (kind) => withinLimits(underOneIssuer(adapterFor(kind), kind), kind, this.strangers);
  }

  async #readDocument(clientId: string): Promise<void> {
    const ctx = Provider.ctx;
    // After a refusal the library looks for the client once more, which must not fetch again.
    if (
      !ctx ||
      !['authorization', 'pushed_authorization_request'].includes(ctx.oidc.route) ||
      documentsRead.has(ctx)
    )
      return;
    documentsRead.add(ctx);
    await this.documents.refresh(clientId, requestOf(ctx)).catch((error: unknown) => {
      throw error instanceof errors.OIDCProviderError ? withoutRedirect(error) : error;
    });
  }

  async #recordIfInactive(clientId: string): Promise<void> {
    if (!['authorization', 'device_authorization'].includes(Provider.ctx?.oidc.route ?? '')) return;
    const { organization, context } = requestOf(Provider.ctx);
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
    const ctx = existing(Provider.ctx);
    const clientSession = await this.clientSessions.load(id);
    if (clientSession?.organizationId !== organizationId) return undefined;

    const client = clientOf(ctx.oidc.client);
    if (!mayContinue(clientSession, client)) return undefined;
    clientSessionsFound.set(ctx.req, clientSession);
    const domain = currentDomain();
    if (domain && ctx.oidc.route === 'token' && ctx.oidc.params?.grant_type !== 'refresh_token')
      await noteDomain(this.database, clientSession, domain);

    return {
      jti: id,
      accountId: clientSession.userId,
      clientId: clientSession.clientId,
      exp: epochOf(clientSession.expiresAt),
      openid: { scope: client.scopes.join(' ') },
      resources: scopesByResource(client),
    };
  }
}
