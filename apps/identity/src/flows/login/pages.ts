import { setTimeout as sleep } from 'node:timers/promises';
import type { LoginMethod } from '@mellon/contracts';
import { Database, EventStore, existing } from '@mellon/event-store';
import { Clock, hashPassword, isCurrentHash, matchesPassword } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import type { LoginOutcome } from '../../sign-in/login-requests/login-request.js';
import { LoginRequests } from '../../sign-in/login-requests/login-requests.js';
import { ActiveApplications } from '../../tenancy/applications/active-applications.js';
import { standardScopes } from '../../tokens/claims/oidc-claims.js';
import { atEvenPace } from '../../users/codes/even-pace.js';
import { NewRecoveryCodes } from '../../users/factors/new-recovery-codes.js';
import { Guesses } from '../../users/lockout/guesses.js';
import { RefusalPace } from '../../users/passwords/refusal-pace.js';
import { UserDirectory } from '../../users/user/directory.js';
import { userStream } from '../../users/user/stream.js';
import { toRecoveryCodes } from '../account/authenticator-forms.js';
import { offering, type Answer, type PageRoutes } from '../hosting/answer.js';
import { loginRoutes, type LoginPageRequest } from './login-routes.js';
import { LoginProgress } from './progress.js';

const addConsent = `
  insert into identity.consents as earlier select id, $2, $3, $4 from identity.users where id = $1
  on conflict (user_id, client) do update set scopes = array(select distinct unnest(earlier.scopes || $3)), given_at = $4`;

export function loginChoices(offered: LoginMethod[]): object {
  const methods = offering(offered);
  return {
    methods,
    hasPasskeys: methods.passkey ?? methods.qr,
    asksAddress: methods.password ?? methods.magic_link,
  };
}

export function loginForm({ login }: LoginPageRequest, problem?: string, email = login.loginHint): Answer {
  const data = {
    ...loginChoices(login.client.loginMethods),
    email,
    interaction: login.secret,
    next: login.returnTo,
  };
  return { page: 'login', problem, data };
}

function noAccessPage({ organization: { contactEmail } }: LoginPageRequest): Answer {
  return { status: 403, page: 'no-access', data: { contactEmail } };
}

/** The login page, sign-in by password, and consent. */
@Injectable()
export class LoginPages {
  readonly routes: PageRoutes;

  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly logins: LoginRequests,
    private readonly progress: LoginProgress,
    private readonly users: UserDirectory,
    private readonly activeApplications: ActiveApplications,
    private readonly guesses: Guesses,
    private readonly pace: RefusalPace,
    private readonly newCodes: NewRecoveryCodes,
    private readonly clock: Clock,
  ) {
    this.routes = loginRoutes(logins, {
      'GET /': (request) => this.#show(request),
      'POST /password': (request) => this.#usePassword(request),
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

  /** One answer, after the same work, for an unknown address, a wrong password and a lockout. */
  async #usePassword(request: LoginPageRequest): Promise<Answer> {
    const { client, organizationId } = request.login;
    const email = request.field('email');
    const password = request.field('password').slice(0, 1000);
    if (!client.loginMethods.includes('password')) return { redirect: request.here };

    const refusalDue = performance.now() + (await this.pace.millisecondsFor(organizationId, password));
    const proven = await atEvenPace(async () => {
      const user = await this.users.withAddress(organizationId, email);
      if (user?.status === 'active' && user.userType === 'person' && user.hasPassword) {
        // Before the hash is read, so that a password which is changed meanwhile opens nothing.
        const version = existing((await this.store.load(userStream, user.id)).state).credentialsVersion;
        const attempt = {
          kind: 'password',
          method: 'password',
          user,
          application: await this.activeApplications.get(client.applicationId),
        } as const;
        const verdict = await this.guesses.judge(attempt, request.context, () =>
          this.#matches(user.id, password),
        );
        if (verdict !== 'locked') return verdict === 'right' ? { userId: user.id, version } : undefined;
      }
      await matchesPassword(undefined, password);
      return undefined;
    });
    if (!proven) await sleep(Math.max(0, refusalDue - performance.now()));
    const answer = proven && (await this.progress.advance(request, { ...proven, method: 'password' }));
    return answer ?? { ...loginForm(request, 'wrong_password', email), status: 400 };
  }

  async #matches(userId: string, password: string): Promise<boolean> {
    const [found] = await this.database.query<{ hash: string }>(
      'select hash from identity.passwords where user_id = $1',
      [userId],
    );
    const isRight = await matchesPassword(found?.hash, password);
    if (found && isRight && !isCurrentHash(found.hash))
      await this.database.query('update identity.passwords set hash = $3 where user_id = $1 and hash = $2', [
        userId,
        found.hash,
        await hashPassword(password),
      ]);
    return isRight;
  }

  async #consent(request: LoginPageRequest): Promise<Answer> {
    const { client, needs, userId, scopes } = request.login;
    if (needs !== 'consent') return { redirect: request.here };
    if (client.id) await this.database.query(addConsent, [userId, client.id, scopes, this.clock.now()]);
    return this.#finish(request, { type: 'consented' });
  }

  async #finish({ login }: LoginPageRequest, outcome: LoginOutcome): Promise<Answer> {
    await this.logins.finish(login, outcome);
    return { redirect: login.returnTo };
  }
}
