import { addAbortListener } from 'node:events';
import { MellonError } from '@mellon/contracts';
import { addKafkaCodecs } from '@mellon/node/kafka-codecs';
import type { Logger } from '@mellon/service';
import { ClientKafka } from '@nestjs/microservices';
import { Partitioners, type KafkaConfig, type KafkaMessage } from 'kafkajs';
import { lastValueFrom } from 'rxjs';
import type { EventBus, Message, Subscription, Topic } from '../event-bus.js';
import { BatchServer } from './batch-server.js';
import { clientConfig, type KafkaSettings } from './kafka-settings.js';
import { Topics } from './topics.js';

addKafkaCodecs();

const cloudEventHeaders = { 'content-type': 'application/cloudevents+json' };
const producer = { createPartitioner: Partitioners.DefaultPartitioner, allowAutoTopicCreation: false };

function fromKafka({ key, value }: KafkaMessage): Message {
  return { key: key?.toString() ?? '', value: value?.toString() ?? '' };
}

/** Connects when first used and again after any failure, so a service starts and works without a broker. */
export class KafkaBus implements EventBus {
  readonly hasBroker = true;
  readonly #config: KafkaConfig;
  readonly #client: ClientKafka;
  readonly #topics: Topics;
  #lastSend: Promise<unknown> = Promise.resolve();

  constructor(settings: KafkaSettings, logger: Logger) {
    this.#config = clientConfig(settings, logger);
    this.#topics = new Topics(settings, logger);
    this.#client = new ClientKafka({ client: this.#config, producer, producerOnlyMode: true, postfixId: '' });
  }

  publish(topic: Topic, messages: Message[]): Promise<void> {
    // One send at a time: a retry of one must not overtake the next.
    const sent = this.#lastSend.then(() => this.#send(topic, messages));
    this.#lastSend = sent.catch(() => undefined);
    return sent;
  }

  async consume(subscription: Subscription, stopping: AbortSignal): Promise<void> {
    await this.#topics.ensure(subscription.topics).catch((error: unknown) => {
      throw this.#unavailable(error);
    });

    const ended = Promise.withResolvers<Error | undefined>();
    const server = new BatchServer(
      {
        client: this.#config,
        producer,
        postfixId: '',
        consumer: {
          groupId: this.#topics.prefixed(subscription.group),
          allowAutoTopicCreation: false,
          sessionTimeout: 15_000,
          rebalanceTimeout: 15_000,
          maxWaitTimeInMs: 1000,
          retry: { restartOnFailure: () => Promise.resolve(false) },
        },
      },
      {
        topics: subscription.topics.map((topic) => this.#topics.prefixed(topic)),
        onBatch: (topic, messages) =>
          subscription.handle(
            topic.slice(this.#topics.prefixed('').length) as Topic,
            messages.map(fromKafka),
          ),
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

  lag({ group, topics }: Omit<Subscription, 'handle'>): Promise<Map<Topic, number>> {
    return this.#topics.lag(group, topics);
  }

  async close(): Promise<void> {
    await this.#lastSend;
    await this.#client.close();
  }

  async #send(topic: Topic, messages: Message[]): Promise<void> {
    try {
      await this.#topics.ensure([topic]);
      await lastValueFrom(
        this.#client.emitBatch(this.#topics.prefixed(topic), {
          messages: messages.map((message) => ({ headers: cloudEventHeaders, ...message })),
        }),
      );
    } catch (error) {
      await this.#client.close().catch(() => undefined);
      throw this.#unavailable(error);
    }
  }

  #unavailable(cause: unknown): MellonError {
    this.#topics.forget();
    return MellonError.unavailable('Kafka', cause);
  }
}
