import { accountCalls, type Input, type Output } from '@mellon/contracts';
import { EventStore } from '@mellon/event-store';
import { Clock, Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { userDetailsOf } from '../passkeys/user-details.js';
import { checkUsable, ticketNotFound } from '../tickets/decider.js';
import { ticketStream } from '../tickets/stream.js';
import { UserDirectory } from '../users/directory.js';
import { Entrances } from './entrances.js';

/** What `cross-device` asks before and after a sign-in that another device approves. */
@Controller()
export class RemoteController {
  constructor(
    private readonly store: EventStore,
    private readonly users: UserDirectory,
    private readonly entrances: Entrances,
    private readonly clock: Clock,
  ) {}

  @Handles(accountCalls.describeTicketHolder)
  async describeHolder(input: Input<'describeTicketHolder'>): Output<'describeTicketHolder'> {
    const { state: ticket } = await this.store.load(ticketStream, input.enrollmentId);
    if (!ticket) throw ticketNotFound();
    checkUsable(ticket, await this.entrances.read(input.applicationId), this.clock.timestamp());
    return userDetailsOf(await this.users.get(ticket.organizationId, ticket.userId));
  }
}
