import { identityCalls, systemContext, type CallContext } from '@mellon/contracts';
import { Database, Lookout } from '@mellon/event-store';
import { addSeconds, Clock, Logger, Peers, seconds } from '@mellon/service';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { Sessions } from './sessions.js';
import { hasLooseEnds, type CrossDeviceSession } from './state.js';

const batchSize = 20;
const retrySeconds = 10;

// A call to open the session may still be running in `identity` after it has timed out here.
const stragglerSeconds = seconds.minute;

// Claiming postpones the rows, so other replicas skip them and a row that fails does not block the rest.
const claimDue = `
  update cross_device.loose_ends set due_at = $2 where id = any (array(
    select id from cross_device.loose_ends where due_at <= $1 order by due_at limit ${batchSize} for update skip locked))
  returning id`;

/**
 * Asks `identity` to void the ticket and end the session of a request that gave no token. It retries until
 * `identity` answers.
 */
@Injectable()
export class LooseEnds implements OnModuleInit {
  constructor(
    private readonly database: Database,
    private readonly sessions: Sessions,
    private readonly peers: Peers,
    private readonly lookout: Lookout,
    private readonly clock: Clock,
    private readonly logger: Logger,
  ) {}

  onModuleInit(): void {
    this.lookout.watch('loose ends', 'select min(due_at) from cross_device.loose_ends', () => this.#tieDue());
  }

  /**
   * Cleans up at once, so that the ticket is void before the caller gets an answer. A failure is retried in the
   * background.
   */
  async tieNow(session: CrossDeviceSession, context: CallContext): Promise<void> {
    if (!hasLooseEnds(session)) return;
    await this.#tie(session.id, context).catch((error: unknown) =>
      this.logger.warn(
        { requestId: context.requestId, error },
        'Could not void a ticket, and will try again',
      ),
    );
  }

  async #tieDue(): Promise<'more' | 'done'> {
    const now = this.clock.now();
    const due = await this.database.query<{ id: string }>(claimDue, [now, addSeconds(now, retrySeconds)]);
    const outcomes = await Promise.allSettled(due.map(({ id }) => this.#tie(id, systemContext())));
    const failure = outcomes.find((outcome) => outcome.status === 'rejected');
    if (failure) throw failure.reason;
    return due.length === batchSize ? 'more' : 'done';
  }

  async #tie(id: string, context: CallContext): Promise<void> {
    const startedAt = this.clock.now();
    const session = await this.sessions.find(id);
    if (session && hasLooseEnds(session)) {
      const { enrollmentId, approved, changedAt } = session;
      await this.peers.call(identityCalls.abandonRemoteSession, { sessionId: id, enrollmentId }, context);

      const settledAt = addSeconds(changedAt, stragglerSeconds);
      if (approved && startedAt < settledAt) {
        await this.database.query('update cross_device.loose_ends set due_at = $2 where id = $1', [
          id,
          settledAt,
        ]);
        return;
      }
    }
    await this.database.query('delete from cross_device.loose_ends where id = $1', [id]);
  }
}
