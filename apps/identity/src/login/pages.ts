import { setTimeout as sleep } from 'node:timers/promises';
import type { LoginMethod } from '@mellon/contracts';
import { Database, EventStore } from '@mellon/event-store';
import { Clock, hashPassword, isCurrentHash, matchesPassword } from '@mellon/service';
import { Injectable } from '@nestjs/common';

import { atEvenPace } from '../codes/even-pace.js';
import { NewRecoveryCodes } from '../factors/new-recovery-codes.js';
import { toRecoveryCodes } from '../me/authenticator-forms.js';
import { standardScopes } from '../oidc/claims.js';
import { Guesses } from '../passwords/guesses.js';
import { RefusalPace } from '../passwords/refusal-pace.js';

import { Entrances } from '../sign-in/entrances.js';
import { offering, type Answer, type PageRoutes } from '../site/visit.js';
import { UserDirectory } from '../users/directory.js';
import { userStream } from '../users/stream.js';
import { loginRoutes, type LoginVisit } from './login-visit.js';
import { PendingLogins } from './pending-logins.js';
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

export function loginForm(
  { login }: LoginVisit,
  problem?: string,
  email = login.interaction.params.login_hint,
): Answer {
  const data = {
    ...loginChoices(login.client.loginMethods),
    email,
    interaction: login.secret,
    next: login.interaction.returnTo,
  };
  return { page: 'login', problem, data };
}

const isRefused = ({ login }: LoginVisit): boolean => login.interaction.prompt.reasons.includes('no_access');

function noAccessPage({ organization: { contactEmail } }: LoginVisit): Answer {
  return { status: 403, page: 'no-access', data: { contactEmail } };
}

/** The login page, sign-in by password, and consent. */
@Injectable()
export class LoginPages {
  readonly routes: PageRoutes;

  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly logins: PendingLogins,
    private readonly progress: LoginProgress,
    private readonly users: UserDirectory,
    private readonly entrances: Entrances,
    private readonly guesses: Guesses,
    private readonly pace: RefusalPace,
    private readonly newCodes: NewRecoveryCodes,
    private readonly clock: Clock,
  ) {
    this.routes = loginRoutes(logins, {
      'GET /': (visit) => this.#show(visit),
      'POST /password': (visit) => this.#usePassword(visit),
      'POST /consent': (visit) => this.#consent(visit),
      'POST /cancel': (visit) =>
        this.#finish(visit, {
          error: 'access_denied',
          error_description: isRefused(visit)
            ? 'The user has no access to this client.'
            : 'The user declined.',
        }),
    });
  }

  async #show(visit: LoginVisit): Promise<Answer> {
    const { result, returnTo, prompt, params } = visit.login.interaction;
    if (result)
      return (await this.newCodes.areUnseen(visit.login.id))
        ? toRecoveryCodes(visit.here)
        : { redirect: returnTo };
    if (prompt.name !== 'consent') {
      const explainsRefusal = isRefused(visit) && !visit.query.has('another');
      return (
        (await this.progress.resume(visit)) ?? (explainsRefusal ? noAccessPage(visit) : loginForm(visit))
      );
    }
    const scopes = params.scope
      ?.split(' ')
      .map((name) => ({ name, phrase: standardScopes.includes(name) && `scope.${name}` }));
    return { page: 'consent', data: { scopes } };
  }

  /** One answer, after the same work, for an unknown address, a wrong password and a lockout. */
  async #usePassword(visit: LoginVisit): Promise<Answer> {
    const { client, organizationId } = visit.login;
    const [email, password] = [visit.field('email'), visit.field('password').slice(0, 1000)];
    if (!client.loginMethods.includes('password')) return { redirect: visit.here };

    const refusalDue = performance.now() + (await this.pace.millisecondsFor(organizationId, password));
    const proven = await atEvenPace(async () => {
      const user = await this.users.withAddress(organizationId, email);
      if (user?.status === 'active' && user.userType === 'person' && user.hasPassword) {
        // Before the hash is read, so that a password which is changed meanwhile opens nothing.
        const { version } = await this.store.load(userStream, user.id);
        const attempt = {
          kind: 'password',
          method: 'password',
          user,
          entrance: await this.entrances.read(client.applicationId),
        } as const;
        const verdict = await this.guesses.judge(attempt, visit.context, () =>
          this.#matches(user.id, password),
        );
        if (verdict !== 'locked') return verdict === 'right' ? { userId: user.id, version } : undefined;
      }
      await matchesPassword(undefined, password);
      return undefined;
    });
    if (!proven) await sleep(Math.max(0, refusalDue - performance.now()));
    const answer = proven && (await this.progress.advance(visit, { ...proven, method: 'password' }));
    return answer ?? { ...loginForm(visit, 'wrong_password', email), status: 400 };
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

  async #consent(visit: LoginVisit): Promise<Answer> {
    const { client, interaction } = visit.login;
    if (interaction.prompt.name !== 'consent') return { redirect: visit.here };
    if (client.id)
      await this.database.query(addConsent, [
        interaction.session?.accountId,
        client.id,
        interaction.params.scope?.split(' ') ?? [],
        this.clock.now(),
      ]);
    return this.#finish(visit, { consent: {} });
  }

  async #finish({ login }: LoginVisit, result: Parameters<PendingLogins['finish']>[1]): Promise<Answer> {
    await this.logins.finish(login, result);
    return { redirect: login.interaction.returnTo };
  }
}
