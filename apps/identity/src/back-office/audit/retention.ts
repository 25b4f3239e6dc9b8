import { Database } from '@mellon/event-store';
import { Background, Clock, seconds } from '@mellon/service';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { ServerConfig } from '../../kernel/config/server-config.js';
import { SignInCounts } from './sign-in-counts.js';

const batchSize = 5000;

// Without the order, the planner expects many matches and reads the whole trail for each organization.
const tooOld = (limit: number | 'all'): string => `
  select old.ctid from identity.organizations o, lateral (
    select ctid from identity.audit_entries
    where organization_id = o.id and created_at < $1::timestamptz - make_interval(hours => 24 * coalesce(o.audit_retention_days, $2))
    order by created_at limit ${limit}) as old
  limit ${limit}`;

@Injectable()
export class AuditRetention implements OnModuleInit {
  constructor(
    private readonly database: Database,
    private readonly config: ServerConfig,
    private readonly counts: SignInCounts,
    private readonly background: Background,
    private readonly clock: Clock,
  ) {}

  onModuleInit(): void {
    this.background.repeat('audit retention', 10 * seconds.minute * 1000, async () => {
      // Sign-ins are added to the statistics before their entries are deleted.
      if (await this.counts.addAnHour()) return 'more';
      return (await this.#deleteSome(await this.usualDays())) === batchSize ? 'more' : 'done';
    });
  }

  async usualDays(): Promise<number> {
    return Number((await this.config.read()).audit_retention_days);
  }

  async countOld(usualDays: number): Promise<number> {
    const [old] = await this.database.query<{ count: number }>(
      `select count(*)::int from (${tooOld('all')}) as found`,
      [this.clock.now(), usualDays],
    );
    return old?.count ?? 0;
  }

  async deleteOld(usualDays: number): Promise<number> {
    while (await this.counts.addAnHour());
    for (let total = 0; ;) {
      const deleted = await this.#deleteSome(usualDays);
      total += deleted;
      if (deleted < batchSize) return total;
    }
  }

  async #deleteSome(usualDays: number): Promise<number> {
    const statement = `delete from identity.audit_entries where ctid = any (array(${tooOld(batchSize)})) returning 1`;
    return (await this.database.query(statement, [this.clock.now(), usualDays])).length;
  }
}
