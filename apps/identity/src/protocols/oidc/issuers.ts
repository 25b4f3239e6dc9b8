import { hkdfSync } from 'node:crypto';
import { MellonError } from '@mellon/contracts';
import { existing } from '@mellon/event-store';
import { Clock, digestOf, Logger } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import Provider, {
  type Configuration,
  type ExternalSigningKey,
  type KoaContextWithOIDC,
} from 'oidc-provider';
import { IdentitySettings } from '../../kernel/settings.js';
import { ClientSessions } from '../../tokens/client-sessions/client-sessions.js';
import { SigningKeys, type LoadedKeys } from '../../tokens/signing-keys/signing-keys.js';
import { requestOf } from '../relay/request.js';
import { browserOf } from './browser-session.js';
import { clientOf } from './client-metadata.js';
import { OidcEndpoints } from './endpoints.js';
import { lend } from './provider-keys.js';
import { SingleSignOn } from './single-sign-on.js';
import { OidcStorage } from './storage/storage.js';
import { resourceIndicators, tokenSettings } from './token-settings.js';

export type ProtocolPages = Pick<NonNullable<Configuration['features']>, 'deviceFlow' | 'rpInitiatedLogout'> &
  Pick<Configuration, 'renderError'>;

type Handler = ReturnType<Provider['callback']>;

/** One oidc-provider for each organization. An instance holds no state, so the least used can be dropped. */
@Injectable()
export class Issuers {
  readonly #providers = new LRUCache<string, Provider>({ max: 300 });
  readonly #handlers = new WeakMap<Provider, Handler>();
  readonly #cookieKeys: Buffer[];
  #pages: ProtocolPages | undefined;
  #lent: { from: LoadedKeys; keys: ExternalSigningKey[] } | undefined;

  constructor(
    private readonly keys: SigningKeys,
    private readonly storage: OidcStorage,
    private readonly singleSignOn: SingleSignOn,
    private readonly endpoints: OidcEndpoints,
    private readonly clientSessions: ClientSessions,

    private readonly settings: IdentitySettings,
    private readonly clock: Clock,
    private readonly logger: Logger,
  ) {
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
    provider.use((ctx, next) => this.#around(ctx as KoaContextWithOIDC, next));
    provider.on('server_error', (ctx, error) => this.#failed(ctx, error));
    return provider;
  }

  #configuration(id: string, slug: string, keys: ExternalSigningKey[]): Configuration {
    const { renderError, ...pages } = existing(this.#pages);
    const on = { enabled: true };
    return {
      ...tokenSettings(this.clock),
      renderError,
      adapter: this.storage.of(id),
      jwks: { keys },
      clientDefaults: { id_token_signed_response_alg: keys[0]?.alg as 'RS256' | 'ES256' },
      enabledJWA: { idTokenSigningAlgValues: ['RS256', 'ES256'] },
      clientAuthMethods: ['client_secret_basic', 'client_secret_post', 'none'],
      responseTypes: ['code'],
      extraClientMetadata: { properties: ['mellon'] },
      pkce: { required: (_, client) => clientOf(client).requirePkce || client.clientAuthMethod === 'none' },
      // Tenants share a host, so a cookie is kept to its issuer's path.
      cookies: { keys: this.#cookieKeys, long: { httpOnly: true, sameSite: 'lax', path: `/${slug}` } },
      interactions: {
        policy: this.singleSignOn.policy(),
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
        ...pages,
        resourceIndicators,
        clientCredentials: on,
        devInteractions: { enabled: false },
        dPoP: { enabled: false },
        externalSigningSupport: { ...on, ack: 'experimental-01' },
        introspection: { ...on, allowedPolicy: (_, client, token) => client.clientId === token.clientId },
        revocation: { ...on, allowedPolicy: (_, client, token) => client.clientId === token.clientId },
      },
    };
  }

  async #around(ctx: KoaContextWithOIDC, next: () => Promise<unknown>): Promise<void> {
    const takesTokens = ctx.path.startsWith('/token');
    if (takesTokens) ctx.req.headers.accept = 'application/json';
    await next();
    try {
      const { route, session, params } = (ctx as Partial<KoaContextWithOIDC>).oidc ?? {};
      if (route === 'introspection' || route === 'revocation') await this.endpoints.takeOverJwt(ctx);
      if (route === 'end_session' && ctx.status === 200) await this.#includeHinted(ctx);
      if (route === 'end_session_confirm' && session && params?.logout && ctx.status === 303)
        for (const id of browserOf(session).endingWithIt)
          await this.clientSessions.end(id, 'logout', requestOf(ctx).context);
    } catch (error) {
      ctx.body = { error: 'server_error' };
      this.#failed(ctx, error);
    }
  }

  /** A client's session outlasts the browser's, which may have forgotten it. */
  async #includeHinted({ oidc: { entities, client, session } }: KoaContextWithOIDC): Promise<void> {
    const id = entities.IdTokenHint?.payload.sid;
    if (typeof id !== 'string' || !session || clientOf(client).applicationType === 'native') return;
    const { endingWithIt } = browserOf(session);
    if (endingWithIt.includes(id) || (await this.clientSessions.isOffline(id))) return;
    endingWithIt.push(id);
    await session.persist();
  }

  #failed(ctx: KoaContextWithOIDC, cause: unknown): void {
    const error = MellonError.from(cause);
    this.logger.error({ requestId: requestOf(ctx).context.requestId, error }, 'OIDC request failed');
    ctx.remove('location');
    ctx.status = error.code === 'service_unavailable' ? 503 : 500;
    if (ctx.status === 503) ctx.set('retry-after', '1');
  }
}
