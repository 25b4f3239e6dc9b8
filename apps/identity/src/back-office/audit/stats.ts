import type { Output } from '@mellon/contracts';
import { Database, existing } from '@mellon/event-store';
import { addSeconds, Clock, seconds } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { isOpen, sessionTables } from '../../tokens/sessions/liveness.js';
import { SignInCounts, type HourlyCount } from './sign-in-counts.js';

const within = (column: string): string => `($1::uuid is null or ${column} = $1)`;

const statusesOf = {
  organizations: ['active', 'suspended', 'archived'],
  applications: ['active', 'inactive', 'archived'],
  clients: ['active', 'inactive', 'revoked'],
  users: ['active', 'inactive', 'suspended', 'locked'],
};

const adoption = `
  select (select count(distinct user_id)::int from identity.passkeys where revoked_at is null and ${within('organization_id')}) as "usersWithPasskey",
    (select count(*)::int from ${sessionTables} where ${isOpen('$2')} and ${within('s.organization_id')}) as "activeSessions"`;

const byStatus = (table: string, owner: string): string =>
  `select status, count(*)::int from identity.${table} where status <> 'deleted' and ${within(owner)} group by status`;

const sum = (counts: { count: number }[]): number => counts.reduce((total, { count }) => total + count, 0);

@Injectable()
export class Stats {
  constructor(
    private readonly database: Database,
    private readonly signIns: SignInCounts,
    private readonly clock: Clock,
  ) {}

  /** Of one organization, or else of the whole server. */
  async of(organizationId: string | undefined): Output<'overviewStats'> {
    const now = this.clock.now();
    const daysAgo = (days: number): Date => addSeconds(now, -days * seconds.day);
    const hours = await this.signIns.since(daysAgo(30), organizationId);
    const activity = (days: number): { successful: number; failed: number } => {
      const recent = hours.filter(({ hour }) => hour >= daysAgo(days));
      return {
        successful: sum(recent.filter((each) => each.successful)),
        failed: sum(recent.filter((each) => !each.successful)),
      };
    };
    const dayOf = ({ hour }: HourlyCount): string => hour.toISOString().slice(0, 10);
    const daily = [
      ...Map.groupBy(hours, (each) => [dayOf(each), each.successful, each.detail].join()).values(),
    ].map((group) => {
      const first = existing(group[0]);
      return { day: dayOf(first), successful: first.successful, detail: first.detail, count: sum(group) };
    });
    const [adopted] = await this.database.query<{ usersWithPasskey: number; activeSessions: number }>(
      adoption,
      [organizationId, now],
    );

    return {
      data: {
        organizations: await this.#byStatus('organizations', organizationId),
        applications: await this.#byStatus('applications', organizationId),
        clients: await this.#byStatus('clients', organizationId),
        users: await this.#byStatus('users', organizationId),
        ...existing(adopted),
        loginActivity: { last24h: activity(1), last7d: activity(7), last30d: activity(30) },
        daily,
        generatedAt: now.toISOString(),
      },
    };
  }

  async #byStatus(
    table: keyof typeof statusesOf,
    organizationId: string | undefined,
  ): Promise<Record<string, number>> {
    const counts = await this.database.query<{ status: string; count: number }>(
      table === 'organizations' ? byStatus('organizations', 'id') : byStatus(table, 'organization_id'),
      [organizationId],
    );
    return {
      total: sum(counts),
      ...Object.fromEntries(
        statusesOf[table].map((status) => [status, sum(counts.filter((each) => each.status === status))]),
      ),
    };
  }
}
