import { identityCalls, MellonError, routes, type Context, type Input, type Output } from '@mellon/contracts';
import { Handles, Peers } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { ActionSigning } from './action-signing.js';

/** Action signing for a signed-in user, which ends in an action token. */
@Controller()
export class ActionsController {
  constructor(
    private readonly signing: ActionSigning,
    private readonly peers: Peers,
  ) {}

  @Handles(routes.startAction)
  async start(input: Input<'startAction'>, context: Context<'startAction'>): Output<'startAction'> {
    const { action_type: type, payload_hash: payloadHash, ttl_seconds: ttlSeconds } = input;
    const signer = await this.#signer(input.rp_id, context);
    return this.signing.start(signer, { type, payloadHash, ttlSeconds }, context);
  }

  @Handles(routes.finishAction)
  async finish(input: Input<'finishAction'>, context: Context<'finishAction'>): Output<'finishAction'> {
    const { challenge_id: id, authentication_response: credential } = input;
    const signer = await this.#signer(input.rp_id, context);
    return this.signing.finish(signer, { id, credential }, context, (signed) =>
      this.peers.call(identityCalls.signAction, { ...signed, token: context.principal.token }, context),
    );
  }

  async #signer(givenRpId: string | undefined, context: Context<'startAction'>): Output<'identifySigner'> {
    const signer = await this.peers.call(identityCalls.identifySigner, context.principal, context);
    const { rpId } = signer.application;
    if (givenRpId !== undefined && givenRpId !== rpId)
      throw MellonError.invalid([{ path: 'rp_id', message: `must be the application's, which is ${rpId}` }]);
    return signer;
  }
}
