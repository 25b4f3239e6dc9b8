import { systemContext } from '@mellon/contracts';
import { EventStore, existing } from '@mellon/event-store';
import { addSeconds, Background, Clock, Logger, seconds } from '@mellon/service';
import { Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import { disableEndpoint } from '../endpoints/decider.js';
import type { DisabledReason } from '../endpoints/events.js';
import { endpointStream } from '../endpoints/stream.js';
import { DeliveryQueue, type ClaimedDelivery } from './queue.js';
import { WebhookSender } from './sender.js';

const mostInFlight = 1000;
const pauseMs = 100;
const patienceSeconds = 3 * seconds.day;

/** Sends the deliveries that are due, side by side, so that a slow endpoint holds up only itself. */
@Injectable()
export class Dispatcher implements OnModuleInit, OnModuleDestroy {
  readonly #inFlight = new Map<ClaimedDelivery, Promise<void>>();

  constructor(
    private readonly queue: DeliveryQueue,
    private readonly sender: WebhookSender,
    private readonly store: EventStore,
    private readonly clock: Clock,
    private readonly background: Background,
    private readonly logger: Logger,
  ) {}

  onModuleInit(): void {
    this.background.repeat('webhook dispatcher', pauseMs, (stopping) => this.#startDue(stopping));
    this.background.repeat('delivery sweep', seconds.hour * 1000, () => this.queue.forgetOld());
  }

  async onModuleDestroy(): Promise<void> {
    await Promise.all(this.#inFlight.values());
  }

  async #startDue(stopping: AbortSignal): Promise<void> {
    const room = mostInFlight - this.#inFlight.size;
    for (const delivery of room > 0 ? await this.queue.claim(room, [...this.#inFlight.keys()]) : []) {
      const attempt = this.#attempt(delivery, stopping).finally(() => this.#inFlight.delete(delivery));
      this.#inFlight.set(delivery, attempt);
    }
  }

  async #attempt(delivery: ClaimedDelivery, stopping: AbortSignal): Promise<void> {
    const { id: deliveryId, endpointId, attempts } = delivery;
    try {
      const outcome = await this.sender.send(delivery, stopping);
      // An attempt that a shutdown cut short says nothing about the endpoint. Its claim runs out instead.
      if (!outcome.delivered && stopping.aborted) return;
      const givenUp = await this.queue.record(delivery, outcome);
      if (outcome.gone) await this.#disable(delivery, 'gone');
      else if (
        givenUp &&
        (await this.queue.hasFailedSince(endpointId, addSeconds(this.clock.now(), -patienceSeconds)))
      ) {
        await this.#disable(delivery, 'failing');
      }
      if (!outcome.delivered) {
        this.logger.info(
          { deliveryId, endpointId, attempts, outcome: outcome.attempt.outcome },
          'Webhook not accepted',
        );
      }
    } catch (error) {
      this.logger.error({ deliveryId, error }, 'Webhook attempt failed, and will be made again');
    }
  }

  async #disable({ endpointId, url }: ClaimedDelivery, reason: DisabledReason): Promise<void> {
    await this.store.execute(endpointStream, endpointId, systemContext(), (endpoint) =>
      disableEndpoint(existing(endpoint), url, reason),
    );
  }
}
