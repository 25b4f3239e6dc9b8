import {
  identityCalls,
  MellonError,
  originAt,
  type CallContext,
  type Input,
  type Output,
} from '@mellon/contracts';
import { Handles, Logger } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { ServerConfig } from '../../../kernel/config/server-config.js';
import { IdentitySettings } from '../../../kernel/settings.js';
import { ActiveClients } from '../../../tenancy/clients/active-clients.js';
import { isAmong } from '../../../tenancy/secrets/client-secrets.js';
import { AccessTokens } from '../../../tokens/validation/access-tokens.js';
import { introspection } from '../introspection.js';
import type { Backend } from './backend.js';
import { DirectTokens } from './tokens.js';
import { UserGrants } from './user-grants.js';

type PlainRequest = Input<'answerBackend'>;

/**
 * Answers what backends ask all day without oidc-provider's pipeline. It refuses nothing: a request that is unusual in
 * any way, or that is to be refused, gets no answer here, and the gateway then relays it to the library.
 */
@Controller()
export class DirectController {
  constructor(
    private readonly clients: ActiveClients,
    private readonly accessTokens: AccessTokens,
    private readonly tokens: DirectTokens,
    private readonly grants: UserGrants,
    private readonly config: ServerConfig,
    private readonly settings: IdentitySettings,
    private readonly logger: Logger,
  ) {}

  @Handles(identityCalls.answerBackend)
  async answer(request: PlainRequest, context: CallContext): Output<'answerBackend'> {
    try {
      const json = await this.#answer(request, context.client.ownDomain?.name);
      return { answer: json && { status: 200, json } };
    } catch (cause) {
      const error = MellonError.from(cause);
      this.logger.error({ requestId: context.requestId, error }, 'OIDC request failed');
      return {
        answer: { status: error.code === 'service_unavailable' ? 503 : 500, json: { error: 'server_error' } },
      };
    }
  }

  /** What the request shows is looked up beside its client, in one round trip, and is used only if that has proved itself. */
  async #answer(request: PlainRequest, domain: string | undefined): Promise<object | undefined> {
    const { organizationId, kind, fields } = request;
    const withBackend = async <Shown>(
      showing: Promise<Shown> | Shown,
      answer: (backend: Backend, shown: Shown) => Promise<object | undefined> | object,
    ): Promise<object | undefined> => {
      const [backend, shown] = await Promise.all([this.#authenticate(request, domain), showing]);
      return backend && answer(backend, shown);
    };

    switch (kind) {
      case 'introspection':
        return withBackend(this.accessTokens.read(fields.token ?? ''), ({ client }, token) =>
          introspection(token, client, organizationId),
        );
      case 'client_credentials':
        return withBackend(fields, (backend) => this.tokens.forItself(backend, fields));
      case 'authorization_code':
        return withBackend(this.grants.findCode(organizationId, fields.code ?? ''), (backend, code) =>
          this.grants.redeem(backend, code, fields),
        );
      case 'refresh_token':
        return withBackend(
          this.grants.findRefreshToken(organizationId, fields.refresh_token ?? ''),
          (backend, token) => this.grants.refresh(backend, token),
        );
    }
  }

  async #authenticate(
    { organizationId, slug, clientId, secret }: PlainRequest,
    domain: string | undefined,
  ): Promise<Backend | undefined> {
    const client = await this.clients.find(organizationId, clientId, domain);
    if (client?.slug !== slug || client.organizationStatus !== 'active') return undefined;
    // A gateway may not know yet that the domain has been removed.
    if (domain && domain !== client.verifiedDomain) return undefined;
    if (!client.tokenEndpointAuthMethod.startsWith('client_secret') || !isAmong(client.secrets, secret))
      return undefined;

    const issuer = `${originAt(this.settings.MELLON_PUBLIC_URL, domain)}/${slug}`;
    return { client, organizationId, domain, issuer, config: await this.config.recent() };
  }
}
