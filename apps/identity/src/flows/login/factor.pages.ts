import { hasCode } from '@mellon/contracts';
import { Database, EventStore } from '@mellon/event-store';
import { Hashing } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import {
  ActiveApplications,
  type ActiveApplication,
} from '../../tenancy/applications/active-applications.js';
import { ClientSessions } from '../../tokens/client-sessions/client-sessions.js';
import { Codes } from '../../users/codes/codes.js';
import { Authenticators } from '../../users/factors/authenticators.js';
import { NewRecoveryCodes } from '../../users/factors/new-recovery-codes.js';
import {
  findRecoveryCode,
  looksLikeRecoveryCode,
  spendRecoveryCode,
} from '../../users/factors/recovery-codes.js';
import { Guesses } from '../../users/lockout/guesses.js';
import { AuthenticatorForms, toRecoveryCodes, type FormPlace } from '../account/authenticator-forms.js';
import { currentUserOf, type CurrentUser } from '../account/self-service.js';
import { codeForm, type Answer, type PageRoutes } from '../hosting/answer.js';
import { LoginRoutes, type LoginPageRequest } from './login-routes.js';
import { LoginProgress, type Waiting } from './progress.js';

const placeOf = ({ here, login }: LoginPageRequest): FormPlace => ({ here, scope: login.id });

/** The second step of a login. */
@Injectable()
export class FactorPages {
  readonly routes: PageRoutes;

  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly progress: LoginProgress,
    private readonly activeApplications: ActiveApplications,
    private readonly guesses: Guesses,
    private readonly hashing: Hashing,
    private readonly codes: Codes,
    private readonly authenticators: Authenticators,
    private readonly forms: AuthenticatorForms,
    private readonly newCodes: NewRecoveryCodes,
    private readonly clientSessions: ClientSessions,
    loginRoutes: LoginRoutes,
  ) {
    const orStart =
      (page: (request: LoginPageRequest) => Promise<Answer | undefined>) =>
      async (request: LoginPageRequest): Promise<Answer> =>
        (await page(request)) ?? { redirect: request.here };
    this.routes = loginRoutes.of({
      'POST /second-factor': orStart((request) => this.#verify(request)),
      'POST /resend': orStart((request) => this.#resend(request)),
      'POST /restart': orStart((request) => progress.forget(request).then(() => undefined)),
      'GET /authenticator': orStart((request) => this.#setUp(request)),
      'POST /authenticator': orStart((request) => this.#setUp(request, request.form(codeForm).code)),
      'GET /recovery-codes': (request) => forms.recoveryCodes(placeOf(request)),
    });
  }

  async #verify(request: LoginPageRequest): Promise<Answer | undefined> {
    const waiting = await this.progress.waiting(request);
    if (waiting?.step !== 'totp' && waiting?.step !== 'email' && waiting?.step !== 'recovery_code')
      return undefined;
    const { user, proven } = waiting;
    const { code } = request.form(codeForm);
    const secondFactor = looksLikeRecoveryCode(code) ? 'recovery_code' : waiting.step;
    const application = await this.activeApplications.get(request.login.client.applicationId);

    const recoveryHash =
      secondFactor === 'recovery_code' &&
      (await findRecoveryCode(
        this.database,
        this.hashing,
        { userId: user.id, typed: code },
        request.context,
      ));
    const spend = {
      totp: () => this.authenticators.spend(user.id, code),
      recovery_code: async () => !!recoveryHash && spendRecoveryCode(this.database, user.id, recoveryHash),
      email: () => this.#spendMailedCode(request, application, user.id, code),
    };
    const verdict = await this.guesses.judge(
      { kind: 'factor', method: proven.method, user, application },
      request.context,
      spend[secondFactor],
    );
    return verdict === 'right'
      ? this.progress.advance(request, { ...proven, secondFactor })
      : this.#again(request, verdict === 'locked' ? 'too_many' : 'wrong_code');
  }

  async #spendMailedCode(
    { context }: LoginPageRequest,
    application: ActiveApplication,
    user: string,
    code: string,
  ): Promise<boolean> {
    try {
      await this.codes.guess(
        { application, purpose: 'second_factor', user, digits: code },
        context,
        (spent) => this.store.append([spent], context),
      );
      return true;
    } catch (error) {
      if (hasCode(error, 'invalid_or_expired_code')) return false;
      throw error;
    }
  }

  async #resend(request: LoginPageRequest): Promise<undefined> {
    const waiting = await this.progress.waiting(request);
    if (waiting?.step === 'email') await this.progress.wait(request, waiting);
    return undefined;
  }

  /** Where the policy demands an app, this comes before the session. Where it only suggests one, after. */
  async #setUp(request: LoginPageRequest, code?: string): Promise<Answer | undefined> {
    const self = await this.#signedIn(request);
    if (self) return this.forms.answer(self, placeOf(request), code);
    const waiting = await this.progress.waiting(request);
    const answer =
      waiting?.step === 'set_up' && code !== undefined
        ? await this.#confirm(request, waiting, code)
        : undefined;
    // Of a double click, either request may be the one that sets the app up.
    return (await this.newCodes.current(request.login.id)) ? toRecoveryCodes(request.here) : answer;
  }

  async #confirm(
    request: LoginPageRequest,
    { user, proven }: Waiting,
    code: string,
  ): Promise<Answer | undefined> {
    const authenticator = await this.authenticators.confirm(`${request.login.id} ${user.id}`, code);
    if (!authenticator) return this.#again(request, 'wrong_code');
    const recovery = await this.newCodes.prepare(
      request.login.id,
      { userId: user.id, context: request.context },
      `totp ${code}`,
    );
    return this.progress.advance(request, proven, { authenticator, recovery });
  }

  async #signedIn({ login, context }: LoginPageRequest): Promise<CurrentUser | undefined> {
    if (login.outcome?.type !== 'signed_in') return undefined;
    const clientSession = await this.clientSessions.find(login.outcome.sessionId);
    return clientSession && currentUserOf({ ...clientSession, sessionId: clientSession.id }, context);
  }

  async #again(request: LoginPageRequest, problem: string): Promise<Answer | undefined> {
    const page = await this.progress.resume(request, problem);
    return page && { ...page, status: 400 };
  }
}
