import { once } from 'node:events';
import type { EventBus, Message, Subscription, Topic } from './event-bus.js';

/**
 * Hands messages straight to the subscribers in this process. A message stays in its outbox until each of them has
 * committed it to its inbox, so PostgreSQL alone makes that durable and ordered, with any number of replicas.
 */
export class DirectBus implements EventBus {
  readonly hasBroker = false;
  readonly #groups = new Map<string, Subscription>();

  async publish(topic: Topic, messages: Message[]): Promise<void> {
    for (const subscription of this.#groups.values()) {
      if (subscription.topics.includes(topic)) await subscription.handle(topic, messages);
    }
  }

  async consume(subscription: Subscription, stopping: AbortSignal): Promise<void> {
    // The subscription outlives the signal, or a relay's last batch would reach nobody and still be deleted.
    this.#groups.set(subscription.group, subscription);
    if (!stopping.aborted) await once(stopping, 'abort');
  }

  lag({ topics }: Omit<Subscription, 'handle'>): Promise<Map<Topic, number>> {
    return Promise.resolve(new Map(topics.map((topic) => [topic, 0])));
  }

  close(): Promise<void> {
    this.#groups.clear();
    return Promise.resolve();
  }
}
