import { hkdfSync } from 'node:crypto';
import { MellonError } from '@mellon/contracts';
import { existing } from '@mellon/event-store';
import { acceptsHtml, Clock, digestOf, Logger, OutgoingRequests } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import Provider, {
  errors,
  type Configuration,
  type ExternalSigningKey,
  type KoaContextWithOIDC,
} from 'oidc-provider';
import { IdentitySettings } from '../../kernel/settings.js';
import { browserCookie } from '../../sign-in/browser-sessions/store.js';
import type { LoginRequest } from '../../sign-in/login-requests/login-request.js';
import { LoginRequests } from '../../sign-in/login-requests/login-requests.js';
import type { Claims } from '../../tokens/claims/claims.js';
import { AccessTokenClaims } from '../../tokens/issuing/access-token-claims.js';
import { SigningKeys, type LoadedKeys } from '../../tokens/signing-keys/signing-keys.js';
import { requestOf } from '../relay/request.js';
import { Ciba, completeCibaAnswer } from './ciba/ciba.js';
import { checkAuthorizationDetails } from './ciba/parameters.js';
import { clientOf } from './client-metadata.js';
import { clientProofSettings } from './client-proofs.js';
import { keepFromStrangersSite } from './dynamic/open-redirects.js';
import { Registration } from './dynamic/registration.js';
import { OidcEndpoints } from './endpoints.js';
import { refuseLogoutTokensAsHints } from './id-token-hints.js';
import { Logout } from './logout.js';
import { OneTimeProofs } from './one-time-proofs.js';
import { isPostedRequest, repeatAsGet } from './posted-requests.js';
import { Prompts } from './prompts.js';
import { lend } from './provider-keys.js';
import { checkClaimsParameter } from './requested-claims.js';
import { resourceIndicators, settleScope } from './resources.js';
import { savedRequestOf } from './storage/interactions.js';
import { checkParameterSizes } from './storage/request-limits.js';
import { OidcStorage } from './storage/storage.js';
import { TokenExchange } from './token-exchange/grant.js';
import { tokenSettings } from './token-settings.js';

export type ProtocolPages = Pick<NonNullable<Configuration['features']>, 'deviceFlow' | 'rpInitiatedLogout'> &
  Pick<Configuration, 'renderError'> & {
    /** Answers an authorization request with its login's first page. */
    login: (ctx: KoaContextWithOIDC, login: LoginRequest) => void;
    /** Sees the answer with which a browser leaves its login. */
    afterLogin: (ctx: KoaContextWithOIDC) => void;
    notFound: (ctx: KoaContextWithOIDC) => void;
  };

type Handler = ReturnType<Provider['callback']>;

/** One oidc-provider for each organization. An instance holds no state, so the least used can be dropped. */
@Injectable()
export class Issuers {
  readonly #providers = new LRUCache<string, Provider>({ max: 300 });
  readonly #handlers = new WeakMap<Provider, Handler>();
  readonly #cookieKeys: Buffer[];
  readonly #clientProofs: Configuration;
  #pages: ProtocolPages | undefined;
  #lent: { from: LoadedKeys; keys: ExternalSigningKey[] } | undefined;

  constructor(
    private readonly keys: SigningKeys,
    private readonly storage: OidcStorage,
    private readonly prompts: Prompts,
    private readonly logins: LoginRequests,
    private readonly logout: Logout,
    private readonly ciba: Ciba,
    private readonly exchange: TokenExchange,
    private readonly endpoints: OidcEndpoints,
    private readonly registration: Registration,
    private readonly accessClaims: AccessTokenClaims,
    private readonly proofs: OneTimeProofs,
    outgoing: OutgoingRequests,
    private readonly settings: IdentitySettings,
    private readonly clock: Clock,
    private readonly logger: Logger,
  ) {
    this.#clientProofs = clientProofSettings(outgoing);
    this.#cookieKeys = settings.MELLON_MASTER_KEY.map((secret) =>
      Buffer.from(hkdfSync('sha256', secret, '', 'mellon cookies', 32)),
    );
  }

  /** This layer knows no HTML, so `flows` hands it the pages that oidc-provider shows by itself. */
  usePages(pages: ProtocolPages): void {
    this.#pages = pages;
  }

  async of({ id, slug }: { id: string; slug: string }): Promise<Provider> {
    const current = await this.keys.current();
    if (this.#lent?.from !== current) {
      this.#lent = { from: current, keys: lend(current) };
      this.#providers.clear();
    }
    let provider = this.#providers.get(id);
    if (!provider) this.#providers.set(id, (provider = this.#create(id, slug, this.#lent.keys)));
    return provider;
  }

  handlerOf(provider: Provider): Handler {
    let handler = this.#handlers.get(provider);
    if (!handler) this.#handlers.set(provider, (handler = provider.callback()));
    return handler;
  }

  #create(id: string, slug: string, keys: ExternalSigningKey[]): Provider {
    const provider = new Provider(
      `${this.settings.MELLON_PUBLIC_URL}/${slug}`,
      this.#configuration(id, slug, keys),
    );
    provider.proxy = true;
    provider.Client.prototype.compareClientSecret = function (secret) {
      return clientOf(this).secretDigests.includes(digestOf(secret));
    };
    // Mellon's claims model has chosen the claims, and the library would drop those under a client's own names.
    provider.IdToken.prototype.payload = function (this: { available: Claims; extra: Claims }) {
      return Promise.resolve({ ...this.available, ...this.extra });
    };
    provider.ReplayDetection.unique = (maker, jti, expiresAt = 0) =>
      this.proofs.isFirstUse(id, maker, jti, expiresAt);
    refuseLogoutTokensAsHints(provider);
    this.exchange.addTo(provider);
    provider.use((ctx, next) => this.#around(ctx as KoaContextWithOIDC, next));
    provider.on('authorization.error', keepFromStrangersSite);
    provider.on('server_error', (ctx, error) => this.#failed(ctx, error));
    return provider;
  }

  #configuration(id: string, slug: string, keys: ExternalSigningKey[]): Configuration {
    const { renderError, deviceFlow, rpInitiatedLogout } = existing(this.#pages);
    const on = { enabled: true };
    return {
      ...tokenSettings(this.accessClaims, this.clock),
      ...this.#clientProofs,
      renderError,
      adapter: this.storage.of(id),
      jwks: { keys },
      clientDefaults: { id_token_signed_response_alg: keys[0]?.alg as 'RS256' | 'ES256' },
      responseTypes: ['code'],
      // The library calls these for every authorization request, with or without the parameter.
      extraParams: {
        state: checkParameterSizes,
        scope: settleScope,
        audience: null,
        screen_hint: null,
        authorization_details: checkAuthorizationDetails,
      },
      discovery: {
        prompt_values_supported: ['none', 'login', 'consent', 'create', 'select_account'],
        backchannel_logout_supported: true,
        backchannel_logout_session_supported: true,
      },
      extraClientMetadata: { properties: ['mellon'] },
      // Tenants share a host, so a cookie is kept to its issuer's path.
      cookies: {
        keys: this.#cookieKeys,
        names: { session: browserCookie },
        // It holds a random secret, which a signature would make no harder to guess.
        long: { httpOnly: true, sameSite: 'lax', path: `/${slug}`, signed: false },
      },
      interactions: {
        policy: this.prompts.policy(),
        url: (_, { uid }) => `/${slug}/interaction/${uid}`,
      },
      clientBasedCORS(_, origin, client) {
        const { allowedOrigins, redirectUris } = clientOf(client);
        return (
          origin !== 'null' &&
          (allowedOrigins.includes(origin) || redirectUris.some((uri) => new URL(uri).origin === origin))
        );
      },
      features: {
        deviceFlow,
        rpInitiatedLogout,
        resourceIndicators,
        ciba: this.ciba.feature,
        clientCredentials: on,
        devInteractions: { enabled: false },
        dPoP: on,
        requestObjects: on,
        claimsParameter: { ...on, assertClaimsParameter: checkClaimsParameter },
        externalSigningSupport: { ...on, ack: 'experimental-01' },
        introspection: { ...on, allowedPolicy: (_, client, token) => client.clientId === token.clientId },
        revocation: { ...on, allowedPolicy: (_, client, token) => client.clientId === token.clientId },
      },
    };
  }

  async #around(ctx: KoaContextWithOIDC, next: () => Promise<unknown>): Promise<void> {
    const takesTokens = ctx.path.startsWith('/token');
    if (takesTokens) ctx.req.headers.accept = 'application/json';
    await (isPostedRequest(ctx) ? repeatAsGet(ctx) : next()).catch((error: unknown) =>
      this.#refused(ctx, error),
    );
    try {
      const { route, params } = (ctx as Partial<KoaContextWithOIDC>).oidc ?? {};
      if (ctx.status === 404 && !ctx.body && acceptsHtml(ctx.req.headers))
        existing(this.#pages).notFound(ctx);
      if (route === 'discovery')
        Object.assign(ctx.body as object, await this.registration.announced(requestOf(ctx)));
      if (route === 'introspection' || route === 'revocation') await this.endpoints.takeOverJwt(ctx);
      completeCibaAnswer(ctx, route);
      if (route === 'authorization') await this.#showLogin(ctx);
      if (route === 'resume' || route === 'device_resume') existing(this.#pages).afterLogin(ctx);
      if (route === 'end_session' && ctx.status === 200) await this.logout.includeHinted(ctx);
      if (route === 'end_session_confirm' && params?.logout && ctx.status === 303)
        await this.logout.endSessions(ctx);
    } catch (error) {
      ctx.body = { error: 'server_error' };
      this.#failed(ctx, error);
    }
  }

  /** The library would redirect to the login page. Answering with the page saves the browser a request. */
  async #showLogin(ctx: KoaContextWithOIDC): Promise<void> {
    const { Interaction: interaction, Client: client } = ctx.oidc.entities;
    const stored = interaction && ctx.status === 303 && savedRequestOf(ctx, interaction);
    if (!stored || stored.needs !== 'login') return;

    const organizationId = requestOf(ctx).organization.id;
    const login = await this.logins.withClient(
      { ...stored, id: interaction.uid, organizationId },
      clientOf(client),
    );
    ctx.remove('location');
    ctx.status = 200;
    existing(this.#pages).login(ctx, login);
  }

  /** On some routes the library saves the browser's session outside its own error handler. */
  async #refused(ctx: KoaContextWithOIDC, cause: unknown): Promise<void> {
    if (!(cause instanceof errors.OIDCProviderError)) throw cause;
    ctx.status = cause.status;
    ctx.remove('location');
    await existing(this.#pages).renderError?.(
      ctx,
      { error: cause.error, error_description: cause.error_description },
      cause,
    );
  }

  #failed(ctx: KoaContextWithOIDC, cause: unknown): void {
    const error = MellonError.from(cause);
    this.logger.error({ requestId: requestOf(ctx).context.requestId, error }, 'OIDC request failed');
    ctx.remove('location');
    ctx.status = error.code === 'service_unavailable' ? 503 : 500;
    if (ctx.status === 503) ctx.set('retry-after', '1');
  }
}
