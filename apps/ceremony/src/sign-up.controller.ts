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
    const externalUserId = input.external_user_id;
    const vouched = context.principal.kind === 'secret-key';
    const { application } = await this.peers.call(
      identityCalls.checkSignUp,
      { applicationId: context.principal.application.id, externalUserId, vouched },
      context,
    );
    const { id, challenge, userId, userHandle } = await this.ceremonies.start(
      'sign_up',
      application,
      {
        userId: randomUUIDv7(),
        externalUserId,
        vouched,
        userHandle: generateSecret(),
        rpId: application.rpId,
      },
      context,
    );
    const name = externalUserId ?? userId;
    return { session_id: id, challenge: creationOptions(application, challenge, { userHandle, name }) };
  }

  @Handles(routes.finishSignUp)
  finish(input: Input<'finishSignUp'>, context: Context<'finishSignUp'>): Output<'finishSignUp'> {
    const { session_id: id, credential, ...options } = input;
    const { application } = context.principal;

    return this.ceremonies.finish(
      { purpose: 'sign_up', application, id, credential, context },
      async (ceremony) => {
        const { userId, externalUserId, vouched } = ceremony;
        const passkey = await verifyNewPasskey(input, ceremony, application);
        const signedIn = await this.peers.call(
          identityCalls.signUp,
          { applicationId: application.id, userId, externalUserId, vouched, passkey, options },
          context,
        );
        return { ...signedIn, credential_id: passkey.credentialId, status: 'verified' };
      },
    );
  }
}
