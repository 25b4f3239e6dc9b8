import { systemContext } from '@mellon/contracts';
import { EventStore, existing } from '@mellon/event-store';
import { Clock, Logger, Metrics } from '@mellon/service';
import { Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import { disableEndpoint } from '../endpoints/decider.js';
import type { DisabledReason } from '../endpoints/events.js';
import { endpointStream } from '../endpoints/stream.js';
import { LogoutSender } from '../logouts/sender.js';
import { DeliveryQueue, type ClaimedDelivery, type Outcome } from './queue.js';
import { WebhookSender } from './sender.js';
import { Slots } from './slots.js';

const searchEveryMs = 100;

/**
 * Sends the deliveries that are due, side by side, so that a slow endpoint holds up only itself. One loop does
 * all its work in the database, so however many attempts end at once, mail and the API still get a connection.
 */
@Injectable()
export class Dispatcher implements OnModuleInit, OnModuleDestroy {
  readonly #slots = new Slots();
  readonly #attempts = new Set<Promise<void>>();
  readonly #unrecorded = new Map<ClaimedDelivery, Outcome>();
  readonly #counted: Record<'Webhook' | 'Logout', ReturnType<Metrics['counter']>>;
  #resting = false;
  #isSearchOwed = false;

  constructor(
    private readonly queue: DeliveryQueue,
    private readonly webhooks: WebhookSender,
    private readonly logouts: LogoutSender,
    private readonly store: EventStore,
    private readonly clock: Clock,
    private readonly logger: Logger,
    metrics: Metrics,
  ) {
    const labelNames = ['outcome'];
    this.#counted = {
      Webhook: metrics.counter({
        name: 'mellon_webhook_attempts_total',
        help: 'Attempts at a webhook delivery.',
        labelNames,
      }),
      Logout: metrics.counter({
        name: 'mellon_logout_attempts_total',
        help: 'Attempts at a back-channel logout.',
        labelNames,
      }),
    };
  }

  onModuleInit(): void {
    this.queue.attend((stopping) => this.#round(stopping));
  }

  async onModuleDestroy(): Promise<void> {
    await Promise.all(this.#attempts);
    await this.#recordFinished().catch((error: unknown) => {
      this.logger.warn({ error }, 'Webhook attempts were not recorded, and will be made again');
    });
  }

  /** When an attempt ends, that endpoint's next delivery is claimed at once. The search among all endpoints costs more, so it then waits its turn. */
  async #round(stopping: AbortSignal): Promise<void> {
    const freed = await this.#recordFinished();
    const searching = this.#maySearch();
    const room = this.#slots.room();
    if (room.limit === 0 || (!searching && freed.length === 0)) return;
    for (const delivery of await this.queue.claim({ ...room, only: searching ? undefined : freed })) {
      this.#slots.take(delivery.endpointId);
      const attempt = this.#attempt(delivery, stopping).finally(() => {
        this.#attempts.delete(attempt);
        this.queue.ring();
      });
      this.#attempts.add(attempt);
    }
  }

  /** A search that is asked for too soon after the last one follows when its time has come. */
  #maySearch(): boolean {
    this.#isSearchOwed = this.#resting;
    if (this.#resting) return false;
    this.#resting = true;
    setTimeout(() => {
      this.#resting = false;
      if (this.#isSearchOwed) this.queue.ring();
    }, searchEveryMs).unref();
    return true;
  }

  async #attempt(delivery: ClaimedDelivery, stopping: AbortSignal): Promise<void> {
    const { id: deliveryId, endpointId, attempts } = delivery;
    const kind = delivery.clientId === null ? 'Webhook' : 'Logout';
    try {
      const outcome = await (delivery.clientId === null
        ? this.webhooks.send(delivery, stopping)
        : this.logouts.send(delivery, stopping));
      if (!outcome) return this.#slots.release(endpointId);
      // An attempt that a shutdown cut short says nothing about the endpoint. Another replica may make it now.
      if (!outcome.delivered && stopping.aborted)
        return await this.queue.giveBack(delivery, this.clock.now());

      this.#unrecorded.set(delivery, outcome);
      this.#counted[kind].inc({ outcome: outcome.delivered ? 'accepted' : 'not_accepted' });
      if (!outcome.delivered)
        this.logger.info(
          { deliveryId, endpointId, attempts, outcome: outcome.attempt.outcome },
          `${kind} not accepted`,
        );
    } catch (error) {
      this.#slots.release(endpointId);
      await this.queue.giveBack(delivery, delivery.claimedUntil).catch(() => undefined);
      this.logger.error({ deliveryId, error }, `${kind} attempt failed, and will be made again`);
    }
  }

  /** Resolves to the endpoints that have room again. */
  async #recordFinished(): Promise<string[]> {
    const finished = new Map(this.#unrecorded);
    if (finished.size === 0) return [];
    const hopeless = await this.queue.record(finished);
    for (const delivery of finished.keys()) {
      this.#unrecorded.delete(delivery);
      this.#slots.release(delivery.endpointId);
    }

    for (const [delivery, { gone }] of finished) if (gone) await this.#disable(delivery, 'gone');
    for (const delivery of hopeless) await this.#disable(delivery, 'failing');
    return [...new Set([...finished.keys()].map(({ endpointId }) => endpointId))];
  }

  /** A client's logout URI is never disabled, since its users would then stay signed in. */
  async #disable(delivery: ClaimedDelivery, reason: DisabledReason): Promise<void> {
    if (delivery.clientId !== null) return;
    await this.store.execute(endpointStream, delivery.endpointId, systemContext(), (endpoint) =>
      disableEndpoint(existing(endpoint), delivery.url, reason),
    );
  }
}
