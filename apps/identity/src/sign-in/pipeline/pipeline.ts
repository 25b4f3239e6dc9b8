import { randomUUIDv7 } from 'node:crypto';
import {
  fromBrowser,
  MellonError,
  type CallContext,
  type SessionOptions,
  type SignedIn,
} from '@mellon/contracts';
import {
  change,
  Database,
  EventStore,
  newStream,
  type AppendOptions,
  type Change,
  type Precondition,
  type Sql,
} from '@mellon/event-store';
import { Metrics } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import {
  ActiveApplications,
  allowedRedirect,
  type ActiveApplication,
} from '../../tenancy/applications/active-applications.js';
import { checkRequestedClaims, readTokenContent } from '../../tokens/claims/token-content.js';
import { expiryOf, SessionTokens } from '../../tokens/issuing/session-tokens.js';
import { methodsOf, type Session } from '../../tokens/sessions/decider.js';
import type { Authentication } from '../../tokens/sessions/events.js';
import { sessionStream } from '../../tokens/sessions/stream.js';
import { checkFactors } from '../../users/factors/policy.js';
import type { User } from '../../users/user/state.js';
import { AccessCheck } from '../login-requests/access-check.js';
import { LoginRequests } from '../login-requests/login-requests.js';
import { checkMethod } from '../methods/methods.js';

export interface Admission extends AppendOptions {
  application: ActiveApplication;
  user: Pick<User, 'id' | 'externalId' | 'userType' | 'secondFactor'>;
  /** For a session that an OIDC client gets. */
  client?: { clientId: string; sessionSeconds: number };
  authentication: Authentication;
  sessionId?: string;
  options: SessionOptions;
  now: string;
  /** What must commit with the session, such as the user's creation. */
  alongside?: Change[];
}

/** The count is primary data, and goes into the session's own statement. */
function countingSignIn({ precondition, user, now }: Omit<Admission, 'options'>): Precondition {
  const { text = 'precondition as (select)', values = [] } = precondition ?? {};
  return {
    text: `${text}, counted as (
      insert into identity.user_activity as earlier select $${values.length + 1}, $${values.length + 2}, 1 from precondition
      on conflict (user_id) do update set last_login_at = excluded.last_login_at, login_count = earlier.login_count + 1)`,
    values: [...values, user.id, now],
  };
}

/** A hosted login ends in a code for its client. */
function withoutToken({ userId, externalUserId }: Session): SignedIn {
  return {
    session_token: '',
    user: { user_id: userId, external_user_id: externalUserId, is_anonymous: externalUserId === userId },
  };
}

/** How every way of signing in ends: a session is opened, and its token issued. */
@Injectable()
export class SignInPipeline {
  readonly #counted: ReturnType<Metrics['counter']>;

  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly activeApplications: ActiveApplications,
    private readonly tokens: SessionTokens,
    private readonly logins: LoginRequests,
    private readonly access: AccessCheck,
    metrics: Metrics,
  ) {
    this.#counted = metrics.counter({
      name: 'mellon_sign_ins_total',
      help: 'Sessions opened.',
      labelNames: ['method'],
    });
  }

  async admit(admission: Admission, context: CallContext): Promise<SignedIn> {
    const { application, authentication, options, within: sql = this.database } = admission;
    if (!options.interaction) {
      await checkRequestedClaims(application, options, sql);
      return this.#signedIn(await this.open(admission, context), application, options, sql);
    }

    const login = await this.logins.proven(options.interaction, application, authentication.method);
    const { client } = login;
    if (!(await this.access.passes(login, admission.user.id)))
      throw new MellonError(
        'access_denied',
        `This account has no access to ${client.clientName}. Ask one of its administrators.`,
      );
    const session = await this.open(
      {
        ...admission,
        client: login.sessionFor,
        application: { ...application, twoFactorPolicy: client.twoFactorPolicy },
      },
      context,
    );
    if (!options.interaction.uncollected) await this.logins.complete(login, session);
    return withoutToken(session);
  }

  async open(admission: Omit<Admission, 'options'>, context: CallContext): Promise<Session> {
    const { application, user, authentication, client, now, alongside = [] } = admission;
    checkMethod(application, authentication.method);
    checkFactors(methodsOf(authentication), user, application.twoFactorPolicy);

    const session = change(
      newStream(sessionStream, admission.sessionId ?? randomUUIDv7()),
      [
        {
          type: 'session.opened',
          data: {
            ...authentication,
            organizationId: application.organizationId,
            applicationId: application.id,
            userId: user.id,
            userType: user.userType,
            clientId: client?.clientId,
            expiresAt: expiryOf(now, client?.sessionSeconds ?? application.sessionLifetimeSeconds),
          },
          personal: {
            externalUserId: user.externalId,
            address: context.client.address,
            userAgent: context.client.userAgent,
          },
        },
      ],
      now,
    );
    const fixing =
      authentication.passkey && !authentication.authenticatedAt
        ? await this.activeApplications.fixRpId(application, now, admission.within)
        : [];
    const asUser: CallContext = {
      ...fromBrowser(context, application),
      actor: { type: 'user', id: user.id },
    };
    await this.store.append([...fixing, ...alongside, session], asUser, {
      ...admission,
      precondition: countingSignIn(admission),
    });
    this.#counted.inc({ method: authentication.method });

    return session.state;
  }

  /** The same answer again for a session that has been opened, or nothing if it has not. */
  async readmit({
    sessionId,
    options,
  }: {
    sessionId: string;
    options: SessionOptions;
  }): Promise<SignedIn | undefined> {
    const { state: session } = await this.store.load(sessionStream, sessionId);
    if (!session) return undefined;
    if (session.endedAt !== null)
      throw new MellonError('forbidden', 'The session has been ended since it was approved.');

    if (!options.interaction)
      return this.#signedIn(
        session,
        await this.activeApplications.get(session.applicationId),
        options,
        this.database,
      );

    const login = await this.logins.find(session.organizationId, options.interaction.id);
    if (login) await this.logins.complete(login, session);
    return withoutToken(session);
  }

  async #signedIn(
    session: Session,
    application: ActiveApplication,
    options: SessionOptions,
    sql: Sql,
  ): Promise<SignedIn> {
    return {
      ...withoutToken(session),
      session_token: await this.tokens.issue(
        session,
        application,
        await readTokenContent(application, session.userId, options, sql),
      ),

      redirect_url: allowedRedirect(application, options.success_url),
    };
  }
}
