import { randomUUIDv7 } from 'node:crypto';
import type { CallContext, SessionWishes, SignedIn } from '@mellon/contracts';
import {
  change,
  EventStore,
  existing,
  newStream,
  type AppendOptions,
  type Change,
} from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import { fixRpId } from '../applications/decider.js';
import { applicationStream } from '../applications/stream.js';
import type { Authentication } from '../sessions/events.js';
import { sessionStream } from '../sessions/stream.js';
import { expiryOf, SessionTokens } from '../tokens/session-tokens.js';
import { checkWishes, redirectFor, type Entrance } from './rules.js';

/** The columns of an `Entrance`, and the tables they come from. A query joins whatever else it needs. */
export const entranceColumns = `
  a.id, a.organization_id as "organizationId", a.name, a.status, a.publishable_key as "publishableKey",
  a.rp_id as "rpId", a.rp_id_fixed as "rpIdFixed", a.allowed_origins as "allowedOrigins",
  a.user_verification as "userVerification", a.session_lifetime_seconds as "sessionLifetimeSeconds",
  o.status as "organizationStatus", o.registration`;
export const entranceTables =
  'identity.applications a join identity.organizations o on o.id = a.organization_id';

export interface Admission extends AppendOptions {
  entrance: Entrance;
  user: { id: string; externalId: string };
  authentication: Authentication;
  wishes: SessionWishes;
  now: string;
  /** What must commit with the session, such as the user's creation. */
  alongside?: Change[];
}

/** How every way of signing in ends: a session is opened, and its token issued. */
@Injectable()
export class Entrances {
  constructor(
    private readonly store: EventStore,
    private readonly tokens: SessionTokens,
  ) {}

  async admit(admission: Admission, context: CallContext): Promise<SignedIn> {
    const { entrance, user, authentication, wishes, now, alongside = [] } = admission;
    checkWishes(wishes);

    const session = change(
      newStream(sessionStream, randomUUIDv7()),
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

    return {
      session_token: await this.tokens.issue(session.state, entrance.publishableKey),
      user: {
        user_id: user.id,
        external_user_id: user.externalId,
        is_anonymous: user.externalId === user.id,
      },
      redirect_url: redirectFor(entrance, wishes),
    };
  }

  async #fixRpId({ id, rpId }: Entrance, now: string): Promise<Change> {
    const application = await this.store.load(applicationStream, id);
    return change(application, fixRpId(existing(application.state), rpId), now);
  }
}
