import { cloudEvent, hasCode, type CloudEvent, type EventType } from '@mellon/contracts';
import { EventBus, type Message, type Topic } from '@mellon/messaging';
import { addSeconds, Background, Clock, Logger, Metrics, seconds, Tracing } from '@mellon/service';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { Database } from './database/database.js';
import type { Sql } from './database/sql.js';
import { DeadLetters } from './dead-letters.js';
import { Lookout, whileAny } from './lookout.js';

export interface Subscriber {
  /** Also names its consumer group, so it must never change. */
  name: string;
  topics: Topic[];
  /** The event types to handle, for a subscriber that needs only a few. Other events are not parsed. */
  only?: EventType[];
  /** Gets each event once, in the transaction that marks it as received. It must call nothing remote. */
  handle(events: CloudEvent[], sql: Sql): Promise<void>;
}

// Twice as long as topics keep an event by default, and far longer than a repeat takes to arrive.
const rememberedSeconds = 14 * seconds.day;
const rowsPerSweep = 10_000;
const lettersPerRound = 100;

/** Turns the bus's at-least-once delivery into exactly-once effects on this service's tables. */
@Injectable()
export class Inbox implements OnModuleInit {
  readonly #deadLetters: DeadLetters;

  constructor(
    private readonly database: Database,
    private readonly bus: EventBus,
    private readonly background: Background,
    private readonly lookout: Lookout,
    private readonly clock: Clock,
    private readonly logger: Logger,
    private readonly metrics: Metrics,
    private readonly tracing: Tracing,
  ) {
    this.#deadLetters = new DeadLetters(database);
  }

  onModuleInit(): void {
    this.background.repeat('inbox sweep', seconds.hour * 1000, () => this.#forgetOldEvents());
    this.metrics.gauge(
      {
        name: 'mellon_dead_letters',
        help: 'Messages that a consumer could not handle.',
        labelNames: ['service'],
      },
      async () => [
        { labels: { service: this.database.schema.service }, value: await this.#deadLetters.count() },
      ],
    );
  }

  subscribe(subscriber: Subscriber): void {
    const group = `${this.database.schema.service}.${subscriber.name}`;
    const { topics } = subscriber;
    // A consumer that crashes ends this round, so the next one starts it again.
    this.background.repeat(`consumer ${group}`, 0, (stopping) =>
      this.bus.consume(
        { group, topics, handle: (topic, messages) => this.#receive(subscriber, topic, messages) },
        stopping,
      ),
    );
    const letters = `${this.database.name}.dead_letters where redriving and subscriber = '${subscriber.name}'`;
    this.lookout.watch(`redrive ${group}`, whileAny(letters, 'failed_at'), () => this.#redrive(subscriber));
    this.metrics.gauge(
      {
        name: 'mellon_consumer_lag',
        help: 'Messages that a consumer group has yet to handle.',
        labelNames: ['group', 'topic'],
      },
      async () =>
        [...(await this.bus.lag({ group, topics }))].map(([topic, value]) => ({
          labels: { group, topic },
          value,
        })),
    );
  }

  async #receive(subscriber: Subscriber, topic: Topic, all: Message[]): Promise<void> {
    const marks = subscriber.only?.map((type) => `"type":"${type}"`);
    const messages = marks ? all.filter(({ value }) => marks.some((mark) => value.includes(mark))) : all;
    if (messages.length > 1 && !(await this.#failureOf(subscriber, messages))) return;
    for (const message of messages) await this.#receiveAlone(subscriber, topic, message);
  }

  /** Resolves to whether it was handled. */
  async #receiveAlone(subscriber: Subscriber, topic: Topic, message: Message): Promise<boolean> {
    const error = await this.#failureOf(subscriber, [message]);
    if (!error) return true;
    const letter = await this.#deadLetters.add(subscriber.name, topic, message, error, this.clock.now());
    this.logger.error({ subscriber: subscriber.name, topic, letter, error }, 'Message kept as a dead letter');
    return false;
  }

  /** An outage is retried until it ends. Any other error is caused by one message, which must not block the rest. */
  async #failureOf(subscriber: Subscriber, messages: Message[]): Promise<Error | undefined> {
    try {
      await this.#handleOnce(
        subscriber,
        messages.map(({ value }) => cloudEvent.parse(JSON.parse(value))),
      );
      return undefined;
    } catch (error) {
      if (hasCode(error, 'service_unavailable', 'conflict')) throw error;
      return error as Error;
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
      if (fresh.length > 0) await this.#handleTraced(subscriber, fresh, sql);
    });
  }

  /** Work that an event causes is traced as a child of the event's span. */
  async #handleTraced(subscriber: Subscriber, events: CloudEvent[], sql: Sql): Promise<void> {
    const traced = events.flatMap((event) => {
      const span = this.tracing.follow(event.traceparent, `process ${event.type}`, 'consumer');
      if (span) event.traceparent = span.traceparent;
      return span ? [{ span, id: event.id }] : [];
    });
    let failed = true;
    try {
      await subscriber.handle(events, sql);
      failed = false;
    } finally {
      for (const { span, id } of traced)
        span.end({ 'messaging.message.id': id, 'messaging.consumer.group.name': subscriber.name }, failed);
    }
  }

  /** Several replicas may take the same letter, and the inbox lets only one of them act on it. */
  async #redrive(subscriber: Subscriber): Promise<'more' | 'done'> {
    const letters = await this.#deadLetters.redriving(subscriber.name, lettersPerRound);
    for (const { id, topic, value } of letters) {
      if (await this.#receiveAlone(subscriber, topic, { key: '', value }))
        await this.#deadLetters.discard([id]);
    }
    return letters.length === lettersPerRound ? 'more' : 'done';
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
