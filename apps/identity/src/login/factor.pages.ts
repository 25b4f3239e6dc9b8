import { hasCode } from '@mellon/contracts';
import { Database, EventStore } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import { Codes } from '../codes/codes.js';
import { Authenticators } from '../factors/authenticators.js';
import { NewRecoveryCodes } from '../factors/new-recovery-codes.js';
import { findRecoveryCode, looksLikeRecoveryCode, spendRecoveryCode } from '../factors/recovery-codes.js';
import { AuthenticatorForms, toRecoveryCodes, type FormPlace } from '../me/authenticator-forms.js';
import { selfOf, type Self } from '../me/selves.js';
import { Grants } from '../oidc/grants.js';
import { Guesses } from '../passwords/guesses.js';
import { Entrances } from '../sign-in/entrances.js';
import type { Entrance } from '../sign-in/rules.js';
import type { Answer, PageRoutes } from '../site/visit.js';
import { loginRoutes, type LoginVisit } from './login-visit.js';
import { PendingLogins } from './pending-logins.js';
import { LoginProgress, type Waiting } from './progress.js';

const placeOf = ({ here, login }: LoginVisit): FormPlace => ({ here, scope: login.id });

/** The second step of a login. */
@Injectable()
export class FactorPages {
  readonly routes: PageRoutes;

  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly progress: LoginProgress,
    private readonly entrances: Entrances,
    private readonly guesses: Guesses,
    private readonly codes: Codes,
    private readonly authenticators: Authenticators,
    private readonly forms: AuthenticatorForms,
    private readonly newCodes: NewRecoveryCodes,
    private readonly grants: Grants,
    logins: PendingLogins,
  ) {
    const orStart =
      (page: (visit: LoginVisit) => Promise<Answer | undefined>) =>
      async (visit: LoginVisit): Promise<Answer> =>
        (await page(visit)) ?? { redirect: visit.here };
    this.routes = loginRoutes(logins, {
      'POST /second-factor': orStart((visit) => this.#verify(visit)),
      'POST /resend': orStart((visit) => this.#resend(visit)),
      'POST /restart': orStart((visit) => progress.forget(visit).then(() => undefined)),
      'GET /authenticator': orStart((visit) => this.#setUp(visit)),
      'POST /authenticator': orStart((visit) => this.#setUp(visit, visit.field('code'))),
      'GET /recovery-codes': (visit) => forms.recoveryCodes(placeOf(visit)),
    });
  }

  async #verify(visit: LoginVisit): Promise<Answer | undefined> {
    const waiting = await this.progress.waiting(visit);
    if (waiting?.step !== 'totp' && waiting?.step !== 'email' && waiting?.step !== 'recovery_code')
      return undefined;
    const { user, proven } = waiting;
    const code = visit.field('code').slice(0, 100);
    const secondFactor = looksLikeRecoveryCode(code) ? 'recovery_code' : waiting.step;
    const entrance = await this.entrances.read(visit.login.client.applicationId);

    const spend = {
      totp: () => this.authenticators.spend(user.id, code),
      recovery_code: () => this.#spendRecoveryCode(user.id, code),
      email: () => this.#spendMailedCode(visit, entrance, user.id, code),
    };
    const verdict = await this.guesses.judge(
      { kind: 'factor', method: proven.method, user, entrance },
      visit.context,
      spend[secondFactor],
    );
    return verdict === 'right'
      ? this.progress.advance(visit, { ...proven, secondFactor })
      : this.#again(visit, verdict === 'locked' ? 'too_many' : 'wrong_code');
  }

  async #spendRecoveryCode(userId: string, typed: string): Promise<boolean> {
    const hash = await findRecoveryCode(this.database, userId, typed);
    return hash !== undefined && spendRecoveryCode(this.database, userId, hash);
  }

  async #spendMailedCode(
    { context }: LoginVisit,
    entrance: Entrance,
    user: string,
    code: string,
  ): Promise<boolean> {
    try {
      await this.codes.guess(
        { entrance, purpose: 'second_factor', user, digits: code.replace(/\s/g, '') },
        context,
        (spent) => this.store.append([spent], context),
      );
      return true;
    } catch (error) {
      if (hasCode(error, 'invalid_or_expired_code')) return false;
      throw error;
    }
  }

  async #resend(visit: LoginVisit): Promise<undefined> {
    const waiting = await this.progress.waiting(visit);
    if (waiting?.step === 'email') await this.progress.mailCode(visit, waiting.user);
    return undefined;
  }

  /** Where the policy demands an app, this comes before the session. Where it only suggests one, after. */
  async #setUp(visit: LoginVisit, code?: string): Promise<Answer | undefined> {
    const self = await this.#signedIn(visit);
    if (self) return this.forms.answer(self, placeOf(visit), code);
    const waiting = await this.progress.waiting(visit);
    const answer =
      waiting?.step === 'set_up' && code !== undefined
        ? await this.#confirm(visit, waiting, code)
        : undefined;
    // Of a double click, either request may be the one that sets the app up.
    return (await this.newCodes.current(visit.login.id)) ? toRecoveryCodes(visit.here) : answer;
  }

  async #confirm(visit: LoginVisit, { user, proven }: Waiting, code: string): Promise<Answer | undefined> {
    const authenticator = await this.authenticators.confirm(`${visit.login.id} ${user.id}`, code);
    if (!authenticator) return this.#again(visit, 'wrong_code');
    const recovery = await this.newCodes.prepare(visit.login.id, user.id, `totp ${code}`);
    return this.progress.advance(visit, proven, { authenticator, recovery });
  }

  async #signedIn({ login, context }: LoginVisit): Promise<Self | undefined> {
    const grant = await this.grants.find(
      (login.interaction.result?.login?.sessionId as string | undefined) ?? '',
    );
    return grant && selfOf({ ...grant, sessionId: grant.id }, context);
  }

  async #again(visit: LoginVisit, problem: string): Promise<Answer | undefined> {
    const page = await this.progress.resume(visit, problem);
    return page && { ...page, status: 400 };
  }
}
