import { systemContext } from '@mellon/contracts';
import { Database, EventStore } from '@mellon/event-store';
import { addSeconds, Background, Clock, seconds } from '@mellon/service';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { expire, lifetimeSeconds } from './decider.js';
import { Sessions } from './sessions.js';
import { SessionRow } from './tables.js';

const tickMs = 250;
const batchSize = 100;
const retentionSeconds = seconds.day;

/** Expires sessions in the background when they are due, and later deletes them. */
@Injectable()
export class Expiry implements OnModuleInit {
  #nextDue = new Date(0);

  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly sessions: Sessions,
    private readonly background: Background,
    private readonly clock: Clock,
  ) {}

  onModuleInit(): void {
    this.background.repeat('session expiry', tickMs, () => this.#expireDue());
    this.background.repeat('session pruning', 10 * seconds.minute * 1000, () =>
      this.store.prune(SessionRow, addSeconds(this.clock.now(), -retentionSeconds)),
    );
  }

  /**
   * Queries the database only when a session is due. A session that any replica opens after this query cannot be
   * due for a whole lifetime, so replicas need not notify each other.
   */
  async #expireDue(): Promise<'more' | 'done'> {
    const now = this.clock.now();
    if (now < this.#nextDue) return 'done';

    // One replica at a time, or each would record the same expiries. The others look again at their next tick.
    const nextDue = await this.database.unlessBusy('expiry', async (sql) => {
      const soonest = await sql.query<{ id: string; expires_at: Date }>(
        `select id, expires_at from cross_device.sessions
         where state in ('pending', 'scanned', 'approved') order by expires_at limit ${batchSize}`,
        [],
      );
      for (const { id, expires_at } of soonest) {
        if (expires_at > now) return expires_at;
        await this.sessions.decide(id, systemContext(), expire);
      }
      // A little early, for a session whose opening had not been committed yet.
      return soonest.length > 0 ? now : addSeconds(now, lifetimeSeconds - 30);
    });
    this.#nextDue = nextDue ?? now;
    return nextDue === now ? 'more' : 'done';
  }
}
