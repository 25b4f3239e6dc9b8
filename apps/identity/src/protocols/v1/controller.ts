import { identityCalls, type CallContext, type Input, type Output } from '@mellon/contracts';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { PasskeySignIn } from '../../sign-in/passkey/passkey-sign-in.js';
import { SignUp } from '../../sign-in/passkey/sign-up.js';
import { RemoteSignIn } from '../../sign-in/remote/remote-sign-in.js';

@Controller()
export class SignInController {
  constructor(
    private readonly signUp: SignUp,
    private readonly passkeySignIn: PasskeySignIn,
    private readonly remoteSignIn: RemoteSignIn,
  ) {}

  @Handles(identityCalls.checkSignUp)
  async checkSignUp(input: Input<'checkSignUp'>): Output<'checkSignUp'> {
    return { application: await this.signUp.check(input) };
  }

  @Handles(identityCalls.signUp)
  completeSignUp(input: Input<'signUp'>, context: CallContext): Output<'signUp'> {
    return this.signUp.complete(input, context);
  }

  @Handles(identityCalls.findPasskeys)
  findPasskeys(input: Input<'findPasskeys'>): Output<'findPasskeys'> {
    return this.passkeySignIn.find(input);
  }

  @Handles(identityCalls.signInWithPasskey)
  signInWithPasskey(input: Input<'signInWithPasskey'>, context: CallContext): Output<'signInWithPasskey'> {
    return this.passkeySignIn.complete(input, context);
  }

  @Handles(identityCalls.openRemoteSession)
  openRemoteSession(input: Input<'openRemoteSession'>, context: CallContext): Output<'openRemoteSession'> {
    return this.remoteSignIn.open(input, context);
  }
}
