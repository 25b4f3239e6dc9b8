import { builtInClients, MellonError, type Interaction } from '@mellon/contracts';
import { digestOf, ShortLivedStore } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import type { AdapterPayload, InteractionResults, PromptDetail } from 'oidc-provider';
import { ServerConfig } from '../config/server-config.js';
import { MasterKeyring } from '../master-keyring.js';
import { epochOf } from '../oidc/claims.js';
import { OidcClients, type OidcClient } from '../oidc/clients.js';
import { PassingArtifacts } from '../oidc/storage/passing-artifacts.js';
import { methodsOf, type Session } from '../sessions/decider.js';
import type { Entrance } from '../sign-in/rules.js';

interface Stored extends AdapterPayload {
  returnTo: string;
  prompt: PromptDetail;
  params: Partial<Record<string, string>>;
  lastSubmission?: InteractionResults;
  deviceCode?: string;
}

/** An authorization request that waits for its user. */
export interface Login {
  id: string;
  organizationId: string;
  client: OidcClient;
  /** Whose session the login opens. That is its client's, unless it is to approve a device. */
  sessionFor: Pick<OidcClient, 'clientId' | 'sessionSeconds'>;
  /** Its pages hold this, and only the browser with its cookie is shown them. */
  secret: string;
  interaction: Stored;
}

@Injectable()
export class PendingLogins {
  constructor(
    private readonly shortLived: ShortLivedStore,
    private readonly clients: OidcClients,
    private readonly keyring: MasterKeyring,
    private readonly config: ServerConfig,
  ) {}

  async find(organizationId: string, id: string): Promise<Login | undefined> {
    const interaction = (await this.#interactions(organizationId).find(id)) as Stored | undefined;
    const client =
      interaction && (await this.clients.find(organizationId, interaction.params.client_id ?? ''));
    if (!client) return undefined;
    // The device gets a session of its own afterwards. If the browser's bore its name too, one could end the wrong one.
    const sessionFor = interaction.deviceCode
      ? { clientId: builtInClients.device, sessionSeconds: (await this.config.recent()).session_ttl }
      : client;
    const secret = `${id}.${this.keyring.authenticate(`login ${id}`)}`;
    return { id, organizationId, client, sessionFor, interaction, secret };
  }

  /** The login that a ceremony says it is for. */
  async proven({ id, proof }: Interaction, entrance: Entrance, method: string): Promise<Login> {
    const login = await this.find(entrance.organizationId, id);
    if (
      login?.client.applicationId !== entrance.id ||
      digestOf(login.secret) !== proof ||
      login.interaction.result
    )
      throw new MellonError('forbidden', 'The login page has expired. Start again from the application.');
    if (!login.client.loginMethods.some((each) => each === method))
      throw new MellonError('forbidden', `The client does not allow sign-in by ${method}.`);
    return login;
  }

  complete(login: Login, session: Session): Promise<void> {
    return this.finish(login, {
      login: { accountId: session.userId, sessionId: session.id, amr: methodsOf(session) },
      // Another account may have been refused earlier in this request.
      refused: false,
    });
  }

  /** The library takes it from here, once the browser is back at `returnTo`. */
  async finish({ id, organizationId, interaction }: Login, result: InteractionResults): Promise<void> {
    interaction.result = result.error ? result : { ...interaction.lastSubmission, ...result };
    await this.#interactions(organizationId).upsert(
      id,
      interaction,
      (interaction.exp ?? 0) - epochOf(new Date()),
    );
  }

  #interactions(organizationId: string): PassingArtifacts {
    return new PassingArtifacts(this.shortLived, organizationId, 'Interaction');
  }
}
