import './idle-timer-fix.js';
import { addAbortListener } from 'node:events';
import { MellonError } from '@mellon/contracts';
import { seconds, type Logger } from '@mellon/service';
import { ClientKafka } from '@nestjs/microservices';
import { Kafka, Partitioners, type EachBatchPayload, type KafkaConfig, type KafkaMessage } from 'kafkajs';
import { lastValueFrom } from 'rxjs';
import type { EventBus, Message, Subscription, Topic } from '../event-bus.js';
import { BatchServer } from './batch-server.js';
import type { KafkaSettings } from './kafka-settings.js';

const retentionMs = 7 * seconds.day * 1000;
const messagesPerHeartbeat = 500;
const cloudEventHeaders = { 'content-type': 'application/cloudevents+json' };
const producer = { createPartitioner: Partitioners.DefaultPartitioner, allowAutoTopicCreation: false };

function fromKafka({ key, value }: KafkaMessage): Message {
  return { key: key?.toString() ?? '', value: value?.toString() ?? '' };
}

/** Connects when first used and again after any failure, so a service starts and works without a broker. */
export class KafkaBus implements EventBus {
  readonly #config: KafkaConfig;
  readonly #client: ClientKafka;
  readonly #knownTopics = new Set<Topic>();
  #lastSend: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly settings: KafkaSettings,
    logger: Logger,
  ) {
    this.#config = {
      clientId: settings.MELLON_KAFKA_PREFIX,
      brokers: settings.KAFKA_BROKERS,
      connectionTimeout: 2000,
      requestTimeout: 20_000,
      // Callers retry without end; short retries here keep a shutdown short.
      retry: { retries: 3, initialRetryTime: 100, maxRetryTime: 1000 },
      logCreator:
        () =>
        ({ log }) =>
          logger.debug({ detail: log.error as unknown }, `kafkajs: ${log.message}`),
    };
    this.#client = new ClientKafka({ client: this.#config, producer, producerOnlyMode: true, postfixId: '' });
  }

  publish(topic: Topic, messages: Message[]): Promise<void> {
    // One send at a time: a retry of one must not overtake the next.
    const sent = this.#lastSend.then(() => this.#send(topic, messages));
    this.#lastSend = sent.catch(() => undefined);
    return sent;
  }

  async consume(subscription: Subscription, stopping: AbortSignal): Promise<void> {
    await this.#createTopics(subscription.topics);

    const ended = Promise.withResolvers<Error | undefined>();
    const server = new BatchServer(
      {
        client: this.#config,
        producer,
        postfixId: '',
        consumer: {
          groupId: this.#prefixed(subscription.group),
          allowAutoTopicCreation: false,
          sessionTimeout: 15_000,
          rebalanceTimeout: 15_000,
          maxWaitTimeInMs: 1000,
          retry: { restartOnFailure: () => Promise.resolve(false) },
        },
      },
      {
        topics: subscription.topics.map((topic) => this.#prefixed(topic)),
        onBatch: (payload) => this.#handOver(subscription, payload),
        onCrash: ended.resolve,
      },
    );
    const listener = addAbortListener(stopping, () => ended.resolve(undefined));

    await server.listen((error) => {
      if (error) ended.resolve(error as Error);
    });
    const failure = await ended.promise;
    listener[Symbol.dispose]();
    await server.close().catch(() => undefined);
    if (failure) throw this.#unavailable(failure);
  }

  async close(): Promise<void> {
    await this.#lastSend;
    await this.#client.close();
  }

  async #send(topic: Topic, messages: Message[]): Promise<void> {
    await this.#createTopics([topic]);
    try {
      await lastValueFrom(
        this.#client.emitBatch(this.#prefixed(topic), {
          messages: messages.map((message) => ({ headers: cloudEventHeaders, ...message })),
        }),
      );
    } catch (error) {
      await this.#client.close().catch(() => undefined);
      throw this.#unavailable(error);
    }
  }

  async #handOver(subscription: Subscription, payload: EachBatchPayload): Promise<void> {
    const { topic, messages } = payload.batch;
    const unprefixed = topic.slice(this.#prefixed('').length) as Topic;
    for (let start = 0; start < messages.length; start += messagesPerHeartbeat) {
      await subscription.handle(
        unprefixed,
        messages.slice(start, start + messagesPerHeartbeat).map(fromKafka),
      );
      await payload.heartbeat();
    }
  }

  async #createTopics(topics: Topic[]): Promise<void> {
    if (topics.every((topic) => this.#knownTopics.has(topic))) return;

    const admin = new Kafka(this.#config).admin();
    try {
      await admin.connect();
      const existing = await admin.listTopics();
      const missing = topics.map((topic) => this.#prefixed(topic)).filter((name) => !existing.includes(name));
      for (const topic of missing) {
        await admin.createTopics({
          waitForLeaders: false,
          topics: [
            {
              topic,
              numPartitions: this.settings.MELLON_KAFKA_PARTITIONS,
              configEntries: [{ name: 'retention.ms', value: String(retentionMs) }],
            },
          ],
        });
      }
      for (const topic of topics) this.#knownTopics.add(topic);
    } catch (error) {
      throw this.#unavailable(error);
    } finally {
      await admin.disconnect();
    }
  }

  #unavailable(cause: unknown): MellonError {
    // The broker that comes back may be an empty one.
    this.#knownTopics.clear();
    return MellonError.unavailable('Kafka', cause);
  }

  #prefixed(name: string): string {
    return `${this.settings.MELLON_KAFKA_PREFIX}.${name}`;
  }
}
