import { MellonError, type CallContext, type Input } from '@mellon/contracts';
import { Database, EventStore } from '@mellon/event-store';
import { Clock, digestOf } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import {
  ActiveApplications,
  type ProfiledApplication,
} from '../../tenancy/applications/active-applications.js';
import { Accounts } from '../../users/accounts/accounts.js';
import { checkSelfRecovery } from '../../users/codes/decider.js';
import { checkMailboxSuffices } from '../../users/factors/company-policies.js';
import {
  checkUsable,
  recoveryMethodOf,
  spendTicket,
  ticketNotFound,
  type Ticket,
} from '../../users/tickets/decider.js';
import { ticketStream } from '../../users/tickets/stream.js';
import type { SignInChannel } from '../pipeline/passkey-rules.js';
import { Enrollment } from './enrollment.js';

@Injectable()
export class TicketRedemption {
  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly accounts: Accounts,
    private readonly activeApplications: ActiveApplications,
    private readonly enrollment: Enrollment,
    private readonly clock: Clock,
  ) {}

  /** The ticket, in whatever state it is. */
  async load(secret: string): Promise<Ticket | undefined> {
    const [found] = await this.database.query<{ id: string }>(
      'select id from identity.ticket_secrets where digest = $1',
      [digestOf(secret)],
    );
    return found && (await this.store.load(ticketStream, found.id)).state;
  }

  /** The ticket, if it can be used now. If no application is given, the ticket's own is used. */
  async find(
    secret: string,
    applicationId?: string,
  ): Promise<{ ticket: Ticket; application: ProfiledApplication }> {
    const ticket = await this.load(secret);
    if (!ticket) throw ticketNotFound();
    const application = await this.activeApplications.get(applicationId ?? ticket.applicationId);
    checkUsable(ticket, application, this.clock.timestamp());
    return { ticket, application };
  }

  /**
   * Refuses a ticket that belongs to another context, or to a bridge. With `binds`, one that has no context gets this
   * one. A mailed link and a recovery link work in any context until they are spent, since a prompt may fail.
   */
  async admit(ticket: Ticket, contextHash: string, { binds }: { binds: boolean }): Promise<void> {
    const worksAnywhere = ticket.link !== undefined || ticket.purpose === 'recovery';
    const own = digestOf(contextHash);
    if (binds && !worksAnywhere)
      await this.database.query(
        'update identity.ticket_secrets set context_digest = $2 where id = $1 and context_digest is null',
        [ticket.id, own],
      );
    const bound = (await this.#contextOf(ticket)) ?? own;
    if (worksAnywhere ? bound === 'bridge' : bound !== own)
      throw new MellonError('context_mismatch', 'The ticket belongs to another browser or tab.');
  }

  /** Tells a tab whose answer was lost from one that opens somebody else's used link. */
  async wasSpentIn(ticket: Ticket, contextHash: string): Promise<boolean> {
    return ticket.state === 'spent' && (await this.#contextOf(ticket)) === digestOf(contextHash);
  }

  /** Keeps the ticket for a bridge. No context has this digest, so the ordinary routes refuse it from now on. */
  async reserve({ id }: Ticket): Promise<void> {
    await this.database.query(`update identity.ticket_secrets set context_digest = 'bridge' where id = $1`, [
      id,
    ]);
  }

  async redeem<Result>(
    { enrollmentId, applicationId, passkey, contextHash }: Omit<Input<'redeemTicket'>, 'options'>,
    context: CallContext,
    channel: SignInChannel<Result>,
  ): Promise<Result> {
    const userId = (await this.store.load(ticketStream, enrollmentId)).state?.userId;
    if (!userId) throw ticketNotFound();

    return this.accounts.lock(userId, context, async (account) => {
      const application = await this.activeApplications.get(applicationId, account.sql);
      const spent = await account.decide(ticketStream, enrollmentId, (ticket) =>
        spendTicket(ticket, application, account.now),
      );
      const recovery = spent.state.purpose === 'recovery' ? recoveryMethodOf(spent.state) : undefined;
      if (recovery === 'otp') {
        checkSelfRecovery(application);
        await checkMailboxSuffices(account.sql, account.user, application.twoFactorPolicy);
      }
      if (contextHash)
        await account.sql.query('update identity.ticket_secrets set context_digest = $2 where id = $1', [
          enrollmentId,
          digestOf(contextHash),
        ]);
      return this.enrollment.complete(
        account,
        {
          application,
          passkey,
          channel,
          spent,
          recovery,
          isSelfStarted: spent.state.byMailedCode,
          byLink: spent.state.link !== undefined,
        },
        context,
      );
    });
  }

  async #contextOf({ id }: Ticket): Promise<string | null | undefined> {
    const [found] = await this.database.query<{ digest: string | null }>(
      'select context_digest as digest from identity.ticket_secrets where id = $1',
      [id],
    );
    return found?.digest;
  }
}
