import { fromBrowser, hasCode, isByHook } from '@mellon/contracts';
import { Injectable } from '@nestjs/common';
import { Acts } from '../../kernel/audit/acts.js';
import { withClientSession, type BrowserSession } from '../../sign-in/browser-sessions/browser-session.js';
import type { StoredLoginRequest } from '../../sign-in/login-requests/login-request.js';
import { SingleSignOn, type JudgedLogin } from '../../sign-in/single-sign-on/single-sign-on.js';
import { signInFailed } from '../../users/lockout/sign-in-failed.js';
import { SamlResponses, type Exchange, type PostedResponse } from './responses.js';

/** What the user has done for this request so far. */
export interface Progress {
  /** The session of the login that was made for it. */
  loginSessionId?: string;
  /** The slug of the company that they chose. */
  company?: string;
}

export interface Need extends Pick<
  StoredLoginRequest,
  'needs' | 'companySlug' | 'refusal' | 'needsSecondFactor' | 'userId'
> {
  type: 'need';
}

/** `nameless` means that the user lacks what the client's NameID is made of. */
export type Step = PostedResponse | Need | { type: 'nameless' };

/** A step may change `browser`, which its caller then saves. */
export interface Visit extends Exchange {
  browser: BrowserSession;
  progress: Progress;
}

const newLogin: Need = { type: 'need', needs: 'login' };

function needAfter(error: unknown): Need {
  if (isByHook(error, 'access_denied')) return { type: 'need', needs: 'access', refusal: error.message };
  if (isByHook(error, 'second_factor_required')) return { ...newLogin, needsSecondFactor: true };
  if (hasCode(error, 'hook_failed')) return { type: 'need', needs: 'retry' };
  if (hasCode(error, 'user_inactive')) return newLogin;
  throw error;
}

/** Says what a SAML request still needs, by the verdict on the browser's login, and answers it once that is nothing. */
@Injectable()
export class SamlSteps {
  constructor(
    private readonly singleSignOn: SingleSignOn,
    private readonly responses: SamlResponses,
    private readonly acts: Acts,
  ) {}

  async next(visit: Visit): Promise<Step> {
    const { unmet, isPassive } = visit.request;
    if (unmet) return this.responses.fail(visit, unmet);
    const step = await this.#judge(visit);
    if (step.type === 'response' || !isPassive) return step;
    if (step.type === 'nameless') return this.responses.fail(visit, 'InvalidNameIDPolicy');
    return this.responses.fail(visit, step.needs === 'access' ? 'RequestDenied' : 'NoPassive');
  }

  async #judge(visit: Visit): Promise<Step> {
    const { organization, client, request, progress, context } = visit;
    const { loginSessionId } = progress;
    const isNew = loginSessionId !== undefined && loginSessionId === visit.browser.loginSessionId;
    if (!visit.browser.loginSessionId || (request.forceAuthn && !isNew)) return newLogin;

    const wish = { isNew, organizationId: organization.id, company: request.company ?? progress.company };
    const judged = await this.singleSignOn.judge(visit.browser, client, wish, context);
    if (!judged) return newLogin;
    const { login, verdict, company } = judged;
    if (isNew && !visit.browser.byClient[client.clientId])
      this.#remember(visit, loginSessionId, login.company?.slug);

    if (verdict.type === 'deny' && ['access_denied', 'not_a_member'].includes(verdict.reason)) {
      await this.#recordFailure(visit, judged, verdict.reason);
      return { type: 'need', needs: 'access', userId: login.id };
    }
    // A company that was not named, and that demands more of the login, is the next login's.
    if (verdict.type === 'need' && verdict.step.startsWith('company_'))
      return { ...newLogin, companySlug: company?.slug };
    if (verdict.type !== 'allow') return newLogin;
    if (judged.mustChoose) return { type: 'need', needs: 'company', userId: login.id };
    return this.#answer(visit, judged, isNew).catch((error: unknown) => ({
      ...needAfter(error),
      userId: login.id,
    }));
  }

  async #answer(visit: Visit, judged: JudgedLogin, isNew: boolean): Promise<Step> {
    const { browser, client, context } = visit;
    const company = judged.company?.slug;
    const isSameCompany = browser.companyByClient?.[client.clientId] === company;
    const earlier = isSameCompany ? browser.byClient[client.clientId] : undefined;
    // The hook has been asked already about a login that was made for this very request.
    if (earlier && !isNew) await this.singleSignOn.reuse(judged, client, earlier, context);
    const sessionId =
      earlier ?? (await this.singleSignOn.open(judged, client, { forDevice: false }, context));
    if (!sessionId) return newLogin;
    if (!earlier) this.#remember(visit, sessionId, company);

    const answer = await this.responses.assert(visit, sessionId);
    if (answer === 'ended') return newLogin;
    if (answer !== 'nameless') return answer;
    await this.#recordFailure(visit, judged, 'no_name_id');
    return { type: 'nameless' };
  }

  #remember(visit: Visit, sessionId: string, company: string | undefined): void {
    const { clientId } = visit.client;
    visit.browser = withClientSession(visit.browser, {
      clientId,
      sessionId,
      company,
      outlivesBrowser: false,
    });
  }

  #recordFailure(
    { organization, client, context }: Visit,
    { login }: JudgedLogin,
    reason: string,
  ): Promise<void> {
    const failed = signInFailed(
      { ...client, organizationId: organization.id },
      { user: login, method: login.method, reason },
    );
    return this.acts.record(failed, fromBrowser(context, organization));
  }
}
