import { randomUUIDv7 } from 'node:crypto';
import { identityCalls, routes, type Context, type Input, type Output } from '@mellon/contracts';
import { generateSecret, Handles, Peers } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { Ceremonies } from './ceremonies.js';
import { creationOptions } from './webauthn/options.js';
import { verifyNewPasskey } from './webauthn/verify-attestation.js';

@Controller()
export class SignUpController {
  constructor(
    private readonly ceremonies: Ceremonies,
    private readonly peers: Peers,
  ) {}

  @Handles(routes.startSignUp)
  async start(input: Input<'startSignUp'>, context: Context<'startSignUp'>): Output<'startSignUp'> {
    const request = {
      externalUserId: input.external_user_id,
      vouched: context.principal.kind === 'secret-key',
      signUpId: input.sign_up_id,
      termsAccepted: input.terms_accepted,
    };
    const { application, userDetails } = await this.peers.call(
      identityCalls.checkSignUp,
      { ...request, applicationId: context.principal.application.id },
      context,
    );
    const { id, challenge, userId, userHandle } = await this.ceremonies.start(
      'sign_up',
      application,
      { ...request, userId: randomUUIDv7(), userHandle: generateSecret(), rpId: application.rpId },
      context,
    );
    const user = { userHandle, name: request.externalUserId ?? userId, ...userDetails };
    return { session_id: id, challenge: creationOptions(application, challenge, user) };
  }

  @Handles(routes.finishSignUp)
  finish(input: Input<'finishSignUp'>, context: Context<'finishSignUp'>): Output<'finishSignUp'> {
    const { session_id: id, credential, ...options } = input;
    const { application } = context.principal;

    return this.ceremonies.finish(
      { purpose: 'sign_up', application, id, credential, context },
      async (ceremony) => {
        const { userId, externalUserId, vouched, signUpId, termsAccepted } = ceremony;
        const passkey = await verifyNewPasskey(input, ceremony, application);
        const signedIn = await this.peers.call(
          identityCalls.signUp,
          {
            applicationId: application.id,
            userId,
            externalUserId,
            vouched,
            signUpId,
            termsAccepted,
            passkey,
            options,
          },
          context,
        );
        return { ...signedIn, credential_id: passkey.credentialId, status: 'verified' };
      },
    );
  }
}
