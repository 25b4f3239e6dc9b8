import { eventAliases, type CloudEvent } from '@mellon/contracts';
import { Database, Inbox, type Sql } from '@mellon/event-store';
import { Clock } from '@mellon/service';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import type { EndpointRow } from '../endpoints/tables.js';
import { newDelivery } from './new-delivery.js';
import { DeliveryRow } from './tables.js';

type Subscription = Pick<EndpointRow, 'id' | 'organizationId' | 'applicationId' | 'events' | 'createdAt'>;

/** An event that names no application concerns the whole organization. No endpoint is told about itself. */
function concerns(endpoint: Subscription, { time, data }: CloudEvent): boolean {
  return (
    (data.application_id === undefined || data.application_id === endpoint.applicationId) &&
    data.endpoint_id !== endpoint.id &&
    endpoint.createdAt <= new Date(time)
  );
}

/** The name by which the endpoint has subscribed to this type, if it has. */
function nameFor({ events }: Subscription, type: string): string | undefined {
  return events === null || events.includes(type) ? type : events.find((name) => eventAliases[name] === type);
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
    const now = this.clock.now();

    const deliveries = events.flatMap((event) =>
      (byOrganization.get(event.data.tenant_id) ?? []).flatMap((endpoint) => {
        const type = concerns(endpoint, event) && nameFor(endpoint, event.type);
        return type ? [newDelivery({ ...event, type }, endpoint, now)] : [];
      }),
    );
    await this.database.table(DeliveryRow).insert(sql, deliveries);
  }
}
