import { builtInClients, fromBrowser, hasCode, isByHook } from '@mellon/contracts';
import { Database, existing } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import { errors, interactionPolicy, type KoaContextWithOIDC } from 'oidc-provider';
import { Acts } from '../../kernel/audit/acts.js';
import { afterLogin, withClientSession } from '../../sign-in/browser-sessions/browser-session.js';
import type { Verdict } from '../../sign-in/pipeline/judge.js';
import { SingleSignOn, type JudgedLogin } from '../../sign-in/single-sign-on/single-sign-on.js';
import { ActiveClients } from '../../tenancy/clients/active-clients.js';
import { acrValues, leastAssurance, needsStepUp } from '../../tokens/claims/acr.js';
import { findSubject } from '../../tokens/claims/subject.js';
import { signInFailed } from '../../users/lockout/sign-in-failed.js';
import { requestOf } from '../relay/request.js';
import { clientOf } from './client-metadata.js';
import { connectionAskedFor } from './connection-parameter.js';
import { asOAuthError } from './hook-errors.js';
import { scopesToAgree, wantedAcrValues } from './requested-claims.js';
import { apisAskedFor } from './resources.js';

const { Check, Prompt } = interactionPolicy;

const isDeviceFlow = ({ oidc }: KoaContextWithOIDC): boolean => /^(code|device)_/.test(oidc.route);

const deniesAccess = (verdict?: Verdict): boolean =>
  verdict?.type === 'deny' && (verdict.reason === 'access_denied' || verdict.reason === 'not_a_member');

const noAccess = 'The user has no access to this client';

/** Why a login that has been allowed gives the client no session after all. */
interface Obstacle {
  type: 'ended' | 'second_factor' | 'denied' | 'hook_failed';
  refusal?: string;
}

function obstacleOf({ oidc }: KoaContextWithOIDC, error: unknown): Obstacle {
  if (isByHook(error, 'access_denied')) {
    // With no page to show the message, the client gets it at once.
    if (oidc.prompts.has('none')) throw asOAuthError(error);
    return { type: 'denied', refusal: error.message };
  }
  if (isByHook(error, 'second_factor_required')) return { type: 'second_factor' };
  if (hasCode(error, 'hook_failed')) return { type: 'hook_failed' };
  throw error;
}

/** Tells oidc-provider what an authorization request still needs, by the verdict on the browser's login. */
@Injectable()
export class Prompts {
  readonly #judged = new WeakMap<object, Promise<JudgedLogin | undefined>>();
  readonly #obstacles = new WeakMap<object, Promise<Obstacle | undefined>>();

  constructor(
    private readonly singleSignOn: SingleSignOn,
    private readonly clients: ActiveClients,
    private readonly acts: Acts,
    private readonly database: Database,
  ) {}

  /** The prompts are tried in order, so a session is opened only once nothing is left to ask. */
  policy(): interactionPolicy.Prompt[] {
    const login = existing(interactionPolicy.base().get('login'));
    const description = 'End-User authentication is required';
    login.checks.add(
      new Check(
        'unusable',
        description,
        'login_required',
        (ctx) => this.#needsLogin(ctx),
        (ctx) => this.#demandingCompany(ctx),
      ),
    );
    login.checks.add(
      new Check(
        'no_access',
        noAccess,
        'access_denied',
        (ctx) => this.#lacksAccess(ctx),
        ({ oidc }) => ({ refusal: oidc.result?.refused ? oidc.result.refusal : undefined }),
      ),
    );
    // The library's own checks know only one `acr` for a session, which may meet several.
    login.checks.remove('essential_acr');
    login.checks.remove('essential_acrs');
    login.checks.add(
      new Check('step_up', 'A stronger authentication is required', 'login_required', (ctx) =>
        this.#needsStepUp(ctx),
      ),
    );
    // The library's own check knows only the user's own id.
    login.checks.remove('claims_id_token_sub_value');
    login.checks.add(
      new Check('other_subject', 'requested subject could not be obtained', 'login_required', (ctx) =>
        this.#wantsOtherSubject(ctx),
      ),
    );
    const stoppedBy =
      (type: Obstacle['type']) =>
      async (ctx: KoaContextWithOIDC): Promise<boolean> =>
        (await this.#obstacle(ctx))?.type === type;
    return [
      new Prompt({ name: 'create', requestable: true }),
      login,
      new Prompt({ name: 'select_account', requestable: true }),
      new Prompt(
        { name: 'company' },
        new Check(
          'not_chosen',
          'The user must choose a company',
          async (ctx) => (await this.#judgedLogin(ctx))?.mustChoose === true,
        ),
      ),
      new Prompt(
        { name: 'consent', requestable: true },
        new Check('not_agreed', 'End-User consent is required', 'consent_required', (ctx) =>
          this.#needsConsent(ctx),
        ),
      ),
      new Prompt(
        { name: 'session' },
        new Check('ended_meanwhile', description, 'login_required', stoppedBy('ended')),
        new Check(
          'hook_failed',
          "The application's hook has failed",
          'hook_failed',
          stoppedBy('hook_failed'),
        ),
        new Check(
          'second_factor',
          'A second factor is required',
          'login_required',
          stoppedBy('second_factor'),
        ),
        new Check('no_access', noAccess, 'access_denied', stoppedBy('denied'), async (ctx) => ({
          refusal: (await this.#obstacle(ctx))?.refusal,
        })),
      ),
    ];
  }

  /** Gives the client its session, once for all the checks that ask what has stood in the way. */
  #obstacle(ctx: KoaContextWithOIDC): Promise<Obstacle | undefined> {
    const obstacle =
      this.#obstacles.get(ctx.req) ??
      this.#giveSession(ctx).then(
        (isGiven): Obstacle | undefined => (isGiven ? undefined : { type: 'ended' }),
        (error: unknown) => obstacleOf(ctx, error),
      );
    this.#obstacles.set(ctx.req, obstacle);
    return obstacle;
  }

  /** Several checks ask, and share one answer. */
  #judgedLogin(ctx: KoaContextWithOIDC): Promise<JudgedLogin | undefined> {
    const judged = this.#judged.get(ctx.req) ?? this.#judge(ctx);
    this.#judged.set(ctx.req, judged);
    return judged;
  }

  async #judge(ctx: KoaContextWithOIDC): Promise<JudgedLogin | undefined> {
    if (!ctx.oidc.session?.accountId) return undefined;

    const request = requestOf(ctx);
    const opened = ctx.oidc.result?.login?.sessionId as string | undefined;
    const isNew = opened !== undefined;
    const isUnseen = isNew && opened !== request.browser.loginSessionId;
    if (isUnseen) request.browser = afterLogin(request.browser, opened);

    const company = (ctx.oidc.params?.company ?? ctx.oidc.result?.company) as string | undefined;
    const wish = { isNew, company, organizationId: request.organization.id };
    const judged = await this.singleSignOn.judge(
      request.browser,
      clientOf(ctx.oidc.client),
      wish,
      request.context,
    );
    if (isUnseen) this.#remember(ctx, opened, judged?.login.company?.slug);
    return judged;
  }

  /** A company that was not named, and that demands more of the login, is the next login's. */
  async #demandingCompany(ctx: KoaContextWithOIDC): Promise<{ company?: string }> {
    const { company, verdict } = (await this.#judgedLogin(ctx)) ?? {};
    return {
      company: verdict?.type === 'need' && verdict.step.startsWith('company_') ? company?.slug : undefined,
    };
  }

  async #needsLogin(ctx: KoaContextWithOIDC): Promise<boolean> {
    const { login, verdict } = (await this.#judgedLogin(ctx)) ?? {};
    // Somebody who is sent to a provider may still turn back and sign in another way.
    const wanted = ctx.oidc.result ? undefined : await connectionAskedFor(this.clients, ctx);
    if (wanted && login?.connectionId !== wanted.id) return true;
    return verdict?.type !== 'allow' && !deniesAccess(verdict);
  }

  async #wantsOtherSubject({ oidc }: KoaContextWithOIDC): Promise<boolean> {
    const wanted = oidc.claims.id_token?.sub?.value;
    if (wanted === undefined) return false;
    const userId = oidc.session?.accountId;
    return !userId || wanted !== (await findSubject(this.database, userId, clientOf(oidc.client).subject));
  }

  async #needsStepUp(ctx: KoaContextWithOIDC): Promise<boolean> {
    const { claims, client, result } = ctx.oidc;
    const wanted = wantedAcrValues(claims);
    if (
      claims.id_token?.acr?.essential &&
      wanted.length > 0 &&
      !wanted.some((acr) => acrValues.includes(acr))
    )
      throw new errors.UnmetAuthenticationRequirements(`acr must be one of ${acrValues.join(' ')}`);

    const { login } = (await this.#judgedLogin(ctx)) ?? {};
    if (login && !needsStepUp(login, wanted)) return false;
    if (leastAssurance(wanted) === 'passkey' && !clientOf(client).loginMethods.includes('passkey'))
      throw new errors.UnmetAuthenticationRequirements(
        "phr needs a passkey, which is not among the client's login methods",
      );
    if (login && result?.login)
      throw new errors.UnmetAuthenticationRequirements('the login did not meet the requested acr');
    return login !== undefined;
  }

  async #lacksAccess(ctx: KoaContextWithOIDC): Promise<boolean> {
    if (ctx.oidc.result?.refused) return true;
    const judged = await this.#judgedLogin(ctx);
    // A client that asks for a new login may well get another user.
    if (!judged || !deniesAccess(judged.verdict) || ctx.oidc.promptPending('login')) return false;

    const { organization, context } = requestOf(ctx);
    const failed = signInFailed(
      { ...clientOf(ctx.oidc.client), organizationId: organization.id },
      {
        user: judged.login,
        method: judged.login.method,
        reason: judged.verdict.type === 'deny' ? judged.verdict.reason : 'access_denied',
      },
    );
    await this.acts.record(failed, fromBrowser(context, organization));
    return true;
  }

  /** Any program can listen at a native client's redirect (RFC 8252 8.6) or pass for a dynamic one, so earlier consent does not speak for this one. */
  async #needsConsent(ctx: KoaContextWithOIDC): Promise<boolean> {
    const client = clientOf(ctx.oidc.client);
    if (ctx.oidc.result?.consent || client.skipConsent) return false;
    const consented = (await this.#judgedLogin(ctx))?.login.consented;
    return (
      client.isDynamic ||
      client.applicationType === 'native' ||
      ![...scopesToAgree(ctx), ...apisAskedFor(ctx)].every((each) => consented?.includes(each))
    );
  }

  async #giveSession(ctx: KoaContextWithOIDC): Promise<boolean> {
    const { browser, context } = requestOf(ctx);
    const client = clientOf(ctx.oidc.client);
    const forDevice = isDeviceFlow(ctx);
    const judged = existing(await this.#judgedLogin(ctx));
    const company = judged.company?.slug;

    const isSameCompany = browser.companyByClient?.[client.clientId] === company;
    const earlier = forDevice || !isSameCompany ? undefined : browser.byClient[client.clientId];
    // The hook has been asked already about a login that was made for this very request.
    if (earlier && !ctx.oidc.result?.login) await this.singleSignOn.reuse(judged, client, earlier, context);
    const id = earlier ?? (await this.singleSignOn.open(judged, client, { forDevice }, context));
    if (!id) return false;

    if (!forDevice) this.#remember(ctx, id, company);
    existing(ctx.oidc.session).grantIdFor(client.clientId, id);
    return true;
  }

  /** The session of a native client, and one with offline access, go on after the browser has signed out. */
  #remember(ctx: KoaContextWithOIDC, sessionId: string, company: string | undefined): void {
    const request = requestOf(ctx);
    const { clientId, applicationType } = clientOf(ctx.oidc.client);
    const outlivesBrowser = applicationType === 'native' || ctx.oidc.requestParamScopes.has('offline_access');
    request.browser = withClientSession(
      request.browser,
      isDeviceFlow(ctx)
        ? { clientId: builtInClients.device, sessionId, outlivesBrowser: false }
        : { clientId, sessionId, company, outlivesBrowser },
    );
  }
}
