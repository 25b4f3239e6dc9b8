import type { WebhookAttempt } from '@mellon/contracts';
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
  gone: boolean;
  /** Seconds, from the reply's `Retry-After`. */
  notSoonerThan: number;
  attempt: WebhookAttempt;
}

// Longer than an attempt can take. If the replica dies, the delivery falls due again after this.
const claimSeconds = seconds.minute;

const mostForOneEndpoint = 10;
const retentionSeconds = 30 * seconds.day;
// Subtracting a negative index drops the oldest of a full log, and nothing from a shorter one.
const mostAttemptsLogged = 32;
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
    where exists (select from notifier.endpoints where id = waiting.endpoint_id and status = 'active')
    order by row_number() over (partition by waiting.endpoint_id order by due.due_at), due.due_at limit $3)
  update notifier.deliveries d set due_at = $2, attempts = d.attempts + 1
  from notifier.endpoints e
  where e.id = d.endpoint_id and d.id = any (array(select id from claimed))
  returning d.id, d.event_id as "eventId", d.endpoint_id as "endpointId", e.url, d.body, d.attempts,
    array(
      select sealed_secret from notifier.endpoint_secrets
      where endpoint_id = e.id and (expires_at is null or expires_at > $1) order by expires_at) as "sealedSecrets"`;

const startAnew = `update notifier.deliveries set status = 'pending', attempts = 0, due_at = $2 where endpoint_id = $1`;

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
         select id from notifier.deliveries where created_at < $1 limit ${rowsPerSweep}))
       returning 1`,
      [addSeconds(this.clock.now(), -retentionSeconds)],
    );
    return forgotten.length === rowsPerSweep ? 'more' : 'done';
  }

  /** Resolves to whether the delivery has now been given up. */
  async record(
    { id, attempts }: ClaimedDelivery,
    { delivered, notSoonerThan, attempt }: Outcome,
  ): Promise<boolean> {
    const wait = delivered ? undefined : waitAfter(attempts, Math.random());
    const finalStatus = delivered ? 'delivered' : 'failed';
    const dueAt = wait === undefined ? null : addSeconds(this.clock.now(), Math.max(wait, notSoonerThan));
    await this.database.query(
      `update notifier.deliveries set status = $3, due_at = $4,
         attempt_log = (attempt_log - -${mostAttemptsLogged}) || $5::jsonb
       where id = $1 and attempts = $2`,
      [id, attempts, dueAt ? 'pending' : finalStatus, dueAt, JSON.stringify([attempt])],
    );
    return !delivered && !dueAt;
  }

  /** Whether a delivery that old has been given up, and no later one accepted. */
  async hasFailedSince(endpointId: string, time: Date): Promise<boolean> {
    const [since] = await this.database.query<{ failing: boolean | null }>(
      `select min(created_at) <= $2 as failing from notifier.deliveries
       where endpoint_id = $1 and status = 'failed' and id > coalesce(
         (select id from notifier.deliveries where endpoint_id = $1 and status = 'delivered' order by id desc limit 1),
         '00000000-0000-0000-0000-000000000000')`,
      [endpointId, time],
    );
    return since?.failing === true;
  }

  async resend(endpointId: string, id: string): Promise<boolean> {
    const found = await this.database.query(`${startAnew} and id = $3 returning 1`, [
      endpointId,
      this.clock.now(),
      id,
    ]);
    return found.length > 0;
  }

  async replayFailures(endpointId: string, since: Date): Promise<number> {
    const [replayed] = await this.database.query<{ count: number }>(
      `with replayed as (${startAnew} and created_at >= $3 and status <> 'delivered' and attempt_log <> '[]' returning 1)
       select count(*)::int as count from replayed`,
      [endpointId, this.clock.now(), since],
    );
    return replayed?.count ?? 0;
  }
}
