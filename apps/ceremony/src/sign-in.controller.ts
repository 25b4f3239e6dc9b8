import {
  identityCalls,
  requestOptionsFor,
  routes,
  type Context,
  type Input,
  type Output,
} from '@mellon/contracts';
import { Handles, Peers } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { Ceremonies } from './ceremonies.js';
import { PasskeyProofs } from './passkey-proofs.js';

@Controller()
export class SignInController {
  constructor(
    private readonly ceremonies: Ceremonies,
    private readonly proofs: PasskeyProofs,
    private readonly peers: Peers,
  ) {}

  @Handles(routes.startSignIn)
  async start(input: Input<'startSignIn'>, context: Context<'startSignIn'>): Output<'startSignIn'> {
    const { application } = context.principal;
    const externalUserId = input.external_user_id;
    const passkeys = await this.proofs.passkeysOf(externalUserId, application, context);
    const { id, challenge } = await this.ceremonies.start('sign_in', application, { passkeys }, context);
    return { session_id: id, challenge: requestOptionsFor(application, challenge, passkeys) };
  }

  @Handles(routes.finishSignIn)
  finish(input: Input<'finishSignIn'>, context: Context<'finishSignIn'>): Output<'finishSignIn'> {
    const { session_id: id, credential, ...options } = input;
    const { application } = context.principal;

    return this.ceremonies.finish(
      { purpose: 'sign_in', application, id, credential, context },
      async (ceremony) => {
        const { passkeyId, proof } = await this.proofs.prove(credential, ceremony, application, context);
        const signedIn = await this.peers.call(
          identityCalls.signInWithPasskey,
          { applicationId: application.id, passkeyId, proof, options },
          context,
        );
        return {
          ...signedIn,
          authenticated: true,
          signals: {
            userVerification: proof.userVerified,
            backupEligible: proof.backupEligible,
            backupStatus: proof.backedUp,
          },
        };
      },
    );
  }
}
