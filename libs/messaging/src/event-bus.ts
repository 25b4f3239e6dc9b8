import type { ServiceName } from '@mellon/contracts';

/** Named without the deployment's prefix: `identity` is `mellon.identity` on the broker. */
export type Topic = Exclude<ServiceName, 'gateway'> | 'mail';

export interface Message {
  key: string;
  value: string;
}

export interface Subscription {
  group: string;
  topics: Topic[];
  /** Gets messages in order. If it throws, the same messages come again. */
  handle(topic: Topic, messages: Message[]): Promise<void>;
}

/** Delivers at least once, and in order among messages with the same key. */
export abstract class EventBus {
  /** Without one, a message has been handled by the time that it counts as published. */
  abstract readonly hasBroker: boolean;

  /** Resolves once the messages cannot be lost. */
  abstract publish(topic: Topic, messages: Message[]): Promise<void>;

  /** Resolves when `stopping` fires. Rejects when the subscription breaks, and should then be called again. */
  abstract consume(subscription: Subscription, stopping: AbortSignal): Promise<void>;

  /** How many messages of each topic the group has yet to handle. */
  abstract lag(subscription: Omit<Subscription, 'handle'>): Promise<Map<Topic, number>>;

  abstract close(): Promise<void>;
}
