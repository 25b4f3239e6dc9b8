import { randomUUIDv7 } from 'node:crypto';
import {
  logoutCalls,
  MellonError,
  routes,
  type AdminContext,
  type Input,
  type Output,
} from '@mellon/contracts';
import { Clock, Handles, Peers } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { DeliveryLog, presentDelivery } from '../deliveries/log.js';
import { endedSessionIn, endpointIdOf, newLogout, type LogoutClient } from './logout-delivery.js';

@Controller()
export class AdminLogoutsController {
  constructor(
    private readonly log: DeliveryLog,
    private readonly peers: Peers,
    private readonly clock: Clock,
  ) {}

  @Handles(routes.listLogouts)
  async list({ id, ...query }: Input<'listLogouts'>, context: AdminContext): Output<'listLogouts'> {
    const endpoint = { id: endpointIdOf(await this.#client(id, context)) };
    const { deliveries, nextCursor = null } = await this.log.list(endpoint, query);
    const data = deliveries.map((each) => ({ ...presentDelivery(each), ...endedSessionIn(each) }));
    return { data, nextCursor, hasMore: nextCursor !== null };
  }

  @Handles(routes.testLogout)
  async test({ id }: Input<'testLogout'>, context: AdminContext): Output<'testLogout'> {
    const client = await this.#receiver(id, context);
    const now = this.clock.now();
    const data = { tenant_id: client.organizationId, user_id: randomUUIDv7(), session_id: randomUUIDv7() };
    const event = { id: randomUUIDv7(), type: 'logout.test', time: now.toISOString(), data };
    return { data: { logoutId: await this.log.add(newLogout(event, client, now)) } };
  }

  @Handles(routes.resendLogout)
  async resend({ id, logoutId }: Input<'resendLogout'>, context: AdminContext): Output<'resendLogout'> {
    await this.log.resend({ id: endpointIdOf(await this.#receiver(id, context)) }, logoutId);
    return {};
  }

  @Handles(routes.replayLogouts)
  async replay({ id, since }: Input<'replayLogouts'>, context: AdminContext): Output<'replayLogouts'> {
    const endpoint = { id: endpointIdOf(await this.#receiver(id, context)) };
    return { data: { replayed: await this.log.replayFailures(endpoint, new Date(since)) } };
  }

  #client(reference: string, context: AdminContext): Output<'resolveClient'> {
    return this.peers.call(
      logoutCalls.resolveClient,
      { reference, confinedTo: context.principal.confinedTo },
      context,
    );
  }

  async #receiver(reference: string, context: AdminContext): Promise<LogoutClient> {
    const client = await this.#client(reference, context);
    if (client.takesLogouts) return client;
    throw new MellonError(
      'endpoint_not_active',
      'The client has no backchannelLogoutUri, so nothing is sent to it. Set one first.',
    );
  }
}
