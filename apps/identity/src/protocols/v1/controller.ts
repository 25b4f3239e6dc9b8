import { identityCalls, type CallContext, type Input, type Output } from '@mellon/contracts';
import { retryOnConflict } from '@mellon/event-store';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { PasskeySignIn } from '../../sign-in/passkey/passkey-sign-in.js';
import { SignUp } from '../../sign-in/passkey/sign-up.js';
import { Deliveries } from '../../sign-in/pipeline/deliveries.js';
import { RemoteSignIn } from '../../sign-in/remote/remote-sign-in.js';

@Controller()
export class SignInController {
  constructor(
    private readonly signUp: SignUp,
    private readonly passkeySignIn: PasskeySignIn,
    private readonly remoteSignIn: RemoteSignIn,
    private readonly deliveries: Deliveries,
  ) {}

  @Handles(identityCalls.checkSignUp)
  checkSignUp(input: Input<'checkSignUp'>): Output<'checkSignUp'> {
    return this.signUp.check(input);
  }

  @Handles(identityCalls.signUp)
  completeSignUp(input: Input<'signUp'>, context: CallContext): Output<'signUp'> {
    const delivery = this.deliveries.token(input.options);
    return retryOnConflict(() => this.signUp.attempt(input, context, { method: 'passkey', delivery }));
  }

  @Handles(identityCalls.findPasskeys)
  findPasskeys(input: Input<'findPasskeys'>): Output<'findPasskeys'> {
    return this.passkeySignIn.find(input);
  }

  @Handles(identityCalls.signInWithPasskey)
  async signInWithPasskey(
    input: Input<'signInWithPasskey'>,
    context: CallContext,
  ): Output<'signInWithPasskey'> {
    const delivery = this.deliveries.token(input.options);
    const { delivered, userDetails } = await retryOnConflict(() =>
      this.passkeySignIn.attempt(input, context, { method: 'passkey', delivery }),
    );
    return { ...delivered, user_details: userDetails };
  }

  @Handles(identityCalls.openRemoteSession)
  openRemoteSession(input: Input<'openRemoteSession'>, context: CallContext): Output<'openRemoteSession'> {
    return this.remoteSignIn.open(input, context);
  }
}
