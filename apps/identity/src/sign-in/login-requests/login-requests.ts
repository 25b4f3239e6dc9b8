import { builtInClients, MellonError, type Interaction } from '@mellon/contracts';
import { digestOf } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { ServerConfig } from '../../kernel/config/server-config.js';
import { MasterKeyring } from '../../kernel/master-keyring.js';
import type { ActiveApplication } from '../../tenancy/applications/active-applications.js';
import { ActiveClients } from '../../tenancy/clients/active-clients.js';
import { methodsOf, type Session } from '../../tokens/sessions/decider.js';
import type { LoginOutcome, LoginRequest } from './login-request.js';
import { LoginRequestStore } from './store.js';

/** What the pages and the pipeline do with a login request. A protocol makes it, and reads its outcome. */
@Injectable()
export class LoginRequests {
  constructor(
    private readonly store: LoginRequestStore,
    private readonly clients: ActiveClients,
    private readonly keyring: MasterKeyring,
    private readonly config: ServerConfig,
  ) {}

  /** Nothing is found for a client that has been switched off meanwhile. */
  async find(organizationId: string, id: string): Promise<LoginRequest | undefined> {
    const stored = await this.store.load(organizationId, id);
    const client = stored && (await this.clients.find(organizationId, stored.clientId));
    if (!client) return undefined;
    // The device gets a session of its own afterwards. If the browser's bore its name too, one could end the wrong one.
    const sessionFor = stored.forDevice
      ? { clientId: builtInClients.device, sessionSeconds: (await this.config.recent()).session_ttl }
      : client;
    const secret = `${id}.${this.keyring.authenticate(`login ${id}`)}`;
    return { ...stored, id, organizationId, client, sessionFor, secret };
  }

  /** The login that a ceremony says it is for. */
  async proven(
    { id, proof }: Interaction,
    application: ActiveApplication,
    method: string,
  ): Promise<LoginRequest> {
    const login = await this.find(application.organizationId, id);
    if (login?.client.applicationId !== application.id || digestOf(login.secret) !== proof || login.outcome)
      throw new MellonError('forbidden', 'The login page has expired. Start again from the application.');
    if (!login.client.loginMethods.some((each) => each === method))
      throw new MellonError('forbidden', `The client does not allow sign-in by ${method}.`);
    return login;
  }

  complete(login: LoginRequest, session: Session): Promise<void> {
    return this.finish(login, {
      type: 'signed_in',
      userId: session.userId,
      sessionId: session.id,
      amr: methodsOf(session),
    });
  }

  /** The protocol takes it from here, once the browser is back at `returnTo`. */
  finish(login: LoginRequest, outcome: LoginOutcome): Promise<void> {
    const { id, organizationId, clientId, needs, userId, scopes, loginHint, locales, forDevice } = login;
    const { returnTo, expiresAt, protocolState } = login;
    const asked = { clientId, needs, userId, scopes, loginHint, locales, forDevice };
    return this.store.save(organizationId, id, { ...asked, returnTo, expiresAt, protocolState, outcome });
  }
}
