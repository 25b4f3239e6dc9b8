import { setTimeout as pause } from 'node:timers/promises';
import { publicTopics } from '@mellon/contracts';
import { seconds, type Logger } from '@mellon/service';
import { Kafka, type Admin } from 'kafkajs';
import type { Topic } from '../event-bus.js';
import { clientConfig, type KafkaSettings } from './kafka-settings.js';
import { replicationFor } from './replication.js';

/** A broker hears of a new topic a little after the controller has made it, and refuses its use until then. */
async function untilListed(admin: Admin, names: string[]): Promise<void> {
  for (let attempt = 0; attempt < 30; attempt++) {
    const listed = await admin.listTopics();
    if (names.every((name) => listed.includes(name))) return;
    await pause(100);
  }
}

/** Kafka's administrative requests. They are rare, so each opens its own connection. */
export class Topics {
  readonly #known = new Set<Topic>();

  constructor(
    private readonly settings: KafkaSettings,
    private readonly logger: Logger,
  ) {}

  /** Adds the deployment's prefix to the name of a topic or a consumer group. */
  prefixed(name: string): string {
    return `${this.settings.MELLON_KAFKA_PREFIX}.${name}`;
  }

  /** A topic that exists is never changed: its settings are the operator's from then on. */
  async ensure(topics: Topic[]): Promise<void> {
    if (topics.every((topic) => this.#known.has(topic))) return;

    await this.#asAdmin(async (admin) => {
      const existing = await admin.listTopics();
      const missing = topics.map((topic) => this.prefixed(topic)).filter((name) => !existing.includes(name));
      if (missing.length > 0 && !this.settings.MELLON_KAFKA_CREATE_TOPICS) {
        throw new Error(`Create ${missing.join(', ')}: MELLON_KAFKA_CREATE_TOPICS is false.`);
      }
      for (const topic of missing) await this.#create(admin, topic);
      if (missing.length > 0) await untilListed(admin, missing);
    });
    for (const topic of topics) this.#known.add(topic);
  }

  async missing(): Promise<string[]> {
    const existing = await this.#asAdmin((admin) => admin.listTopics());
    return [...publicTopics, 'mail']
      .map((topic) => this.prefixed(topic))
      .filter((name) => !existing.includes(name));
  }

  /** Forgets which topics exist, because a broker may have lost them in an outage. */
  forget(): void {
    this.#known.clear();
  }

  /** Asked of the broker and not of the consumer, so that it is right when the consumer is stuck. */
  lag(group: string, topics: Topic[]): Promise<Map<Topic, number>> {
    return this.#asAdmin(async (admin) => {
      const lag = new Map<Topic, number>();
      for (const topic of topics) {
        const name = this.prefixed(topic);
        const [committed] = await admin.fetchOffsets({ groupId: this.prefixed(group), topics: [name] });
        const waiting = (await admin.fetchTopicOffsets(name)).map(({ partition, low, high }) => {
          const reached = committed?.partitions.find((each) => each.partition === partition)?.offset ?? low;
          return Number(high) - Math.max(Number(reached), Number(low));
        });
        lag.set(
          topic,
          waiting.reduce((sum, each) => sum + Math.max(0, each), 0),
        );
      }
      return lag;
    });
  }

  async #create(admin: Admin, topic: string): Promise<void> {
    const retentionMs = this.settings.MELLON_KAFKA_RETENTION_DAYS * seconds.day * 1000;
    try {
      await admin.createTopics({
        waitForLeaders: false,
        topics: [
          {
            topic,
            numPartitions: this.settings.MELLON_KAFKA_PARTITIONS,
            replicationFactor: await replicationFor(admin, this.settings),
            configEntries: [{ name: 'retention.ms', value: String(retentionMs) }],
          },
        ],
      });
    } catch (error) {
      // kafkajs says only "Topic creation errors", and keeps the reason in a list.
      const [reason = error] = (error as { errors?: unknown[] }).errors ?? [];
      throw new Error(`Cannot create ${topic}: ${(reason as Error).message}`, { cause: error });
    }
  }

  async #asAdmin<Result>(work: (admin: Admin) => Promise<Result>): Promise<Result> {
    const admin = new Kafka(clientConfig(this.settings, this.logger)).admin();
    try {
      await admin.connect();
      return await work(admin);
    } finally {
      await admin.disconnect();
    }
  }
}
