import { setTimeout as sleep } from 'node:timers/promises';
import type { CloudEvent } from '@mellon/contracts';
import { EventBus, type Message } from '@mellon/messaging';
import { Background } from '@mellon/service';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { Database } from './database/database.js';
import type { Sql } from './database/sql.js';
import { Lookout, whileAny } from './lookout.js';

type Waiting = Message & { id: string; is_mail: boolean };

const batchSize = 500;

const leaseSeconds = 20;
const renewEveryMs = 5000;

// A batch costs the broker and every consumer far more than an event does, so a busy service sends fewer of them.
// So does one whose events keep coming: its rest grows by a step with each batch that follows another at once.
const restMs = { usual: 100, step: 20, busy: 400 };
const busyFrom = 10;

/**
 * Moves the outbox to the bus. It keeps no cursor: a slow transaction can commit a low id after a high one
 * has gone out, so the relay takes whatever rows are there and deletes exactly those.
 *
 * While an installation moves to Kafka, some replicas still hand events straight to their consumers. Such an event
 * could overtake one that is on its way through Kafka, so they leave the outbox to those that have published there.
 */
@Injectable()
export class OutboxRelay implements OnModuleInit {
  readonly #outbox: string;
  readonly #lease: string;
  #reachesBroker = false;
  #lastRest = { ms: 0, endedAt: -Infinity };

  constructor(
    private readonly database: Database,
    private readonly bus: EventBus,
    private readonly background: Background,
    private readonly lookout: Lookout,
  ) {
    this.#outbox = `${database.name}.outbox`;
    this.#lease = `${database.name}.broker_lease`;
  }

  onModuleInit(): void {
    // Each commit wakes its own replica's relay. The lookout finds what another has left behind.
    const waiting = whileAny(this.#outbox, 'id');
    this.database.onAnnouncement = this.lookout.watch('outbox relay', waiting, () => this.#round());
    this.background.repeat('broker lease', renewEveryMs, async () => {
      if (this.#reachesBroker) await this.#settle(this.database, []);
    });
  }

  async waitingSince(): Promise<Date | undefined> {
    const [oldest] = await this.database.query<{ value: string }>(
      `select value from ${this.#outbox} order by id limit 1`,
      [],
    );
    return oldest && new Date((JSON.parse(oldest.value) as CloudEvent).time);
  }

  /** One relay works at a time, or two batches could overtake each other. Resolves to the number of events, unless it is another's turn. */
  async relayBatch(): Promise<number | undefined> {
    const outcome = await this.database.unlessBusy('relay', async (sql) => {
      const waiting = await sql.query<Waiting>(
        // Mail goes first, so that a backlog of other events never delays a code.
        `select * from (
           (select id, is_mail, key, value from ${this.#outbox} where is_mail order by id limit ${batchSize})
           union all (select id, is_mail, key, value from ${this.#outbox} where not is_mail order by id limit ${batchSize})) waiting
         where $1 or (select until < now() from ${this.#lease}) order by is_mail desc, id`,
        [this.bus.hasBroker],
      );
      const { sent, failure } = await this.#publish(waiting);
      // What has gone out is deleted even if the rest has not. The lease is kept while the broker is away, since it may hold earlier events.
      if (sent.length > 0 || (failure && this.#reachesBroker)) await this.#settle(sql, sent);
      return { count: sent.length, failure };
    });
    if (outcome?.failure) throw outcome.failure;
    return outcome?.count;
  }

  async #round(): Promise<'more' | 'done'> {
    const startedAt = performance.now();
    const relayed = await this.relayBatch();
    if (relayed !== undefined && relayed >= batchSize) return 'more';
    await this.#rest(relayed ?? 0, startedAt);
    // The relay whose turn it was may have looked before this replica's commit.
    return relayed === undefined ? 'more' : 'done';
  }

  async #rest(relayed: number, startedAt: number): Promise<void> {
    const keepsComing = relayed > 0 && startedAt - this.#lastRest.endedAt < restMs.step;
    const grown = keepsComing ? this.#lastRest.ms + restMs.step : restMs.usual;
    const ms = relayed >= busyFrom ? restMs.busy : Math.min(grown, restMs.busy);
    await sleep(ms);
    this.#lastRest = { ms, endedAt: performance.now() };
  }

  async #publish(waiting: Waiting[]): Promise<{ sent: string[]; failure?: Error }> {
    const sent: string[] = [];
    try {
      for (const [isMail, rows] of Map.groupBy(waiting, ({ is_mail }) => is_mail)) {
        await this.bus.publish(
          isMail ? 'mail' : this.database.schema.service,
          rows.map(({ key, value }) => ({ key, value })),
        );
        sent.push(...rows.map(({ id }) => id));
        this.#reachesBroker = this.bus.hasBroker;
      }
      return { sent };
    } catch (error) {
      return { sent, failure: error as Error };
    }
  }

  async #settle(sql: Sql, ids: string[]): Promise<void> {
    await sql.query(
      `with renewed as (
         update ${this.#lease} set until = clock_timestamp() + interval '${leaseSeconds} s' where $2 and until < clock_timestamp() + interval '${leaseSeconds / 2} s')
       delete from ${this.#outbox} where id = any ($1)`,
      [ids, this.#reachesBroker],
    );
  }
}
