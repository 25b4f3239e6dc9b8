import type { WebhookAttempt } from '@mellon/contracts';
import { Database, Lookout } from '@mellon/event-store';
import { addSeconds, Clock, seconds, type Step, type Wake } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { waitAfter } from './retry-schedule.js';

interface Claimed {
  id: string;
  eventId: string;
  endpointId: string;
  body: string;
  traceparent: string | null;
  /** Includes the current attempt. */
  attempts: number;
  /** No attempt at it has been logged. */
  isUntried: boolean;
  claimedUntil: Date;
}

export interface ClaimedWebhook extends Claimed {
  clientId: null;
  url: string;
  sealedSecrets: string[];
}

export interface ClaimedLogout extends Claimed {
  clientId: string;
  organizationId: string;
}

export type ClaimedDelivery = ClaimedWebhook | ClaimedLogout;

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
  /** Claims for these endpoints only, which skips the search for endpoints with due deliveries. */
  only?: string[];
}

// Twice as long as an attempt can take. If the replica dies, the delivery falls due again after this.
const claimSeconds = 30;

// Subtracting a negative index drops the oldest of a full log, and nothing from a shorter one.
const mostAttemptsLogged = 32;
const patienceSeconds = 3 * seconds.day;

// It hops from one endpoint to the next in the index, so a long backlog costs no more than a short one.
const everyWaitingEndpoint = `
  (select endpoint_id from notifier.deliveries where due_at is not null order by endpoint_id limit 1)
  union all
  select (
    select endpoint_id from notifier.deliveries
    where due_at is not null and endpoint_id > waiting.endpoint_id order by endpoint_id limit 1)
  from waiting where endpoint_id is not null`;

// A client's logout URI has no row among the endpoints, and is never paused. Only one index gives the order of
// `due_at`, so the planner cannot choose to walk the whole log.
const withActive = (waiting: string): string => `
  with recursive waiting (endpoint_id) as (${waiting}),
  active as materialized (
    select endpoint_id from waiting
    where coalesce(
      (select status = 'active' from notifier.endpoints where id = waiting.endpoint_id),
      (select client_id is not null from notifier.deliveries
       where endpoint_id = waiting.endpoint_id and due_at is not null order by due_at limit 1)))`;

const soonestDue = `${withActive(everyWaitingEndpoint)}
  select min((select min(due_at) from notifier.deliveries where endpoint_id = active.endpoint_id)) from active`;

const claimDue = (waiting: string): string => `${withActive(waiting)},
  claimed as (
    select due.id from active, lateral (
      select id, due_at from notifier.deliveries
      where endpoint_id = active.endpoint_id and due_at <= $1
      order by due_at limit greatest(0, $4 - coalesce(($5::jsonb -> active.endpoint_id::text)::int, 0))
      for update skip locked) as due
    order by row_number() over (partition by active.endpoint_id order by due.due_at), due.due_at
    limit $3)
  update notifier.deliveries d set due_at = $2, attempts = d.attempts + 1
  where d.id = any (array(select id from claimed))
  returning d.id, d.event_id as "eventId", d.endpoint_id as "endpointId", d.body, d.traceparent, d.attempts,
    d.due_at as "claimedUntil", d.attempt_log = '[]' as "isUntried",
    d.organization_id as "organizationId", d.client_id as "clientId",
    (select url from notifier.endpoints where id = d.endpoint_id),
    array(
      select sealed_secret from notifier.endpoint_secrets
      where endpoint_id = d.endpoint_id and (expires_at is null or expires_at > $1) order by expires_at) as "sealedSecrets"`;

const claimAnywhere = claimDue(everyWaitingEndpoint);
const claimAt = claimDue('select unnest($6::uuid[])');

// If a delivery's due time has changed, it was claimed again or resent by hand, and this outcome is not applied to
// it. A logout goes out after its user's purge too, and then the reply is not kept, since it may name them.
const recordOutcomes = `
  with outcomes as (
    select * from jsonb_to_recordset($1) as o (
      id uuid, endpoint_id uuid, claimed_until timestamptz, status text, due_at timestamptz, logged jsonb)),
  recorded as (
    update notifier.deliveries d
    set status = o.status, due_at = o.due_at, attempt_log = (attempt_log - -${mostAttemptsLogged}) ||
      case when d.client_id is not null and d.subject_id is null then o.logged #- '{0,reply}' else o.logged end
    from outcomes o where d.id = any (array(select id from outcomes)) and d.id = o.id and d.due_at = o.claimed_until),
  accepting as (select endpoint_id from outcomes where status = 'delivered'),
  mended as (delete from notifier.failing_endpoints where endpoint_id = any (array(table accepting))),
  failing as (
    insert into notifier.failing_endpoints
    select endpoint_id, $2 from (select endpoint_id from outcomes except table accepting) as refusing
    where exists (select from notifier.endpoints where id = refusing.endpoint_id)
    order by endpoint_id on conflict do nothing)
  select id from outcomes join notifier.failing_endpoints using (endpoint_id)
  where status = 'failed' and since <= $3 and endpoint_id not in (table accepting)`;

// Those that wait their turn go with it, so that ending any number of such a client's sessions costs few questions.
const dropUntried = `
  delete from notifier.deliveries where attempt_log = '[]' and id = any ($1::uuid || array(
    select id from notifier.deliveries
    where endpoint_id = $2 and due_at <= $3 and attempt_log = '[]' limit 5000 for update skip locked))`;

@Injectable()
export class DeliveryQueue {
  /** Wakes the loop that works on this queue. */
  ring: Wake = () => undefined;

  constructor(
    private readonly database: Database,
    private readonly lookout: Lookout,
    private readonly clock: Clock,
  ) {}

  /** Runs the step whenever something is due. */
  attend(step: Step): void {
    this.ring = this.lookout.watch('webhook dispatcher', soonestDue, step);
  }

  /** Any number of replicas may claim at once: each gets other rows. */
  claim({ limit, share, underWay, only }: Claim): Promise<ClaimedDelivery[]> {
    const now = this.clock.now();
    const values = [now, addSeconds(now, claimSeconds), limit, share, Object.fromEntries(underWay)];
    return only
      ? this.database.query(claimAt, [...values, only])
      : this.database.query(claimAnywhere, values);
  }

  /** Resolves to the deliveries that have now been given up, at an endpoint that has accepted none for days. */
  async record(outcomes: Map<ClaimedDelivery, Outcome>): Promise<ClaimedDelivery[]> {
    const now = this.clock.now();
    const records = [...outcomes].map(([{ id, endpointId, claimedUntil, attempts }, outcome]) => {
      const record = { id, endpoint_id: endpointId, claimed_until: claimedUntil, logged: [outcome.attempt] };
      if (outcome.delivered) return { ...record, status: 'delivered' };
      const wait = waitAfter(attempts, Math.random());
      if (wait === undefined) return { ...record, status: 'failed' };
      const dueAt = addSeconds(now, Math.max(wait, outcome.notSoonerThan));
      return { ...record, status: 'pending', due_at: dueAt };
    });
    const hopeless = await this.database.query<{ id: string }>(recordOutcomes, [
      JSON.stringify(records),
      now,
      addSeconds(now, -patienceSeconds),
    ]);
    const ids = new Set(hopeless.map(({ id }) => id));
    return [...outcomes.keys()].filter(({ id }) => ids.has(id));
  }

  /** For a client that was found to take no logouts at this time. */
  async dropUntried({ id, endpointId }: ClaimedLogout, at: Date): Promise<void> {
    await this.database.query(dropUntried, [id, endpointId, at]);
  }

  /** For an attempt that failed through no fault of the endpoint's, and so does not count. */
  async giveBack({ id, claimedUntil }: ClaimedDelivery, dueAt: Date): Promise<void> {
    await this.database.query(
      'update notifier.deliveries set attempts = attempts - 1, due_at = $3 where id = $1 and due_at = $2',
      [id, claimedUntil, dueAt],
    );
  }
}
