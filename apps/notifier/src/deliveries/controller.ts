import { randomUUIDv7 } from 'node:crypto';
import { MellonError, routes, type Context, type Input, type Output } from '@mellon/contracts';
import { Database, EventStore } from '@mellon/event-store';
import { Clock, Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { LessThan } from 'typeorm';
import { owned, type Endpoint } from '../endpoints/decider.js';
import { endpointStream } from '../endpoints/stream.js';
import { newDelivery } from './new-delivery.js';
import { DeliveryQueue } from './queue.js';
import { DeliveryRow } from './tables.js';

type Backend = Context<'listWebhookDeliveries'>;

@Controller()
export class DeliveriesController {
  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly queue: DeliveryQueue,
    private readonly clock: Clock,
  ) {}

  @Handles(routes.testWebhookEndpoint)
  async test(input: Input<'testWebhookEndpoint'>, context: Backend): Output<'testWebhookEndpoint'> {
    const endpoint = await this.#endpoint(input, context);
    const now = this.clock.now();
    const data = { tenant_id: endpoint.organizationId, endpoint_id: endpoint.id };
    const delivery = newDelivery(
      { id: randomUUIDv7(), type: 'webhook.test', time: now.toISOString(), data },
      endpoint,
      now,
    );
    await this.database.table(DeliveryRow).insert(this.database, [delivery]);
    return { delivery_id: delivery.id };
  }

  @Handles(routes.listWebhookDeliveries)
  async list(input: Input<'listWebhookDeliveries'>, context: Backend): Output<'listWebhookDeliveries'> {
    const { status, cursor, limit } = input;
    const { id: endpointId } = await this.#endpoint(input, context);
    const where = { endpointId, ...(status && { status }), ...(cursor && { id: LessThan(cursor) }) };
    const found = await this.database.read(DeliveryRow, (rows) =>
      rows.find({ where, order: { id: 'DESC' }, take: limit + 1 }),
    );

    const deliveries = found.slice(0, limit).map((delivery) => ({
      id: delivery.id,
      event_id: delivery.eventId,
      event_type: delivery.eventType,
      status: delivery.status,
      attempts: delivery.attemptLog,
      next_attempt_at: delivery.dueAt?.toISOString(),
      created_at: delivery.createdAt.toISOString(),
    }));
    return { deliveries, next_cursor: found.length > limit ? deliveries.at(-1)?.id : undefined };
  }

  @Handles(routes.resendWebhookDelivery)
  async resend(input: Input<'resendWebhookDelivery'>, context: Backend): Output<'resendWebhookDelivery'> {
    const { id } = await this.#endpoint(input, context);
    if (await this.queue.resend(id, input.delivery_id)) return {};
    throw new MellonError('not_found', 'The endpoint has no such delivery.');
  }

  @Handles(routes.replayWebhookFailures)
  async replay(input: Input<'replayWebhookFailures'>, context: Backend): Output<'replayWebhookFailures'> {
    const { id } = await this.#endpoint(input, context);
    return { replayed: await this.queue.replayFailures(id, new Date(input.since)) };
  }

  async #endpoint({ endpoint_id }: { endpoint_id: string }, { principal }: Backend): Promise<Endpoint> {
    return owned((await this.store.load(endpointStream, endpoint_id)).state, principal.application.id);
  }
}
