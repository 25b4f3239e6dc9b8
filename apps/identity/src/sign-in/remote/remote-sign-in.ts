import { isRefusal, type CallContext, type Input, type SignedIn } from '@mellon/contracts';
import { retryOnConflict } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import { TicketRedemption } from '../enrollment/redemption.js';
import { PasskeySignIn } from '../passkey/passkey-sign-in.js';
import { SignUp } from '../passkey/sign-up.js';
import { SignInPipeline } from '../pipeline/pipeline.js';

/** Opens the session that another device approved. It has the cross-device session's id, so there is only ever one. */
@Injectable()
export class RemoteSignIn {
  constructor(
    private readonly pipeline: SignInPipeline,
    private readonly signUp: SignUp,
    private readonly passkeySignIn: PasskeySignIn,
    private readonly tickets: TicketRedemption,
  ) {}

  open(input: Input<'openRemoteSession'>, context: CallContext): Promise<SignedIn> {
    return retryOnConflict(() => this.#attempt(input, context));
  }

  async #attempt(input: Input<'openRemoteSession'>, context: CallContext): Promise<SignedIn> {
    const earlier = await this.pipeline.readmit(input);
    if (earlier) return earlier;

    try {
      return await this.#openFirst(input, context);
    } catch (error) {
      // The same call may have got in meanwhile, and would be why the id is taken or the counter has moved.
      const twin = isRefusal(error) && (await this.pipeline.readmit(input));
      if (twin) return twin;
      throw error;
    }
  }

  #openFirst(input: Input<'openRemoteSession'>, context: CallContext): Promise<SignedIn> {
    const { sessionId, method, grant } = input;
    const channel = { method, sessionId };
    switch (grant.purpose) {
      case 'sign_in':
        return this.passkeySignIn.attempt({ ...input, ...grant }, context, channel);
      case 'enroll':
        return this.tickets.redeem({ ...input, ...grant }, context, channel);
      case 'sign_up':
        return this.signUp.attempt({ ...input, ...grant }, context, channel);
    }
  }
}
