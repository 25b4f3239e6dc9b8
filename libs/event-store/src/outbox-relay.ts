import { setTimeout as sleep } from 'node:timers/promises';
import type { CloudEvent } from '@mellon/contracts';
import { EventBus, type Message } from '@mellon/messaging';
import { Background } from '@mellon/service';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { Database } from './database/database.js';

type Waiting = Message & { id: string; is_mail: boolean };

const batchSize = 500;
const pauseMs = 100;

// A batch costs the broker and every consumer far more than an event does, so a busy service sends fewer of them.
const busy = { events: 10, furtherPauseMs: 300 };

/**
 * Moves the outbox to the bus. It keeps no cursor: a slow transaction can commit a low id after a high one
 * has gone out, so the relay takes whatever rows are there and deletes exactly those.
 */
@Injectable()
export class OutboxRelay implements OnModuleInit {
  constructor(
    private readonly database: Database,
    private readonly bus: EventBus,
    private readonly background: Background,
  ) {}

  onModuleInit(): void {
    this.background.repeat('outbox relay', pauseMs, async () => {
      if (!(await this.waitingSince())) return 'done';
      const relayed = (await this.relayBatch()) ?? 0;
      if (relayed >= batchSize) return 'more';
      return relayed >= busy.events ? sleep(busy.furtherPauseMs) : 'done';
    });
  }

  async waitingSince(): Promise<Date | undefined> {
    const [oldest] = await this.database.query<{ value: string }>(
      `select value from ${this.database.name}.outbox order by id limit 1`,
      [],
    );
    return oldest && new Date((JSON.parse(oldest.value) as CloudEvent).time);
  }

  /** One relay works at a time, or two batches could overtake each other. Resolves to the number of events. */
  relayBatch(): Promise<number | undefined> {
    const outbox = `${this.database.name}.outbox`;
    return this.database.unlessBusy('relay', async (sql) => {
      const waiting = await sql.query<Waiting>(
        // Mail goes first, so that a backlog of other events never delays a code.
        `(select id, is_mail, key, value from ${outbox} where is_mail order by id limit ${batchSize})
         union all (select id, is_mail, key, value from ${outbox} where not is_mail order by id limit ${batchSize})
         order by is_mail desc, id`,
        [],
      );
      for (const [isMail, rows] of Map.groupBy(waiting, ({ is_mail }) => is_mail)) {
        await this.bus.publish(
          isMail ? 'mail' : this.database.schema.service,
          rows.map(({ key, value }) => ({ key, value })),
        );
        await sql.query(`delete from ${outbox} where id = any ($1)`, [rows.map(({ id }) => id)]);
      }
      return waiting.length;
    });
  }
}
