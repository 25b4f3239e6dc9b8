import {
  accountCalls,
  hasCode,
  identityCalls,
  requestOptionsFor,
  routes,
  type Context,
  type Input,
  type Output,
} from '@mellon/contracts';
import { generateSecret, Handles, Peers, provenInteraction } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { Ceremonies, firstCeremonyOf } from './ceremonies.js';
import { PasskeyProofs } from './passkey-proofs.js';
import { creationOptions } from './webauthn/options.js';
import { verifyNewPasskey } from './webauthn/verify-attestation.js';

/** The ceremonies of the hosted login and of onboarding. Neither ends in a session token. */
@Controller()
export class HostedController {
  constructor(
    private readonly ceremonies: Ceremonies,
    private readonly proofs: PasskeyProofs,
    private readonly peers: Peers,
  ) {}

  @Handles(routes.startLoginWithPasskey)
  async startLogin(
    { interaction }: Input<'startLoginWithPasskey'>,
    context: Context<'startLoginWithPasskey'>,
  ): Output<'startLoginWithPasskey'> {
    const { application } = context.principal;
    const { challenge } = await this.ceremonies.start('sign_in', application, {}, context, interaction);
    return { challenge: requestOptionsFor(application, challenge) };
  }

  @Handles(routes.finishLoginWithPasskey)
  finishLogin(
    { interaction, credential }: Input<'finishLoginWithPasskey'>,
    context: Context<'finishLoginWithPasskey'>,
  ): Output<'finishLoginWithPasskey'> {
    const { application } = context.principal;
    const implicit = firstCeremonyOf(interaction);
    return this.ceremonies
      .finish(
        {
          purpose: 'sign_in',
          application,
          scope: interaction,
          implicit,
          credential,
          context,
        },
        async (ceremony) => {
          const { passkeyId, proof } = await this.proofs.prove(credential, ceremony, application, context);
          const { id: applicationId, organizationId } = application;
          return this.peers.call(
            identityCalls.completeLoginWithPasskey,
            {
              organizationId,
              applicationId,
              passkeyId,
              proof,
              interaction: provenInteraction(interaction),
              firstChallenge: ceremony === implicit,
            },
            context,
          );
        },
      )
      .catch((error: unknown) => {
        // The login has recorded the refusal, and its next page explains it to the user.
        if (hasCode(error, 'access_denied')) return {};
        throw error;
      });
  }

  @Handles(routes.startOnboardingPasskey)
  async startOnboarding(
    { session_id: id, ...newcomer }: Input<'startOnboardingPasskey'>,
    context: Context<'startOnboardingPasskey'>,
  ): Output<'startOnboardingPasskey'> {
    const { application } = await this.peers.call(accountCalls.checkOnboarding, { id, newcomer }, context);
    const { challenge, userHandle } = await this.ceremonies.start(
      'onboard',
      application,
      { userHandle: generateSecret(), rpId: application.rpId, newcomer },
      context,
      id,
    );
    return { challenge: creationOptions(application, challenge, { userHandle, name: newcomer.email }) };
  }

  @Handles(routes.finishOnboarding)
  async finishOnboarding(
    input: Input<'finishOnboarding'>,
    context: Context<'finishOnboarding'>,
  ): Output<'finishOnboarding'> {
    const { session_id: id, credential } = input;
    const { application } = await this.peers.call(accountCalls.checkOnboarding, { id }, context);
    return this.ceremonies.finish(
      { purpose: 'onboard', application, scope: id, credential, context },
      async (ceremony) =>
        this.peers.call(
          accountCalls.completeOnboarding,
          { id, newcomer: ceremony.newcomer, passkey: await verifyNewPasskey(input, ceremony, application) },
          context,
        ),
    );
  }
}
