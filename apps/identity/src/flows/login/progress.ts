import { fromBrowser, hasCode, isByHook, type LoginMethod } from '@mellon/contracts';
import { EventStore } from '@mellon/event-store';
import { ShortLivedStore } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { Acts } from '../../kernel/audit/acts.js';
import { steppedUp } from '../../sign-in/login-requests/login-request.js';
import { LoginRequests } from '../../sign-in/login-requests/login-requests.js';
import { signInMethods } from '../../sign-in/methods/methods.js';
import { Deliveries } from '../../sign-in/pipeline/deliveries.js';
import { judgeSignIn, SignInPipeline, type SignInAttempt } from '../../sign-in/pipeline/pipeline.js';
import { ActiveApplications } from '../../tenancy/applications/active-applications.js';
import type { Authentication } from '../../tokens/sessions/events.js';
import { Accounts } from '../../users/accounts/accounts.js';
import { readAccessFacts } from '../../users/assignments/client-access.js';
import { Codes } from '../../users/codes/codes.js';
import { Authenticators, type ConfirmedAuthenticator } from '../../users/factors/authenticators.js';
import { setFactor } from '../../users/factors/changes.js';
import { isDeadEnd, nextFactorStep, type FactorStep } from '../../users/factors/policy.js';
import type { RecoveryCodes } from '../../users/factors/recovery-codes.js';
import { signInFailed } from '../../users/lockout/sign-in-failed.js';
import { livePasskeys, type User } from '../../users/user/state.js';
import { userStream } from '../../users/user/stream.js';
import { toRecoveryCodes } from '../account/authenticator-forms.js';
import { setUpForm } from '../account/set-up-page.js';
import type { Answer } from '../hosting/answer.js';
import { hookFailedPage } from '../hosting/error-pages.js';
import type { LoginPageRequest } from './login-routes.js';
import { offersAfter } from './offers.js';

/** What somebody has proved so far. It counts only while the user has this `credentialsVersion`. */
export interface Proven {
  userId: string;
  version: number;
  method: LoginMethod | 'federated';
  connectionId?: string;
  secondFactor?: Authentication['secondFactor'];
  /** The user has only just signed up. */
  isNew?: true;
  /** A limit has held back the code for the second step. */
  codeHeldBack?: boolean;
}

export interface Waiting {
  proven: Proven;
  user: User;
  step: FactorStep;
}

interface SetUp {
  authenticator: ConfirmedAuthenticator;
  recovery: RecoveryCodes;
}

const patienceMs = 15 * 60_000;
const keyOf = ({ login }: LoginPageRequest): string => `login:${login.organizationId}:${login.id}`;

function stepFor(
  user: User,
  { method, secondFactor }: Proven,
  { login: { client, assurance, needsSecondFactor } }: LoginPageRequest,
): FactorStep {
  if (assurance === 'passkey') return 'passkey';
  // A passkey under any RP ID counts, since single sign-on takes this login to other clients. An administrator always gets a passkey.
  const hasPasskey = livePasskeys(user).length > 0 || user.adminRoles.length > 0;
  // A password that the mailbox has set, with a code to that mailbox, is one factor.
  const policy =
    needsSecondFactor && user.passwordRestsOnMailbox && client.twoFactorPolicy === 'required_email'
      ? 'required'
      : client.twoFactorPolicy;
  return nextFactorStep(user, policy, {
    first: signInMethods[method].restsOn.includes('password') ? 'password' : 'mailbox',
    passed: secondFactor !== undefined,
    hasPasskey,
  });
}

/** Takes a login from a password, a link or a provider, through whatever the organization asks beside, to a session. */
@Injectable()
export class LoginProgress {
  constructor(
    private readonly store: EventStore,
    private readonly shortLived: ShortLivedStore,
    private readonly logins: LoginRequests,
    private readonly deliveries: Deliveries,
    private readonly accounts: Accounts,
    private readonly activeApplications: ActiveApplications,
    private readonly pipeline: SignInPipeline,
    private readonly codes: Codes,
    private readonly authenticators: Authenticators,

    private readonly acts: Acts,
  ) {}

  /** Resolves to nothing if the proof no longer counts, as when the user's status or ways in have changed. */
  async advance(request: LoginPageRequest, proven: Proven, setUp?: SetUp): Promise<Answer | undefined> {
    const { login, here } = request;
    try {
      return await this.#advance(request, proven, setUp);
    } catch (error) {
      if (isByHook(error, 'second_factor_required')) {
        const stricter = { ...login, needsSecondFactor: true };
        await this.logins.amend(stricter, {});
        return this.#advance(
          { ...request, login: { ...stricter, client: steppedUp(login.client, stricter) } },
          proven,
          setUp,
        );
      }
      if (isByHook(error, 'access_denied')) await this.forget(request);
      if (!hasCode(error, 'hook_failed')) throw error;
      // A code or a link has been spent for this proof, so the next try goes on from it.
      const kept = JSON.stringify(proven);
      if ((await this.shortLived.get(keyOf(request))) !== kept)
        await this.shortLived.put(keyOf(request), kept, patienceMs);
      return hookFailedPage(here, { other: { url: `${here}?another`, label: 'no-access.another' } });
    }
  }

  async #advance(request: LoginPageRequest, proven: Proven, setUp?: SetUp): Promise<Answer | undefined> {
    const { login, context } = request;
    const application = await this.activeApplications.get(login.client.applicationId);

    const outcome = await this.accounts.lock(proven.userId, context, async (account) => {
      const { user, now, sql } = account;
      if (user.credentialsVersion !== proven.version || user.status !== 'active') return undefined;

      const secondFactor = setUp ? 'totp' : proven.secondFactor;
      const attempt: SignInAttempt = {
        application,
        user,
        access: await readAccessFacts(sql, user.id, application.id),
        authentication: {
          occasion: proven.isNew ? 'sign_up' : 'sign_in',
          method: proven.method,
          connectionId: proven.connectionId,
          secondFactor,
          risks: [],
        },
        now,
        within: sql,
      };
      const verdict = judgeSignIn(attempt, login);
      if (verdict.type === 'deny') return { user, denied: verdict.reason };

      const step = setUp ? 'none' : stepFor(user, proven, request);
      if (step !== 'none') return { user, step };

      const alongside = setUp
        ? await setFactor(account, setUp.recovery, setUp.authenticator, { applicationId: application.id })
        : [];
      const delivery = this.deliveries.deferred(login);
      return { user, session: await this.pipeline.signIn({ ...attempt, alongside }, delivery, context) };
    });
    if (!outcome) return undefined;

    const { user, denied, step, session } = outcome;
    if (denied) return denied === 'access_denied' ? this.#refuse(request, user, proven) : undefined;
    if (!session) {
      const { userId, connectionId } = proven;
      if (connectionId && (step === 'passkey' || step === 'password'))
        await this.logins.amend(login, { provedUpstream: { userId, connectionId } });
      await this.wait(request, { proven, user, step });
      return { redirect: request.here };
    }
    await this.forget(request);
    await this.logins.complete(login, session);
    if (setUp) return toRecoveryCodes(request.here);
    if (login.linking) return { redirect: login.returnTo };
    // Whoever signed up by address without a passkey was offered one a moment ago.
    const hasDeclined = proven.isNew && proven.method !== 'federated';
    const { passkey, factor } = offersAfter(session, user, login.client, session.createdAt);
    return { redirect: (passkey && !hasDeclined) || factor ? `${request.here}/offer` : login.returnTo };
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
    const waiting = await this.waiting(request);
    if (!waiting) return undefined;
    const { user, proven, step } = waiting;
    if (step === 'none')
      return request.query.has('another') || request.query.has('ways')
        ? this.forget(request).then(() => undefined)
        : this.advance(request, proven);
    if (step === 'set_up')
      return {
        ...setUpForm(
          await this.authenticators.begin(`${request.login.id} ${user.id}`, request.organization.name, user),
          `${request.here}/authenticator`,
        ),
        problem,
      };
    const data = {
      lead: proven.codeHeldBack ? 'two-factor-verify.earlier' : `two-factor-verify.${step}`,
      asksPasskey: step === 'passkey',
      asksCode: !isDeadEnd(step),
      byMail: step === 'email',
      hasRecoveryCodes: user.secondFactor !== null && !user.owesAuthenticator && step !== 'recovery_code',
    };
    return { page: 'two-factor-verify', problem, data };
  }

  async forget(request: LoginPageRequest): Promise<void> {
    await this.shortLived.take(keyOf(request));
  }

  /** Remembers what has been proved, and mails the code if the next step needs one. */
  async wait(request: LoginPageRequest, { proven, user, step }: Waiting): Promise<void> {
    const { login, context } = request;
    const order = {
      applicationId: login.client.applicationId,
      purpose: 'second_factor',
      to: undefined,
      by: 'browser',
    } as const;
    const codeHeldBack =
      step === 'email' && (await this.codes.send(user, order, context)).state === 'withheld';
    await this.shortLived.put(keyOf(request), JSON.stringify({ ...proven, codeHeldBack }), patienceMs);
  }

  async #refuse(request: LoginPageRequest, user: User, { method }: Proven): Promise<Answer> {
    const { login, context, organization } = request;
    await this.logins.finish(login, { type: 'refused' });
    await this.acts.record(
      signInFailed(
        { ...login.client, organizationId: organization.id },
        { user, method, reason: 'access_denied' },
      ),
      fromBrowser(context, organization),
    );
    await this.forget(request);
    return { redirect: login.returnTo };
  }
}
