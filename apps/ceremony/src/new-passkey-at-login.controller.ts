import { identityCalls, routes, type Context, type Input, type Output } from '@mellon/contracts';
import { generateSecret, Handles, Peers, provenInteraction } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { Ceremonies } from './ceremonies.js';
import { creationOptions } from './webauthn/options.js';
import { verifyNewPasskey } from './webauthn/verify-attestation.js';

function loginOf(
  { interaction, purpose }: Input<'startLoginWithNewPasskey'>,
  { principal: { application } }: Context<'startLoginWithNewPasskey'>,
): Input<'checkNewPasskeyAtLogin'> {
  const { id: applicationId, organizationId } = application;
  return { organizationId, applicationId, purpose, interaction: provenInteraction(interaction) };
}

/** The passkey that ends a sign-up or a recovery in the hosted login. */
@Controller()
export class NewPasskeyAtLoginController {
  constructor(
    private readonly ceremonies: Ceremonies,
    private readonly peers: Peers,
  ) {}

  @Handles(routes.startLoginWithNewPasskey)
  async start(
    input: Input<'startLoginWithNewPasskey'>,
    context: Context<'startLoginWithNewPasskey'>,
  ): Output<'startLoginWithNewPasskey'> {
    const { application, userId, userDetails } = await this.peers.call(
      identityCalls.checkNewPasskeyAtLogin,
      loginOf(input, context),
      context,
    );
    const memory = { userId, userHandle: generateSecret(), rpId: application.rpId };
    const { challenge, userHandle } = await this.ceremonies.start(
      'create_at_login',
      application,
      memory,
      context,
      input.interaction,
    );
    return { challenge: creationOptions(application, challenge, { userHandle, ...userDetails }) };
  }

  @Handles(routes.finishLoginWithNewPasskey)
  finish(
    input: Input<'finishLoginWithNewPasskey'>,
    context: Context<'finishLoginWithNewPasskey'>,
  ): Output<'finishLoginWithNewPasskey'> {
    const { interaction: scope, purpose: reportedAs, credential } = input;
    const { application } = context.principal;
    return this.ceremonies.finish(
      { purpose: 'create_at_login', reportedAs, application, scope, credential, context },
      async (ceremony) => {
        const passkey = await verifyNewPasskey(input, ceremony, application);
        return this.peers.call(
          identityCalls.completeLoginWithNewPasskey,
          { ...loginOf(input, context), userId: ceremony.userId, passkey },
          context,
        );
      },
    );
  }
}
