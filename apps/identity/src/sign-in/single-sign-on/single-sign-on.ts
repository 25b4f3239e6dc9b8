import {
  hasCode,
  type CallContext,
  type CompanyName,
  type SecondFactor,
  type SignInMethod,
  type UserType,
} from '@mellon/contracts';
import { Database, EventStore, existing, Lookup } from '@mellon/event-store';
import { addSeconds, Clock } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { ServerConfig } from '../../kernel/config/server-config.js';
import { ActiveApplications } from '../../tenancy/applications/active-applications.js';
import { hookAt } from '../../tenancy/applications/hook-state.js';
import { ActiveClients, type ActiveClient } from '../../tenancy/clients/active-clients.js';
import { restingOn } from '../../tokens/sessions/decider.js';
import {
  companyOfSession,
  hasEnded,
  isRevoked,
  liveSessions,
  sessionTables,
} from '../../tokens/sessions/liveness.js';
import { sessionStream } from '../../tokens/sessions/stream.js';
import { accessColumns, type AccessFacts } from '../../users/assignments/client-access.js';
import { Memberships } from '../../users/memberships/memberships.js';
import { companyOfUser, someCompaniesOf, type CompanyOfUser } from '../../users/memberships/standing.js';
import type { UserStatus } from '../../users/user/state.js';
import type { BrowserSession } from '../browser-sessions/browser-session.js';
import { judge, type Proof, type Verdict } from '../pipeline/judge.js';
import { SignInPipeline, type SignInAttempt } from '../pipeline/pipeline.js';

/** The session of a browser's latest login, with what a client's rules ask about its user. */
interface LatestLogin extends AccessFacts {
  sessionId: string;
  method: SignInMethod;
  amr: string[];
  connectionId: string | null;
  company: CompanyName | null;
  createdAt: Date;
  id: string;
  externalId: string;
  userType: UserType;
  status: UserStatus;
  secondFactor: SecondFactor | null;
  /** The scopes that the user has agreed to for this client. */
  consented: string[] | null;
}

export interface JudgedLogin {
  login: LatestLogin;
  verdict: Verdict;
  /** The one that the client's session is to be in. */
  company?: CompanyOfUser;
  /** The client requires a company, and the user has to choose or create one first. */
  mustChoose: boolean;
}

// Ending any of a browser's sessions signs the browser out, or single sign-on would just open another.
const latestLogin = `
  select s.id as "sessionId", s.method, s.amr, s.connection_id as "connectionId", s.created_at as "createdAt",
         ${companyOfSession} as company,
         u.id, u.external_id as "externalId",
         u.user_type as "userType", u.status, u.second_factor as "secondFactor", ${accessColumns('$5')},
         (select scopes from identity.consents where user_id = u.id and client = $4) as consented
  from ${liveSessions} and not exists (select from identity.sessions s where s.id = any ($3) and ${isRevoked})`;

// The lock orders this against a revocation, which takes the user's first too. It is a statement of its own, because one
// that has waited for a lock does not see a cut-off that was added meanwhile.
const lockUser = 'select from identity.users where id = $1 for share';

const stillSignedIn = `
  holder as (select id from identity.users where id = $1 and status = 'active'),
  precondition as (
    select from ${sessionTables}
    where s.id = $2 and s.user_id = (select id from holder) and not ${hasEnded}
      and not exists (select from identity.applications where id = $3 and sessions_ended_at >= s.authenticated_at)
    for share of s)`;

/** Lets a browser's earlier login stand as the proof for another client, which gets a session of its own. */
@Injectable()
export class SingleSignOn {
  readonly #logins: Lookup<LatestLogin>;

  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly activeApplications: ActiveApplications,
    private readonly clients: ActiveClients,
    private readonly memberships: Memberships,
    private readonly pipeline: SignInPipeline,
    private readonly config: ServerConfig,
    private readonly clock: Clock,
  ) {
    this.#logins = new Lookup(database.brief, ['uuid', 'timestamptz', 'uuid[]', 'uuid', 'uuid'], latestLogin);
  }

  /** Resolves to nothing if the browser has no live login. `isNew` says that the login was made for this very request. */
  async judge(
    browser: BrowserSession,
    client: ActiveClient,
    { isNew, organizationId, company: named }: { isNew: boolean; organizationId: string; company?: string },
    context: CallContext,
  ): Promise<JudgedLogin | undefined> {
    const now = this.clock.now();
    const ofClients = `{${Object.values(browser.byClient).join()}}`;
    const [login] = await this.#logins.find(
      browser.loginSessionId,
      now,
      ofClients,
      client.id,
      client.applicationId,
    );
    if (!login) return undefined;

    const oldest = addSeconds(now, -(await this.config.recent()).session_ttl);
    const notBefore = new Date(Math.max(oldest.getTime(), new Date(client.cutOffAt ?? 0).getTime()));
    const use: Proof['use'] = isNew
      ? { type: 'continuation' }
      : { type: 'single_sign_on', provedAt: login.createdAt, notBefore };
    // Unless another is named, a client stays in the company that it has.
    const kept = isNew ? login.company?.slug : browser.companyByClient?.[client.clientId];
    const { company, mustChoose } = await this.#companyFor(
      login.id,
      client,
      organizationId,
      named ?? (client.companyRequired ? kept : undefined),
      context,
    );
    const offering = await this.clients.withCompanyConnections(organizationId, client, {
      connectionId: login.connectionId,
    });
    const facts = {
      twoFactorPolicy: client.twoFactorPolicy,
      client: offering,
      user: login,
      access: login,
      company,
    };
    return { login, company: company ?? undefined, mustChoose, verdict: judge({ ...login, use }, facts) };
  }

  /** For a login that has been allowed, where the client has a session in this browser already. */
  async reuse(
    judged: JudgedLogin,
    client: ActiveClient,
    sessionId: string,
    context: CallContext,
  ): Promise<void> {
    if (!hookAt(client.hooks, 'sign_in')) return;
    await this.pipeline.ask({ ...(await this.#attempt(judged, client, false)), sessionId }, client, context);
  }

  /** For a login that has been allowed. Resolves to the new session's id, or to nothing if that login has ended meanwhile. */
  async open(
    judged: JudgedLogin,
    client: ActiveClient,
    { forDevice }: { forDevice: boolean },
    context: CallContext,
  ): Promise<string | undefined> {
    const attempt = await this.#attempt(judged, client, forDevice);
    const asked = await this.pipeline.ask(attempt, client, context);
    try {
      return await this.database.transaction(async (within) => {
        await within.query(lockUser, [judged.login.id]);
        return (await this.pipeline.commit({ ...attempt, within }, asked, client, context)).id;
      });
    } catch (error) {
      if (hasCode(error, 'conflict')) return undefined;
      throw error;
    }
  }

  async #companyFor(
    userId: string,
    client: ActiveClient,
    organizationId: string,
    slug: string | undefined,
    context: CallContext,
  ): Promise<{ company: CompanyOfUser | null | undefined; mustChoose: boolean }> {
    if (!slug && !client.companyRequired) return { company: undefined, mustChoose: false };
    const find = async (): Promise<CompanyOfUser[]> =>
      slug
        ? [await companyOfUser(this.database, organizationId, slug, userId)].filter(
            (each) => each !== undefined,
          )
        : someCompaniesOf(this.database, userId);
    let found = await find();
    // The domain may have been proved since this browser signed in.
    if (!found[0]?.isMember && (await this.memberships.joinByDomain(userId, context))) found = await find();

    const [only = null, another] = found;
    const mustChoose = !slug && (another !== undefined || (!only && client.companyCreationEnabled));
    return { company: mustChoose ? undefined : only, mustChoose };
  }

  async #attempt(
    { login, company }: JudgedLogin,
    client: ActiveClient,
    forDevice: boolean,
  ): Promise<SignInAttempt> {
    const first = existing((await this.store.load(sessionStream, login.sessionId)).state);
    return {
      application: await this.activeApplications.get(client.applicationId),
      user: login,
      company: company && { id: company.id, slug: company.slug },
      isSsoOnly: company?.ssoOnly,
      authentication: { ...restingOn(first), ...(forDevice && { method: 'device' }) },
      now: this.clock.timestamp(),
      precondition: { text: stillSignedIn, values: [login.id, login.sessionId, client.applicationId] },
    };
  }
}
