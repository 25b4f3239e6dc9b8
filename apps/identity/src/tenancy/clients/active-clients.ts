import {
  builtInClients,
  clientIdPattern,
  grants,
  originAt,
  type ClientSettings,
  type ClientType,
  type LoginMethod,
  type RegistrationMode,
  type SamlClientSettings,
  type TwoFactorPolicy,
  type UserVerification,
} from '@mellon/contracts';
import { Database } from '@mellon/event-store';
import { Clock } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { ServerConfig, type ConfigNumbers } from '../../kernel/config/server-config.js';
import { consoleUrlIn, IdentitySettings } from '../../kernel/settings.js';
import type { Hook } from '../applications/hook-state.js';
import { HostedApplications } from '../applications/hosted.js';
import { domainOf } from '../domains/claims.js';
import type { Brand } from '../organizations/brands.js';
import type { OrganizationStatus } from '../organizations/events.js';
import type { StoredSecret } from '../secrets/client-secrets.js';
import { clientApplication, inactive, withEntityId, type InactiveClient } from './active-client-queries.js';
import { clientDefaults } from './decider.js';
import { connectionsOfCompanies, offeredBy, type OfferedConnection } from './offered-connections.js';
import { RegisteredClients } from './registered-clients.js';

type Registration = Omit<ClientSettings, 'responseTypes'> & {
  /** A built-in client has none. */
  id?: string;
  clientId: string;
  clientType: ClientType;
  /** No administrator has made it, so nothing that it says of itself is trusted. */
  isDynamic: boolean;
  secrets: StoredSecret[];
  apis: Api[];
  saml: SamlClientSettings | null;
};

interface ClientSecret extends StoredSecret {
  expiresAt: string | null;
}

/** A registered API that a client may ask for. It may be another application's. */
export interface Api {
  audience: string;
  name: string;
  applicationId: string;
  scopes: string[];
  /** Those of its application. */
  hooks: Hook[];
}

interface ClientApplication {
  applicationId: string;
  applicationName: string;
  publishableKey: string;
  rpId: string;
  rpIdFixed: boolean;
  /** The organization's own domain, if the application's links lead there. */
  linkDomain: string | null;
  userVerification: UserVerification;
  apiAudience: string | null;
  qrEnabled: boolean;
  emailCodesEnabled: boolean;
  otpRecoveryEnabled: boolean;
  selfRecoveryEnabled: boolean;
  registration: RegistrationMode;
  slug: string;
  organizationStatus: OrganizationStatus;
  verifiedDomain: string | null;
  defaultLoginMethods: LoginMethod[];
  twoFactorPolicy: TwoFactorPolicy;
  /** The organization's own connections that are switched on. Once the client is complete, only those that it offers. */
  providers: OfferedConnection[];
  /** When the application's sessions were last ended, all at once. */
  cutOffAt: string | null;
  companyRequired: boolean;
  companyCreationEnabled: boolean;
  hooks: Hook[];
}

/** A client with all that its application and organization add to it. */
export interface ActiveClient extends Registration, ClientApplication {
  loginMethods: LoginMethod[];
  scopes: string[];
  sessionSeconds: number;
  /** Whether a mailbox may open an account that has no password. */
  trustsMail: boolean;
}

export type SamlClient = ActiveClient & { saml: SamlClientSettings };

const isClientId = (text: string): boolean => clientIdPattern.test(text) && !(text in Object.prototype);

const plain = {
  ...clientDefaults,
  clientType: 'confidential',
  grantTypes: ['authorization_code'],
  // With no secret, a confidential client's codes are good for nothing at the token endpoint.
  secrets: [],
  isDynamic: false,
  apis: [],
  saml: null,
  // Everybody has an account page, and the admin API asks for admin roles itself.
  access: 'everyone',
  nonceReplacesPkce: false,
  skipConsent: true,
} satisfies Partial<Registration>;

const forAdministrators = {
  connections: [],
  loginMethods: ['passkey'],
  twoFactorPolicy: 'required',
} satisfies Partial<ActiveClient>;

function complete(client: Registration & ClientApplication, config: ConfigNumbers): ActiveClient {
  const refreshes = client.grantTypes.includes('refresh_token');
  // Nobody has chosen methods for a built-in client, so it offers mail only if the application has `emailCodesEnabled`.
  const trustsMail = client.id !== undefined || client.emailCodesEnabled;
  const isOff: Partial<Record<LoginMethod, boolean>> = { qr: !client.qrEnabled, magic_link: !trustsMail };
  return {
    ...client,
    trustsMail,
    providers: offeredBy(client, client.providers),
    // Somebody in no company still has an account page.
    companyRequired: client.companyRequired && client.id !== undefined,
    loginMethods: (client.loginMethods ?? client.defaultLoginMethods).filter((method) => !isOff[method]),
    scopes: [
      ...new Set([
        ...client.scope.split(' '),
        ...(client.isDynamic ? client.apis.flatMap(({ scopes }) => scopes) : []),
        'groups',
        ...(refreshes ? ['offline_access'] : []),
      ]),
    ],
    // The session lasts long enough for an access token that is issued at its last moment.
    sessionSeconds:
      Math.max(config.session_ttl, refreshes ? config.refresh_token_ttl : 0) + config.access_token_ttl,
  };
}

@Injectable()
export class ActiveClients {
  readonly #registered: RegisteredClients<
    Omit<Registration, 'secrets'> & ClientApplication & { secrets: ClientSecret[] | null }
  >;
  constructor(
    private readonly database: Database,
    private readonly hosted: HostedApplications,
    private readonly config: ServerConfig,
    private readonly settings: IdentitySettings,
    private readonly clock: Clock,
  ) {
    this.#registered = new RegisteredClients(database.brief);
  }

  /** Finds an active OIDC client, and never a SAML client. */
  async find(
    organizationId: string,
    clientId: string,
    domain?: string,
    seen?: Brand,
  ): Promise<ActiveClient | undefined> {
    const client = await this.findOfAnyProtocol(organizationId, clientId, domain, seen);
    return client?.saml ? undefined : client;
  }

  async findSaml(organizationId: string, clientId: string): Promise<SamlClient | undefined> {
    const client = await this.findOfAnyProtocol(organizationId, clientId);
    return client?.saml ? { ...client, saml: client.saml } : undefined;
  }

  async findByEntityId(organizationId: string, entityId: string): Promise<SamlClient | undefined> {
    const [found] = await this.database.query<{ clientId: string }>(withEntityId, [organizationId, entityId]);
    return found && this.findSaml(organizationId, found.clientId);
  }

  /**
   * It is never stale, so a revoked secret stops working at once. On the organization's own `domain`, the account page
   * is another client, and administrators have none. `seen` is the organization, if this request has just read it.
   */
  async findOfAnyProtocol(
    organizationId: string,
    clientId: string,
    domain?: string,
    seen?: Brand,
  ): Promise<ActiveClient | undefined> {
    if (!isClientId(clientId)) return undefined;
    const found = await (clientId.startsWith('mellon-')
      ? this.#builtIn(organizationId, clientId, domain)
      : this.#findRegistered(organizationId, clientId, seen));
    return found && complete(found, await this.config.recent());
  }

  /**
   * The client, also offering the connections of a company, the one for an address, or this one. There may be thousands,
   * and each names a customer, so a login gets only those that it has a reason for.
   */
  async withCompanyConnections(
    organizationId: string,
    client: ActiveClient,
    { company, address, connectionId }: { company?: string; address?: string; connectionId?: string | null },
  ): Promise<ActiveClient> {
    const lacked = client.providers.some(({ id }) => id === connectionId) ? undefined : connectionId;
    if (!company && !address && !lacked) return client;
    const [found] = await this.database.query<{ providers: OfferedConnection[] }>(connectionsOfCompanies, [
      organizationId,
      company,
      address && domainOf(address),
      lacked,
    ]);
    const added = offeredBy(client, found?.providers ?? []).filter(
      ({ id }) => !client.providers.some((each) => each.id === id),
    );
    return { ...client, providers: [...added, ...client.providers] };
  }

  /** Says why a client that exists was not found. */
  async findInactive(organizationId: string, clientId: string): Promise<InactiveClient | undefined> {
    if (!isClientId(clientId)) return undefined;
    return (await this.database.query<InactiveClient>(inactive, [organizationId, clientId]))[0];
  }

  async #findRegistered(
    organizationId: string,
    clientId: string,
    seen: Brand | undefined,
  ): Promise<(Registration & ClientApplication) | undefined> {
    const found = await this.#registered.find(organizationId, clientId, seen);
    const live =
      found?.secrets?.filter(({ expiresAt }) => !expiresAt || new Date(expiresAt) > this.clock.now()) ?? [];
    return found && { ...found, secrets: live.map(({ id, digest }) => ({ id, digest })) };
  }

  async #builtIn(
    organizationId: string,
    clientId: string,
    domain: string | undefined,
  ): Promise<(Registration & ClientApplication) | undefined> {
    const isAccount = clientId === builtInClients.account;
    if (domain && !isAccount) return undefined;
    const applicationId = await (isAccount
      ? this.hosted.usual(organizationId, this.database, domain)
      : this.hosted.findOwn(organizationId));
    const [application] = await this.database.query<ClientApplication>(
      `select ${clientApplication} where a.id = $1`,
      [applicationId],
    );
    if (!application) return undefined;

    const client = { ...application, ...plain, clientId };
    switch (clientId) {
      case builtInClients.account:
        return {
          ...client,
          clientName: application.applicationName,
          requirePkce: false,
          redirectUris: [`${originAt(this.settings.MELLON_PUBLIC_URL, domain)}/${application.slug}/account`],
        };
      case builtInClients.console:
        return {
          ...client,
          ...forAdministrators,
          clientName: 'The Mellon console',
          redirectUris: [`${consoleUrlIn(this.settings)}/auth/callback`],
        };
      case builtInClients.cli:
        return {
          ...client,
          ...forAdministrators,
          clientName: 'The mellon command',
          clientType: 'public',
          tokenEndpointAuthMethod: 'none',
          applicationType: 'native',
          grantTypes: ['authorization_code', 'refresh_token', grants.device],
          skipConsent: false,
          redirectUris: ['http://127.0.0.1/callback'],
        };
      default:
        return undefined;
    }
  }
}
