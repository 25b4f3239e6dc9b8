import { ceremonyCalls, identityCalls, isByHook, isRefusal, MellonError } from '@mellon/contracts';
import type {
  Assertion,
  Attestation,
  CallContext,
  Context,
  Interaction,
  NewPasskey,
  SignedIn,
} from '@mellon/contracts';
import { existing } from '@mellon/event-store';
import { Peers } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { approve, complete, enterCode, overrule, type Approval } from './decider.js';
import { LooseEnds } from './loose-ends.js';
import { locked } from './refusals.js';
import { SessionSecrets } from './secrets.js';
import { Sessions } from './sessions.js';
import type { CrossDeviceSession } from './state.js';

/** The steps from a code to a token, shared by QR sign-in and the bridge. */
@Injectable()
export class Approvals {
  constructor(
    private readonly sessions: Sessions,
    private readonly secrets: SessionSecrets,
    private readonly looseEnds: LooseEnds,
    private readonly peers: Peers,
  ) {}

  async enterCode(
    session: CrossDeviceSession,
    code: string,
    context: CallContext,
  ): Promise<CrossDeviceSession> {
    const isRight = await this.secrets.matches(session, 'code', code);
    const after = await this.sessions.decide(session.id, context, (current, now) =>
      enterCode(current, isRight, now),
    );
    if (isRight) return after;
    await this.looseEnds.tieNow(after, context);
    if (after.state === 'denied') throw locked();
    throw new MellonError(
      'pin_mismatch',
      `That is not the ${session.method === 'qr' ? 'number' : 'PIN'} that is shown.`,
    );
  }

  async proveSignIn(
    { id, method, purpose }: CrossDeviceSession,
    credential: Assertion,
    context: Context<'approveQrSignIn'>,
  ): Promise<Approval> {
    const finish = {
      application: context.principal.application,
      scope: id,
      credential,
      session: { method, purpose },
    };
    const { passkeyId, proof, ...user } = await this.peers.call(
      ceremonyCalls.finishApproval,
      finish,
      context,
    );
    return { ...user, approved: { purpose: 'sign_in', passkeyId, proof } };
  }

  proveCreation(
    { id, method, purpose }: CrossDeviceSession,
    credential: Attestation,
    context: Context<'approveQrSignUp'>,
  ): Promise<NewPasskey> {
    const finish = {
      application: context.principal.application,
      scope: id,
      credential,
      session: { method, purpose },
    };
    return this.peers.call(ceremonyCalls.finishRemoteCreation, finish, context);
  }

  /** Records the approval before `identity` is called, so that an approval which loses a race signs nobody in. */
  record(id: string, approval: Approval, context: CallContext): Promise<CrossDeviceSession> {
    const asUser: CallContext = { ...context, actor: { type: 'user', id: approval.userId } };
    return this.sessions.decide(id, asUser, (session, now) => approve(session, approval, now));
  }

  /**
   * Opens the session before the desktop collects it, so that the phone learns of a refusal. A hosted login is not
   * completed yet, because its session would be in use and could still be ended as uncollected.
   */
  async prepare(session: CrossDeviceSession, context: CallContext): Promise<void> {
    const { interaction } = session.request;
    await (interaction
      ? this.#openLogin(session, { interaction, collected: false }, context)
      : this.#openSession(session, context));
  }

  /** Returns a token only after the session is recorded as completed. */
  async collect(session: CrossDeviceSession, context: CallContext): Promise<SignedIn> {
    const signedIn = await this.#openSession(session, context);
    await this.sessions.decide(session.id, context, complete);
    return signedIn;
  }

  /** The same for a hosted login, which gets no token. */
  async completeLogin(
    session: CrossDeviceSession,
    interaction: Interaction,
    context: CallContext,
  ): Promise<void> {
    // The browser may have gone on by now, and taken the login with it.
    if (session.state === 'completed') return;
    await this.#openLogin(session, { interaction, collected: true }, context);
    await this.sessions.decide(session.id, context, complete);
  }

  /** Safe to repeat: `identity` opens one session for each id, and gives the same token for it every time. */
  #openSession(session: CrossDeviceSession, context: CallContext): Promise<SignedIn> {
    const { id, method, application, request } = session;
    const userId = existing(session.userId);
    const input = {
      sessionId: id,
      method,
      applicationId: application.id,
      userId,
      externalUserId: request.externalUserId === userId ? undefined : request.externalUserId,
      approved: existing(session.approved),
      options: { success_url: request.successUrl, company: request.company },
    };
    return this.#ask(session, context, (asDevice) =>
      this.peers.call(identityCalls.openRemoteSession, input, asDevice),
    );
  }

  async #openLogin(
    session: CrossDeviceSession,
    login: { interaction: Interaction; collected: boolean },
    context: CallContext,
  ): Promise<void> {
    const { id: sessionId, application, approved } = session;
    if (approved?.purpose !== 'sign_in') throw new Error('A hosted login is approved only by a sign-in.');
    const input = {
      ...login,
      sessionId,
      applicationId: application.id,
      passkeyId: approved.passkeyId,
      proof: approved.proof,
    };
    await this.#ask(session, context, (asDevice) =>
      this.peers.call(identityCalls.openRemoteLogin, input, asDevice),
    );
  }

  async #ask<Result>(
    { id, method, request }: CrossDeviceSession,
    context: CallContext,
    call: (asDevice: CallContext) => Promise<Result>,
  ): Promise<Result> {
    // The new session belongs to the device that is being signed in.
    const client =
      method === 'qr' ? { address: request.address, userAgent: request.userAgent } : context.client;
    try {
      return await call({ ...context, client });
    } catch (error) {
      // A QR desktop retries after an outage. A bridge has no retry, so it is ended now and both devices see the
      // failure.
      if (isRefusal(error) || method === 'bridge') {
        const { code, message } = MellonError.from(error);
        await this.sessions.decide(id, context, (current) =>
          overrule(current, code, isByHook(error, 'access_denied') ? message : undefined),
        );
      }
      throw error;
    }
  }
}
