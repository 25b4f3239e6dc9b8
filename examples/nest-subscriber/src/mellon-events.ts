import { subscribe, type Subscription } from '@mellon/node';
import { Injectable, Logger, type OnApplicationBootstrap, type OnApplicationShutdown } from '@nestjs/common';
import { Kafka, logLevel } from 'kafkajs';
import { FailureCounts } from './failure-counts.js';

@Injectable()
export class MellonEvents implements OnApplicationBootstrap, OnApplicationShutdown {
  readonly #logger = new Logger(MellonEvents.name);
  #subscription: Subscription | undefined;

  constructor(private readonly failures: FailureCounts) {}

  async onApplicationBootstrap(): Promise<void> {
    const { KAFKA_BROKERS = '127.0.0.1:9092', MELLON_KAFKA_PREFIX } = process.env;
    const kafka = new Kafka({ brokers: KAFKA_BROKERS.split(','), logLevel: logLevel.ERROR });

    this.#subscription = await subscribe(
      kafka.consumer({ groupId: 'fraud', allowAutoTopicCreation: false }),
      {
        prefix: MELLON_KAFKA_PREFIX,
        on: {
          'auth.failed': (event) => this.failures.failed(event),
          'recovery.completed': (event) => this.failures.recovered(event),
        },
        onError: (error) => this.#logger.error(error),
      },
    );
    this.#logger.log('Subscribed');
  }

  async onApplicationShutdown(): Promise<void> {
    await this.#subscription?.close();
  }
}
