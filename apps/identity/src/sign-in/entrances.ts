import { randomUUIDv7 } from 'node:crypto';
import { MellonError, type CallContext, type SessionWishes, type SignedIn } from '@mellon/contracts';
import {
  change,
  Database,
  EventStore,
  existing,
  newStream,
  type AppendOptions,
  type Change,
} from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import { fixRpId } from '../applications/decider.js';
import { applicationStream } from '../applications/stream.js';
import type { Session } from '../sessions/decider.js';
import type { Authentication } from '../sessions/events.js';
import { sessionStream } from '../sessions/stream.js';
import { expiryOf, SessionTokens } from '../tokens/session-tokens.js';
import { checkMethod, checkOpen, checkWishes, redirectFor, type Entrance } from './rules.js';

/** The columns of an `Entrance`, and the tables they come from. A query joins whatever else it needs. */
export const entranceColumns = `
  a.id, a.organization_id as "organizationId", a.name, a.status, a.publishable_key as "publishableKey",
  a.rp_id as "rpId", a.rp_id_fixed as "rpIdFixed", a.allowed_origins as "allowedOrigins",
  a.user_verification as "userVerification", a.session_lifetime_seconds as "sessionLifetimeSeconds",
  o.status as "organizationStatus", o.registration, a.qr_enabled as "qrEnabled",
  a.bridge_enabled as "bridgeEnabled"`;
export const entranceTables =
  'identity.applications a join identity.organizations o on o.id = a.organization_id';

export interface Admission extends AppendOptions {
  entrance: Entrance;
  user: { id: string; externalId: string };
  authentication: Authentication;
  sessionId?: string;
  wishes: SessionWishes;
  now: string;
  /** What must commit with the session, such as the user's creation. */
  alongside?: Change[];
}

/** How every way of signing in ends: a session is opened, and its token issued. */
@Injectable()
export class Entrances {
  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly tokens: SessionTokens,
  ) {}

  async admit(admission: Admission, context: CallContext): Promise<SignedIn> {
    const { entrance, user, authentication, wishes, now, alongside = [] } = admission;
    checkMethod(entrance, authentication.method);
    checkWishes(wishes);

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
            expiresAt: expiryOf(now, entrance.sessionLifetimeSeconds),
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
    const fixing = authentication.passkey && !entrance.rpIdFixed ? [await this.#fixRpId(entrance, now)] : [];
    const asUser: CallContext = { ...context, actor: { type: 'user', id: user.id } };
    await this.store.append([...fixing, ...alongside, session], asUser, admission);

    return this.#signedIn(session.state, entrance, wishes);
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

    const [entrance] = await this.database.query<Entrance>(
      `select ${entranceColumns} from ${entranceTables} where a.id = $1`,
      [session.applicationId],
    );
    checkOpen(entrance);
    return this.#signedIn(session, entrance, wishes);
  }

  async #signedIn(session: Session, entrance: Entrance, wishes: SessionWishes): Promise<SignedIn> {
    const { userId, externalUserId } = session;
    return {
      session_token: await this.tokens.issue(session, entrance.publishableKey),
      user: { user_id: userId, external_user_id: externalUserId, is_anonymous: externalUserId === userId },
      redirect_url: redirectFor(entrance, wishes),
    };
  }

  async #fixRpId({ id, rpId }: Entrance, now: string): Promise<Change> {
    const application = await this.store.load(applicationStream, id);
    return change(application, fixRpId(existing(application.state), rpId), now);
  }
}
