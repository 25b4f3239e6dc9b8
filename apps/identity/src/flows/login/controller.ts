import { identityCalls, type CallContext, type Input, type Output } from '@mellon/contracts';
import { retryOnConflict } from '@mellon/event-store';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { checkFirstChallenge } from '../../sign-in/login-requests/login-request.js';
import { LoginRequests } from '../../sign-in/login-requests/login-requests.js';
import { PasskeySignIn } from '../../sign-in/passkey/passkey-sign-in.js';
import { Deliveries } from '../../sign-in/pipeline/deliveries.js';
import { RemoteSignIn } from '../../sign-in/remote/remote-sign-in.js';

/** The sign-ins of the hosted login that `ceremony` and `cross-device` have proved. */
@Controller()
export class LoginController {
  constructor(
    private readonly logins: LoginRequests,
    private readonly deliveries: Deliveries,
    private readonly passkeySignIn: PasskeySignIn,
    private readonly remoteSignIn: RemoteSignIn,
  ) {}

  @Handles(identityCalls.completeLoginWithPasskey)
  async withPasskey(
    input: Input<'completeLoginWithPasskey'>,
    context: CallContext,
  ): Output<'completeLoginWithPasskey'> {
    const { userDetails } = await retryOnConflict(() =>
      this.logins.answer(input.interaction, input, (login) => {
        if (input.firstChallenge) checkFirstChallenge(login, Date.now());
        return this.passkeySignIn.attempt(input, context, {
          method: 'passkey',
          delivery: this.deliveries.outcome(login),
        });
      }),
    );
    return { user_details: userDetails };
  }

  @Handles(identityCalls.openRemoteLogin)
  async withPhone(input: Input<'openRemoteLogin'>, context: CallContext): Output<'openRemoteLogin'> {
    await this.remoteSignIn.openForLogin(input, context);
    return {};
  }
}
