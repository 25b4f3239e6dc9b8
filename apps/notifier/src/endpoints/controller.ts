import { randomBytes, randomUUIDv7 } from 'node:crypto';
import { routes, type Context, type Input, type Output, type OutputOf } from '@mellon/contracts';
import { change, Database, EventStore, newStream, retryOnConflict, row, takeTurn } from '@mellon/event-store';
import type { Row, Sql } from '@mellon/event-store';
import { addSeconds, Clock, Handles, Keyring } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { AddressGuard } from '../outgoing/address-guard.js';
import { createEndpoint, owned, updateEndpoint, type Endpoint } from './decider.js';
import type { EndpointEvent } from './events.js';
import { endpointStream } from './stream.js';
import { EndpointRow, EndpointSecretRow } from './tables.js';

type Backend = Context<'listWebhookEndpoints'>;

function present({
  id,
  url,
  events,
  status,
  disabledReason,
  createdAt,
}: Endpoint | EndpointRow): OutputOf<typeof routes.updateWebhookEndpoint> {
  return {
    id,
    url,
    events: events ?? undefined,
    status,
    disabled_reason: disabledReason ?? undefined,
    created_at: new Date(createdAt).toISOString(),
  };
}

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
    context: Backend,
  ): Output<'createWebhookEndpoint'> {
    this.guard.checkUrl(url);
    const { id: applicationId, organizationId } = context.principal.application;
    const id = randomUUIDv7();
    const { secret, secretRow } = await this.#newSecret(id);

    return this.database.transaction(async (sql) => {
      await takeTurn(sql, `endpoints of ${applicationId}`);
      const others = await sql.query(
        'select id from notifier.endpoints where organization_id = $1 and application_id = $2',
        [organizationId, applicationId],
      );
      const facts = { organizationId, applicationId, url, events: events ?? null };
      const created = change(
        newStream(endpointStream, id),
        createEndpoint(facts, others.length),
        this.clock.timestamp(),
      );
      await this.store.append([created], context, { within: sql, primaryRows: [secretRow] });
      return { ...present(created.state), secret };
    });
  }

  @Handles(routes.listWebhookEndpoints)
  async list(_: Input<'listWebhookEndpoints'>, { principal }: Backend): Output<'listWebhookEndpoints'> {
    const where = {
      organizationId: principal.application.organizationId,
      applicationId: principal.application.id,
    };
    const found = await this.database.read(EndpointRow, (rows) => rows.find({ where, order: { id: 'ASC' } }));
    return { endpoints: found.map(present) };
  }

  @Handles(routes.updateWebhookEndpoint)
  async update(
    { endpoint_id, ...wanted }: Input<'updateWebhookEndpoint'>,
    context: Backend,
  ): Output<'updateWebhookEndpoint'> {
    if (wanted.url) this.guard.checkUrl(wanted.url);
    const endpoint = await this.store.execute(endpointStream, endpoint_id, context, (state) =>
      updateEndpoint(owned(state, context.principal.application.id), wanted),
    );
    return present(endpoint);
  }

  @Handles(routes.deleteWebhookEndpoint)
  async delete(
    { endpoint_id }: Input<'deleteWebhookEndpoint'>,
    context: Backend,
  ): Output<'deleteWebhookEndpoint'> {
    await this.#appendWith(endpoint_id, { type: 'endpoint.deleted', data: {} }, context, async (sql) => {
      await sql.query('delete from notifier.endpoint_secrets where endpoint_id = $1', [endpoint_id]);
      await sql.query('delete from notifier.deliveries where endpoint_id = $1', [endpoint_id]);
    });
    return {};
  }

  /** Only the secret that was current overlaps, so an endpoint never has more than two. */
  @Handles(routes.rotateWebhookSecret)
  async rotate(
    { endpoint_id, overlap_seconds }: Input<'rotateWebhookSecret'>,
    context: Backend,
  ): Output<'rotateWebhookSecret'> {
    const { secret, secretRow } = await this.#newSecret(endpoint_id);
    const expiresAt = addSeconds(this.clock.now(), overlap_seconds);
    await this.#appendWith(
      endpoint_id,
      { type: 'endpoint.secret_rotated', data: {} },
      context,
      async (sql) => {
        await sql.query(
          'delete from notifier.endpoint_secrets where endpoint_id = $1 and expires_at is not null',
          [endpoint_id],
        );
        await sql.query('update notifier.endpoint_secrets set expires_at = $2 where endpoint_id = $1', [
          endpoint_id,
          expiresAt,
        ]);
        await this.database.table(EndpointSecretRow).insert(sql, [secretRow.values]);
      },
    );
    return { secret, previous_secret_expires_at: expiresAt.toISOString() };
  }

  /** The event comes first in the transaction, so that its version orders the changes to primary data too. */
  #appendWith(
    id: string,
    event: EndpointEvent,
    context: Backend,
    then: (sql: Sql) => Promise<void>,
  ): Promise<void> {
    return retryOnConflict(() =>
      this.database.transaction(async (sql) => {
        const stream = await this.store.load(endpointStream, id, sql);
        owned(stream.state, context.principal.application.id);
        await this.store.append([change(stream, [event], this.clock.timestamp())], context, { within: sql });
        await then(sql);
      }),
    );
  }

  async #newSecret(endpointId: string): Promise<{ secret: string; secretRow: Row }> {
    const secret = `whsec_${randomBytes(32).toString('base64')}`;
    const sealedSecret = await this.keyring.seal(secret);
    return {
      secret,
      secretRow: row(EndpointSecretRow, { id: randomUUIDv7(), endpointId, sealedSecret, expiresAt: null }),
    };
  }
}
