import { identityCalls, MellonError, routes } from '@mellon/contracts';
import type { Context, Input, KnownPasskey, Output } from '@mellon/contracts';
import { Handles, Peers } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { Ceremonies } from './ceremonies.js';
import { requestOptions } from './webauthn/options.js';
import { choosePasskey, verifyAssertion } from './webauthn/verify-assertion.js';

/** A sign-in asks `identity` for passkeys once: at its start if the user is named, else at its finish. */
@Controller()
export class SignInController {
  constructor(
    private readonly ceremonies: Ceremonies,
    private readonly peers: Peers,
  ) {}

  @Handles(routes.startSignIn)
  async start(input: Input<'startSignIn'>, context: Context<'startSignIn'>): Output<'startSignIn'> {
    const { application } = context.principal;
    const externalUserId = input.external_user_id;
    const passkeys = externalUserId === undefined ? undefined : await this.#find({ externalUserId }, context);
    if (passkeys?.length === 0)
      throw new MellonError('no_credentials', 'No passkey is registered under this id.');

    const { id, challenge } = await this.ceremonies.start('sign_in', application, {
      externalUserId,
      passkeys,
    });
    return { session_id: id, challenge: requestOptions(application, challenge, passkeys) };
  }

  @Handles(routes.finishSignIn)
  finish(input: Input<'finishSignIn'>, context: Context<'finishSignIn'>): Output<'finishSignIn'> {
    const { session_id: id, credential, ...wishes } = input;
    const { application } = context.principal;
    const credentialId = credential.id;

    return this.ceremonies.finish(
      { purpose: 'sign_in', application, id, credentialId, context },
      async ({ challenge, passkeys }) => {
        const passkey = passkeys
          ? choosePasskey(credential, { named: passkeys })
          : choosePasskey(credential, { discovered: await this.#find({ credentialId }, context) });
        const { rpId, allowedOrigins: origins } = application;
        const proof = await verifyAssertion(credential, passkey, { challenge, rpId, origins });
        const signedIn = await this.peers.call(
          identityCalls.signInWithPasskey,
          { applicationId: application.id, passkeyId: passkey.id, proof, wishes },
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

  async #find(by: Input<'findPasskeys'>['by'], context: Context<'startSignIn'>): Promise<KnownPasskey[]> {
    const { organizationId, rpId } = context.principal.application;
    return (await this.peers.call(identityCalls.findPasskeys, { organizationId, rpId, by }, context))
      .passkeys;
  }
}
