import {
  ceremonyCalls,
  requestOptionsFor,
  type CallContext,
  type Input,
  type Output,
} from '@mellon/contracts';
import { generateSecret, Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { Ceremonies } from './ceremonies.js';
import { PasskeyProofs } from './passkey-proofs.js';
import { creationOptions } from './webauthn/options.js';
import { verifyNewPasskey } from './webauthn/verify-attestation.js';

/** The ceremonies of the other device. They end in a proof, which `cross-device` records before anybody is signed in. */
@Controller()
export class CrossDeviceController {
  constructor(
    private readonly ceremonies: Ceremonies,
    private readonly proofs: PasskeyProofs,
  ) {}

  @Handles(ceremonyCalls.startApproval)
  async startApproval(input: Input<'startApproval'>, context: CallContext): Output<'startApproval'> {
    const { application, scope, externalUserId } = input;
    const passkeys = await this.proofs.passkeysOf(externalUserId, application, context);
    const { challenge } = await this.ceremonies.start('approve', application, { passkeys }, context, scope);
    return requestOptionsFor(application, challenge, passkeys);
  }

  @Handles(ceremonyCalls.finishApproval)
  finishApproval(input: Input<'finishApproval'>, context: CallContext): Output<'finishApproval'> {
    return this.ceremonies.finish({ ...input, purpose: 'approve', context }, (ceremony) =>
      this.proofs.prove(input.credential, ceremony, input.application, context),
    );
  }

  @Handles(ceremonyCalls.startRemoteCreation)
  async startCreation(
    { application, scope, ...userDetails }: Input<'startRemoteCreation'>,
    context: CallContext,
  ): Output<'startRemoteCreation'> {
    const memory = { userHandle: generateSecret(), rpId: application.rpId };
    const { challenge, userHandle } = await this.ceremonies.start(
      'create_remotely',
      application,
      memory,
      context,
      scope,
    );
    return creationOptions(application, challenge, { userHandle, ...userDetails });
  }

  @Handles(ceremonyCalls.finishRemoteCreation)
  finishCreation(input: Input<'finishRemoteCreation'>, context: CallContext): Output<'finishRemoteCreation'> {
    return this.ceremonies.finish({ ...input, purpose: 'create_remotely', context }, (ceremony) =>
      verifyNewPasskey(input, ceremony, input.application),
    );
  }
}
