import { Database } from '@mellon/event-store';
import { Clock } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import type { LoginOutcome } from '../../sign-in/login-requests/login-request.js';
import { LoginRequests } from '../../sign-in/login-requests/login-requests.js';
import { standardScopes } from '../../tokens/claims/claims.js';
import { NewRecoveryCodes } from '../../users/factors/new-recovery-codes.js';
import { rememberConsent } from '../../users/user/consents.js';
import { toRecoveryCodes } from '../account/authenticator-forms.js';
import type { Answer, PageRoutes } from '../hosting/answer.js';
import { loginForm } from './login-form.js';
import { loginRoutes, type LoginPageRequest } from './login-routes.js';
import { LoginProgress } from './progress.js';

function noAccessPage({ organization: { contactEmail } }: LoginPageRequest): Answer {
  return { status: 403, page: 'no-access', data: { contactEmail } };
}

/** The login page and consent. */
@Injectable()
export class LoginPages {
  readonly routes: PageRoutes;

  constructor(
    private readonly database: Database,
    private readonly logins: LoginRequests,
    private readonly progress: LoginProgress,
    private readonly newCodes: NewRecoveryCodes,
    private readonly clock: Clock,
  ) {
    this.routes = loginRoutes(logins, {
      'GET /': (request) => this.#show(request),
      'POST /consent': (request) => this.#consent(request),
      'POST /cancel': (request) => this.#finish(request, { type: 'cancelled' }),
    });
  }

  async #show(request: LoginPageRequest): Promise<Answer> {
    const { outcome, returnTo, needs, scopes: asked } = request.login;
    if (outcome)
      return (await this.newCodes.areUnseen(request.login.id))
        ? toRecoveryCodes(request.here)
        : { redirect: returnTo };
    if (needs !== 'consent') {
      const explainsRefusal = needs === 'access' && !request.query.has('another');
      return (
        (await this.progress.resume(request)) ??
        (explainsRefusal ? noAccessPage(request) : loginForm(request))
      );
    }
    const scopes = asked.map((name) => ({ name, phrase: standardScopes.includes(name) && `scope.${name}` }));
    return { page: 'consent', data: { scopes } };
  }

  async #consent(request: LoginPageRequest): Promise<Answer> {
    const { client, needs, userId, scopes } = request.login;
    if (needs !== 'consent') return { redirect: request.here };
    if (client.id && userId)
      await rememberConsent(this.database, { userId, client: client.id, scopes }, this.clock.now());
    return this.#finish(request, { type: 'consented' });
  }

  async #finish({ login }: LoginPageRequest, outcome: LoginOutcome): Promise<Answer> {
    await this.logins.finish(login, outcome);
    return { redirect: login.returnTo };
  }
}
