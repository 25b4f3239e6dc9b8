import { randomUUIDv7 } from 'node:crypto';
import { MellonError, type AdminDelivery } from '@mellon/contracts';
import { Database } from '@mellon/event-store';
import { Clock } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { LessThan } from 'typeorm';
import type { Endpoint } from '../endpoints/decider.js';
import { newDelivery } from './new-delivery.js';
import { DeliveryQueue } from './queue.js';
import { DeliveryRow } from './tables.js';

// A backlog can hold millions, and no statement may take long.
const batchSize = 5000;

const startAnew = `update notifier.deliveries set status = 'pending', attempts = 0, due_at = $2`;

const replayBatch = `
  with batch as (
    select id from notifier.deliveries where endpoint_id = $1 and id > $4 order by id limit ${batchSize}),
  replayed as (
    ${startAnew} where id = any (array(select id from batch))
      and created_at >= $3 and status <> 'delivered' and attempt_log <> '[]' returning 1)
  select (select count(*)::int from replayed) as count, (select id from batch order by id desc limit 1) as last`;

export function presentDelivery({
  id,
  eventId,
  eventType,
  status,
  attemptLog,
  dueAt,
  createdAt,
}: DeliveryRow): AdminDelivery {
  return {
    id,
    eventId,
    eventType,
    status,
    attempts: attemptLog,
    nextAttemptAt: dueAt?.toISOString() ?? null,
    createdAt: createdAt.toISOString(),
  };
}

/** Lists and resends an endpoint's deliveries for its owner. */
@Injectable()
export class DeliveryLog {
  constructor(
    private readonly database: Database,
    private readonly queue: DeliveryQueue,
    private readonly clock: Clock,
  ) {}

  async list(
    { id: endpointId }: Pick<Endpoint, 'id'>,
    { status, cursor, limit }: { status?: DeliveryRow['status']; cursor?: string; limit: number },
  ): Promise<{ deliveries: DeliveryRow[]; nextCursor?: string }> {
    const where = { endpointId, ...(status && { status }), ...(cursor && { id: LessThan(cursor) }) };
    const found = await this.database.read(DeliveryRow, (rows) =>
      rows.find({ where, order: { id: 'DESC' }, take: limit + 1 }),
    );
    const deliveries = found.slice(0, limit);
    return { deliveries, nextCursor: found.length > limit ? deliveries.at(-1)?.id : undefined };
  }

  /** Resolves to the delivery's id. */
  async sendTest(endpoint: Endpoint): Promise<string> {
    if (endpoint.status !== 'active')
      throw new MellonError(
        'endpoint_not_active',
        `The endpoint is ${endpoint.status}, so nothing is sent to it. Resume it first.`,
      );
    const now = this.clock.now();
    const data = { tenant_id: endpoint.organizationId, endpoint_id: endpoint.id };
    return this.add(
      newDelivery({ id: randomUUIDv7(), type: 'webhook.test', time: now.toISOString(), data }, endpoint, now),
    );
  }

  /** Resolves to its id. */
  async add(delivery: DeliveryRow): Promise<string> {
    await this.database.table(DeliveryRow).insert(this.database, [delivery]);
    this.queue.ring();
    return delivery.id;
  }

  async resend({ id: endpointId }: Pick<Endpoint, 'id'>, id: string): Promise<void> {
    const found = await this.database.query(`${startAnew} where endpoint_id = $1 and id = $3 returning 1`, [
      endpointId,
      this.clock.now(),
      id,
    ]);
    if (found.length === 0) throw new MellonError('not_found', 'There is no such delivery.');
    this.queue.ring();
  }

  async replayFailures({ id: endpointId }: Pick<Endpoint, 'id'>, since: Date): Promise<number> {
    let replayed = 0;
    for (let after: string | undefined = '00000000-0000-0000-0000-000000000000'; after;) {
      const batches: { count: number; last?: string }[] = await this.database.query(replayBatch, [
        endpointId,
        this.clock.now(),
        since,
        after,
      ]);
      replayed += batches[0]?.count ?? 0;
      after = batches[0]?.last;
      this.queue.ring();
    }
    return replayed;
  }

  /** If this is interrupted, the remaining deliveries are deleted when their retention ends. */
  async forgetAll(endpointId: string): Promise<void> {
    while ((await this.#forget('endpoint_id = $1', endpointId)) === 'more');
  }

  forgetBefore(time: Date): Promise<'more' | 'done'> {
    return this.#forget('created_at < $1', time);
  }

  async #forget(condition: string, value: unknown): Promise<'more' | 'done'> {
    const forgotten = await this.database.query(
      `delete from notifier.deliveries where id = any (array(
         select id from notifier.deliveries where ${condition} limit ${batchSize})) returning 1`,
      [value],
    );
    return forgotten.length === batchSize ? 'more' : 'done';
  }
}
