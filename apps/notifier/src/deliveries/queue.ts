import type { WebhookAttempt } from '@mellon/contracts';
import { Database } from '@mellon/event-store';
import { addSeconds, Clock } from '@mellon/service';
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

export interface Claim {
  limit: number;
  /** How many attempts one endpoint may have under way, and how many each has. */
  share: number;
  underWay: Map<string, number>;
  /** Spares the search for endpoints with something due. */
  only?: string[];
}

// Twice as long as an attempt can take. If the replica dies, the delivery falls due again after this.
const claimSeconds = 30;

// Subtracting a negative index drops the oldest of a full log, and nothing from a shorter one.
const mostAttemptsLogged = 32;
const rowsPerSweep = 5000;

// It hops from one endpoint to the next in the index, so a long backlog costs no more than a short one.
const everyWaitingEndpoint = `
  (select endpoint_id from notifier.deliveries where due_at is not null order by endpoint_id limit 1)
  union all
  select (
    select endpoint_id from notifier.deliveries
    where due_at is not null and endpoint_id > waiting.endpoint_id order by endpoint_id limit 1)
  from waiting where endpoint_id is not null`;

const claimDue = (waiting: string): string => `
  with recursive waiting (endpoint_id) as (${waiting}),
  active as materialized (
    select endpoint_id from waiting
    where (select status = 'active' from notifier.endpoints where id = waiting.endpoint_id)),
  claimed as (
    select due.id from active, lateral (
      select id, due_at from notifier.deliveries
      where endpoint_id = active.endpoint_id and due_at <= $1
      order by due_at limit greatest(0, $4 - coalesce(($5::jsonb -> active.endpoint_id::text)::int, 0))
      for update skip locked) as due
    order by row_number() over (partition by active.endpoint_id order by due.due_at), due.due_at
    limit $3)
  update notifier.deliveries d set due_at = $2, attempts = d.attempts + 1
  from notifier.endpoints e
  where e.id = d.endpoint_id and d.id = any (array(select id from claimed))
  returning d.id, d.event_id as "eventId", d.endpoint_id as "endpointId", e.url, d.body, d.attempts,
    array(
      select sealed_secret from notifier.endpoint_secrets
      where endpoint_id = e.id and (expires_at is null or expires_at > $1) order by expires_at) as "sealedSecrets"`;

const claimAnywhere = claimDue(everyWaitingEndpoint);
const claimAt = claimDue('select unnest($6::uuid[])');

// A count that has moved on means that the delivery was claimed anew or resent by hand, and is another attempt's.
const recordOutcomes = `
  update notifier.deliveries d
  set status = o.status, due_at = o.due_at, attempt_log = (attempt_log - -${mostAttemptsLogged}) || o.logged
  from jsonb_to_recordset($1) as o (id uuid, attempts integer, status text, due_at timestamptz, logged jsonb)
  where d.id = any ($2) and d.id = o.id and d.attempts = o.attempts`;

const startAnew = `update notifier.deliveries set status = 'pending', attempts = 0, due_at = $2 where endpoint_id = $1`;

@Injectable()
export class DeliveryQueue {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  /** Any number of replicas may claim at once: each gets other rows. */
  claim({ limit, share, underWay, only }: Claim): Promise<ClaimedDelivery[]> {
    const now = this.clock.now();
    const values = [now, addSeconds(now, claimSeconds), limit, share, Object.fromEntries(underWay)];
    return only
      ? this.database.query(claimAt, [...values, only])
      : this.database.query(claimAnywhere, values);
  }

  /** Resolves to the deliveries that have now been given up. */
  async record(outcomes: Map<ClaimedDelivery, Outcome>): Promise<ClaimedDelivery[]> {
    const givenUp: ClaimedDelivery[] = [];
    const records = [...outcomes].map(([delivery, { delivered, notSoonerThan, attempt }]) => {
      const { id, attempts } = delivery;
      const wait = delivered ? undefined : waitAfter(attempts, Math.random());
      if (wait !== undefined) {
        const due_at = addSeconds(this.clock.now(), Math.max(wait, notSoonerThan));
        return { id, attempts, status: 'pending', due_at, logged: [attempt] };
      }
      if (!delivered) givenUp.push(delivery);
      return { id, attempts, status: delivered ? 'delivered' : 'failed', logged: [attempt] };
    });
    await this.database.query(recordOutcomes, [JSON.stringify(records), records.map(({ id }) => id)]);
    return givenUp;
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

  async forgetBefore(time: Date): Promise<'more' | 'done'> {
    const forgotten = await this.database.query(
      `delete from notifier.deliveries where id = any (array(
         select id from notifier.deliveries where created_at < $1 limit ${rowsPerSweep})) returning 1`,
      [time],
    );
    return forgotten.length === rowsPerSweep ? 'more' : 'done';
  }
}
