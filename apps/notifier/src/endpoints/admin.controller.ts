import {
  identityCalls,
  routes,
  type AdminContext,
  type Input,
  type Output,
  type WebhookEndpoint,
} from '@mellon/contracts';
import { existing } from '@mellon/event-store';
import { Handles, Peers } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { DeliveryLog, presentDelivery } from '../deliveries/log.js';
import type { Endpoint } from './decider.js';
import { Endpoints, type Named, type Owner } from './endpoints.js';

function present({
  id,
  url,
  events,
  status,
  disabledReason,
  createdAt,
}: Omit<Endpoint, 'deleted'>): WebhookEndpoint {
  return { id, url, events, status, disabledReason, createdAt };
}

@Controller()
export class AdminEndpointsController {
  constructor(
    private readonly endpoints: Endpoints,
    private readonly deliveries: DeliveryLog,
    private readonly peers: Peers,
  ) {}

  @Handles(routes.createEndpoint)
  async create(
    { appId, url, events }: Input<'createEndpoint'>,
    context: AdminContext,
  ): Output<'createEndpoint'> {
    const created = await this.endpoints.create(
      { ...(await this.#owner(appId, context)), url, events: events ?? null },
      context,
    );
    return { data: { ...present(created), secret: created.secret } };
  }

  @Handles(routes.listEndpoints)
  async list({ appId }: Input<'listEndpoints'>, context: AdminContext): Output<'listEndpoints'> {
    return { data: (await this.endpoints.list(await this.#owner(appId, context))).map(present) };
  }

  @Handles(routes.updateEndpoint)
  async update(input: Input<'updateEndpoint'>, context: AdminContext): Output<'updateEndpoint'> {
    const { url, events, status } = input;
    return {
      data: present(
        await this.endpoints.update(await this.#named(input, context), { url, events, status }, context),
      ),
    };
  }

  @Handles(routes.deleteEndpoint)
  async delete(input: Input<'deleteEndpoint'>, context: AdminContext): Output<'deleteEndpoint'> {
    await this.endpoints.delete(await this.#named(input, context), context);
    return {};
  }

  @Handles(routes.rotateEndpointSecret)
  async rotate(input: Input<'rotateEndpointSecret'>, context: AdminContext): Output<'rotateEndpointSecret'> {
    return {
      data: await this.endpoints.rotateSecret(
        await this.#named(input, context),
        input.overlapSeconds,
        context,
      ),
    };
  }

  @Handles(routes.testEndpoint)
  async test(input: Input<'testEndpoint'>, context: AdminContext): Output<'testEndpoint'> {
    return { data: { deliveryId: await this.deliveries.sendTest(await this.#endpoint(input, context)) } };
  }

  @Handles(routes.listDeliveries)
  async listDeliveries(input: Input<'listDeliveries'>, context: AdminContext): Output<'listDeliveries'> {
    const { deliveries, nextCursor = null } = await this.deliveries.list(
      await this.#endpoint(input, context),
      input,
    );
    return { data: deliveries.map(presentDelivery), nextCursor, hasMore: nextCursor !== null };
  }

  @Handles(routes.resendDelivery)
  async resend(input: Input<'resendDelivery'>, context: AdminContext): Output<'resendDelivery'> {
    await this.deliveries.resend(await this.#endpoint(input, context), input.deliveryId);
    return {};
  }

  @Handles(routes.replayDeliveries)
  async replay(input: Input<'replayDeliveries'>, context: AdminContext): Output<'replayDeliveries'> {
    return {
      data: {
        replayed: await this.deliveries.replayFailures(
          await this.#endpoint(input, context),
          new Date(input.since),
        ),
      },
    };
  }

  @Handles(routes.reencryptWebhookSecrets)
  async reencrypt(): Output<'reencryptWebhookSecrets'> {
    return { data: { reencrypted: await this.endpoints.reencryptSecrets() } };
  }

  async #owner(appId: string, context: AdminContext): Promise<Owner> {
    const scope = { confinedTo: context.principal.confinedTo, applicationId: appId };
    const { organizationId, applicationId } = await this.peers.call(
      identityCalls.resolveScope,
      scope,
      context,
    );
    return { organizationId: existing(organizationId), applicationId: existing(applicationId) };
  }

  async #named({ appId, endpointId }: Input<'deleteEndpoint'>, context: AdminContext): Promise<Named> {
    return { ...(await this.#owner(appId, context)), endpointId };
  }

  async #endpoint(input: Input<'deleteEndpoint'>, context: AdminContext): Promise<Endpoint> {
    return this.endpoints.get(await this.#named(input, context));
  }
}
