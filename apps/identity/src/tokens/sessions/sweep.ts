import { systemContext } from '@mellon/contracts';
import { change, Database, EventStore, existing, retryOnConflict, type Sql } from '@mellon/event-store';
import { addSeconds, Background, Clock, seconds } from '@mellon/service';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { sweepSession } from './decider.js';
import { evadesSso, failsCompany, isTooWeak } from './liveness.js';
import { sessionStream } from './stream.js';

const batchSize = 500;

// A cut-off is looked at for a day. Only a client's session can be older than that and still live.
const cutOffSessions = `
  with cutoffs as (
    select id, sessions_ended_at as until from identity.applications where sessions_ended_at > $2
    union all
    select a.id, o.sessions_ended_at from identity.organizations o join identity.applications a on a.organization_id = o.id
    where o.sessions_ended_at > $2)
  select s.id from cutoffs, lateral (
    select id from identity.sessions
    where application_id = cutoffs.id and ended_at is null and expires_at > $1
      and created_at between $2 and until + interval '10 seconds' and authenticated_at <= until
    union all
    select id from identity.sessions
    where application_id = cutoffs.id and ended_at is null and client_id is not null and created_at < $2 and expires_at > $1
    limit ${batchSize}) as s
  limit ${batchSize}`;

const weakSessions = `
  select s.id from identity.organizations o join identity.applications a on a.organization_id = o.id, lateral (
    select id from identity.sessions s
    where application_id = a.id and ended_at is null and expires_at > $1 and ${isTooWeak} limit ${batchSize}) as s
  where o.two_factor_policy like 'required%' and o.updated_at > $2 limit ${batchSize}`;

const evadingSessions = `
  select s.id from identity.applications a, lateral (
    select id from identity.sessions s
    where application_id = a.id and ended_at is null and expires_at > $1 and ${evadesSso} limit ${batchSize}) as s
  where a.organization_id in (select organization_id from identity.connection_domains where sso_only and updated_at > $2)
  limit ${batchSize}`;

const sessionsFailingCompany = `
  select s.id from identity.companies c, lateral (
    select id from identity.sessions s
    where company_id = c.id and ended_at is null and expires_at > $1 and ${failsCompany} limit ${batchSize}) as s
  where (c.sso_only or c.two_factor_policy like 'required%') and c.updated_at > $2 limit ${batchSize}`;

// Neither a revoked client nor an archived application ever comes back, so their clients' sessions are over.
const abandonedSessions = `
  with abandoned as (
    select application_id, array_agg(client_id) as client_ids from (
      select application_id, client_id from identity.clients where status = 'revoked' and updated_at > $2
      union
      select a.id, c.client_id from identity.applications a
      join identity.clients c on c.organization_id = a.organization_id and c.application_id = a.id
      where a.status = 'archived' and a.updated_at > $2) as ended
    group by application_id)
  select s.id from abandoned, lateral (
    select id from identity.sessions
    where application_id = abandoned.application_id and ended_at is null and expires_at > $1
      and client_id is not null and client_id = any (client_ids) limit ${batchSize}) as s
  limit ${batchSize}`;

/**
 * Ending all of an application's or an organization's sessions is one event, and so is a stricter second-factor
 * policy, "SSO only" or a client's revocation. Validation heeds each at once, however many sessions there are. This then revokes
 * them one by one, so that each is published like any other.
 */
@Injectable()
export class SessionSweep implements OnModuleInit {
  /** Whatever has not changed since then has been looked at for weak and abandoned sessions. */
  #checkedUntil = new Date(0);

  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly background: Background,
    private readonly clock: Clock,
  ) {}

  onModuleInit(): void {
    this.background.repeat('session sweep', 5000, () => this.revokeSome());
  }

  revokeSome(): Promise<'more' | 'done' | undefined> {
    return this.database.unlessBusy('session sweep', async (sql) => {
      const now = this.clock.timestamp();
      const cutOff = await this.#revoke(sql, cutOffSessions, [now, addSeconds(now, -seconds.day)]);
      const since = [now, this.#checkedUntil];
      const counts = [
        await this.#revoke(sql, weakSessions, since),
        await this.#revoke(sql, evadingSessions, since),
        await this.#revoke(sql, sessionsFailingCompany, since),
        await this.#revoke(sql, abandonedSessions, since),
      ];
      // The minute is for a change, or a sign-in under the old policy, that has yet to commit.
      if (Math.max(...counts) < batchSize) this.#checkedUntil = addSeconds(now, -seconds.minute);
      return Math.max(cutOff, ...counts) === batchSize ? 'more' : 'done';
    });
  }

  /** Resolves to how many sessions the query found. */
  #revoke(sql: Sql, query: string, values: unknown[]): Promise<number> {
    return retryOnConflict(async () => {
      const due = await sql.query<{ id: string }>(query, values);
      const streams = await this.store.loadAll(
        sessionStream,
        due.map(({ id }) => id),
        sql,
      );
      const revoked = streams.map((stream) =>
        change(stream, sweepSession(existing(stream.state), 'administrator'), this.clock.timestamp()),
      );
      // Not within the sweep's own transaction, which a conflict would end.
      await this.store.append(revoked, systemContext());
      return due.length;
    });
  }
}
