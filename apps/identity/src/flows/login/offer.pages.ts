import { EventStore, existing } from '@mellon/event-store';
import { Clock } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { ActiveApplications } from '../../tenancy/applications/active-applications.js';
import { SessionTokens } from '../../tokens/issuing/session-tokens.js';
import { sessionStream } from '../../tokens/sessions/stream.js';
import { userStream } from '../../users/user/stream.js';
import type { Answer, PageRoutes } from '../hosting/answer.js';
import { LoginRoutes, type LoginPageRequest } from './login-routes.js';
import { offersAfter } from './offers.js';

/** Offers a passkey or a second factor on the way back to the client. */
@Injectable()
export class OfferPages {
  readonly routes: PageRoutes;

  constructor(
    private readonly store: EventStore,
    private readonly activeApplications: ActiveApplications,
    private readonly tokens: SessionTokens,
    private readonly clock: Clock,
    loginRoutes: LoginRoutes,
  ) {
    this.routes = loginRoutes.of({ 'GET /offer': (request) => this.#show(request) });
  }

  async #show({ login: { outcome, client }, here }: LoginPageRequest): Promise<Answer> {
    if (outcome?.type !== 'signed_in') return { redirect: here };
    const session = existing((await this.store.load(sessionStream, outcome.sessionId)).state);
    const user = existing((await this.store.load(userStream, outcome.userId)).state);
    const { passkey, factor } = offersAfter(session, user, client, this.clock.timestamp());
    if (!passkey && !factor) return { redirect: here };

    const token =
      passkey &&
      (await this.tokens.issueForPage(session, await this.activeApplications.get(client.applicationId)));
    return { page: 'offer', data: { token, suggestsFactor: factor } };
  }
}
