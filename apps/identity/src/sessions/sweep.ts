import { systemContext } from '@mellon/contracts';
import { change, Database, EventStore, existing, retryOnConflict } from '@mellon/event-store';
import { addSeconds, Background, Clock, seconds } from '@mellon/service';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { revokeSession } from './decider.js';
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
    where application_id = cutoffs.id and ended_at is null and created_at between $2 and until and expires_at > $1
    union all
    select id from identity.sessions
    where application_id = cutoffs.id and ended_at is null and client_id is not null and created_at < $2 and expires_at > $1
    limit ${batchSize}) as s
  limit ${batchSize}`;

/**
 * Ending all of an application's or an organization's sessions is one event, which validation heeds at once,
 * however many there are. This then revokes them one by one, so that each is published like any other.
 */
@Injectable()
export class SessionSweep implements OnModuleInit {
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
    return this.database.unlessBusy('session sweep', (sql) =>
      retryOnConflict(async () => {
        const now = this.clock.timestamp();
        const due = await sql.query<{ id: string }>(cutOffSessions, [now, addSeconds(now, -seconds.day)]);
        const streams = await this.store.loadAll(
          sessionStream,
          due.map(({ id }) => id),
          sql,
        );
        const revoked = streams.map((stream) =>
          change(stream, revokeSession(existing(stream.state), 'administrator'), now),
        );
        await this.store.append(revoked, systemContext(), { within: sql });
        return due.length === batchSize ? 'more' : 'done';
      }),
    );
  }
}
