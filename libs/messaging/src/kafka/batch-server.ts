import { gather } from '@mellon/service';
import { ServerKafka, type KafkaOptions } from '@nestjs/microservices';
import type { Consumer, EachBatchPayload, KafkaMessage } from 'kafkajs';

interface BatchListener {
  topics: string[];
  onBatch(topic: string, messages: KafkaMessage[]): Promise<void>;
  onCrash(error: Error): void;
}

type Fetched = EachBatchPayload & { settle: (handled: Promise<void>) => void };

const messagesPerHeartbeat = 500;
const partitionsTogether = 32;

/**
 * Nest's Kafka transport, changed to handle everything from one fetch as one batch. A transaction and a commit for
 * each message would cost ten times more, and one for each partition several times more.
 */
export class BatchServer extends ServerKafka {
  #last: Promise<unknown> = Promise.resolve();

  constructor(
    options: Required<KafkaOptions>['options'],
    private readonly listener: BatchListener,
  ) {
    super(options);
  }

  override async bindEvents(consumer: Consumer): Promise<void> {
    const add = gather<Fetched>((partitions) => {
      const handled = this.#last.then(() => this.#handOver(partitions));
      this.#last = handled.catch(() => undefined);
      for (const { settle } of partitions) settle(handled);
    });
    consumer.on(consumer.events.CRASH, ({ payload }) => this.listener.onCrash(payload.error));
    await consumer.subscribe({ topics: this.listener.topics, fromBeginning: true });
    await consumer.run({
      autoCommit: false,
      eachBatchAutoResolve: false,
      partitionsConsumedConcurrently: partitionsTogether,
      eachBatch: (payload) => new Promise((settle) => add({ ...payload, settle })),
    });
  }

  /** What has been handled is committed even if the rest is not, so that a backlog shrinks through stops and rebalances. */
  async #handOver(partitions: Fetched[]): Promise<void> {
    const [any] = partitions as [Fetched];
    try {
      for (const [topic, ofTopic] of Map.groupBy(partitions, ({ batch }) => batch.topic)) {
        const all = ofTopic.flatMap((partition) =>
          partition.batch.messages.map((message) => ({ partition, message })),
        );
        while (all.length > 0) {
          if (!any.isRunning()) return;
          const some = all.splice(0, messagesPerHeartbeat);
          await this.listener.onBatch(
            topic,
            some.map(({ message }) => message),
          );
          for (const { partition, message } of some) partition.resolveOffset(message.offset);
          await any.heartbeat();
        }
      }
    } finally {
      await any.commitOffsetsIfNecessary(any.uncommittedOffsets());
    }
  }
}
