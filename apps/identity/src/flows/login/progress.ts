import { fromBrowser } from '@mellon/contracts';
import { EventStore, existing } from '@mellon/event-store';
import { Clock, ShortLivedStore } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { refusedSignIn } from '../../sign-in/failures/refused-sign-in.js';
import { AccessCheck } from '../../sign-in/login-requests/access-check.js';
import { LoginRequests } from '../../sign-in/login-requests/login-requests.js';
import { isFresh } from '../../sign-in/methods/freshness.js';
import { SignInPipeline } from '../../sign-in/pipeline/pipeline.js';
import {
  ActiveApplications,
  type ProfiledApplication,
} from '../../tenancy/applications/active-applications.js';
import { SessionTokens } from '../../tokens/issuing/session-tokens.js';
import type { Session } from '../../tokens/sessions/decider.js';
import type { Authentication } from '../../tokens/sessions/events.js';
import { Accounts } from '../../users/accounts/accounts.js';
import { Codes } from '../../users/codes/codes.js';
import { Authenticators, type ConfirmedAuthenticator } from '../../users/factors/authenticators.js';
import { setFactor } from '../../users/factors/changes.js';
import { nextFactorStep, type FactorStep } from '../../users/factors/policy.js';
import type { RecoveryCodes } from '../../users/factors/recovery-codes.js';
import { livePasskeys, type User } from '../../users/user/state.js';
import { userStream } from '../../users/user/stream.js';
import { toRecoveryCodes } from '../account/authenticator-forms.js';
import { setUpForm } from '../account/set-up-page.js';
import type { Answer } from '../hosting/answer.js';
import type { LoginPageRequest } from './login-routes.js';

/** What somebody has proved so far. It counts only while the user has this `credentialsVersion`. */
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
const keyOf = ({ login }: LoginPageRequest): string => `login:${login.organizationId}:${login.id}`;

function stepFor(
  user: User,
  { method, secondFactor }: Proven,
  { login: { client } }: LoginPageRequest,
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
    private readonly logins: LoginRequests,
    private readonly access: AccessCheck,
    private readonly accounts: Accounts,
    private readonly activeApplications: ActiveApplications,
    private readonly pipeline: SignInPipeline,
    private readonly codes: Codes,
    private readonly authenticators: Authenticators,
    private readonly tokens: SessionTokens,
    private readonly clock: Clock,
  ) {}

  /** Resolves to nothing if the user's status or ways in have changed since the proof. */
  async advance(
    request: LoginPageRequest,
    proven: Proven,
    setUp?: { authenticator: ConfirmedAuthenticator; recovery: RecoveryCodes },
  ): Promise<Answer | undefined> {
    const { login, context } = request;
    const application = await this.activeApplications.get(login.client.applicationId);
    if (!(await this.access.passes(login, proven.userId))) return this.#refuse(request, proven);

    const outcome = await this.accounts.lock(proven.userId, context, async (account) => {
      const { user, now, sql } = account;
      if (user.credentialsVersion !== proven.version || user.status !== 'active') return undefined;
      const step = setUp ? 'none' : stepFor(user, proven, request);
      if (step !== 'none') return { user, step };

      const alongside = setUp
        ? await setFactor(account, setUp.recovery, setUp.authenticator, { applicationId: application.id })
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
        session: await this.pipeline.open(
          { application, user, client: login.sessionFor, authentication, now, alongside, within: sql },
          context,
        ),
      };
    });
    if (!outcome) return undefined;

    const { user, step, session } = outcome;
    if (!session) {
      await this.shortLived.put(keyOf(request), JSON.stringify(proven), patienceMs);
      if (step === 'email') await this.mailCode(request, user);
      return { redirect: request.here };
    }
    await this.forget(request);
    await this.logins.complete(login, session);
    return setUp ? toRecoveryCodes(request.here) : this.#offer(request, user, session, application);
  }

  async waiting(request: LoginPageRequest): Promise<Waiting | undefined> {
    const stored = await this.shortLived.get(keyOf(request));
    if (stored === undefined) return undefined;
    const proven = JSON.parse(stored) as Proven;
    const { state: user } = await this.store.load(userStream, proven.userId);
    return user?.credentialsVersion === proven.version
      ? { proven, user, step: stepFor(user, proven, request) }
      : undefined;
  }

  /** The page for the step that is waited for, if there is one. */
  async resume(request: LoginPageRequest, problem?: string): Promise<Answer | undefined> {
    const { user, step = 'none' } = (await this.waiting(request)) ?? {};
    if (!user || step === 'none') return undefined;
    if (step === 'set_up')
      return {
        ...setUpForm(
          await this.authenticators.begin(`${request.login.id} ${user.id}`, request.organization.name, user),
          `${request.here}/authenticator`,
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

  async forget(request: LoginPageRequest): Promise<void> {
    await this.shortLived.take(keyOf(request));
  }

  async mailCode({ login, context }: LoginPageRequest, user: User): Promise<void> {
    await this.codes.send(
      user,
      { applicationId: login.client.applicationId, purpose: 'second_factor', to: undefined, by: 'browser' },
      context,
    );
  }

  async #refuse(request: LoginPageRequest, { userId, method }: Proven): Promise<Answer> {
    const { login, context, organization } = request;
    const user = existing((await this.store.load(userStream, userId)).state);
    const refused = refusedSignIn(
      { ...login, user, method, reason: 'access_denied' },
      this.clock.timestamp(),
    );
    await this.store.append([refused], fromBrowser(context, organization));
    await this.forget(request);
    return { redirect: login.returnTo };
  }

  async #offer(
    { login: { client, returnTo } }: LoginPageRequest,
    user: User,
    session: Session,
    application: ProfiledApplication,
  ): Promise<Answer> {
    const mayChange = isFresh(session, user, session.createdAt) && user.adminRoles.length === 0;
    const token =
      mayChange &&
      client.loginMethods.includes('passkey') &&
      (await this.tokens.issueForPage(session, application));
    const suggestsFactor = mayChange && client.twoFactorPolicy === 'encouraged' && user.secondFactor === null;
    return token || suggestsFactor
      ? { page: 'offer', data: { token, suggestsFactor } }
      : { redirect: returnTo };
  }
}
