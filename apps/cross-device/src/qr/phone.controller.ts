import { ceremonyCalls, hasCode, MellonError, routes } from '@mellon/contracts';
import type { Context, ErrorCode, Input, Output } from '@mellon/contracts';
import { existing } from '@mellon/event-store';
import { Clock, Handles, Peers } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { Approvals } from '../session/approvals.js';
import { checkApprovable, checkUndecided, deny, scan } from '../session/decider.js';
import type { Approval } from '../session/decider.js';
import { notFound } from '../session/refusals.js';
import { Sessions } from '../session/sessions.js';
import { stateAt, type CrossDeviceSession } from '../session/state.js';
import { checkNetwork, compareNetworks } from './network.js';
import { describeUserAgent } from './requester.js';

type PhoneContext = Context<'getQrContext'>;

const qrCodes: Partial<Record<ErrorCode, ErrorCode>> = {
  credential_not_found: 'qr_credential_not_found',
  invalid_credential: 'qr_invalid_response',
  replay_detected: 'qr_replay_detected',
};

function withQrCode(error: unknown): unknown {
  const code = error instanceof MellonError && qrCodes[error.code];
  return code ? new MellonError(code, error.message) : error;
}

/** Anybody who has seen the QR code may read it, so it says nothing about the user. */
function publicReasonOf({ denialReason, request }: CrossDeviceSession): string | undefined {
  if (denialReason === undefined || ['user', 'pin_locked'].includes(denialReason)) return denialReason;
  return request.interaction && denialReason === 'forbidden' ? 'login_ended' : 'refused';
}

/** The side that scans the QR code. It never sees a token. */
@Controller()
export class QrPhoneController {
  constructor(
    private readonly sessions: Sessions,
    private readonly approvals: Approvals,
    private readonly peers: Peers,
    private readonly clock: Clock,
  ) {}

  @Handles(routes.describeCrossDeviceSession)
  async describe(
    { session_id }: Input<'describeCrossDeviceSession'>,
    { client }: Context<'describeCrossDeviceSession'>,
  ): Output<'describeCrossDeviceSession'> {
    const session = await this.sessions.findFor(client, session_id);
    if (!session) throw notFound('qr');
    const { method, purpose, application } = session;
    return {
      method,
      purpose,
      state: stateAt(session, this.clock.timestamp()),
      reason: publicReasonOf(session),
      app_id: application.id,
      publishable_key: application.publishableKey,
      application_name: application.name,
      rp_id: application.rpId,
    };
  }

  @Handles(routes.getQrContext)
  async context({ session_id }: Input<'getQrContext'>, context: PhoneContext): Output<'getQrContext'> {
    const { id } = await this.#undecided(session_id, context);
    const session = await this.sessions.decide(id, context, scan);
    const { purpose, request, userId } = session;
    const { application } = context.principal;
    const networks = compareNetworks(request, context.client);

    const options =
      purpose === 'sign_in'
        ? await this.peers.call(
            ceremonyCalls.startApproval,
            { application, scope: id, externalUserId: request.externalUserId },
            context,
          )
        : await this.peers.call(
            ceremonyCalls.startRemoteCreation,
            { application, scope: id, name: request.externalUserId ?? existing(userId) },
            context,
          );
    return {
      type: purpose === 'sign_in' ? 'auth' : 'registration',
      options,
      application_name: application.name,
      approval_context: request.approvalContext,
      expires_at: session.expiresAt,
      match_number_required: session.needsCode,
      requester: {
        ...describeUserAgent(request.userAgent),
        same_network: networks === 'same',
        network_known: networks !== 'unknown',
      },
    };
  }

  @Handles(routes.approveQrSignIn)
  approveSignIn(input: Input<'approveQrSignIn'>, context: PhoneContext): Output<'approveQrSignIn'> {
    return this.#approve('sign_in', input, context, (session) =>
      this.approvals.proveSignIn(session, input.credential, context),
    );
  }

  @Handles(routes.approveQrSignUp)
  approveSignUp(input: Input<'approveQrSignUp'>, context: PhoneContext): Output<'approveQrSignUp'> {
    return this.#approve('sign_up', input, context, async (session) => {
      const passkey = await this.approvals.proveCreation(session, input.credential, context);
      const userId = existing(session.userId);
      return {
        userId,
        externalUserId: session.request.externalUserId ?? userId,
        userType: 'person',
        approved: { purpose: 'sign_up', passkey },
      };
    });
  }

  /** A denial is accepted from any network, because it gives an attacker no access. */
  @Handles(routes.denyQr)
  async deny({ session_id }: Input<'denyQr'>, context: PhoneContext): Output<'denyQr'> {
    const { id } = await this.sessions.get(session_id, 'qr', context);
    await this.sessions.decide(id, context, deny);
    return {};
  }

  async #undecided(id: string, context: PhoneContext): Promise<CrossDeviceSession> {
    const session = await this.sessions.get(id, 'qr', context);
    checkUndecided(session, this.clock.timestamp());
    checkNetwork(session, context.client);
    return session;
  }

  async #approve(
    purpose: CrossDeviceSession['purpose'],
    { session_id, match_number }: { session_id: string; match_number?: string },
    context: PhoneContext,
    prove: (session: CrossDeviceSession) => Promise<Approval>,
  ): Output<'approveQrSignIn'> {
    let session = await this.#undecided(session_id, context);
    // Check the number before the challenge is spent, so that the same credential can be sent again after a typing
    // error.
    if (session.needsCode) {
      if (!match_number)
        throw MellonError.invalid([{ path: 'match_number', message: 'is required by this application' }]);
      session = await this.approvals.enterCode(session, match_number, context);
    }
    checkApprovable(session, purpose, this.clock.timestamp());

    try {
      const approved = await this.approvals.record(session.id, await prove(session), context);
      // An outage is ignored here, because the session is requested again when the desktop collects its token.
      await this.approvals.prepare(approved, context).catch((error: unknown) => {
        if (!hasCode(error, 'service_unavailable')) throw error;
      });
      return {};
    } catch (error) {
      throw withQrCode(error);
    }
  }
}
