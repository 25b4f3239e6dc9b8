import { ceremonyCalls, MellonError, routes } from '@mellon/contracts';
import type { Context, Input, Output, RouteContext } from '@mellon/contracts';
import { Clock, Handles, Peers, Streams } from '@mellon/service';
import { Controller } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { Approvals } from '../session/approvals.js';
import { cancel, checkApprovable, checkUndecided, deny } from '../session/decider.js';
import { generateDigits } from '../session/secrets.js';
import { Sessions } from '../session/sessions.js';
import type { CrossDeviceSession } from '../session/state.js';
import { CrossDeviceSettings } from '../settings.js';
import { Watchers } from '../watching/watchers.js';
import { bridgeStatus } from './status.js';

type DeviceContext = Context<'getAuthBridgeContext'>;

@Controller()
export class BridgeController {
  constructor(
    private readonly sessions: Sessions,
    private readonly approvals: Approvals,
    private readonly watchers: Watchers,
    private readonly peers: Peers,
    private readonly clock: Clock,
    private readonly settings: CrossDeviceSettings,
  ) {}

  @Handles(routes.startAuthBridge)
  async start(
    input: Input<'startAuthBridge'>,
    context: Context<'startAuthBridge'>,
  ): Output<'startAuthBridge'> {
    const { application } = context.principal;
    if (!application.bridgeEnabled) {
      throw new MellonError(
        'bridge_not_enabled',
        "The PIN bridge is off: the application's bridgeEnabled is false.",
      );
    }
    const pin = generateDigits(4);
    const asked = { externalUserId: input.external_user_id, approvalContext: input.approval_context };
    const { id, expiresAt } = await this.sessions.open(
      { application, method: 'bridge', purpose: 'sign_in', secrets: { code: pin }, asked },
      context,
    );
    return {
      session_id: id,
      pin,
      expires_at: expiresAt,
      bridge_url: `${this.settings.MELLON_PUBLIC_URL}/bridge/${id}`,
    };
  }

  @Handles(routes.getAuthBridgeContext)
  async context(
    input: Input<'getAuthBridgeContext'>,
    context: DeviceContext,
  ): Output<'getAuthBridgeContext'> {
    const session = await this.#get(input, context);
    checkUndecided(session, this.clock.timestamp());
    const { name } = context.principal.application;
    return {
      type: 'auth',
      options: {},
      application_name: name,
      approval_context: session.request.approvalContext,
    };
  }

  @Handles(routes.verifyAuthBridgePin)
  async verifyPin(
    input: Input<'verifyAuthBridgePin'>,
    context: DeviceContext,
  ): Output<'verifyAuthBridgePin'> {
    const { id, request } = await this.approvals.enterCode(
      await this.#get(input, context),
      input.pin,
      context,
    );
    const start = {
      application: context.principal.application,
      scope: id,
      externalUserId: request.externalUserId,
    };
    const options = await this.peers.call(ceremonyCalls.startApproval, start, context);
    return { session_id: id, challenge: options.challenge, authentication_options: options };
  }

  /** This carries no PIN. What stands for it is the challenge, which only the PIN reveals. */
  @Handles(routes.completeAuthBridge)
  async complete(input: Input<'completeAuthBridge'>, context: DeviceContext): Output<'completeAuthBridge'> {
    const session = await this.#get(input, context);
    checkApprovable(session, 'sign_in', this.clock.timestamp());
    const finish = {
      application: context.principal.application,
      scope: session.id,
      credential: input.credential,
    };
    const { passkeyId, proof, ...user } = await this.peers.call(
      ceremonyCalls.finishApproval,
      finish,
      context,
    );
    const approved = await this.approvals.record(
      session.id,
      { ...user, grant: { purpose: 'sign_in', passkeyId, proof } },
      context,
    );
    return { session_token: (await this.approvals.collect(approved, context)).session_token };
  }

  @Handles(routes.getAuthBridgeStatus)
  async status(input: Input<'getAuthBridgeStatus'>, context: RouteContext): Output<'getAuthBridgeStatus'> {
    return bridgeStatus(await this.#get(input, context), this.clock.timestamp());
  }

  @Streams(routes.getAuthBridgeStatus)
  async stream(
    input: Input<'getAuthBridgeStatus'>,
    context: RouteContext,
    reply: FastifyReply,
  ): Promise<void> {
    const view = (session: CrossDeviceSession): Promise<object> =>
      Promise.resolve(bridgeStatus(session, this.clock.timestamp()));
    await this.watchers.watch(await this.#get(input, context), view, reply);
  }

  @Handles(routes.cancelAuthBridge)
  async cancel(
    input: Input<'cancelAuthBridge'>,
    context: Context<'cancelAuthBridge'>,
  ): Output<'cancelAuthBridge'> {
    const { id } = await this.#get(input, context);
    await this.sessions.decide(id, context, context.principal.kind === 'secret-key' ? cancel : deny);
    return {};
  }

  #get({ session_id }: { session_id: string }, { principal }: RouteContext): Promise<CrossDeviceSession> {
    return this.sessions.get(session_id, 'bridge', principal);
  }
}
