import { cloudEvent, hasCode, type CloudEvent } from '@mellon/contracts';
import { EventBus, type Message, type Topic } from '@mellon/messaging';
import { addSeconds, Background, Clock, Logger, seconds } from '@mellon/service';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { Database } from './database/database.js';
import type { Sql } from './database/sql.js';

export interface Subscriber {
  /** Also names its consumer group, so it must never change. */
  name: string;
  topics: Topic[];
  /** Gets each event once, in the transaction that marks it as received. It must call nothing remote. */
  handle(events: CloudEvent[], sql: Sql): Promise<void>;
}

// Twice as long as topics keep an event.
const rememberedSeconds = 14 * seconds.day;
const rowsPerSweep = 10_000;

/** Turns the bus's at-least-once delivery into exactly-once effects on this service's tables. */
@Injectable()
export class Inbox implements OnModuleInit {
  constructor(
    private readonly database: Database,
    private readonly bus: EventBus,
    private readonly background: Background,
    private readonly clock: Clock,
    private readonly logger: Logger,
  ) {}

  onModuleInit(): void {
    this.background.repeat('inbox sweep', seconds.hour * 1000, () => this.#forgetOldEvents());
  }

  subscribe(subscriber: Subscriber): void {
    const group = `${this.database.schema.service}.${subscriber.name}`;
    this.background.repeat(`consumer ${group}`, 0, (stopping) =>
      this.bus.consume(
        {
          group,
          topics: subscriber.topics,
          handle: (topic, messages) => this.#receive(subscriber, topic, messages),
        },
        stopping,
      ),
    );
  }

  async #receive(subscriber: Subscriber, topic: Topic, messages: Message[]): Promise<void> {
    try {
      await this.#handleOnce(
        subscriber,
        messages.map(({ value }) => cloudEvent.parse(JSON.parse(value))),
      );
    } catch (error) {
      // An outage is waited out, however long. Anything else is one message's fault, and must not hold up the rest.
      if (hasCode(error, 'service_unavailable')) throw error;
      if (messages.length === 1) return this.#deadLetter(subscriber, topic, messages, error as Error);
      for (const message of messages) await this.#receive(subscriber, topic, [message]);
    }
  }

  #handleOnce(subscriber: Subscriber, events: CloudEvent[]): Promise<void> {
    return this.database.transaction(async (sql) => {
      const inserted = await sql.query<{ event_id: string }>(
        `insert into ${this.database.name}.inbox (subscriber, event_id, received_at)
         select $1, unnest($2::uuid[]), $3 on conflict do nothing returning event_id`,
        [subscriber.name, events.map(({ id }) => id), this.clock.now()],
      );
      // Deleting from the set also drops an event's second copy within this batch.
      const unseen = new Set(inserted.map(({ event_id }) => event_id));
      const fresh = events.filter(({ id }) => unseen.delete(id.toLowerCase()));
      if (fresh.length > 0) await subscriber.handle(fresh, sql);
    });
  }

  async #deadLetter(subscriber: Subscriber, topic: Topic, messages: Message[], error: Error): Promise<void> {
    const headers = {
      'mellon-topic': topic,
      'mellon-subscriber': `${this.database.schema.service}.${subscriber.name}`,
      'mellon-error': error.message.slice(0, 500),
    };
    await this.bus.publish(
      'dead-letter',
      messages.map((message) => ({ ...message, headers })),
    );
    this.logger.error({ subscriber: subscriber.name, topic, error }, 'Event moved to the dead-letter topic');
  }

  async #forgetOldEvents(): Promise<'more' | 'done'> {
    const inbox = `${this.database.name}.inbox`;
    const forgotten = await this.database.query(
      `delete from ${inbox} where ctid = any (array(
         select ctid from ${inbox} where received_at < $1 limit ${rowsPerSweep})) returning 1`,
      [addSeconds(this.clock.now(), -rememberedSeconds)],
    );
    return forgotten.length === rowsPerSweep ? 'more' : 'done';
  }
}
