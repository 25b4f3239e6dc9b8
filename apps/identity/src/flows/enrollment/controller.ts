import {
  accountCalls,
  isServedTo,
  originAt,
  routes,
  type CallContext,
  type Context,
  type Input,
  type Output,
} from '@mellon/contracts';
import { Database, EventStore, existing } from '@mellon/event-store';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { IdentitySettings } from '../../kernel/settings.js';
import { describeEnrollee } from '../../sign-in/enrollment/enrollment.js';
import { TicketRedemption } from '../../sign-in/enrollment/redemption.js';
import { Deliveries } from '../../sign-in/pipeline/deliveries.js';
import { ActiveApplications } from '../../tenancy/applications/active-applications.js';
import { checkRoom } from '../../users/passkeys/decider.js';
import { checkRecoveryTarget } from '../../users/passkeys/recovery-target.js';
import { ticketNotFound, withdrawTicket } from '../../users/tickets/decider.js';
import { TicketIssuer } from '../../users/tickets/issuer.js';
import { redirectOfTicket } from '../../users/tickets/redirect.js';
import { ticketStream } from '../../users/tickets/stream.js';
import { UserDirectory } from '../../users/user/directory.js';
import { userStream } from '../../users/user/stream.js';

@Controller()
export class TicketsController {
  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly users: UserDirectory,
    private readonly activeApplications: ActiveApplications,
    private readonly issuer: TicketIssuer,
    private readonly redemption: TicketRedemption,
    private readonly deliveries: Deliveries,
    private readonly settings: IdentitySettings,
  ) {}

  @Handles(routes.issueTicket)
  async issue(input: Input<'issueTicket'>, context: Context<'issueTicket'>): Output<'issueTicket'> {
    return this.issuer.forEnrollment(
      await this.activeApplications.get(context.principal.application.id),
      input,
      context,
    );
  }

  @Handles(routes.issueRecoveryLink)
  async issueRecoveryLink(
    input: Input<'issueRecoveryLink'>,
    context: Context<'issueRecoveryLink'>,
  ): Output<'issueRecoveryLink'> {
    const application = await this.activeApplications.get(context.principal.application.id);
    const { id } = await this.users.get(application.organizationId, input.user, 'recovery_user_not_found');
    await checkRecoveryTarget(this.database, id, application);
    return this.issuer.forUser(
      id,
      {
        application,
        purpose: 'recovery',
        ttlSeconds: input.ttl_seconds,
        redirectUrl: redirectOfTicket(application, input.redirect_url),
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
  async describe({ ticket_id }: Input<'describeTicket'>, { client }: CallContext): Output<'describeTicket'> {
    const { ticket, application } = await this.redemption.find(ticket_id);
    if (!isServedTo(client, application.organizationId)) throw ticketNotFound();
    const { id, publishableKey, name, rpId } = application;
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
  async check(input: Input<'checkTicket'>, { client }: CallContext): Output<'checkTicket'> {
    const { ticket, application } = await this.redemption.find(input.ticket, input.applicationId);
    // Mellon's own page is opened from a link, which its reader may open again in another tab or on another device.
    const binds = client.origin !== originAt(this.settings.MELLON_PUBLIC_URL, client.ownDomain?.name);
    await this.redemption.admit(ticket, input.contextHash, { binds });
    const user = existing((await this.store.load(userStream, ticket.userId)).state);
    const recovering = ticket.purpose === 'recovery';
    if (!recovering) checkRoom(user);
    return {
      ...describeEnrollee(user, application.profile, { recovering }),
      enrollmentId: ticket.id,
      redirectUrl: ticket.redirectUrl,
    };
  }

  @Handles(accountCalls.redeemTicket)
  redeem(input: Input<'redeemTicket'>, context: CallContext): Output<'redeemTicket'> {
    return this.redemption.redeem(input, context, {
      method: 'passkey',
      delivery: this.deliveries.token(input.options),
    });
  }

  @Handles(accountCalls.reserveTicket)
  async reserve(
    { applicationId, ticket: given, ...request }: Input<'reserveTicket'>,
    context: CallContext,
  ): Output<'reserveTicket'> {
    const secret =
      given ??
      (await this.issuer.forEnrollment(await this.activeApplications.get(applicationId), request, context))
        .ticket_id;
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
