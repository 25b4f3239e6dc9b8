import {
  accountCalls,
  routes,
  type CallContext,
  type Context,
  type Input,
  type Output,
} from '@mellon/contracts';
import { Database, EventStore, existing } from '@mellon/event-store';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { describeEnrollee } from '../accounts/enrollment.js';
import { checkRoom } from '../passkeys/decider.js';
import { checkRecoveryTarget } from '../passkeys/recovery-target.js';
import { Entrances } from '../sign-in/entrances.js';
import { UserDirectory } from '../users/directory.js';
import { userStream } from '../users/stream.js';
import { ticketNotFound, withdrawTicket } from './decider.js';
import { TicketIssuer } from './issuer.js';
import { TicketRedemption } from './redemption.js';
import { redirectOfTicket } from './redirect.js';
import { ticketStream } from './stream.js';

@Controller()
export class TicketsController {
  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly users: UserDirectory,
    private readonly entrances: Entrances,
    private readonly issuer: TicketIssuer,
    private readonly redemption: TicketRedemption,
  ) {}

  @Handles(routes.issueTicket)
  async issue(input: Input<'issueTicket'>, context: Context<'issueTicket'>): Output<'issueTicket'> {
    return this.issuer.forEnrollment(
      await this.entrances.read(context.principal.application.id),
      input,
      context,
    );
  }

  @Handles(routes.issueRecoveryLink)
  async issueRecoveryLink(
    input: Input<'issueRecoveryLink'>,
    context: Context<'issueRecoveryLink'>,
  ): Output<'issueRecoveryLink'> {
    const entrance = await this.entrances.read(context.principal.application.id);
    const { id } = await this.users.get(entrance.organizationId, input.user, 'recovery_user_not_found');
    await checkRecoveryTarget(this.database, id, entrance);
    return this.issuer.forUser(
      id,
      {
        entrance,
        purpose: 'recovery',
        ttlSeconds: input.ttl_seconds,
        redirectUrl: redirectOfTicket(entrance, input.redirect_url),
      },
      context,
    );
  }

  @Handles(routes.withdrawTicket)
  async withdraw(
    { enrollment_id }: Input<'withdrawTicket'>,
    context: Context<'withdrawTicket'>,
  ): Output<'withdrawTicket'> {
    await this.store.execute(ticketStream, enrollment_id, context, (ticket) =>
      withdrawTicket(ticket, context.principal.application.id),
    );
    return {};
  }

  @Handles(routes.describeTicket)
  async describe({ ticket_id }: Input<'describeTicket'>): Output<'describeTicket'> {
    const { ticket, entrance } = await this.redemption.find(ticket_id);
    const { id, publishableKey, name, rpId } = entrance;
    return {
      purpose: ticket.purpose,
      app_id: id,
      publishable_key: publishableKey,
      application_name: name,
      rp_id: rpId,
      redirect_url: ticket.redirectUrl,
    };
  }

  @Handles(accountCalls.checkTicket)
  async check(input: Input<'checkTicket'>): Output<'checkTicket'> {
    const { ticket, entrance } = await this.redemption.find(input.ticket, input.applicationId);
    // A link belongs to no tab, but a bridge may have reserved it.
    await this.redemption.bind(ticket, ticket.link ? 'link' : input.contextHash);
    const user = existing((await this.store.load(userStream, ticket.userId)).state);
    const recovering = ticket.purpose === 'recovery';
    if (!recovering) checkRoom(user);
    return {
      ...describeEnrollee(user, entrance.profile, { recovering }),
      enrollmentId: ticket.id,
      redirectUrl: ticket.redirectUrl,
    };
  }

  @Handles(accountCalls.redeemTicket)
  redeem(input: Input<'redeemTicket'>, context: CallContext): Output<'redeemTicket'> {
    return this.redemption.redeem(input, context, { method: 'passkey' });
  }

  @Handles(accountCalls.reserveTicket)
  async reserve(
    { applicationId, ticket: given, ...request }: Input<'reserveTicket'>,
    context: CallContext,
  ): Output<'reserveTicket'> {
    const secret =
      given ??
      (await this.issuer.forEnrollment(await this.entrances.read(applicationId), request, context)).ticket_id;
    const { ticket } = await this.redemption.find(secret, applicationId);
    const named = request.entity_id ?? request.external_user_id;
    if (named !== undefined && named !== ticket.externalUserId && named !== ticket.userId)
      throw ticketNotFound();

    await this.redemption.reserve(ticket);
    const { id, userId, externalUserId, userType, expiresAt } = ticket;
    const { origin } = await this.users.get(ticket.organizationId, userId);
    return {
      ticket_id: secret,
      enrollment_id: id,
      user_id: userId,
      externalUserId,
      userType,
      expires_at: expiresAt,
      self_registered: origin === 'self_registered',
    };
  }
}
