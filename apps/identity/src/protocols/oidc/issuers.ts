import { originAt } from '@mellon/contracts';
import { existing } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import Provider, { type ExternalSigningKey, type KoaContextWithOIDC } from 'oidc-provider';
import { IdentitySettings } from '../../kernel/settings.js';
import { isAmong } from '../../tenancy/secrets/client-secrets.js';
import type { Claims } from '../../tokens/claims/claims.js';
import { subjectOf } from '../../tokens/claims/subject.js';
import { SigningKeys, type LoadedKeys } from '../../tokens/signing-keys/signing-keys.js';
import { clientOf } from './client-metadata.js';
import { keepFromStrangersSite } from './dynamic/open-redirects.js';
import { adaptIdTokenHints } from './id-token-hints.js';
import { ProviderMiddleware } from './middleware.js';
import { OneTimeProofs } from './one-time-proofs.js';
import type { ProtocolPages } from './pages.js';
import { lend } from './provider-keys.js';
import { ProviderSettings } from './provider-settings.js';
import { clientSessionOf } from './storage/storage.js';
import { TokenExchange } from './token-exchange/grant.js';

type Handler = ReturnType<Provider['callback']>;

/** One oidc-provider for each issuer. An instance holds no state, so the least used can be dropped. */
@Injectable()
export class Issuers {
  readonly #providers = new LRUCache<string, Provider>({ max: 300 });
  readonly #handlers = new WeakMap<Provider, Handler>();
  #pages: ProtocolPages | undefined;
  #lent: { from: LoadedKeys; keys: ExternalSigningKey[] } | undefined;

  constructor(
    private readonly keys: SigningKeys,
    private readonly providerSettings: ProviderSettings,
    private readonly middleware: ProviderMiddleware,
    private readonly exchange: TokenExchange,
    private readonly proofs: OneTimeProofs,
    private readonly settings: IdentitySettings,
  ) {}

  usePages(pages: ProtocolPages): void {
    this.#pages = pages;
  }

  /** An organization has a second issuer on its own `domain`. */
  async of({ id, slug }: { id: string; slug: string }, domain?: string): Promise<Provider> {
    const current = await this.keys.current();
    if (this.#lent?.from !== current) {
      this.#lent = { from: current, keys: lend(current) };
      this.#providers.clear();
    }
    const issuer = `${originAt(this.settings.MELLON_PUBLIC_URL, domain)}/${slug}`;
    let provider = this.#providers.get(issuer);
    if (!provider)
      this.#providers.set(issuer, (provider = this.#create(issuer, { id, slug }, this.#lent.keys)));
    return provider;
  }

  handlerOf(provider: Provider): Handler {
    let handler = this.#handlers.get(provider);
    if (!handler) this.#handlers.set(provider, (handler = provider.callback()));
    return handler;
  }

  #create(issuer: string, { id, slug }: { id: string; slug: string }, keys: ExternalSigningKey[]): Provider {
    const pages = existing(this.#pages);
    const provider = new Provider(issuer, this.providerSettings.of({ id, slug }, keys, pages));
    provider.proxy = true;
    provider.Client.prototype.compareClientSecret = function (secret) {
      return isAmong(clientOf(this).secrets, secret);
    };
    // Mellon's claims model has chosen the claims, and the library would drop those under a client's own names.
    // It would also put the user's own id in `sub`.
    provider.IdToken.prototype.payload = function (this: {
      available: Claims;
      extra: Claims;
      ctx: KoaContextWithOIDC;
    }) {
      return Promise.resolve({ ...this.available, ...this.extra, sub: subjectOf(clientSessionOf(this.ctx)) });
    };
    provider.ReplayDetection.unique = (maker, jti, expiresAt) =>
      this.proofs.isFirstUse(id, maker, jti, expiresAt);
    adaptIdTokenHints(provider);
    this.exchange.addTo(provider);
    provider.use((ctx, next) => this.middleware.handle(ctx as KoaContextWithOIDC, next, pages));
    provider.on('authorization.error', keepFromStrangersSite);
    provider.on('server_error', (ctx, error) => this.middleware.failed(ctx, error));
    return provider;
  }
}
