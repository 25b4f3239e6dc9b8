import {
  ceremonyCalls,
  routes,
  type Context,
  type Input,
  type Output,
  type RouteContext,
} from '@mellon/contracts';
import { Handles, Peers, Streams } from '@mellon/service';
import { Controller } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { Approvals } from '../session/approvals.js';
import { Bridges, checkBridgeEnabled } from './bridges.js';

type Named = Input<'getAuthBridgeStatus'>;
type Device = Context<'getAuthBridgeContext'>;

@Controller()
export class AuthBridgeController {
  constructor(
    private readonly bridges: Bridges,
    private readonly approvals: Approvals,
    private readonly peers: Peers,
  ) {}

  @Handles(routes.startAuthBridge)
  async start(
    input: Input<'startAuthBridge'>,
    context: Context<'startAuthBridge'>,
  ): Output<'startAuthBridge'> {
    checkBridgeEnabled(context);
    const asked = { externalUserId: input.external_user_id, approvalContext: input.approval_context };
    return this.bridges.open({ purpose: 'sign_in', asked }, context);
  }

  @Handles(routes.verifyAuthBridgePin)
  async verifyPin(input: Input<'verifyAuthBridgePin'>, context: Device): Output<'verifyAuthBridgePin'> {
    const { id, request } = await this.bridges.enterPin('sign_in', input, context);
    const start = {
      application: context.principal.application,
      scope: id,
      externalUserId: request.externalUserId,
    };
    const options = await this.peers.call(ceremonyCalls.startApproval, start, context);
    return { session_id: id, challenge: options.challenge, authentication_options: options };
  }

  @Handles(routes.completeAuthBridge)
  async complete(input: Input<'completeAuthBridge'>, context: Device): Output<'completeAuthBridge'> {
    const session = await this.bridges.approvable('sign_in', input, context);
    const approval = await this.approvals.proveSignIn(session, input.credential, context);
    const approved = await this.approvals.record(session.id, approval, context);
    return { session_token: (await this.approvals.collect(approved, context)).session_token };
  }

  @Handles(routes.getAuthBridgeContext)
  context(input: Named, context: Device): Output<'getAuthBridgeContext'> {
    return this.bridges.context('sign_in', input, context);
  }

  @Handles(routes.getAuthBridgeStatus)
  status(input: Named, context: RouteContext): Output<'getAuthBridgeStatus'> {
    return this.bridges.status('sign_in', input, context);
  }

  @Streams(routes.getAuthBridgeStatus)
  stream(input: Named, context: RouteContext, reply: FastifyReply): Promise<void> {
    return this.bridges.stream('sign_in', input, context, reply);
  }

  @Handles(routes.cancelAuthBridge)
  cancel(input: Named, context: RouteContext): Output<'cancelAuthBridge'> {
    return this.bridges.cancel('sign_in', input, context);
  }
}
