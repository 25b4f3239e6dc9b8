import { fromBrowser } from '@mellon/contracts';
import { EventStore, existing } from '@mellon/event-store';
import { Clock, ShortLivedStore } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { Accounts } from '../accounts/accounts.js';
import { refusedSignIn } from '../audit/refused-sign-in.js';
import { Codes } from '../codes/codes.js';
import { Authenticators, type ConfirmedAuthenticator } from '../factors/authenticators.js';
import { setFactor } from '../factors/changes.js';
import { nextFactorStep, type FactorStep } from '../factors/policy.js';
import type { RecoveryCodes } from '../factors/recovery-codes.js';
import { setUpForm } from '../factors/set-up-page.js';
import { toRecoveryCodes } from '../me/authenticator-forms.js';
import { isFresh } from '../passkeys/decider.js';
import type { Session } from '../sessions/decider.js';
import type { Authentication } from '../sessions/events.js';
import { Entrances, type ProfiledEntrance } from '../sign-in/entrances.js';
import type { Answer } from '../site/visit.js';
import { SessionTokens } from '../tokens/session-tokens.js';
import { livePasskeys, type User } from '../users/state.js';
import { userStream } from '../users/stream.js';
import { AccessCheck } from './access-check.js';
import type { LoginVisit } from './login-visit.js';
import { PendingLogins } from './pending-logins.js';

/** What somebody has proved so far. It counts only while the user's stream is at this version. */
export interface Proven {
  userId: string;
  version: number;
  method: 'password' | 'magic_link';
  secondFactor?: Authentication['secondFactor'];
}

export interface Waiting {
  proven: Proven;
  user: User;
  step: FactorStep;
}

const patienceMs = 15 * 60_000;
const keyOf = ({ login }: LoginVisit): string => `login:${login.organizationId}:${login.id}`;

function stepFor(
  user: User,
  { method, secondFactor }: Proven,
  { login: { client } }: LoginVisit,
): FactorStep {
  // Any of them counts, for a login here serves the clients where they work. An administrator is given one.
  const hasPasskey = livePasskeys(user).length > 0 || user.adminRoles.length > 0;
  return nextFactorStep(user, client.twoFactorPolicy, {
    method,
    passed: secondFactor !== undefined,
    hasPasskey,
  });
}

/** Takes a login from a password or a link, through whatever the organization asks beside, to a session. */
@Injectable()
export class LoginProgress {
  constructor(
    private readonly store: EventStore,
    private readonly shortLived: ShortLivedStore,
    private readonly logins: PendingLogins,
    private readonly access: AccessCheck,
    private readonly accounts: Accounts,
    private readonly entrances: Entrances,
    private readonly codes: Codes,
    private readonly authenticators: Authenticators,
    private readonly tokens: SessionTokens,
    private readonly clock: Clock,
  ) {}

  /** Resolves to nothing if the user has changed since the proof. */
  async advance(
    visit: LoginVisit,
    proven: Proven,
    setUp?: { authenticator: ConfirmedAuthenticator; recovery: RecoveryCodes },
  ): Promise<Answer | undefined> {
    const { login, context } = visit;
    const entrance = await this.entrances.read(login.client.applicationId);
    if (!(await this.access.passes(login, proven.userId))) return this.#refuse(visit, proven);

    const outcome = await this.accounts.lock(proven.userId, context, async (account) => {
      const { user, now, sql } = account;
      if (account.version !== proven.version || user.status !== 'active') return undefined;
      const step = setUp ? 'none' : stepFor(user, proven, visit);
      if (step !== 'none') return { user, step };

      const alongside = setUp
        ? await setFactor(account, setUp.recovery, setUp.authenticator, { applicationId: entrance.id })
        : [];
      const authentication: Authentication = {
        occasion: 'sign_in',
        method: proven.method,
        secondFactor: setUp ? 'totp' : proven.secondFactor,
        risks: [],
      };
      return {
        user,
        step,
        session: await this.entrances.open(
          { entrance, user, client: login.sessionFor, authentication, now, alongside, within: sql },
          context,
        ),
      };
    });
    if (!outcome) return undefined;

    const { user, step, session } = outcome;
    if (!session) {
      await this.shortLived.put(keyOf(visit), JSON.stringify(proven), patienceMs);
      if (step === 'email') await this.mailCode(visit, user);
      return { redirect: visit.here };
    }
    await this.forget(visit);
    await this.logins.complete(login, session);
    return setUp ? toRecoveryCodes(visit.here) : this.#offer(visit, user, session, entrance);
  }

  async waiting(visit: LoginVisit): Promise<Waiting | undefined> {
    const stored = await this.shortLived.get(keyOf(visit));
    if (stored === undefined) return undefined;
    const proven = JSON.parse(stored) as Proven;
    const { state: user, version } = await this.store.load(userStream, proven.userId);
    return user && version === proven.version
      ? { proven, user, step: stepFor(user, proven, visit) }
      : undefined;
  }

  /** The page for the step that is waited for, if there is one. */
  async resume(visit: LoginVisit, problem?: string): Promise<Answer | undefined> {
    const { user, step = 'none' } = (await this.waiting(visit)) ?? {};
    if (!user || step === 'none') return undefined;
    if (step === 'set_up')
      return {
        ...setUpForm(
          await this.authenticators.begin(`${visit.login.id} ${user.id}`, visit.organization.name, user),
          `${visit.here}/authenticator`,
        ),
        problem,
      };
    const data = {
      lead: `two-factor-verify.${step}`,
      asksCode: step !== 'passkey' && step !== 'password',
      byMail: step === 'email',
      hasRecoveryCodes: user.secondFactor !== null && step !== 'recovery_code',
    };
    return { page: 'two-factor-verify', problem, data };
  }

  async forget(visit: LoginVisit): Promise<void> {
    await this.shortLived.take(keyOf(visit));
  }

  async mailCode({ login, context }: LoginVisit, user: User): Promise<void> {
    await this.codes.send(
      user,
      { applicationId: login.client.applicationId, purpose: 'second_factor', to: undefined, by: 'browser' },
      context,
    );
  }

  async #refuse(visit: LoginVisit, { userId, method }: Proven): Promise<Answer> {
    const { login, context, organization } = visit;
    const user = existing((await this.store.load(userStream, userId)).state);
    const refused = refusedSignIn(
      { ...login, user, method, reason: 'access_denied' },
      this.clock.timestamp(),
    );
    await this.store.append([refused], fromBrowser(context, organization));
    await this.forget(visit);
    return { redirect: login.interaction.returnTo };
  }

  async #offer(
    { login: { client, interaction } }: LoginVisit,
    user: User,
    session: Session,
    entrance: ProfiledEntrance,
  ): Promise<Answer> {
    const mayChange = isFresh(session, user, session.createdAt) && user.adminRoles.length === 0;
    const token =
      mayChange &&
      client.loginMethods.includes('passkey') &&
      (await this.tokens.issueForPage(session, entrance));
    const suggestsFactor = mayChange && client.twoFactorPolicy === 'encouraged' && user.secondFactor === null;
    return token || suggestsFactor
      ? { page: 'offer', data: { token, suggestsFactor } }
      : { redirect: interaction.returnTo };
  }
}
