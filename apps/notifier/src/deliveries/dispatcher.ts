import { Background, Logger } from '@mellon/service';
import { Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import { DeliveryQueue, type ClaimedDelivery } from './queue.js';
import { WebhookSender } from './sender.js';

const mostInFlight = 200;
const pauseMs = 100;

/** Sends the deliveries that are due, side by side, so that one slow reply holds up no other. */
@Injectable()
export class Dispatcher implements OnModuleInit, OnModuleDestroy {
  readonly #inFlight = new Set<Promise<void>>();

  constructor(
    private readonly queue: DeliveryQueue,
    private readonly sender: WebhookSender,
    private readonly background: Background,
    private readonly logger: Logger,
  ) {}

  onModuleInit(): void {
    this.background.repeat('webhook dispatcher', pauseMs, (stopping) => this.#startDue(stopping));
  }

  async onModuleDestroy(): Promise<void> {
    await Promise.all(this.#inFlight);
  }

  async #startDue(stopping: AbortSignal): Promise<void> {
    const room = mostInFlight - this.#inFlight.size;
    for (const delivery of room > 0 ? await this.queue.claim(room) : []) {
      const attempt = this.#attempt(delivery, stopping).finally(() => this.#inFlight.delete(attempt));
      this.#inFlight.add(attempt);
    }
  }

  async #attempt(delivery: ClaimedDelivery, stopping: AbortSignal): Promise<void> {
    const { id: deliveryId, endpointId, attempts } = delivery;
    try {
      const outcome = await this.sender.send(delivery, stopping);
      // An attempt that a shutdown cut short says nothing about the endpoint. Its claim runs out instead.
      if (!outcome.delivered && stopping.aborted) return;
      await this.queue.record(delivery, outcome);
      if (!outcome.delivered) {
        this.logger.info(
          { deliveryId, endpointId, attempts, outcome: outcome.description },
          'Webhook not accepted',
        );
      }
    } catch (error) {
      this.logger.error({ deliveryId, error }, 'Webhook attempt failed, and will be made again');
    }
  }
}
