import { createSecretKey, hkdfSync } from 'node:crypto';
import { Database } from '@mellon/event-store';
import { Clock, OutgoingRequests } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import type { Configuration, ExternalSigningKey } from 'oidc-provider';
import { IdentitySettings } from '../../kernel/settings.js';
import { browserCookie } from '../../sign-in/browser-sessions/store.js';
import { ActiveClients } from '../../tenancy/clients/active-clients.js';
import { AccessTokenClaims } from '../../tokens/issuing/access-token-claims.js';
import { TokenHooks } from '../../tokens/issuing/token-hooks.js';
import { Ciba } from './ciba/ciba.js';
import { checkAuthorizationDetails } from './ciba/parameters.js';
import { clientOf } from './client-metadata.js';
import { clientProofSettings } from './client-proofs.js';
import { companyCheck } from './company-parameter.js';
import { connectionCheck } from './connection-parameter.js';
import type { ProtocolPages } from './pages.js';
import { Prompts } from './prompts.js';
import { checkClaimsParameter } from './requested-claims.js';
import { resourceIndicators, settleScope } from './resources.js';
import { checkParameterSizes } from './storage/request-limits.js';
import { OidcStorage } from './storage/storage.js';
import { tokenSettings } from './token-settings.js';

/** The configuration of an organization's oidc-provider. */
@Injectable()
export class ProviderSettings {
  readonly #cookieKeys: Buffer[];
  readonly #clientProofs: Configuration;

  constructor(
    private readonly database: Database,
    private readonly clients: ActiveClients,
    private readonly storage: OidcStorage,
    private readonly prompts: Prompts,
    private readonly ciba: Ciba,
    private readonly accessClaims: AccessTokenClaims,
    private readonly hooks: TokenHooks,
    private readonly clock: Clock,
    outgoing: OutgoingRequests,
    settings: IdentitySettings,
  ) {
    this.#clientProofs = clientProofSettings(outgoing);
    this.#cookieKeys = settings.MELLON_MASTER_KEY.map(
      (secret) =>
        // Node takes far longer over an HMAC whose key is plain bytes. The library hands a key object on as it is.
        createSecretKey(
          Buffer.from(hkdfSync('sha256', secret, '', 'mellon cookies', 32)),
        ) as unknown as Buffer,
    );
  }

  of(
    { id, slug }: { id: string; slug: string },
    keys: ExternalSigningKey[],
    pages: ProtocolPages,
  ): Configuration {
    const { renderError, deviceFlow, rpInitiatedLogout } = pages;
    const on = { enabled: true };
    return {
      ...tokenSettings(this.accessClaims, this.hooks, this.clock),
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
        company: companyCheck(this.database),
        connection: connectionCheck(this.clients),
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
}
