import { Database } from '@mellon/event-store';
import { addSeconds, Clock, seconds } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { waitAfter } from './retry-schedule.js';

export interface ClaimedDelivery {
  id: string;
  eventId: string;
  endpointId: string;
  url: string;
  sealedSecrets: string[];
  body: string;
  /** Counting this one. */
  attempts: number;
}

export interface Outcome {
  delivered: boolean;
  description: string;
}

// Longer than an attempt can take. If the replica dies, the delivery falls due again after this.
const claimSeconds = seconds.minute;

const mostForOneEndpoint = 10;
const retentionSeconds = 30 * seconds.day;
const rowsPerSweep = 5000;

// `waiting` hops from one endpoint to the next in the index, so a long backlog costs no more than a short one.
const claimDue = `
  with recursive waiting (endpoint_id) as (
    (select endpoint_id from notifier.deliveries where due_at is not null order by endpoint_id limit 1)
    union all
    select (
      select endpoint_id from notifier.deliveries
      where due_at is not null and endpoint_id > waiting.endpoint_id order by endpoint_id limit 1)
    from waiting where endpoint_id is not null),
  claimed as (
    select due.id from waiting, lateral (
      select id, due_at from notifier.deliveries
      where endpoint_id = waiting.endpoint_id and due_at <= $1 order by due_at
      limit greatest(0, ${mostForOneEndpoint} - cardinality(array_positions($4::uuid[], waiting.endpoint_id)))
      for update skip locked) as due
    order by row_number() over (partition by waiting.endpoint_id order by due.due_at), due.due_at limit $3)
  update notifier.deliveries d set due_at = $2, attempts = d.attempts + 1
  from notifier.endpoints e
  where e.id = d.endpoint_id and d.id = any (array(select id from claimed))
  returning d.id, d.event_id as "eventId", d.endpoint_id as "endpointId", e.url, d.body, d.attempts,
    array(select sealed_secret from notifier.endpoint_secrets where endpoint_id = e.id) as "sealedSecrets"`;

@Injectable()
export class DeliveryQueue {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  /**
   * Any number of replicas may claim at once: each gets other rows. An endpoint gets only its share, counting
   * the attempts that this replica has under way, so one that hangs cannot take every slot.
   */
  claim(limit: number, underWay: ClaimedDelivery[]): Promise<ClaimedDelivery[]> {
    const now = this.clock.now();
    return this.database.query(claimDue, [
      now,
      addSeconds(now, claimSeconds),
      limit,
      underWay.map(({ endpointId }) => endpointId),
    ]);
  }

  /** Bodies hold users' ids, so they are not kept for ever. */
  async forgetOld(): Promise<'more' | 'done'> {
    const forgotten = await this.database.query(
      `delete from notifier.deliveries where id = any (array(
         select id from notifier.deliveries where created_at < $1 and due_at is null limit ${rowsPerSweep}))
       returning 1`,
      [addSeconds(this.clock.now(), -retentionSeconds)],
    );
    return forgotten.length === rowsPerSweep ? 'more' : 'done';
  }

  async record({ id, attempts }: ClaimedDelivery, { delivered, description }: Outcome): Promise<void> {
    const wait = delivered ? undefined : waitAfter(attempts, Math.random());
    const finalStatus = delivered ? 'delivered' : 'failed';
    await this.database.query(
      'update notifier.deliveries set status = $3, due_at = $4, last_outcome = $5 where id = $1 and attempts = $2',
      wait === undefined
        ? [id, attempts, finalStatus, null, description]
        : [id, attempts, 'pending', addSeconds(this.clock.now(), wait), description],
    );
  }
}
