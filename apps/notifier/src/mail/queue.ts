import { mailRequest, systemContext, type CallContext, type CloudEvent } from '@mellon/contracts';
import { afterCommit, change, Database, EventStore, Lookout, newStream, type Sql } from '@mellon/event-store';
import { addSeconds, Clock, seconds, type Step, type Wake } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { mailStream } from './stream.js';
import { QueuedMailRow, type MailFate } from './tables.js';

export type QueuedMail = Omit<QueuedMailRow, 'dueAt'>;

// Longer than an attempt can take. If the replica dies, the mail falls due again after this.
const claimSeconds = seconds.minute;

// The index has the codes first, and then the notices.
const soonestDue = `
  select min((select min(due_at) from notifier.mail_queue where (request ->> 'code_id' is null) = is_notice))
  from (values (false), (true)) kinds (is_notice)`;

/** A mail belongs to the request that caused it, so that one id finds both. */
export function contextOf({ requestId }: QueuedMail): CallContext {
  return { ...systemContext(), requestId };
}

@Injectable()
export class MailQueue {
  /** Wakes the loop that works on this queue. */
  ring: Wake = () => undefined;

  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly lookout: Lookout,
    private readonly clock: Clock,
  ) {}

  /** Runs the step whenever something is due. */
  attend(step: Step): void {
    this.ring = this.lookout.watch('mail courier', soonestDue, step);
  }

  async add(events: CloudEvent[], sql: Sql): Promise<void> {
    const dueAt = this.clock.now();
    const mails = events.map(({ id, data, requestid }): QueuedMailRow => ({
      id,
      request: mailRequest.parse(data),
      requestId: requestid,
      attempts: 0,
      lastFailure: null,
      dueAt,
    }));
    await this.database.table(QueuedMailRow).insert(
      sql,
      mails.filter(({ request }) => !request.withheld),
    );
    if (mails.some(({ request }) => !request.withheld)) afterCommit(sql, this.ring);
    // Anybody can cause a withheld mail, so it is recorded without being queued, where it would delay real mail.
    for (const mail of mails)
      if (mail.request.withheld) await this.#record(sql, mail, 'withheld', mail.request.withheld);
  }

  /** Codes go before notices. Any number of replicas may claim at once. */
  claim(limit: number): Promise<QueuedMail[]> {
    const now = this.clock.now();
    return this.database.query(
      `update notifier.mail_queue set due_at = $2, attempts = attempts + 1
       where id = any (array(
         select id from notifier.mail_queue where due_at <= $1
         order by request ->> 'code_id' is null, due_at limit $3 for update skip locked))
       returning id, request, request_id as "requestId", attempts, last_failure as "lastFailure"`,
      [now, addSeconds(now, claimSeconds), limit],
    );
  }

  /** Somebody is waiting for a code, so it is tried often. A notice backs off further. */
  async postpone({ id, attempts, request }: QueuedMail, failure: string): Promise<void> {
    const wait = Math.min(2 ** (attempts - 1), request.code_id ? 15 : 5 * seconds.minute);
    const dueAt = addSeconds(this.clock.now(), wait);
    await this.database.query('update notifier.mail_queue set due_at = $2, last_failure = $3 where id = $1', [
      id,
      dueAt,
      failure,
    ]);
  }

  settle(mail: QueuedMail, fate: MailFate, reason: string | null): Promise<void> {
    return this.database.transaction(async (sql) => {
      const taken = await sql.query('delete from notifier.mail_queue where id = $1 returning 1', [mail.id]);
      if (taken.length > 0) await this.#record(sql, mail, fate, reason);
    });
  }

  #record(within: Sql, mail: QueuedMail, fate: MailFate, reason: string | null): Promise<void> {
    const { tenant_id, application_id, user_id, kind, expires_at } = mail.request;
    const data = {
      organizationId: tenant_id,
      applicationId: application_id,
      userId: user_id,
      kind,
      fate,
      reason,
      expiresAt: expires_at,
    };
    const settled = change(
      newStream(mailStream, mail.id),
      [{ type: 'mail.settled', data }],
      this.clock.timestamp(),
    );
    return this.store.append([settled], contextOf(mail), { within });
  }
}
