import {
  MellonError,
  originAt,
  type Context,
  type Input,
  type Output,
  type RouteContext,
} from '@mellon/contracts';
import { Clock, generateDigits } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { Approvals } from '../session/approvals.js';
import { cancel, checkApprovable, checkUndecided, deny } from '../session/decider.js';
import { LooseEnds } from '../session/loose-ends.js';
import { notFound } from '../session/refusals.js';
import { Sessions, type Opening } from '../session/sessions.js';
import type { CrossDeviceSession } from '../session/state.js';
import { CrossDeviceSettings } from '../settings.js';
import { Watchers } from '../watching/watchers.js';
import { bridgeStatus } from './status.js';

type Purpose = 'sign_in' | 'enroll';
type Named = { session_id: string };

export function checkBridgeEnabled({ principal }: Context<'startAuthBridge'>): void {
  if (principal.application.bridgeEnabled) return;
  throw new MellonError(
    'bridge_not_enabled',
    "The PIN bridge is off: the application's bridgeEnabled is false.",
  );
}

/** What the bridge for signing in and the bridge for enrolling have in common. */
@Injectable()
export class Bridges {
  constructor(
    private readonly sessions: Sessions,
    private readonly approvals: Approvals,
    private readonly looseEnds: LooseEnds,
    private readonly watchers: Watchers,
    private readonly clock: Clock,
    private readonly settings: CrossDeviceSettings,
  ) {}

  async open(
    { ticket, ...opening }: Omit<Opening, 'method' | 'application' | 'secrets'> & { ticket?: string },
    context: Context<'startAuthBridge'>,
  ): Output<'startAuthBridge'> {
    const pin = generateDigits(4);
    const { application } = context.principal;
    const { id, expiresAt } = await this.sessions.open(
      { ...opening, application, method: 'bridge', secrets: { code: pin, ticket } },
      context,
    );
    return {
      session_id: id,
      pin,
      expires_at: expiresAt,
      bridge_url: `${originAt(this.settings.MELLON_PUBLIC_URL, application.linkDomain)}/bridge/${id}`,
    };
  }

  async context(
    purpose: Purpose,
    input: Named,
    context: Context<'getAuthBridgeContext'>,
  ): Output<'getAuthBridgeContext'> {
    const session = await this.#get(purpose, input, context);
    checkUndecided(session, this.clock.timestamp());
    return {
      type: purpose === 'sign_in' ? 'auth' : 'registration',
      options: {},
      application_name: context.principal.application.name,
      approval_context: session.request.approvalContext,
    };
  }

  async enterPin(
    purpose: Purpose,
    input: Input<'verifyAuthBridgePin'>,
    context: RouteContext,
  ): Promise<CrossDeviceSession> {
    return this.approvals.enterCode(await this.#get(purpose, input, context), input.pin, context);
  }

  /**
   * The request that completes a bridge has no PIN. It answers the challenge instead, which only a correct PIN
   * reveals.
   */
  async approvable(purpose: Purpose, input: Named, context: RouteContext): Promise<CrossDeviceSession> {
    const session = await this.#get(purpose, input, context);
    checkApprovable(session, purpose, this.clock.timestamp());
    return session;
  }

  async status(purpose: Purpose, input: Named, context: RouteContext): Output<'getAuthBridgeStatus'> {
    return bridgeStatus(await this.#get(purpose, input, context), this.clock.timestamp());
  }

  async stream(purpose: Purpose, input: Named, context: RouteContext, reply: FastifyReply): Promise<void> {
    const view = (session: CrossDeviceSession): Promise<object> =>
      Promise.resolve(bridgeStatus(session, this.clock.timestamp()));
    await this.watchers.watch(await this.#get(purpose, input, context), view, reply);
  }

  async cancel(purpose: Purpose, input: Named, context: RouteContext): Output<'cancelAuthBridge'> {
    const { id } = await this.#get(purpose, input, context);
    const ended = await this.sessions.decide(
      id,
      context,
      context.principal.kind === 'secret-key' ? cancel : deny,
    );
    await this.looseEnds.tieNow(ended, context);
    return {};
  }

  async #get(purpose: Purpose, { session_id }: Named, context: RouteContext): Promise<CrossDeviceSession> {
    const session = await this.sessions.get(session_id, 'bridge', context);
    if (session.purpose !== purpose) throw notFound('bridge');
    return session;
  }
}
