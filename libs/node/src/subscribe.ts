import { setTimeout as sleep } from 'node:timers/promises';
import { topicsByType } from './event-data.js';
import type { EventType, MellonEvent } from './events.js';
import { addKafkaCodecs } from './kafka-codecs.js';

interface Received {
  message: { value: Buffer | null };
  heartbeat: () => Promise<void>;
}

/** As much of a kafkajs consumer as is used, so that the SDK does not depend on kafkajs. */
export interface KafkaConsumer {
  connect(): Promise<void>;
  disconnect(): Promise<void>;
  subscribe(subscription: { topics: string[]; fromBeginning: boolean }): Promise<void>;
  run(config: { eachMessage: (received: Received) => Promise<void> }): Promise<void>;
  on(
    event: 'consumer.crash',
    listener: (crash: { payload: { error: Error; restart: boolean } }) => void,
  ): unknown;
}

export type EventHandlers = { [Type in EventType]?: (event: MellonEvent<Type>) => unknown };

export interface SubscribeOptions {
  /** Only the topics that carry these types are read. */
  on: EventHandlers;
  /**
   * Gets what a handler threw on its last attempt, and the message, which is then passed over. If this throws
   * too, the message comes again and holds up its partition. Without a message, the consumer crashed and will restart.
   */
  onError: (error: unknown, message?: string) => unknown;
  /** The server's `MELLON_KAFKA_PREFIX`. */
  prefix?: string;
  /** Whether a new group begins with the oldest event that is kept. It does by default. */
  fromBeginning?: boolean;
  /** How often a handler is tried with one event. Three by default. */
  attempts?: number;
}

export interface Subscription {
  close(): Promise<void>;
}

const restartAfterMs = 5000;

async function handle(
  text: string,
  heartbeat: Received['heartbeat'],
  { on, attempts = 3 }: SubscribeOptions,
): Promise<void> {
  const event = JSON.parse(text) as MellonEvent;
  const handler = (Object.hasOwn(on, event.type) ? on[event.type] : undefined) as
    ((event: MellonEvent) => unknown) | undefined;
  for (let attempt = 1; ; attempt++) {
    try {
      await handler?.(event);
      return;
    } catch (error) {
      if (attempt >= attempts) throw error;
      await sleep(Math.min(100 * 4 ** (attempt - 1), 5000));
      // A rebalance is noticed after this message. It is no fault of the handler's.
      await heartbeat().catch(() => undefined);
    }
  }
}

/**
 * Hands Mellon's events to typed handlers, at least once and in order for each subject.
 *
 * @example
 * await subscribe(new Kafka({ brokers }).consumer({ groupId: 'fraud' }), {
 *   on: { 'auth.failed': ({ data }) => console.log(data.reason) },
 *   onError: (error) => console.error(error),
 * });
 */
export async function subscribe(consumer: KafkaConsumer, options: SubscribeOptions): Promise<Subscription> {
  const { on, onError, prefix = 'mellon', fromBeginning = true } = options;
  const types = Object.keys(on) as EventType[];
  const unknown = types.filter((type) => !Object.hasOwn(topicsByType, type));
  if (unknown.length > 0) throw new TypeError(`Mellon publishes no ${unknown.join(' or ')}.`);
  if (types.length === 0 || typeof onError !== 'function')
    throw new TypeError('subscribe needs handlers in `on`, and `onError`.');
  const topics = [...new Set(types.flatMap((type) => topicsByType[type]))].map(
    (topic) => `${prefix}.${topic}`,
  );

  try {
    addKafkaCodecs();
  } catch {
    // kafkajs is bundled into the program, or the consumer is another library's. Neither must stop it.
  }

  const eachMessage = async ({ message, heartbeat }: Received): Promise<void> => {
    const text = message.value?.toString() ?? '';
    await handle(text, heartbeat, options).catch((error: unknown) => onError(error, text));
  };
  const start = async (): Promise<void> => {
    await consumer.connect();
    await consumer.subscribe({ topics, fromBeginning });
    await consumer.run({ eachMessage });
  };

  // kafkajs stops for good on some errors, a TypeError among them, and the process would look healthy.
  const closing = new AbortController();
  const restart = async (cause: unknown): Promise<void> => {
    await Promise.allSettled([
      (async () => {
        await onError(cause);
      })(),
    ]);
    await sleep(restartAfterMs, undefined, { signal: closing.signal }).catch(() => undefined);
    if (!closing.signal.aborted) await start().catch((error: unknown) => void restart(error));
  };
  consumer.on('consumer.crash', ({ payload }) => {
    if (!payload.restart) void restart(payload.error);
  });

  const close = (): Promise<void> => {
    closing.abort();
    return consumer.disconnect();
  };
  await start().catch(async (cause: unknown) => {
    await close();
    throw new Error(`Cannot subscribe to ${topics.join(', ')}: ${(cause as Error).message}`, { cause });
  });
  return { close };
}
