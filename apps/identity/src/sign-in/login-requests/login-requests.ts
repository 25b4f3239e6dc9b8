import {
  builtInClients,
  emailAddress,
  hasCode,
  isByHook,
  MellonError,
  type Interaction,
} from '@mellon/contracts';
import { Database } from '@mellon/event-store';
import { digestOf } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { ServerConfig } from '../../kernel/config/server-config.js';
import { MasterKeyring } from '../../kernel/master-keyring.js';
import { ActiveClients, type ActiveClient } from '../../tenancy/clients/active-clients.js';
import { findCompany } from '../../tenancy/companies/directory.js';
import { methodsOf, type Session } from '../../tokens/sessions/decider.js';
import { stricterOf } from '../../users/factors/policy.js';
import { steppedUp, type LoginOutcome, type LoginRequest, type StoredLoginRequest } from './login-request.js';
import { LoginRequestStore } from './store.js';

export const loginExpired = (): MellonError =>
  new MellonError('forbidden', 'The login page has expired. Start again from the application.');

/** What the pages and the pipeline do with a login request. A protocol makes it, and reads its outcome. */
@Injectable()
export class LoginRequests {
  constructor(
    private readonly database: Database,
    private readonly store: LoginRequestStore,
    private readonly clients: ActiveClients,
    private readonly keyring: MasterKeyring,
    private readonly config: ServerConfig,
  ) {}

  /** Nothing is found for a client that has been switched off meanwhile. */
  async find(organizationId: string, id: string): Promise<LoginRequest | undefined> {
    const stored = await this.store.load(organizationId, id);
    const client =
      stored && (await this.clients.findOfAnyProtocol(organizationId, stored.clientId, stored.domain));
    return client && this.withClient({ ...stored, id, organizationId }, client);
  }

  async withClient(
    stored: StoredLoginRequest & Pick<LoginRequest, 'id' | 'organizationId'>,
    client: ActiveClient,
  ): Promise<LoginRequest> {
    // The device gets its own session afterwards. The browser's is filed under another client, so that users can tell the two apart.
    const sessionFor = stored.forDevice
      ? { clientId: builtInClients.device, sessionSeconds: (await this.config.recent()).session_ttl }
      : client;
    const secret = `${stored.id}.${this.keyring.authenticate(`login ${stored.id}`)}`;
    const { organizationId, companySlug, loginHint } = stored;
    const company = companySlug ? await findCompany(this.database, organizationId, companySlug) : undefined;
    // An address may lead to another company's provider, which a named company would not take.
    const address = companySlug ? undefined : emailAddress.safeParse(loginHint?.trim()).data;
    const offering = await this.clients.withCompanyConnections(organizationId, client, {
      company: companySlug,
      address,
    });
    const twoFactorPolicy = stricterOf(client.twoFactorPolicy, company?.twoFactorPolicy);
    return {
      ...stored,
      company,
      client: steppedUp({ ...offering, twoFactorPolicy }, stored),
      sessionFor,
      secret,
    };
  }

  /** Runs a sign-in for the login that a ceremony names. If the client does not let the user in, that is its outcome. */
  async answer<Result>(
    { id, proof }: Interaction,
    { organizationId, applicationId }: { organizationId: string; applicationId: string },
    signIn: (login: LoginRequest) => Promise<Result>,
  ): Promise<Result> {
    const login = await this.find(organizationId, id);
    const isOwn = login?.client.applicationId === applicationId && digestOf(login.secret) === proof;
    // The phone and the desktop of a QR sign-in both ask, and the later one must hear the same reason.
    if (isOwn && login.outcome?.type === 'refused')
      throw new MellonError(
        'access_denied',
        login.outcome.message ?? 'This login has been refused, because its user has no access to the client.',
      );
    if (!isOwn || login.outcome) throw loginExpired();
    try {
      return await signIn(login);
    } catch (error) {
      if (hasCode(error, 'access_denied')) await this.refuse(login, error);
      throw error;
    }
  }

  complete(login: LoginRequest, session: Session): Promise<void> {
    return this.finish(login, {
      type: 'signed_in',
      userId: session.userId,
      sessionId: session.id,
      amr: methodsOf(session),
    });
  }

  refuse(login: LoginRequest, error: unknown): Promise<void> {
    return this.finish(login, {
      type: 'refused',
      message: isByHook(error, 'access_denied') ? error.message : undefined,
    });
  }

  /** The protocol takes it from here, once the browser is back at `returnTo`. */
  finish(login: LoginRequest, outcome: LoginOutcome): Promise<void> {
    return this.amend(login, { outcome });
  }

  amend(login: LoginRequest, changes: Partial<StoredLoginRequest>): Promise<void> {
    const { id, organizationId } = login;
    // What has been looked up for this request is not stored, and neither is the secret.
    const stored = {
      ...login,
      client: undefined,
      company: undefined,
      sessionFor: undefined,
      secret: undefined,
      ...changes,
    };
    return this.store.save(organizationId, id, stored);
  }
}
