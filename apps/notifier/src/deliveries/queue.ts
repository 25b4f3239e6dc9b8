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

@Injectable()
export class DeliveryQueue {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  /** Any number of replicas may claim at once: each gets other rows. */
  claim(limit: number): Promise<ClaimedDelivery[]> {
    const now = this.clock.now();
    return this.database.query(
      `update notifier.deliveries d set due_at = $2, attempts = d.attempts + 1
       from notifier.endpoints e
       where e.id = d.endpoint_id and d.id = any (array(
         select id from notifier.deliveries where due_at <= $1 order by due_at limit $3 for update skip locked))
       returning d.id, d.event_id as "eventId", d.endpoint_id as "endpointId", e.url, d.body, d.attempts,
         array(select sealed_secret from notifier.endpoint_secrets where endpoint_id = e.id) as "sealedSecrets"`,
      [now, addSeconds(now, claimSeconds), limit],
    );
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
