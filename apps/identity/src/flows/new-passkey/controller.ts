import { identityCalls, type CallContext, type Input, type Output } from '@mellon/contracts';
import { retryOnConflict } from '@mellon/event-store';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { LoginRequests } from '../../sign-in/login-requests/login-requests.js';
import { SignUp } from '../../sign-in/passkey/sign-up.js';
import { Deliveries } from '../../sign-in/pipeline/deliveries.js';
import { ActiveApplications } from '../../tenancy/applications/active-applications.js';
import { invalidCode } from '../../users/codes/decider.js';
import { userDetailsOf } from '../../users/passkeys/user-details.js';
import { HostedRecovery } from '../lost-passkey/hosted-recovery.js';
import { HostedSignUp, signUpKeyOf } from '../sign-up/hosted-sign-up.js';

/** A hosted sign-up and a hosted recovery both end with a passkey that `ceremony` has seen being made. */
@Controller()
export class NewPasskeyController {
  constructor(
    private readonly logins: LoginRequests,
    private readonly activeApplications: ActiveApplications,
    private readonly deliveries: Deliveries,
    private readonly hostedSignUp: HostedSignUp,
    private readonly signUp: SignUp,
    private readonly recovery: HostedRecovery,
  ) {}

  @Handles(identityCalls.checkNewPasskeyAtLogin)
  check(input: Input<'checkNewPasskeyAtLogin'>): Output<'checkNewPasskeyAtLogin'> {
    return this.logins.answer(input.interaction, input, async (login) => {
      const { profile: application } = await this.activeApplications.get(input.applicationId);
      if (input.purpose === 'recover') {
        const user = await this.recovery.check(login);
        return { application, userId: user.id, userDetails: userDetailsOf(user) };
      }
      const { userId, email, profile = {} } = await this.hostedSignUp.proved(login);
      return { application, userId, userDetails: userDetailsOf({ externalId: userId, email, profile }) };
    });
  }

  @Handles(identityCalls.completeLoginWithNewPasskey)
  async complete(
    input: Input<'completeLoginWithNewPasskey'>,
    context: CallContext,
  ): Output<'completeLoginWithNewPasskey'> {
    const { applicationId, userId, passkey } = input;
    await retryOnConflict(() =>
      this.logins.answer(input.interaction, input, async (login) => {
        if (input.purpose === 'recover')
          return this.logins.complete(login, await this.recovery.complete(login, userId, passkey, context));

        // The form may have been sent again, with another address, since the passkey's prompt was opened.
        if ((await this.hostedSignUp.proved(login)).userId !== userId) throw invalidCode();
        const channel = { method: 'passkey', delivery: this.deliveries.outcome(login) } as const;
        return this.signUp.attempt(
          { applicationId, userId, passkey, signUpId: signUpKeyOf(login).secret },
          context,
          channel,
        );
      }),
    );
    return {};
  }
}
