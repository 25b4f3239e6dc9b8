import { accountCalls, identityCalls, type CallContext, type Input, type Output } from '@mellon/contracts';
import { change, EventStore, existing, retryOnConflict } from '@mellon/event-store';
import { Clock, Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { ActiveApplications } from '../../tenancy/applications/active-applications.js';
import { revokeSession } from '../../tokens/sessions/decider.js';
import { sessionStream } from '../../tokens/sessions/stream.js';
import { userDetailsOf } from '../../users/passkeys/user-details.js';
import { checkUsable, ticketNotFound, voidTicket } from '../../users/tickets/decider.js';
import { ticketStream } from '../../users/tickets/stream.js';
import { UserDirectory } from '../../users/user/directory.js';

/** What `cross-device` asks before and after a sign-in that another device approves. */
@Controller()
export class RemoteController {
  constructor(
    private readonly store: EventStore,
    private readonly users: UserDirectory,
    private readonly activeApplications: ActiveApplications,
    private readonly clock: Clock,
  ) {}

  @Handles(accountCalls.describeTicketHolder)
  async describeHolder(input: Input<'describeTicketHolder'>): Output<'describeTicketHolder'> {
    const { state: ticket } = await this.store.load(ticketStream, input.enrollmentId);
    if (!ticket) throw ticketNotFound();
    checkUsable(ticket, await this.activeApplications.get(input.applicationId), this.clock.timestamp());
    return userDetailsOf(await this.users.get(ticket.organizationId, ticket.userId));
  }

  /** Either may be missing: the session may never have been opened, and both go when their user is erased. */
  @Handles(identityCalls.abandonRemoteSession)
  abandon(
    { sessionId, enrollmentId }: Input<'abandonRemoteSession'>,
    context: CallContext,
  ): Output<'abandonRemoteSession'> {
    return retryOnConflict(async () => {
      const now = this.clock.timestamp();
      const tickets = await this.store.loadAll(ticketStream, enrollmentId ? [enrollmentId] : []);
      const sessions = await this.store.loadAll(sessionStream, [sessionId]);
      const changes = [
        ...tickets.map((ticket) => change(ticket, voidTicket(existing(ticket.state)), now)),
        ...sessions.map((session) =>
          change(session, revokeSession(existing(session.state), 'uncollected'), now),
        ),
      ];
      await this.store.append(changes, context);
      return {};
    });
  }
}
