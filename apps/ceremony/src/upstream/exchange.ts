import type { UpstreamFailure, UpstreamIdentity } from '@mellon/contracts';
import type { Fetched } from '@mellon/service';
import * as client from 'openid-client';
import { failureOf, UpstreamError } from './failure.js';
import { identityOf } from './identity.js';
import type {
  Claims,
  OAuthConnection,
  OpenIdProvider,
  PlainProvider,
  Provider,
  Wishes,
} from './providers/provider.js';
import { providerFor } from './providers/table.js';
import { issuerClaimedIn, plainTokenResponse } from './token-responses.js';
import { checkEncrypted, deadlineSeconds, type Transport } from './transport.js';

/** What ties a provider's answer to the request that Mellon made. */
export interface Checks {
  state: string;
  nonce: string;
  codeVerifier: string;
}

const responseOf = ({ status, headers, body }: Fetched): Response =>
  new Response(body || null, { status, headers: { 'content-type': headers['content-type'] ?? '' } });

// `Transport` takes http on loopback only, which the library cannot express. Discovery looks for this very function.
// eslint-disable-next-line @typescript-eslint/no-deprecated -- The mark is only there to make it stand out.
const leaveSchemeToTransport: (config: client.Configuration) => void = client.allowInsecureRequests;

/** The requests that one start or one callback makes to a provider. They share a deadline. */
export class Exchange {
  readonly #provider: Provider;
  readonly #signal = AbortSignal.timeout(deadlineSeconds * 1000);
  readonly #secrets: string[];
  #step: UpstreamFailure['step'] = 'discovery';
  #tokenResponse: Fetched | undefined;

  constructor(
    private readonly connection: OAuthConnection,
    private readonly transport: Transport,
  ) {
    this.#provider = providerFor(connection);
    this.#secrets = [connection.clientSecret];
  }

  async authorizationUrl({ state, nonce, codeVerifier }: Checks, wishes: Wishes): Promise<string> {
    const provider = this.#provider;
    const parameters = {
      redirect_uri: this.connection.callbackUrl,
      scope: [...new Set([...provider.scopes, ...this.connection.scopes])].join(' '),
      state,
      ...(provider.protocol === 'oidc' && { nonce }),
      ...(!provider.lacksPkce && {
        code_challenge: await client.calculatePKCECodeChallenge(codeVerifier),
        code_challenge_method: 'S256',
      }),
      ...provider.parameters?.(wishes),
    };
    const url = client.buildAuthorizationUrl(
      await this.#configure(),
      Object.fromEntries(Object.entries(parameters).filter(([, value]) => value)),
    );
    checkEncrypted(url);
    return url.href;
  }

  async identify(answer: URLSearchParams, checks: Checks): Promise<UpstreamIdentity> {
    const provider = this.#provider;
    this.#secrets.push(answer.get('code') ?? '', checks.codeVerifier);
    const config = await this.#configure(provider.authentication);
    const url = new URL(`${this.connection.callbackUrl}?${answer.toString()}`);
    const expected = {
      expectedState: checks.state,
      pkceCodeVerifier: provider.lacksPkce ? undefined : checks.codeVerifier,
    };
    this.#step = 'authorization';
    const claims =
      provider.protocol === 'oidc'
        ? await this.#openIdClaims(provider, config, url, { ...expected, expectedNonce: checks.nonce })
        : await this.#plainClaims(provider, config, url, expected);
    this.#step = 'rules';
    return identityOf(provider.read(claims, answer));
  }

  explain(error: unknown): UpstreamFailure {
    return failureOf(error, this.#step, this.#secrets);
  }

  async #openIdClaims(
    { legacyIssuer, mergesUserinfo }: OpenIdProvider,
    config: client.Configuration,
    url: URL,
    expected: client.AuthorizationCodeGrantChecks,
  ): Promise<Claims> {
    const tokens = await this.#redeem(config, url, expected).catch((error: unknown) => {
      if (!legacyIssuer || issuerClaimedIn(this.#tokenResponse) !== legacyIssuer) throw error;
      // openid-client takes one issuer, so the same response is checked again in full, against the other name.
      const { jwks_uri, token_endpoint } = config.serverMetadata();
      url.searchParams.delete('iss');
      return this.#redeem(this.#describe({ issuer: legacyIssuer, jwks_uri, token_endpoint }), url, expected);
    });
    const claims = tokens.claims();
    if (!claims) throw new UpstreamError('refused', 'The provider sent no ID token.');
    if (!mergesUserinfo || !config.serverMetadata().userinfo_endpoint) return claims;
    this.#step = 'userinfo';
    return { ...(await client.fetchUserInfo(config, tokens.access_token, claims.sub)), ...claims };
  }

  async #redeem(
    config: client.Configuration,
    url: URL,
    expected: client.AuthorizationCodeGrantChecks,
  ): ReturnType<typeof client.authorizationCodeGrant> {
    client.enableNonRepudiationChecks(config);
    const known = this.transport.keys.get(this.connection.id);
    if (known) client.setJwksCache(config, known);
    const tokens = await client.authorizationCodeGrant(config, url, expected);
    this.#secrets.push(tokens.access_token);
    const keys = client.getJwksCache(config);
    if (keys && keys.uat !== known?.uat) this.transport.keys.set(this.connection.id, keys);
    return tokens;
  }

  async #plainClaims(
    provider: PlainProvider,
    config: client.Configuration,
    url: URL,
    expected: client.AuthorizationCodeGrantChecks,
  ): Promise<Claims> {
    if (provider.lacksIssuer) url.searchParams.delete('iss');
    const { access_token: token } = await client.authorizationCodeGrant(config, url, expected);
    this.#secrets.push(token);
    this.#step = 'userinfo';
    return provider.fetchClaims(async (address) => {
      const headers = new Headers({ accept: 'application/json' });
      const response = await client.fetchProtectedResource(
        config,
        token,
        new URL(address),
        'GET',
        null,
        headers,
      );
      if (!response.ok)
        throw new UpstreamError('refused', `${address} answered with HTTP ${response.status}.`);
      return response.json();
    });
  }

  async #configure(authentication?: client.ClientAuth): Promise<client.Configuration> {
    const provider = this.#provider;
    if (provider.protocol === 'oauth2') return this.#describe(provider.server, authentication);

    const key = `${this.connection.id} ${provider.issuer}`;
    const known = this.transport.discoveries.get(key);
    let document = known;
    const config = await client.discovery(
      new URL(provider.issuer),
      this.connection.clientId,
      {},
      authentication,
      {
        [client.customFetch]: async (url, request) =>
          responseOf((document ??= await this.#send(url, request))),
        execute: [leaveSchemeToTransport],
      },
    );
    if (!known) this.transport.discoveries.set(key, document);
    config[client.customFetch] = this.#fetch;
    return config;
  }

  #describe(server: client.ServerMetadata, authentication?: client.ClientAuth): client.Configuration {
    const config = new client.Configuration(server, this.connection.clientId, {}, authentication);
    leaveSchemeToTransport(config);
    config[client.customFetch] = this.#fetch;
    return config;
  }

  /** openid-client does three steps in one call, and its only POST tells them apart. A code is sent once. */
  readonly #fetch: client.CustomFetch = async (url, request) => {
    if (request.method !== 'POST') return responseOf(await this.#send(url, request));
    this.#step = 'token';
    this.#tokenResponse ??= await this.#send(url, request);
    if (this.#provider.protocol === 'oauth2') return responseOf(plainTokenResponse(this.#tokenResponse));
    if (this.#tokenResponse.status === 200) this.#step = 'id_token';
    return responseOf(this.#tokenResponse);
  };

  #send(url: string, { method, headers, body }: client.CustomFetchOptions): Promise<Fetched> {
    const form = body instanceof URLSearchParams ? body.toString() : undefined;
    return this.transport.send(this.connection, new URL(url), {
      method,
      headers,
      body: form,
      signal: this.#signal,
    });
  }
}
