import { randomUUIDv7 } from 'node:crypto';
import { fromBrowser, MellonError } from '@mellon/contracts';
import type { ApplicationProfile, CallContext, SessionWishes, SignedIn } from '@mellon/contracts';
import {
  change,
  Database,
  EventStore,
  existing,
  newStream,
  type AppendOptions,
  type Change,
  type Precondition,
  type Sql,
} from '@mellon/event-store';
import { Metrics } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { fixRpId } from '../applications/decider.js';
import { profileJson } from '../applications/profile.js';
import { applicationStream } from '../applications/stream.js';
import { checkFactors } from '../factors/policy.js';
import { checkWishes, readTokenContent } from '../grants/token-content.js';
import { AccessCheck } from '../login/access-check.js';
import { PendingLogins } from '../login/pending-logins.js';
import { methodsOf, type Session } from '../sessions/decider.js';
import type { Authentication } from '../sessions/events.js';
import { sessionStream } from '../sessions/stream.js';
import { expiryOf, SessionTokens } from '../tokens/session-tokens.js';
import type { User } from '../users/state.js';
import { checkMethod, checkOpen, redirectFor, type Entrance } from './rules.js';

/** The columns of an `Entrance`, and the tables they come from. A query joins whatever else it needs. */
export const entranceColumns = `
  a.id, a.organization_id as "organizationId", a.name, a.status, a.publishable_key as "publishableKey",
  a.rp_id as "rpId", a.rp_id_fixed as "rpIdFixed", a.allowed_origins as "allowedOrigins",
  a.user_verification as "userVerification", a.session_lifetime_seconds as "sessionLifetimeSeconds",
  o.status as "organizationStatus", o.registration,
  o.two_factor_policy as "twoFactorPolicy", o.publish_client_details as "publishClientDetails", a.qr_enabled as "qrEnabled",
  a.bridge_enabled as "bridgeEnabled", a.enrollment_enabled as "enrollmentEnabled",
  a.enrollment_ttl_seconds as "enrollmentTtlSeconds", a.enrollment_max_tickets as "enrollmentMaxTickets",
  a.email_codes_enabled as "emailCodesEnabled", a.otp_recovery_enabled as "otpRecoveryEnabled",
  a.claims_namespace as "claimsNamespace", a.profile_claims as "profileClaims", a.has_grants as "hasGrants"`;
export const entranceTables =
  'identity.applications a join identity.organizations o on o.id = a.organization_id';

export type ProfiledEntrance = Entrance & { profile: ApplicationProfile };

export interface Admission extends AppendOptions {
  entrance: Entrance;
  user: Pick<User, 'id' | 'externalId' | 'userType' | 'secondFactor'>;
  /** For a session that an OIDC client gets. */
  client?: { clientId: string; sessionSeconds: number };
  authentication: Authentication;
  sessionId?: string;
  wishes: SessionWishes;
  now: string;
  /** What must commit with the session, such as the user's creation. */
  alongside?: Change[];
}

/** The count is primary data, and goes into the session's own statement. */
function countingSignIn({ precondition, user, now }: Omit<Admission, 'wishes'>): Precondition {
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
export class Entrances {
  readonly #counted: ReturnType<Metrics['counter']>;

  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly tokens: SessionTokens,
    private readonly logins: PendingLogins,
    private readonly access: AccessCheck,
    metrics: Metrics,
  ) {
    this.#counted = metrics.counter({
      name: 'mellon_sign_ins_total',
      help: 'Sessions opened.',
      labelNames: ['method'],
    });
  }

  /** An application that is open for business. */
  async read(applicationId: string, sql: Sql = this.database): Promise<ProfiledEntrance> {
    const [entrance] = await sql.query<ProfiledEntrance>(
      `select ${entranceColumns}, ${profileJson} as profile from ${entranceTables} where a.id = $1`,
      [applicationId],
    );
    checkOpen(entrance);
    return entrance;
  }

  async admit(admission: Admission, context: CallContext): Promise<SignedIn> {
    const { entrance, authentication, wishes, within: sql = this.database } = admission;
    if (!wishes.interaction) {
      await checkWishes(entrance, wishes, sql);
      return this.#signedIn(await this.open(admission, context), entrance, wishes, sql);
    }

    const login = await this.logins.proven(wishes.interaction, entrance, authentication.method);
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
        entrance: { ...entrance, twoFactorPolicy: client.twoFactorPolicy },
      },
      context,
    );
    if (!wishes.interaction.uncollected) await this.logins.complete(login, session);
    return withoutToken(session);
  }

  async open(admission: Omit<Admission, 'wishes'>, context: CallContext): Promise<Session> {
    const { entrance, user, authentication, client, now, alongside = [] } = admission;
    checkMethod(entrance, authentication.method);
    checkFactors(methodsOf(authentication), user, entrance.twoFactorPolicy);

    const session = change(
      newStream(sessionStream, admission.sessionId ?? randomUUIDv7()),
      [
        {
          type: 'session.opened',
          data: {
            ...authentication,
            organizationId: entrance.organizationId,
            applicationId: entrance.id,
            userId: user.id,
            userType: user.userType,
            clientId: client?.clientId,
            expiresAt: expiryOf(now, client?.sessionSeconds ?? entrance.sessionLifetimeSeconds),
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
        ? await this.fixRpId(entrance, now, admission.within)
        : [];
    const asUser: CallContext = { ...fromBrowser(context, entrance), actor: { type: 'user', id: user.id } };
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
    wishes,
  }: {
    sessionId: string;
    wishes: SessionWishes;
  }): Promise<SignedIn | undefined> {
    const { state: session } = await this.store.load(sessionStream, sessionId);
    if (!session) return undefined;
    if (session.endedAt !== null)
      throw new MellonError('forbidden', 'The session has been ended since it was approved.');

    if (!wishes.interaction)
      return this.#signedIn(session, await this.read(session.applicationId), wishes, this.database);

    const login = await this.logins.find(session.organizationId, wishes.interaction.id);
    if (login) await this.logins.complete(login, session);
    return withoutToken(session);
  }

  async #signedIn(session: Session, entrance: Entrance, wishes: SessionWishes, sql: Sql): Promise<SignedIn> {
    return {
      ...withoutToken(session),
      session_token: await this.tokens.issue(
        session,
        entrance,
        await readTokenContent(entrance, session.userId, wishes, sql),
      ),

      redirect_url: redirectFor(entrance, wishes),
    };
  }

  /** What must commit with the first use of a passkey in an application. */
  async fixRpId({ id, rpId, rpIdFixed }: Entrance, now: string, sql?: Sql): Promise<Change[]> {
    if (rpIdFixed) return [];
    const application = await this.store.load(applicationStream, id, sql);
    return [change(application, fixRpId(existing(application.state), rpId), now)];
  }
}
