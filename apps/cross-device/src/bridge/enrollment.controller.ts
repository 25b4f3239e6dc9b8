import { accountCalls, ceremonyCalls, MellonError, routes } from '@mellon/contracts';
import type { Context, Input, Output, RouteContext } from '@mellon/contracts';
import { existing } from '@mellon/event-store';
import { Handles, Peers, Streams } from '@mellon/service';
import { Controller } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { Approvals } from '../session/approvals.js';
import { SessionSecrets } from '../session/secrets.js';
import { Bridges, checkBridgeEnabled } from './bridges.js';

type Named = Input<'getEnrollmentBridgeStatus'>;
type Device = Context<'getEnrollmentBridgeContext'>;

@Controller()
export class EnrollmentBridgeController {
  constructor(
    private readonly bridges: Bridges,
    private readonly approvals: Approvals,
    private readonly secrets: SessionSecrets,
    private readonly peers: Peers,
  ) {}

  @Handles(routes.startEnrollmentBridge)
  async start(
    input: Input<'startEnrollmentBridge'>,
    context: Context<'startEnrollmentBridge'>,
  ): Output<'startEnrollmentBridge'> {
    checkBridgeEnabled(context);
    const { ticket_id: given, approval_context: approvalContext, ...request } = input;
    const reservation = { ...request, ticket: given, applicationId: context.principal.application.id };
    const { ticket_id, enrollment_id, user_id, externalUserId, userType, expires_at, self_registered } =
      await this.peers.call(accountCalls.reserveTicket, reservation, context);

    const opened = await this.bridges.open(
      {
        purpose: 'enroll',
        userId: user_id,
        userType,
        enrollmentId: enrollment_id,
        ticketExpiresAt: expires_at,
        ticket: ticket_id,
        asked: { externalUserId, approvalContext },
      },
      context,
    );
    const forDevice = { ticket_id, entity_id: externalUserId };
    return {
      ...opened,
      ...forDevice,
      enrollment_id,
      self_registered,
      expires_at: expires_at < opened.expires_at ? expires_at : opened.expires_at,
      bridge_url: `${opened.bridge_url}#${new URLSearchParams(forDevice).toString()}`,
    };
  }

  @Handles(routes.verifyEnrollmentBridgePin)
  async verifyPin(
    input: Input<'verifyEnrollmentBridgePin'>,
    context: Device,
  ): Output<'verifyEnrollmentBridgePin'> {
    const { id, enrollmentId } = await this.bridges.enterPin('enroll', input, context);
    const { application } = context.principal;
    // The user is looked up only after the PIN is checked, and is not stored here, so the session id alone does not
    // reveal who they are.
    const holder = await this.peers.call(
      accountCalls.describeTicketHolder,
      { applicationId: application.id, enrollmentId: existing(enrollmentId) },
      context,
    );
    const start = { application, scope: id, ...holder };
    const options = await this.peers.call(ceremonyCalls.startRemoteCreation, start, context);
    return { session_id: id, challenge: options.challenge, registration_options: options };
  }

  @Handles(routes.completeEnrollmentBridge)
  async complete(
    input: Input<'completeEnrollmentBridge'>,
    context: Device,
  ): Output<'completeEnrollmentBridge'> {
    const session = await this.bridges.approvable('enroll', input, context);
    const { entity_id } = input;
    if (
      entity_id !== session.request.externalUserId ||
      !(await this.secrets.matches(session, 'ticket', input.ticket_id))
    ) {
      throw new MellonError('ticket_not_found', "The ticket_id or the entity_id is not this session's.");
    }

    const passkey = await this.approvals.proveCreation(session, input.registration_response, context);
    const user = {
      userId: existing(session.userId),
      userType: existing(session.userType),
      externalUserId: entity_id,
    };
    const approved = { purpose: 'enroll', enrollmentId: existing(session.enrollmentId), passkey } as const;
    const { session_token } = await this.approvals.collect(
      await this.approvals.record(session.id, { ...user, approved }, context),
      context,
    );
    return { credential_id: passkey.credentialId, entity_id, user_id: user.userId, session_token };
  }

  @Handles(routes.getEnrollmentBridgeContext)
  context(input: Named, context: Device): Output<'getEnrollmentBridgeContext'> {
    return this.bridges.context('enroll', input, context);
  }

  @Handles(routes.getEnrollmentBridgeStatus)
  status(input: Named, context: RouteContext): Output<'getEnrollmentBridgeStatus'> {
    return this.bridges.status('enroll', input, context);
  }

  @Streams(routes.getEnrollmentBridgeStatus)
  stream(input: Named, context: RouteContext, reply: FastifyReply): Promise<void> {
    return this.bridges.stream('enroll', input, context, reply);
  }

  @Handles(routes.cancelEnrollmentBridge)
  cancel(input: Named, context: RouteContext): Output<'cancelEnrollmentBridge'> {
    return this.bridges.cancel('enroll', input, context);
  }
}
