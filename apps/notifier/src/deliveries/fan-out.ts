import { eventAliases, type CloudEvent } from '@mellon/contracts';
import { afterCommit, Database, type Sql } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import type { EndpointRow } from '../endpoints/tables.js';
import { logoutsFor } from '../logouts/logout-delivery.js';
import { newDelivery } from './new-delivery.js';
import { DeliveryQueue } from './queue.js';
import { DeliveryRow } from './tables.js';

type Subscription = Pick<EndpointRow, 'id' | 'organizationId' | 'applicationId' | 'events' | 'createdAt'>;

/** An event without an application goes to the whole organization. An endpoint does not receive events about itself. */
function concerns(endpoint: Subscription, { time, data }: CloudEvent): boolean {
  return (
    (data.application_id === undefined || data.application_id === endpoint.applicationId) &&
    data.endpoint_id !== endpoint.id &&
    endpoint.createdAt <= new Date(time)
  );
}

/**
 * The event under the name that the endpoint subscribed to, if any. An endpoint that subscribed to two of its names
 * gets it once.
 */
function asSubscribed({ events }: Subscription, event: CloudEvent): CloudEvent | undefined {
  if (events === null || events.includes(event.type)) return event;
  for (const [type, fieldsFor] of Object.entries(eventAliases)) {
    const fields = events.includes(type) && fieldsFor(event);
    if (fields) return { ...event, type, data: { ...event.data, ...fields } };
  }
  return undefined;
}

/** Stores a delivery for each endpoint that wants an event, and each client's logout. Sending comes later, so Kafka never waits for it. */
@Injectable()
export class FanOut {
  constructor(
    private readonly database: Database,
    private readonly queue: DeliveryQueue,
  ) {}

  async store(events: CloudEvent[], now: Date, sql: Sql): Promise<void> {
    const endpoints = await sql.query<Subscription>(
      `select id, organization_id as "organizationId", application_id as "applicationId", events,
         created_at as "createdAt"
       from notifier.endpoints where organization_id = any ($1)`,
      [[...new Set(events.map(({ data }) => data.tenant_id))]],
    );
    const byOrganization = Map.groupBy(endpoints, ({ organizationId }) => organizationId);

    const deliveries = events.flatMap((event) =>
      (byOrganization.get(event.data.tenant_id) ?? []).flatMap((endpoint) => {
        const wanted = concerns(endpoint, event) && asSubscribed(endpoint, event);
        return wanted ? [newDelivery(wanted, endpoint, now)] : [];
      }),
    );
    const due = [...deliveries, ...logoutsFor(events, now)];
    await this.database.table(DeliveryRow).insert(sql, due);
    if (due.length > 0) afterCommit(sql, this.queue.ring);
  }
}
