import { fromBrowser, hasCode } from '@mellon/contracts';
import { seconds, StrangerLimits } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { SealedStore } from '../../kernel/sealed-store.js';
import { offersSignUp } from '../../sign-in/methods/self-service.js';
import { UpstreamUsers, type Arrival, type Door } from '../../sign-in/upstream/upstream-users.js';
import type { Answer } from '../hosting/answer.js';
import type { LoginPageRequest } from '../login/login-routes.js';
import { LoginProgress } from '../login/progress.js';
import { LinkPages } from './link.pages.js';
import { turnedBack } from './turned-back.js';

const patienceSeconds = 15 * seconds.minute;

/** Leads somebody who is back from a provider to a login's next step. */
@Injectable()
export class Arrivals {
  constructor(
    private readonly users: UpstreamUsers,
    private readonly progress: LoginProgress,
    private readonly links: LinkPages,
    private readonly sealed: SealedStore,
    private readonly strangers: StrangerLimits,
  ) {}

  async admit(request: LoginPageRequest, arrival: Arrival, filled?: Door['filled']): Promise<Answer> {
    try {
      return await this.#admit(request, arrival, filled);
    } catch (error) {
      if (hasCode(error, 'email_domain_not_allowed')) return turnedBack(request, 'domain');
      if (hasCode(error, 'sso_required')) return turnedBack(request, 'sso_required');
      throw error;
    }
  }

  /** The one who has yet to fill in the sign-up form. */
  waiting({ login }: LoginPageRequest): Promise<Arrival | undefined> {
    return this.sealed.get('upstream-newcomer', login.id);
  }

  async #admit(request: LoginPageRequest, arrival: Arrival, filled: Door['filled']): Promise<Answer> {
    const { login, context, organization, here } = request;
    const { client, organizationId } = login;
    const { connectionId } = arrival;
    const connection = client.providers.find(({ id }) => id === connectionId);
    if (!connection) return turnedBack(request, 'refused');

    const door = {
      organizationId,
      applicationId: client.applicationId,
      offersSignUp: offersSignUp(client),
      client,
      hooks: client.hooks,
      filled,
    };
    const found = await this.users.resolve(arrival, door, fromBrowser(context, organization));
    switch (found.type) {
      case 'user': {
        await this.sealed.delete('upstream-newcomer', login.id);
        const { user, isNew } = found;
        const proven = {
          userId: user.id,
          version: user.credentialsVersion,
          method: 'federated',
          connectionId,
          isNew,
        } as const;
        return (await this.progress.advance(request, proven)) ?? turnedBack(request, 'barred');
      }
      case 'link':
        return this.links.ask(request, { ...arrival, ...found }, connection);
      case 'form': {
        // Only an enterprise connection reads the claims, and it asks for no form.
        const newcomer = { ...arrival, claims: {} };
        await this.strangers.keep(JSON.stringify(newcomer), context);
        await this.sealed.put('upstream-newcomer', login.id, newcomer, patienceSeconds);
        return { redirect: `${here}/welcome` };
      }
      case 'no_account':
        return turnedBack(request, 'no_account');
    }
  }
}
