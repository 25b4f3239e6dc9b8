import { randomUUIDv7 } from 'node:crypto';
import type { CloudEvent } from '@mellon/contracts';
import { Database, Inbox, type RowValues, type Sql } from '@mellon/event-store';
import { Clock } from '@mellon/service';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import type { EndpointRow } from '../endpoints/tables.js';
import { DeliveryRow } from './tables.js';
import { webhookBody } from './webhook-body.js';

type Subscription = Omit<EndpointRow, 'url'>;

/** An event that names no application concerns the whole organization. No endpoint is told about itself. */
function wants(endpoint: Subscription, { type, time, data }: CloudEvent): boolean {
  return (
    (data.application_id === undefined || data.application_id === endpoint.applicationId) &&
    (endpoint.events?.includes(type) ?? true) &&
    data.endpoint_id !== endpoint.id &&
    endpoint.createdAt <= new Date(time)
  );
}

/** Stores a delivery for each endpoint that wants an event. Sending comes later, so Kafka never waits for it. */
@Injectable()
export class FanOut implements OnModuleInit {
  constructor(
    private readonly inbox: Inbox,
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  onModuleInit(): void {
    this.inbox.subscribe({
      name: 'webhooks',
      topics: ['identity', 'ceremony', 'cross-device', 'notifier'],
      handle: (events, sql) => this.#store(events, sql),
    });
  }

  async #store(events: CloudEvent[], sql: Sql): Promise<void> {
    const endpoints = await sql.query<Subscription>(
      `select id, organization_id as "organizationId", application_id as "applicationId", events,
         created_at as "createdAt"
       from notifier.endpoints where organization_id = any ($1)`,
      [[...new Set(events.map(({ data }) => data.tenant_id))]],
    );
    const byOrganization = Map.groupBy(endpoints, ({ organizationId }) => organizationId);
    const now = this.clock.timestamp();

    const deliveries = events.flatMap((event) =>
      (byOrganization.get(event.data.tenant_id) ?? [])
        .filter((endpoint) => wants(endpoint, event))
        .map((endpoint): RowValues<DeliveryRow> => ({
          id: randomUUIDv7(),
          endpointId: endpoint.id,
          eventId: event.id,
          userId: event.data.user_id ?? null,
          body: webhookBody(event, endpoint.applicationId),
          status: 'pending',
          attempts: 0,
          dueAt: now,
          lastOutcome: null,
          createdAt: now,
        })),
    );
    await this.database.table(DeliveryRow).insert(sql, deliveries);
  }
}
