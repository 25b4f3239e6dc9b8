import { routes, type Context, type Input, type Output, type OutputOf } from '@mellon/contracts';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { DeliveryLog } from '../deliveries/log.js';
import type { Endpoint } from './decider.js';
import { Endpoints, type Named, type Owner } from './endpoints.js';

type Backend = Context<'listWebhookEndpoints'>;

const ownerIn = ({ principal: { application } }: Backend): Owner => ({
  organizationId: application.organizationId,
  applicationId: application.id,
});

const named = ({ endpoint_id }: { endpoint_id: string }, context: Backend): Named => ({
  ...ownerIn(context),
  endpointId: endpoint_id,
});

function present(endpoint: Omit<Endpoint, 'deleted'>): OutputOf<typeof routes.getWebhookEndpoint> {
  const { id, url, events, status, disabledReason, createdAt } = endpoint;
  return {
    id,
    url,
    events: events ?? undefined,
    status,
    disabled_reason: disabledReason ?? undefined,
    created_at: createdAt,
  };
}

@Controller()
export class EndpointsController {
  constructor(
    private readonly endpoints: Endpoints,
    private readonly deliveries: DeliveryLog,
  ) {}

  @Handles(routes.createWebhookEndpoint)
  async create(
    { url, events }: Input<'createWebhookEndpoint'>,
    context: Backend,
  ): Output<'createWebhookEndpoint'> {
    const created = await this.endpoints.create(
      { ...ownerIn(context), url, events: events ?? null },
      context,
    );
    return { ...present(created), secret: created.secret };
  }

  @Handles(routes.listWebhookEndpoints)
  async list(_: Input<'listWebhookEndpoints'>, context: Backend): Output<'listWebhookEndpoints'> {
    return { endpoints: (await this.endpoints.list(ownerIn(context))).map(present) };
  }

  @Handles(routes.getWebhookEndpoint)
  async get(input: Input<'getWebhookEndpoint'>, context: Backend): Output<'getWebhookEndpoint'> {
    return present(await this.endpoints.get(named(input, context)));
  }

  @Handles(routes.updateWebhookEndpoint)
  async update(
    { endpoint_id, ...wanted }: Input<'updateWebhookEndpoint'>,
    context: Backend,
  ): Output<'updateWebhookEndpoint'> {
    return present(await this.endpoints.update(named({ endpoint_id }, context), wanted, context));
  }

  @Handles(routes.deleteWebhookEndpoint)
  async delete(input: Input<'deleteWebhookEndpoint'>, context: Backend): Output<'deleteWebhookEndpoint'> {
    await this.endpoints.delete(named(input, context), context);
    return {};
  }

  @Handles(routes.rotateWebhookSecret)
  async rotate(input: Input<'rotateWebhookSecret'>, context: Backend): Output<'rotateWebhookSecret'> {
    const rotated = await this.endpoints.rotateSecret(named(input, context), input.overlap_seconds, context);
    return { secret: rotated.secret, previous_secret_expires_at: rotated.previousSecretExpiresAt };
  }

  @Handles(routes.testWebhookEndpoint)
  async test(input: Input<'testWebhookEndpoint'>, context: Backend): Output<'testWebhookEndpoint'> {
    return { delivery_id: await this.deliveries.sendTest(await this.endpoints.get(named(input, context))) };
  }

  @Handles(routes.listWebhookDeliveries)
  async listDeliveries(
    input: Input<'listWebhookDeliveries'>,
    context: Backend,
  ): Output<'listWebhookDeliveries'> {
    const { deliveries, nextCursor } = await this.deliveries.list(
      await this.endpoints.get(named(input, context)),
      input,
    );
    return {
      deliveries: deliveries.map((delivery) => ({
        id: delivery.id,
        event_id: delivery.eventId,
        event_type: delivery.eventType,
        status: delivery.status,
        attempts: delivery.attemptLog,
        next_attempt_at: delivery.dueAt?.toISOString(),
        created_at: delivery.createdAt.toISOString(),
      })),
      next_cursor: nextCursor,
    };
  }

  @Handles(routes.resendWebhookDelivery)
  async resend(input: Input<'resendWebhookDelivery'>, context: Backend): Output<'resendWebhookDelivery'> {
    await this.deliveries.resend(await this.endpoints.get(named(input, context)), input.delivery_id);
    return {};
  }

  @Handles(routes.replayWebhookFailures)
  async replay(input: Input<'replayWebhookFailures'>, context: Backend): Output<'replayWebhookFailures'> {
    const endpoint = await this.endpoints.get(named(input, context));
    return { replayed: await this.deliveries.replayFailures(endpoint, new Date(input.since)) };
  }
}
