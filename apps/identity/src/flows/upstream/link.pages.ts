import { isRefusal } from '@mellon/contracts';
import { seconds, StrangerLimits } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { SealedStore } from '../../kernel/sealed-store.js';
import { LoginRequests } from '../../sign-in/login-requests/login-requests.js';
import { UpstreamUsers, type Arrival } from '../../sign-in/upstream/upstream-users.js';
import type { OfferedConnection } from '../../tenancy/clients/offered-connections.js';
import { linkIdentity } from '../../users/user/identities.js';
import { currentUserOf, SelfService } from '../account/self-service.js';
import { message, type Answer, type PageRoutes } from '../hosting/answer.js';
import { loginForm } from '../login/login-form.js';
import { LoginRoutes, whileOpen, type LoginPageRequest } from '../login/login-routes.js';

/** `userId` is the account that has the address which the provider named. */
type WantedLink = Arrival & { userId: string };

const patienceSeconds = 15 * seconds.minute;

/** A provider's word on an address opens no account. The link is made once its owner has signed in, in the same login. */
@Injectable()
export class LinkPages {
  readonly routes: PageRoutes;

  constructor(
    private readonly logins: LoginRequests,
    private readonly selfService: SelfService,
    private readonly users: UpstreamUsers,
    private readonly sealed: SealedStore,
    private readonly strangers: StrangerLimits,
    loginRoutes: LoginRoutes,
  ) {
    this.routes = loginRoutes.of({
      ...whileOpen({
        'GET /link-account': async (request) =>
          loginForm(request, { email: (await this.#wanted(request))?.email }),
      }),
      'GET /linked': (request) => this.#finish(request),
    });
  }

  async ask(
    { login, context, here }: LoginPageRequest,
    { meetsSso, ...wanted }: WantedLink & { meetsSso: boolean },
    { name }: OfferedConnection,
  ): Promise<Answer> {
    const { connectionId, userId } = wanted;
    await this.strangers.keep(JSON.stringify(wanted), context);
    await this.sealed.put('upstream-link', login.id, wanted, patienceSeconds);
    await this.logins.amend(login, {
      returnTo: `${here}/linked`,
      linking: { connectionId, name, resumeAt: login.linking?.resumeAt ?? login.returnTo },
      provedUpstream: meetsSso ? { userId, connectionId } : undefined,
    });
    return { redirect: `${here}/link-account` };
  }

  async #finish(request: LoginPageRequest): Promise<Answer> {
    const { login, here } = request;
    const { linking, outcome } = login;
    if (!linking || !outcome) return { redirect: here };

    const isLinked = outcome.type === 'signed_in' && (await this.#link(request, outcome));
    await this.logins.amend(login, { returnTo: linking.resumeAt, linking: undefined });
    if (outcome.type !== 'signed_in') return { redirect: here };
    if (!isLinked) return message('not_linked', 200, { next: { url: here, label: 'action.continue' } });
    return { redirect: outcome.amr.includes('passkey') ? here : `${here}/offer` };
  }

  async #link(
    request: LoginPageRequest,
    { userId, sessionId }: { userId: string; sessionId: string },
  ): Promise<boolean> {
    const {
      login: {
        client: { applicationId },
      },
      organization,
      context,
    } = request;
    const wanted = await this.#wanted(request);
    if (wanted?.userId !== userId) return false;
    try {
      const user = await this.selfService.whileFresh(
        currentUserOf({ ...organization, userId, sessionId, applicationId }, context),
        (account) => account.update(linkIdentity(account.user, wanted, applicationId), 'user'),
      );
      await this.users.bringUpToDate(user, wanted, context);
      return true;
    } catch (error) {
      if (isRefusal(error)) return false;
      throw error;
    }
  }

  #wanted({ login }: LoginPageRequest): Promise<WantedLink | undefined> {
    return this.sealed.get('upstream-link', login.id);
  }
}
