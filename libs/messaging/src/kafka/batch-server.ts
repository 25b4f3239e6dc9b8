import { ServerKafka, type KafkaOptions } from '@nestjs/microservices';
import type { Consumer, EachBatchHandler } from 'kafkajs';

interface BatchListener {
  topics: string[];
  onBatch: EachBatchHandler;
  onCrash(error: Error): void;
}

/** Nest's Kafka transport, fed a batch at a time: a transaction for each message would cost ten times more. */
export class BatchServer extends ServerKafka {
  constructor(
    options: Required<KafkaOptions>['options'],
    private readonly listener: BatchListener,
  ) {
    super(options);
  }

  override async bindEvents(consumer: Consumer): Promise<void> {
    consumer.on(consumer.events.CRASH, ({ payload }) => this.listener.onCrash(payload.error));
    await consumer.subscribe({ topics: this.listener.topics, fromBeginning: true });
    await consumer.run({ eachBatch: this.listener.onBatch });
  }
}
