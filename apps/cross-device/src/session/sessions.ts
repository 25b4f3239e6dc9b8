import { randomUUID } from 'node:crypto';
import {
  identityCalls,
  isServedTo,
  isUuid,
  type ApplicationProfile,
  type CallContext,
  type Client,
  type RouteContext,
} from '@mellon/contracts';
import { change, EventStore, existing, newStream, retryOnConflict, row } from '@mellon/event-store';
import { Clock, Logger, Peers, ShortLivedStore } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { request } from './decider.js';
import type { CrossDeviceEvent, Method, Request, SessionFacts } from './events.js';
import { notFound } from './refusals.js';
import { SessionSecrets, type Secrets } from './secrets.js';
import { hasLooseEnds, type CrossDeviceSession } from './state.js';
import { sessionStream } from './stream.js';
import { LooseEndRow } from './tables.js';

export const changesChannel = 'cross-device';

export interface Opening extends Pick<
  SessionFacts,
  'method' | 'purpose' | 'userId' | 'userType' | 'enrollmentId' | 'ticketExpiresAt'
> {
  application: ApplicationProfile;
  secrets: Secrets;
  asked: Request;
}

/** Reads and changes sessions, and tells every replica of each change. */
@Injectable()
export class Sessions {
  constructor(
    private readonly store: EventStore,
    private readonly secrets: SessionSecrets,
    private readonly shortLived: ShortLivedStore,
    private readonly peers: Peers,
    private readonly clock: Clock,
    private readonly logger: Logger,
  ) {}

  async open(
    { application, secrets, asked, ...kind }: Opening,
    context: CallContext,
  ): Promise<CrossDeviceSession> {
    // The id is fully random, because anybody who knows it can read the request and deny it.
    const id = randomUUID();
    await this.secrets.keep(id, secrets);

    const { name, publishableKey, rpId } = application;
    const facts: SessionFacts = {
      ...kind,
      namedUserId: kind.userId ? undefined : await this.#idOf(asked.externalUserId, application, context),
      organizationId: application.organizationId,
      application: { id: application.id, name, publishableKey, rpId },
      needsCode: secrets.code !== undefined,
      sameNetworkOnly: kind.method === 'qr' && application.qrSameNetworkOnly,
    };
    const now = this.clock.timestamp();
    const opened = change(newStream(sessionStream, id), request(facts, asked, now), now);
    await this.store.append([opened], context);
    return opened.state;
  }

  async find(id: string): Promise<CrossDeviceSession | undefined> {
    return isUuid(id) ? (await this.store.load(sessionStream, id)).state : undefined;
  }

  /** On an organization's own domain, another's session is not found. */
  async findFor(client: Client, id: string): Promise<CrossDeviceSession | undefined> {
    const session = await this.find(id);
    return isServedTo(client, session?.organizationId) ? session : undefined;
  }

  /** Another application's session, or one of the other method, is not found. */
  async get(id: string, method: Method, { principal, client }: RouteContext): Promise<CrossDeviceSession> {
    const session = await this.findFor(client, id);
    const foreign = 'application' in principal && principal.application.id !== session?.application.id;
    if (session?.method !== method || foreign) throw notFound(method);
    return session;
  }

  async decide(
    id: string,
    context: CallContext,
    decide: (session: CrossDeviceSession, now: string) => CrossDeviceEvent[],
  ): Promise<CrossDeviceSession> {
    const { before, state: session } = await retryOnConflict(async () => {
      const stream = await this.store.load(sessionStream, id);
      const now = this.clock.timestamp();
      const decided = change(stream, decide(existing(stream.state), now), now);
      // The clean-up row commits with the event that ends the session, so an outage or a crash cannot lose it.
      const primaryRows = hasLooseEnds(decided.state) ? [row(LooseEndRow, { id, dueAt: now })] : [];
      await this.store.append([decided], context, { primaryRows });
      return decided;
    });
    if (session.state !== before?.state) {
      // The change is committed even if the broadcast fails. Watchers read their sessions again when Redis is back.
      await this.shortLived
        .broadcast(changesChannel, id)
        .catch((error: unknown) => this.logger.warn({ error }, 'Could not tell other replicas of a change'));
    }
    return session;
  }

  /** A session holds the external id as it was typed, so it has to go when that user is erased. */
  async #idOf(
    reference: string | undefined,
    { organizationId }: ApplicationProfile,
    context: CallContext,
  ): Promise<string | undefined> {
    if (reference === undefined) return undefined;
    return (await this.peers.call(identityCalls.findUserId, { organizationId, reference }, context)).userId;
  }
}
