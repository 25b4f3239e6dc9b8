import { randomUUIDv7 } from 'node:crypto';
import { fromBrowser, hasCode, type UserProfile } from '@mellon/contracts';
import { change, newStream } from '@mellon/event-store';
import { seconds, StrangerLimits } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { SealedStore } from '../../kernel/sealed-store.js';
import { UnitOfWork } from '../../kernel/unit-of-work.js';
import { offersSignUp } from '../../sign-in/methods/self-service.js';
import type { OfferedConnection } from '../../tenancy/clients/active-clients.js';
import { OrganizationDirectory } from '../../tenancy/organizations/directory.js';
import { Identities } from '../../users/identities/identities.js';
import { checkNamesGiven, signUp } from '../../users/sign-ups/decider.js';
import { UserDirectory } from '../../users/user/directory.js';
import { identityLinked } from '../../users/user/identities.js';
import type { User } from '../../users/user/state.js';
import { userStream } from '../../users/user/stream.js';
import type { Answer } from '../hosting/answer.js';
import type { LoginPageRequest } from '../login/login-routes.js';
import { LoginProgress } from '../login/progress.js';
import { LinkPages } from './link.pages.js';
import { applicantOf, needsForm, type Arrival } from './newcomer.js';
import { turnedBack } from './turned-back.js';

export interface Filled {
  names: Partial<UserProfile>;
  acceptsTerms: boolean;
}

const patienceSeconds = 15 * seconds.minute;

/** Decides what becomes of somebody who is back from a provider: a sign-in, a link to their account, or a new account. */
@Injectable()
export class Arrivals {
  constructor(
    private readonly unitOfWork: UnitOfWork,
    private readonly organizations: OrganizationDirectory,
    private readonly identities: Identities,
    private readonly users: UserDirectory,
    private readonly progress: LoginProgress,
    private readonly links: LinkPages,
    private readonly sealed: SealedStore,
    private readonly strangers: StrangerLimits,
  ) {}

  async admit(request: LoginPageRequest, arrival: Arrival, filled?: Filled): Promise<Answer> {
    try {
      return await this.#admit(request, arrival, filled);
    } catch (error) {
      // Another request has just taken the identity or the address, so its user is found now.
      if (hasCode(error, 'already_exists', 'email_already_taken'))
        return this.#admit(request, arrival, filled);
      if (hasCode(error, 'email_domain_not_allowed')) return turnedBack(request, 'domain');
      throw error;
    }
  }

  /** The one who has yet to fill in the sign-up form. */
  waiting({ login }: LoginPageRequest): Promise<Arrival | undefined> {
    return this.sealed.get('upstream-newcomer', login.id);
  }

  async #admit(request: LoginPageRequest, arrival: Arrival, filled?: Filled): Promise<Answer> {
    const { client, organizationId } = request.login;
    const connection = client.providers.find(({ id }) => id === arrival.connectionId);
    if (!connection) return turnedBack(request, 'refused');

    // The address comes first, so that a user whom another request creates meanwhile is not taken for a stranger.
    const owner = arrival.email && (await this.users.withAddress(organizationId, arrival.email));
    const holder = await this.identities.holderOf(arrival);
    if (holder) return this.#signIn(request, holder, connection);
    if (owner) return this.links.ask(request, { ...arrival, userId: owner.id }, connection);
    if (!connection.enterprise && !offersSignUp(client)) return turnedBack(request, 'no_account');
    return this.#signUp(request, arrival, connection, filled);
  }

  async #signUp(
    request: LoginPageRequest,
    arrival: Arrival,
    connection: OfferedConnection,
    filled?: Filled,
  ): Promise<Answer> {
    const { login, context, organization, here } = request;
    const {
      organizationId,
      client: { applicationId },
    } = login;
    const rules = await this.organizations.get(organizationId, {});
    if (!filled && needsForm(arrival, connection, rules)) {
      await this.strangers.keep(JSON.stringify(arrival), context);
      await this.sealed.put('upstream-newcomer', login.id, arrival, patienceSeconds);
      return { redirect: `${here}/welcome` };
    }

    const applicant = {
      ...applicantOf(arrival, filled?.names),
      termsUrl: (filled?.acceptsTerms && rules.termsUrl) || undefined,
    };
    if (filled) checkNamesGiven(rules, filled.names);
    const events = signUp(
      { ...applicant, organizationId, applicationId, rules, vouched: connection.enterprise },
      [identityLinked(arrival)],
    );
    await this.strangers.create('sign_up', applicationId, context);

    const id = randomUUIDv7();
    const user = await this.unitOfWork.run(
      { ...fromBrowser(context, organization), actor: { type: 'user', id } },
      async (transaction) => {
        const created = change(newStream(userStream, id), events, transaction.now);
        await transaction.commit([created]);
        return created.state;
      },
    );
    return this.#signIn(request, user, connection, true);
  }

  async #signIn(
    request: LoginPageRequest,
    user: User,
    { id: connectionId }: OfferedConnection,
    isNew?: true,
  ): Promise<Answer> {
    await this.sealed.delete('upstream-newcomer', request.login.id);
    const proven = {
      userId: user.id,
      version: user.credentialsVersion,
      method: 'federated',
      connectionId,
      isNew,
    } as const;
    return (await this.progress.advance(request, proven)) ?? turnedBack(request, 'barred');
  }
}
