import { randomUUIDv7 } from 'node:crypto';
import {
  hasCode,
  hookDenied,
  identityCalls,
  isByHook,
  isRefusal,
  MellonError,
  originAt,
  routes,
} from '@mellon/contracts';
import type { CallContext, Context, Input, Interaction, Output, RouteContext } from '@mellon/contracts';
import { existing } from '@mellon/event-store';
import {
  Clock,
  generateDigits,
  generateSecret,
  Handles,
  Logger,
  Peers,
  provenInteraction,
  Streams,
} from '@mellon/service';
import { Controller } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { Approvals } from '../session/approvals.js';
import { cancel, isCollectable } from '../session/decider.js';
import { notPossible } from '../session/refusals.js';
import { SessionSecrets } from '../session/secrets.js';
import { Sessions, type Opening } from '../session/sessions.js';
import { stateAt, type CrossDeviceSession } from '../session/state.js';
import { CrossDeviceSettings } from '../settings.js';
import { Watchers } from '../watching/watchers.js';
import { isKnown, unknownNetwork } from './network.js';

/** The side that shows the QR code, and is signed in. */
@Controller()
export class QrDesktopController {
  constructor(
    private readonly sessions: Sessions,
    private readonly secrets: SessionSecrets,
    private readonly approvals: Approvals,
    private readonly watchers: Watchers,
    private readonly peers: Peers,
    private readonly clock: Clock,
    private readonly settings: CrossDeviceSettings,
    private readonly logger: Logger,
  ) {}

  @Handles(routes.startQrSignIn)
  startSignIn(input: Input<'startQrSignIn'>, context: Context<'startQrSignIn'>): Output<'startQrSignIn'> {
    return this.#start({ purpose: 'sign_in', application: context.principal.application }, input, context);
  }

  @Handles(routes.startLoginWithQr)
  startLogin(
    { interaction }: Input<'startLoginWithQr'>,
    context: Context<'startLoginWithQr'>,
  ): Output<'startLoginWithQr'> {
    return this.#start(
      { purpose: 'sign_in', application: context.principal.application },
      { interaction: provenInteraction(interaction) },
      context,
    );
  }

  @Handles(routes.startQrSignUp)
  async startSignUp(
    input: Input<'startQrSignUp'>,
    context: Context<'startQrSignUp'>,
  ): Output<'startQrSignUp'> {
    const externalUserId = input.external_user_id;
    const applicationId = context.principal.application.id;
    const { application } = await this.peers.call(
      identityCalls.checkSignUp,
      { applicationId, externalUserId },
      context,
    );
    const userId = randomUUIDv7();
    const started = await this.#start({ purpose: 'sign_up', application, userId }, input, context);
    return { ...started, external_user_id: externalUserId ?? userId };
  }

  @Handles(routes.getQrStatus)
  async status(input: Input<'getQrStatus'>, context: Context<'getQrStatus'>): Output<'getQrStatus'> {
    return this.#statusOf(await this.#own(input, context), context);
  }

  @Streams(routes.getQrStatus)
  async stream(
    input: Input<'getQrStatus'>,
    context: Context<'getQrStatus'>,
    reply: FastifyReply,
  ): Promise<void> {
    // A stream holds on to its view for minutes, so the view keeps no more of the request than it needs.
    const lean: CallContext = { requestId: context.requestId, actor: context.actor, client: {} };
    await this.watchers.watch(
      await this.#own(input, context),
      (session) => this.#statusOf(session, lean),
      reply,
    );
  }

  @Handles(routes.cancelQr)
  async cancel(input: Input<'cancelQr'>, context: Context<'cancelQr'>): Output<'cancelQr'> {
    await this.sessions.decide((await this.#own(input, context)).id, context, cancel);
    return {};
  }

  async #start(
    opening: Pick<Opening, 'purpose' | 'application' | 'userId'>,
    input: Partial<Input<'startQrSignUp'>> & { interaction?: Interaction },
    context: CallContext,
  ): Output<'startQrSignIn'> {
    const { qrEnabled, qrNumberMatching, qrSameNetworkOnly, primaryQrBaseUrl, linkDomain } =
      opening.application;
    if (!qrEnabled)
      throw new MellonError('forbidden', "QR sign-in is off: the application's qrEnabled is false.", {
        extra: { reason: 'switched_off' },
      });
    if (qrSameNetworkOnly && !isKnown(context.client)) {
      // The hosted login does not name settings to its users, so this log line is how the operator finds the cause.
      this.logger.warn(
        { requestId: context.requestId, applicationId: opening.application.id },
        'Same-network QR sign-in was refused: a proxy is missing from MELLON_TRUSTED_PROXIES, or sends no X-Forwarded-For',
      );
      throw unknownNetwork();
    }

    const secrets = {
      pollingToken: generateSecret(),
      code: qrNumberMatching ? generateDigits(2) : undefined,
    };
    const asked = {
      externalUserId: input.external_user_id,
      approvalContext: input.approval_context,
      successUrl: input.success_url,
      company: input.company,
      interaction: input.interaction,
      address: context.client.address,
      hiddenByProxy: context.client.hiddenByProxy,
      userAgent: context.client.userAgent,
    };
    const { id, expiresAt } = await this.sessions.open({ ...opening, method: 'qr', secrets, asked }, context);
    return {
      session_id: id,
      qr_url: `${primaryQrBaseUrl ?? originAt(this.settings.MELLON_PUBLIC_URL, linkDomain)}/mobile-auth?session_id=${id}`,
      expires_at: expiresAt,
      polling_token: secrets.pollingToken,
      match_number: secrets.code,
    };
  }

  /** The id is in the QR code for all to see. Only the polling token says that this is the desktop. */
  async #own(input: Input<'getQrStatus'>, context: RouteContext): Promise<CrossDeviceSession> {
    const session = await this.sessions.get(input.session_id, 'qr', context);
    if (input.polling_token && (await this.secrets.matches(session, 'pollingToken', input.polling_token)))
      return session;
    throw new MellonError(
      'qr_polling_token_required',
      "Send this session's polling_token as X-Polling-Token.",
    );
  }

  async #statusOf(session: CrossDeviceSession, context: CallContext): Output<'getQrStatus'> {
    const now = this.clock.timestamp();
    const state = stateAt(session, now);
    if (state === 'pending' || state === 'scanned') return { status: 'pending', state };
    if (state === 'denied')
      throw session.denialMessage ? hookDenied(session.denialMessage) : denied(session.denialReason);
    if (!isCollectable(session, now)) throw notPossible(session, state === 'completed' ? 'expired' : state);

    try {
      const completed = {
        status: 'completed',
        state: 'completed',
        user_id: existing(session.userId),
      } as const;
      const { interaction } = session.request;
      if (interaction) {
        await this.approvals.completeLogin(session, interaction, context);
        return completed;
      }
      const { session_token, redirect_url, company_required } = await this.approvals.collect(
        session,
        context,
      );
      return { ...completed, session_token, redirect_url, company_required };
    } catch (error) {
      if (hasCode(error, 'service_unavailable')) return { status: 'authenticated', state: 'approved' };
      throw isRefusal(error) && !hasCode(error, 'qr_expired') && !isByHook(error, 'access_denied')
        ? denied(error.code)
        : error;
    }
  }
}

function denied(reason = ''): MellonError {
  // The code is passed on, so that a hosted login can show its page for it.
  if (reason === 'access_denied') return new MellonError(reason, 'The user has no access to this client.');
  return new MellonError(
    'forbidden',
    reason === 'user' ? 'The request was denied on the phone.' : `The request was denied: ${reason}.`,
    { extra: { reason: reason === 'user' ? 'denied_on_phone' : reason } },
  );
}
