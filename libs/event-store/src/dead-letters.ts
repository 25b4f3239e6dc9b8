import { hash } from 'node:crypto';
import { cloudEvent } from '@mellon/contracts';
import type { Message, Topic } from '@mellon/messaging';
import type { Database } from './database/database.js';

export interface DeadLetter {
  id: string;
  subscriber: string;
  topic: Topic;
  /** Unknown if the message is not an event at all. */
  eventId: string | null;
  eventType: string | null;
  error: string;
  failedAt: Date;
  /** Waiting to be handled again. */
  redriving: boolean;
}

function eventIn(value: string): ReturnType<typeof cloudEvent.parse> | undefined {
  try {
    return cloudEvent.parse(JSON.parse(value));
  } catch {
    return undefined;
  }
}

/**
 * Messages that a subscriber could not handle. They are rows and not a topic, so that they outlast the broker's
 * retention, can be erased with their user, and go again to the one subscriber that missed them.
 */
export class DeadLetters {
  readonly #table: string;

  constructor(private readonly database: Database) {
    this.#table = `${database.name}.dead_letters`;
  }

  async add(subscriber: string, topic: Topic, { value }: Message, error: Error, now: Date): Promise<string> {
    // A batch can be delivered twice, and must not create two dead letters.
    const id = hash('sha256', `${this.database.name} ${subscriber} ${value}`).slice(0, 16);
    const event = eventIn(value);
    const printable = (text?: string): string | undefined => text?.replace(/\p{Cc}/gu, ' ').slice(0, 500);
    await this.database.query(
      `insert into ${this.#table} values ($1, $2, $3, $4, $5, $6, $7, $8, $9, false)
       on conflict (id) do update set error = $8, failed_at = $9, redriving = false`,
      [
        id,
        subscriber,
        topic,
        event?.id,
        printable(event?.type),
        event?.data.user_id,
        Buffer.from(value),
        printable(error.message),
        now,
      ],
    );
    return id;
  }

  list(limit: number): Promise<DeadLetter[]> {
    return this.database.query(
      `select id, subscriber, topic, event_id as "eventId", event_type as "eventType", error,
         failed_at as "failedAt", redriving
       from ${this.#table} order by failed_at limit $1`,
      [limit],
    );
  }

  async count(): Promise<number> {
    const [all] = await this.database.query<{ count: number }>(
      `select count(*)::int from ${this.#table}`,
      [],
    );
    return all?.count ?? 0;
  }

  /** Without ids, it applies to every dead letter. Resolves to those that were found. */
  redrive(ids?: string[]): Promise<string[]> {
    return this.#change(`update ${this.#table} set redriving = true`, ids);
  }

  discard(ids?: string[]): Promise<string[]> {
    return this.#change(`delete from ${this.#table}`, ids);
  }

  async redriving(subscriber: string, limit: number): Promise<{ id: string; topic: Topic; value: string }[]> {
    const due = await this.database.query<{ id: string; topic: Topic; value: Buffer }>(
      `select id, topic, value from ${this.#table} where redriving and subscriber = $1 order by failed_at limit $2`,
      [subscriber, limit],
    );
    return due.map((letter) => ({ ...letter, value: letter.value.toString() }));
  }

  async #change(statement: string, ids?: string[]): Promise<string[]> {
    const found = await this.database.query<{ id: string }>(
      `${statement} where $1::text[] is null or id = any ($1) returning id`,
      [ids],
    );
    return found.map(({ id }) => id);
  }
}
