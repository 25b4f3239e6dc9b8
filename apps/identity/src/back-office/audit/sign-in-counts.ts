import { Database } from '@mellon/event-store';
import { addSeconds, Clock, seconds } from '@mellon/service';
import { Injectable } from '@nestjs/common';

export interface HourlyCount {
  hour: Date;
  successful: boolean;
  /** The method of a sign-in, or the reason of a failure. */
  detail: string;
  count: number;
}

const signIns = `identity.audit_entries where event_type in ('auth.registered', 'auth.authenticated', 'auth.failed')`;
const uncounted = `created_at >= coalesce((select max(hour) + interval '1 hour' from identity.sign_in_counts), '-infinity')`;
const hourOf = (time: string): string => `date_bin('1 hour', ${time}, 'epoch')`;

const counting = (condition: string): string => `
  select ${hourOf('created_at')} as hour, organization_id, event_type <> 'auth.failed' as successful,
    coalesce(metadata ->> 'reason', metadata ->> 'method') as detail, count(*)::int
  from ${signIns} and ${condition} group by 1, 2, 3, 4`;

// An hour is closed an hour after it ends, which leaves time for other services' events to arrive.
const addNextHour = `
  with next as (
    select ${hourOf('created_at')} as start from ${signIns} and ${uncounted} and created_at < ${hourOf('$1')} order by created_at limit 1)
  insert into identity.sign_in_counts
  ${counting(`created_at >= (table next) and created_at < (table next) + interval '1 hour'`)}
  on conflict do nothing returning 1`;

const since = `
  select hour, successful, detail, sum(count)::int as count
  from (table identity.sign_in_counts union all ${counting(uncounted)}) as hours
  where hour >= $1 and ($2::uuid is null or organization_id = $2) group by 1, 2, 3 order by 1, 2, 3`;

/** Sums of the audit trail's sign-ins, so that statistics read at most two hours of it and outlast it. */
@Injectable()
export class SignInCounts {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  /** Resolves to whether there was a closed hour to add. */
  async addAnHour(): Promise<boolean> {
    return (await this.database.query(addNextHour, [addSeconds(this.clock.now(), -seconds.hour)])).length > 0;
  }

  since(time: Date, organizationId: string | undefined): Promise<HourlyCount[]> {
    return this.database.query(since, [time, organizationId]);
  }
}
