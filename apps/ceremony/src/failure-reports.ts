import { setTimeout as sleep } from 'node:timers/promises';
import {
  toCloudEvent,
  type CallContext,
  type Client,
  type CloudEvent,
  type EventData,
} from '@mellon/contracts';
import { EventBus } from '@mellon/messaging';
import { AuditKey, AuditSettings, Background, Clock, Metrics, seconds, type Wake } from '@mellon/service';
import { Injectable, type OnApplicationShutdown, type OnModuleInit } from '@nestjs/common';

const mostWaiting = 5000;
const batchSize = 250;
const restMs = 100;

/** Publishes `auth.failed` as best it can: `ceremony` has no outbox, and no request waits for Kafka. */
@Injectable()
export class FailureReports implements OnModuleInit, OnApplicationShutdown {
  readonly #waiting: [CloudEvent, Client][] = [];
  readonly #auditKey: AuditKey;
  #wake: Wake | undefined;
  readonly #counted: ReturnType<Metrics['counter']>;

  constructor(
    private readonly bus: EventBus,
    private readonly background: Background,
    private readonly clock: Clock,
    settings: AuditSettings,
    metrics: Metrics,
  ) {
    this.#counted = metrics.counter({
      name: 'mellon_sign_in_failures_total',
      help: 'Passkey ceremonies that were refused.',
      labelNames: ['reason'],
    });
    this.#auditKey = new AuditKey(settings);
  }

  onModuleInit(): void {
    this.#wake = this.background.repeat('failure reports', seconds.hour * 1000, async () => {
      // Failures that come meanwhile share the batch.
      if (this.#waiting.length < batchSize) await sleep(restMs);
      return this.#publishBatch();
    });
  }

  /** Publishes the failures of requests that finished after the background loop stopped. */
  async onApplicationShutdown(): Promise<void> {
    await this.#publishBatch().catch(() => undefined);
  }

  report(context: CallContext, data: EventData<'auth.failed'>): void {
    this.#counted.inc({ reason: data.reason });
    if (this.#waiting.length >= mostWaiting) return;
    const subject = data.user_id ?? data.application_id;
    const event = toCloudEvent(
      { type: 'auth.failed', data },
      { service: 'ceremony', subject, time: this.clock.timestamp(), context },
    );
    this.#waiting.push([event, context.client]);
    this.#wake?.();
  }

  async #publishBatch(): Promise<'more' | 'done'> {
    const batch = await Promise.all(
      this.#waiting.slice(0, batchSize).map(async ([event, client]) => ({
        key: event.subject,
        value: JSON.stringify(await this.#auditKey.seal(event, client)),
      })),
    );
    if (batch.length > 0) await this.bus.publish('ceremony', batch);
    this.#waiting.splice(0, batch.length);
    return batch.length === batchSize ? 'more' : 'done';
  }
}
