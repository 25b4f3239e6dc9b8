import { randomUUIDv7 } from 'node:crypto';
import { fromBrowser, type CallContext, type CompanyName } from '@mellon/contracts';
import {
  change,
  Database,
  EventStore,
  existing,
  newStream,
  type AppendOptions,
  type Change,
  type Precondition,
} from '@mellon/event-store';
import { Metrics } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { outsideOf } from '../../kernel/remote-work.js';
import {
  ActiveApplications,
  type ActiveApplication,
} from '../../tenancy/applications/active-applications.js';
import { hookAt } from '../../tenancy/applications/hook-state.js';
import type { ActiveClient } from '../../tenancy/clients/active-clients.js';
import { soleConnectionFor, type SoleConnection } from '../../tenancy/connections/sso-only.js';
import type { Claims } from '../../tokens/claims/claims.js';
import { expiryOf, pageTokenSeconds } from '../../tokens/issuing/session-tokens.js';
import { methodsOf, openSession, type Session } from '../../tokens/sessions/decider.js';
import type { Authentication } from '../../tokens/sessions/events.js';
import { ssoSessionSeconds } from '../../tokens/sessions/liveness.js';
import { sessionStream } from '../../tokens/sessions/stream.js';
import type { AccessFacts } from '../../users/assignments/client-access.js';
import { membershipIdOf } from '../../users/memberships/decider.js';
import type { RecoveryMethod } from '../../users/user/events.js';
import type { User } from '../../users/user/state.js';
import { userStream } from '../../users/user/stream.js';
import { SignInHooks } from '../hooks/sign-in-hooks.js';
import type { LoginRequest } from '../login-requests/login-request.js';
import { CompanyEntry, whileMember, type CompanyWish } from './company-entry.js';
import type { Delivery } from './deliveries.js';
import { judge, type Facts, type Verdict } from './judge.js';
import { refusalFor } from './refusals.js';
import { underSsoOnly } from './sso-only.js';

/** What a method hands in once it has proved who the user is. It decides nothing else. */
export interface SignInAttempt extends AppendOptions {
  application: ActiveApplication;
  user: Pick<User, 'id' | 'externalId' | 'userType'> & Facts['user'];
  /** A method of the hosted login reads these beside the user. */
  access?: AccessFacts;
  authentication: Authentication;
  /** A sign-in that another device approved brings its own. */
  sessionId?: string;
  now: string;
  /** The company that the session is in, once the judge has allowed that. */
  company?: CompanyName;
  /** That company takes only its own provider. */
  isSsoOnly?: boolean;
  /** The passkey is being made in a recovery. */
  recovery?: RecoveryMethod;
  /** What must commit with the session, such as the user's creation. */
  alongside?: Change[];
}

/** What the application's hooks have allowed. A commit needs one, so no way in can leave them out. */
export interface Asked {
  sessionId: string;
  /** For the session token. */
  claims?: Claims;
}

type SessionClient = Pick<ActiveClient, 'clientId' | 'sessionSeconds'>;

export function judgeSignIn(
  { application, user, access, authentication }: SignInAttempt,
  login?: LoginRequest,
): Verdict {
  const { twoFactorPolicy } = login?.client ?? application;
  return judge(
    { ...authentication, amr: methodsOf(authentication), use: { type: 'sign_in' } },
    { twoFactorPolicy, settings: application, client: login?.client, user, access },
  );
}

function checkAllowed(attempt: SignInAttempt, login?: LoginRequest): void {
  const verdict = judgeSignIn(attempt, login);
  if (verdict.type !== 'allow')
    throw refusalFor(verdict, attempt.authentication.method, login?.client.clientName);
}

/** A switch of company prolongs nothing. A session that is only for choosing one is as short as its token. */
function expiryOfToken({ application, authentication, company, now }: SignInAttempt): string {
  const since = authentication.authenticatedAt ?? now;
  return expiryOf(
    since,
    application.companyRequired && !company ? pageTokenSeconds : application.sessionLifetimeSeconds,
  );
}

const changedUser = ({ user, alongside = [] }: SignInAttempt): User | undefined =>
  alongside.findLast(({ state }) => state.id === user.id)?.state as User | undefined;

/** Adds the user's sign-in count, which is primary data, to the statement that opens the session. */
function countingSignIn({ precondition, user, company, alongside = [], now }: SignInAttempt): Precondition {
  const proved = precondition ?? { text: 'precondition as (select)', values: [] };
  const isJoining =
    company && alongside.some(({ state }) => state.id === membershipIdOf(company.id, user.id));
  const { text, values } = company && !isJoining ? whileMember(proved, company.id, user.id) : proved;
  return {
    text: `${text}, counted as (
      insert into identity.user_activity as earlier select $${values.length + 1}, $${values.length + 2}, 1 from precondition
      on conflict (user_id) do update set last_login_at = excluded.last_login_at, login_count = earlier.login_count + 1)`,
    values: [...values, user.id, now],
  };
}

/** Every way in ends here. A method proves who the user is, and this judges, asks, commits and delivers. */
@Injectable()
export class SignInPipeline {
  readonly #counted: ReturnType<Metrics['counter']>;

  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly activeApplications: ActiveApplications,
    private readonly companies: CompanyEntry,
    private readonly hooks: SignInHooks,
    metrics: Metrics,
  ) {
    this.#counted = metrics.counter({
      name: 'mellon_sign_ins_total',
      help: 'Sessions opened.',
      labelNames: ['method'],
    });
  }

  async signIn<Result>(
    attempt: SignInAttempt,
    delivery: Delivery<Result>,
    context: CallContext,
  ): Promise<Result> {
    const { application, within } = attempt;
    const { login } = delivery;
    await delivery.check?.(application, within);
    checkAllowed(attempt, login);

    const { provedUpstream } = login ?? {};
    const { connectionId } =
      provedUpstream?.userId === attempt.user.id && attempt.authentication.method !== 'federated'
        ? provedUpstream
        : attempt.authentication;
    const proved = await this.inCompany(
      { ...attempt, authentication: { ...attempt.authentication, connectionId } },
      login
        ? { slug: login.company?.slug, isRequired: login.client.companyRequired, orOutside: true }
        : { slug: delivery.company, isRequired: application.companyRequired },
    );
    const asked = await this.ask(proved, login?.client, context);
    const session = await this.commit(proved, asked, login?.sessionFor, context);
    return delivery.deliver(session, application, { sql: within, claims: asked.claims });
  }

  async inCompany(attempt: SignInAttempt, wish: CompanyWish): Promise<SignInAttempt> {
    const { joining, ...entered } = await this.companies.enter(
      { ...attempt, userId: attempt.user.id, changed: changedUser(attempt) },
      wish,
    );
    return {
      ...attempt,
      company: undefined,
      ...entered,
      alongside: [...(attempt.alongside ?? []), ...joining],
    };
  }

  /** Within a transaction, that is rolled back while a hook is asked, and then run again. Without a client, a session token is to be issued. */
  async ask(attempt: SignInAttempt, client: ActiveClient | undefined, context: CallContext): Promise<Asked> {
    const { application, user, authentication, within, sessionId = randomUUIDv7() } = attempt;
    const givesToken = client === undefined;
    if (!hookAt(application.hooks, 'sign_in') && !(givesToken && hookAt(application.hooks, 'token')))
      return { sessionId };

    const question = {
      ...{ application, client, sessionId, userId: user.id, newcomer: changedUser(attempt) },
      ...{
        method: authentication.method,
        amr: methodsOf(authentication),
        connectionId: authentication.connectionId,
      },
      company: attempt.company,
      isSingleSignOn: authentication.authenticatedAt !== undefined,
      recovery: attempt.recovery && (attempt.recovery === 'otp' ? ('code' as const) : ('link' as const)),
    };
    return outsideOf(within, 'the hooks of a sign-in', async () => {
      await this.hooks.allow(question, context);
      const claims = givesToken ? await this.hooks.claimsOfSessionToken(question, context) : undefined;
      // A precondition covers the user, and a client's session is judged again before it gives a token.
      if (!within && givesToken)
        checkAllowed({ ...attempt, application: await this.activeApplications.get(application.id) });
      return { sessionId, claims };
    });
  }

  /** Opens the session of an attempt that the judge has allowed. One statement rechecks its precondition and writes. */
  async commit(
    attempt: SignInAttempt,
    { sessionId }: Asked,
    client: SessionClient | undefined,
    context: CallContext,
  ): Promise<Session> {
    const { application, user, now, alongside = [] } = attempt;
    const sole = await this.#soleConnection(attempt);
    const authentication = sole
      ? underSsoOnly(sole, user.id, attempt.authentication)
      : attempt.authentication;
    const expiresAt = client ? expiryOf(now, client.sessionSeconds) : expiryOfToken(attempt);
    const latest =
      (sole ?? attempt.isSsoOnly) && expiryOf(authentication.authenticatedAt ?? now, ssoSessionSeconds);
    const opened = openSession(
      {
        ...authentication,
        organizationId: application.organizationId,
        applicationId: application.id,
        userId: user.id,
        userType: user.userType,
        clientId: client?.clientId,
        company: attempt.company,
        expiresAt: latest && latest < expiresAt ? latest : expiresAt,
      },
      {
        externalUserId: user.externalId,
        address: context.client.address,
        userAgent: context.client.userAgent,
      },
    );
    const session = change(newStream(sessionStream, sessionId), opened, now);
    const fixing =
      authentication.passkey && !authentication.authenticatedAt
        ? await this.activeApplications.fixRpId(application, now, attempt.within)
        : [];

    const asUser: CallContext = {
      ...fromBrowser(context, application),
      actor: { type: 'user', id: user.id },
    };
    await this.store.append([...fixing, ...alongside, session], asUser, {
      ...attempt,
      precondition: countingSignIn(attempt),
    });
    this.#counted.inc({ method: authentication.method });
    return session.state;
  }

  /** An organization without "SSO only" pays nothing here. */
  async #soleConnection(attempt: SignInAttempt): Promise<SoleConnection | undefined> {
    const { application, user, within } = attempt;
    if (!application.hasSsoOnly) return undefined;
    return soleConnectionFor(
      within ?? this.database,
      changedUser(attempt) ?? existing((await this.store.load(userStream, user.id, within)).state),
    );
  }
}
