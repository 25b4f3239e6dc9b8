import { toCloudEvent, type CallContext, type EventData } from '@mellon/contracts';
import { EventBus, type Message } from '@mellon/messaging';
import { Background, Clock } from '@mellon/service';
import { Injectable, type OnModuleInit } from '@nestjs/common';

const mostWaiting = 5000;
const batchSize = 250;
const pauseMs = 100;

/** Publishes `auth.failed` as best it can: `ceremony` has no outbox, and no request waits for Kafka. */
@Injectable()
export class FailureReports implements OnModuleInit {
  readonly #waiting: Message[] = [];

  constructor(
    private readonly bus: EventBus,
    private readonly background: Background,
    private readonly clock: Clock,
  ) {}

  onModuleInit(): void {
    this.background.repeat('failure reports', pauseMs, () => this.#publishBatch());
  }

  report(context: CallContext, data: EventData<'auth.failed'>): void {
    if (this.#waiting.length >= mostWaiting) return;
    const subject = data.user_id ?? data.application_id;
    const event = toCloudEvent(
      { type: 'auth.failed', data },
      { service: 'ceremony', subject, time: this.clock.timestamp(), context },
    );
    this.#waiting.push({ key: subject, value: JSON.stringify(event) });
  }

  async #publishBatch(): Promise<'more' | 'done'> {
    const batch = this.#waiting.slice(0, batchSize);
    if (batch.length > 0) await this.bus.publish('ceremony', batch);
    this.#waiting.splice(0, batch.length);
    return batch.length === batchSize ? 'more' : 'done';
  }
}
