import { readableAddress } from '@mellon/contracts';
import { EventStore, existing } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import type { LoginOutcome } from '../../sign-in/login-requests/login-request.js';
import { LoginRequests } from '../../sign-in/login-requests/login-requests.js';
import { NewRecoveryCodes } from '../../users/factors/new-recovery-codes.js';
import { fullName } from '../../users/user/state.js';
import { userStream } from '../../users/user/stream.js';
import { toRecoveryCodes } from '../account/authenticator-forms.js';
import { OwnConsents } from '../account/own-consents.js';
import type { Answer, Page, PageRoutes } from '../hosting/answer.js';
import { hookFailedPage } from '../hosting/error-pages.js';
import { consentPage } from './consent-page.js';
import { loginForm } from './login-form.js';
import { LoginMail } from './login-mail.js';
import { LoginRoutes, type LoginPageRequest } from './login-routes.js';
import { LoginProgress } from './progress.js';

function noAccessPage({
  organization: { contactEmail },
  login: { refusal, company, client },
}: LoginPageRequest): Answer {
  return {
    status: 403,
    page: 'no-access',
    data: { contactEmail, refusal, needsMembership: company !== undefined || client.companyRequired },
  };
}

/** The login page and consent. */
@Injectable()
export class LoginPages {
  readonly routes: PageRoutes;

  constructor(
    private readonly store: EventStore,
    private readonly consents: OwnConsents,
    private readonly logins: LoginRequests,
    private readonly progress: LoginProgress,
    private readonly mail: LoginMail,
    private readonly newCodes: NewRecoveryCodes,
    loginRoutes: LoginRoutes,
  ) {
    this.routes = loginRoutes.of({
      'GET /': (request) => this.#show(request),
      'POST /consent': (request) => this.#consent(request),
      'POST /keep-account': (request) =>
        request.login.needs === 'account' && !request.login.outcome
          ? this.#finish(request, { type: 'account_kept' })
          : Promise.resolve({ redirect: request.here }),
      'GET /retry': (request) =>
        request.login.needs === 'retry' && !request.login.outcome
          ? this.#finish(request, { type: 'retried' })
          : Promise.resolve({ redirect: request.here }),
      'POST /cancel': (request) => this.#finish(request, { type: 'cancelled' }),
    });
  }

  async #show(request: LoginPageRequest): Promise<Answer> {
    const { outcome, returnTo, needs } = request.login;
    if (outcome)
      return (await this.newCodes.areUnseen(request.login.id))
        ? toRecoveryCodes(request.here)
        : { redirect: returnTo };
    if (needs === 'consent') return consentPage(request.login);
    if (needs === 'company' && !request.query.has('another')) return { redirect: `${request.here}/company` };
    if (needs === 'retry') return hookFailedPage(`${request.here}/retry`);

    const waiting = await this.progress.resume(request);
    if (waiting) return waiting;
    if (needs === 'login' || request.query.has('another') || request.query.has('ways'))
      return this.#form(request);
    return needs === 'access' ? noAccessPage(request) : this.#choice(request);
  }

  async #choice(request: LoginPageRequest): Promise<Page> {
    const { state: user } = await this.store.load(userStream, existing(request.login.userId));
    if (!user) return this.#form(request);
    const email = user.email ?? user.claimedEmail;
    return {
      page: 'choose-account',
      data: { name: fullName(user.profile), email: email && readableAddress(email) },
    };
  }

  /** Somebody who comes back from the code's page keeps their address, and sees the other ways. */
  async #form(request: LoginPageRequest): Promise<Page> {
    if (!request.query.has('ways')) return loginForm(request);
    const form = loginForm(request, { email: await this.mail.addressFor(request, 'magic_link') });
    return { ...form, data: { ...form.data, showsOthers: true } };
  }

  async #consent(request: LoginPageRequest): Promise<Answer> {
    if (request.login.needs !== 'consent') return { redirect: request.here };
    await this.consents.give(request.login, request);
    return this.#finish(request, { type: 'consented' });
  }

  async #finish({ login }: LoginPageRequest, outcome: LoginOutcome): Promise<Answer> {
    await this.logins.finish(login, outcome);
    return { redirect: login.returnTo };
  }
}
