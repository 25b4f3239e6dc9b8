import { builtInClients, fromBrowser, hasCode, type SecondFactor, type UserType } from '@mellon/contracts';
import { Database, EventStore, existing, Lookup } from '@mellon/event-store';
import { addSeconds, Clock } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { interactionPolicy, type KoaContextWithOIDC } from 'oidc-provider';
import { refusedSignIn } from '../../sign-in/failures/refused-sign-in.js';
import { SignInPipeline } from '../../sign-in/pipeline/pipeline.js';
import { ActiveApplications } from '../../tenancy/applications/active-applications.js';
import type { ActiveClient } from '../../tenancy/clients/active-clients.js';
import { authenticatedAt } from '../../tokens/sessions/decider.js';
import { hasEnded, liveSessions } from '../../tokens/sessions/liveness.js';
import { sessionStream } from '../../tokens/sessions/stream.js';
import { accessColumns, hasAccess, type AccessFacts } from '../../users/assignments/client-access.js';
import { hasEnoughFactors } from '../../users/factors/policy.js';
import { requestOf } from '../relay/request.js';
import { browserOf, type BrowserSession } from './browser-session.js';
import { clientOf } from './client-metadata.js';

const { Check, Prompt } = interactionPolicy;

interface Standing extends AccessFacts {
  user: { id: string; externalId: string; userType: UserType };
  method: string;
  amr: string[];
  createdAt: Date;
  secondFactor: SecondFactor | null;
  consented: string[] | null;
}

// Whoever ends one of a browser's sessions means the browser, which must not just open another.
const standingOfBrowser = `
  select s.method, s.amr, s.created_at as "createdAt", u.second_factor as "secondFactor", ${accessColumns('$5')},
    json_build_object('id', u.id, 'externalId', u.external_id, 'userType', u.user_type) as "user",
    (select scopes from identity.consents where user_id = u.id and client = $4) as consented
  from ${liveSessions} and not exists (select from identity.sessions where id = any ($3) and ended_at is not null)`;

// As in a passkey sign-in, the locks order this against a revocation, which takes the user's first too.
const stillSignedIn = `
  holder as (select id from identity.users where id = $1 and status = 'active' for share),
  precondition as (
    select from identity.sessions s
    join identity.organizations o on o.id = s.organization_id join identity.applications a on a.id = s.application_id
    where s.id = $2 and s.user_id = (select id from holder) and not ${hasEnded}
      and not exists (select from identity.applications where id = $3 and sessions_ended_at >= s.authenticated_at)
    for share of s)`;

const isDeviceFlow = ({ oidc }: KoaContextWithOIDC): boolean => /^(code|device)_/.test(oidc.route);
const scopesAsked = ({ oidc }: KoaContextWithOIDC): string[] => [...oidc.requestParamScopes].filter(Boolean);

/** Decides whether a browser's earlier login serves a client, and gives each client a session of its own. */
@Injectable()
export class SingleSignOn {
  readonly #standings = new WeakMap<object, Promise<Standing | undefined>>();
  readonly #browsers: Lookup<Standing>;

  constructor(
    database: Database,
    private readonly store: EventStore,
    private readonly activeApplications: ActiveApplications,
    private readonly pipeline: SignInPipeline,
    private readonly clock: Clock,
  ) {
    this.#browsers = new Lookup(
      database,
      ['uuid', 'timestamptz', 'uuid[]', 'uuid', 'uuid'],
      standingOfBrowser,
    );
  }

  /** The prompts are tried in order, so a session is opened only once nothing is left to ask. */
  policy(): interactionPolicy.Prompt[] {
    const login = existing(interactionPolicy.base().get('login'));
    const description = 'End-User authentication is required';
    login.checks.add(
      new Check('unusable', description, 'login_required', async (ctx) => !(await this.#standingOf(ctx))),
    );
    login.checks.add(
      new Check('no_access', 'The user has no access to this client', 'access_denied', (ctx) =>
        this.#lacksAccess(ctx),
      ),
    );
    return [
      login,
      new Prompt(
        { name: 'consent', requestable: true },
        new Check('not_agreed', 'End-User consent is required', 'consent_required', (ctx) =>
          this.#needsConsent(ctx),
        ),
      ),
      new Prompt(
        { name: 'session' },
        new Check(
          'ended_meanwhile',
          description,
          'login_required',
          async (ctx) => !(await this.#giveSession(ctx)),
        ),
      ),
    ];
  }

  /** The browser's login, if it serves this client. Several checks ask, and share one answer. */
  #standingOf(ctx: KoaContextWithOIDC): Promise<Standing | undefined> {
    const standing = this.#standings.get(ctx.req) ?? this.#findStanding(ctx);
    this.#standings.set(ctx.req, standing);
    return standing;
  }

  async #findStanding(ctx: KoaContextWithOIDC): Promise<Standing | undefined> {
    const session = existing(ctx.oidc.session);
    if (!session.accountId) return undefined;
    const browser = browserOf(session);
    const client = clientOf(ctx.oidc.client);
    const now = this.clock.now();

    const opened = ctx.oidc.result?.login?.sessionId as string | undefined;
    if (opened && opened !== browser.first) {
      Object.assign(browser, { first: opened, byClient: {} });
      this.#remember(ctx, browser, opened);
    }
    const ofClients = `{${Object.values(browser.byClient).join()}}`;
    const [standing] = await this.#browsers.find(
      browser.first,
      now,
      ofClients,
      client.id,
      client.applicationId,
    );
    if (!standing || opened) return standing;
    return this.#suits(standing, client, addSeconds(now, -requestOf(ctx).config.session_ttl))
      ? standing
      : undefined;
  }

  async #lacksAccess(ctx: KoaContextWithOIDC): Promise<boolean> {
    if (ctx.oidc.result?.refused) return true;
    const client = clientOf(ctx.oidc.client);
    const standing = await this.#standingOf(ctx);
    // A client that asks for a new login may well get another user.
    if (!standing || hasAccess(client.access, standing) || ctx.oidc.promptPending('login')) return false;

    const { organization, context } = requestOf(ctx);
    const refused = refusedSignIn(
      { ...standing, organizationId: organization.id, client, reason: 'access_denied' },
      this.clock.timestamp(),
    );
    await this.store.append([refused], fromBrowser(context, organization));
    return true;
  }

  #suits(standing: Standing, client: ActiveClient, oldest: Date): boolean {
    // These open the admin API, which no sign-in to an application may do.
    if ([builtInClients.cli, builtInClients.console].includes(client.clientId)) return false;
    const isRecent = standing.createdAt > oldest && standing.createdAt > new Date(client.cutOffAt ?? 0);
    return (
      isRecent &&
      client.loginMethods.some((method) => method === standing.method) &&
      hasEnoughFactors(standing.amr, standing, client.twoFactorPolicy)
    );
  }

  /** Any program can listen at a native client's redirect, so earlier consent does not speak for this one (RFC 8252 8.6). */
  async #needsConsent(ctx: KoaContextWithOIDC): Promise<boolean> {
    const client = clientOf(ctx.oidc.client);
    if (ctx.oidc.result?.consent || client.skipConsent) return false;
    const consented = (await this.#standingOf(ctx))?.consented;
    return (
      client.applicationType === 'native' || !scopesAsked(ctx).every((scope) => consented?.includes(scope))
    );
  }

  async #giveSession(ctx: KoaContextWithOIDC): Promise<boolean> {
    const session = existing(ctx.oidc.session);
    const browser = browserOf(session);
    const client = clientOf(ctx.oidc.client);
    const id =
      (isDeviceFlow(ctx) ? undefined : browser.byClient[client.clientId]) ??
      (await this.#open(ctx, existing(browser.first)));
    if (!id) return false;
    if (!isDeviceFlow(ctx)) this.#remember(ctx, browser, id);
    session.grantIdFor(client.clientId, id);
    return true;
  }

  /** A native client's session, and one with offline access, have left the browser and do not end with it. */
  #remember(ctx: KoaContextWithOIDC, browser: BrowserSession, id: string): void {
    const client = clientOf(ctx.oidc.client);
    const hasLeft =
      !isDeviceFlow(ctx) &&
      (client.applicationType === 'native' || scopesAsked(ctx).includes('offline_access'));
    browser.byClient[isDeviceFlow(ctx) ? builtInClients.device : client.clientId] = id;
    browser.endingWithIt = [
      ...browser.endingWithIt.filter((each) => each !== id),
      ...(hasLeft ? [] : [id]),
    ].slice(-100);
  }

  async #open(ctx: KoaContextWithOIDC, firstId: string): Promise<string | undefined> {
    const client = clientOf(ctx.oidc.client);
    const first = existing((await this.store.load(sessionStream, firstId)).state);
    const { userId, externalUserId: externalId, userType, passkey, secondFactor } = first;
    try {
      const opened = await this.pipeline.open(
        {
          application: await this.activeApplications.get(client.applicationId),
          user: { id: userId, externalId, userType, secondFactor: null },
          client,
          authentication: {
            occasion: 'sign_in',
            method: isDeviceFlow(ctx) ? 'device' : first.method,
            passkey,
            secondFactor,
            authenticatedAt: authenticatedAt(first),
            risks: [],
          },
          now: this.clock.timestamp(),
          precondition: { text: stillSignedIn, values: [userId, firstId, client.applicationId] },
        },
        requestOf(ctx).context,
      );
      return opened.id;
    } catch (error) {
      if (hasCode(error, 'conflict', 'second_factor_required')) return undefined;
      throw error;
    }
  }
}
