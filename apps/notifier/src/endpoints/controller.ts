import { randomBytes, randomUUIDv7 } from 'node:crypto';
import { routes, type Context, type Input, type Output } from '@mellon/contracts';
import { change, Database, EventStore, newStream, row, takeTurn } from '@mellon/event-store';
import { Clock, Handles, Keyring } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { AddressGuard } from '../outgoing/address-guard.js';
import { createEndpoint } from './decider.js';
import { endpointStream } from './stream.js';
import { EndpointSecretRow } from './tables.js';

@Controller()
export class EndpointsController {
  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly keyring: Keyring,
    private readonly guard: AddressGuard,
    private readonly clock: Clock,
  ) {}

  @Handles(routes.createWebhookEndpoint)
  async create(
    { url, events }: Input<'createWebhookEndpoint'>,
    context: Context<'createWebhookEndpoint'>,
  ): Output<'createWebhookEndpoint'> {
    this.guard.checkUrl(url);
    const { id: applicationId, organizationId } = context.principal.application;
    const id = randomUUIDv7();
    const now = this.clock.timestamp();
    const secret = `whsec_${randomBytes(32).toString('base64')}`;
    const sealedSecret = await this.keyring.seal(secret);

    await this.database.transaction(async (sql) => {
      await takeTurn(sql, `endpoints of ${applicationId}`);
      const others = await sql.query(
        'select id from notifier.endpoints where organization_id = $1 and application_id = $2',
        [organizationId, applicationId],
      );
      const created = createEndpoint(
        { organizationId, applicationId, url, events: events ?? null },
        others.length,
      );
      await this.store.append([change(newStream(endpointStream, id), created, now)], context, {
        within: sql,
        primaryRows: [row(EndpointSecretRow, { id: randomUUIDv7(), endpointId: id, sealedSecret })],
      });
    });
    return { id, secret, url, events, created_at: now };
  }
}
