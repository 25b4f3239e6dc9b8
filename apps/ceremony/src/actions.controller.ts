import {
  hasCode,
  identityCalls,
  MellonError,
  requestOptionsFor,
  routes,
  type ApplicationProfile,
  type Context,
  type Input,
  type Output,
} from '@mellon/contracts';
import {
  addSeconds,
  Clock,
  digestOf,
  generateSecret,
  Handles,
  Peers,
  ShortLivedStore,
} from '@mellon/service';
import { Controller } from '@nestjs/common';
import { Ceremonies } from './ceremonies.js';
import { PasskeyProofs } from './passkey-proofs.js';

const shortestSeconds = 60;
const longestSeconds = 900;
const claimedKey = (id: string): string => `action-claimed:${id}`;
const expired = (): MellonError =>
  new MellonError(
    'action_challenge_expired',
    "The challenge has expired, or is not this session's. Start again.",
  );

function checkRpId(given: string | undefined, { rpId }: ApplicationProfile): void {
  if (given !== undefined && given !== rpId)
    throw MellonError.invalid([{ path: 'rp_id', message: `must be the application's, which is ${rpId}` }]);
}

/** A passkey approves one payload, because the challenge that it signs is made from that payload's hash. */
@Controller()
export class ActionsController {
  constructor(
    private readonly ceremonies: Ceremonies,
    private readonly proofs: PasskeyProofs,
    private readonly peers: Peers,
    private readonly store: ShortLivedStore,
    private readonly clock: Clock,
  ) {}

  @Handles(routes.startAction)
  async start(input: Input<'startAction'>, context: Context<'startAction'>): Output<'startAction'> {
    const { action_type: type, payload_hash: payloadHash } = input;
    const { application, sessionId, userId, externalUserId, waiting } = await this.peers.call(
      identityCalls.identifySigner,
      context.principal,
      context,
    );
    checkRpId(input.rp_id, application);
    const held = await this.proofs.passkeysOf(externalUserId, application, context);
    const passkeys = held?.filter(({ id }) => !waiting.includes(id));

    const expiresAt = addSeconds(
      this.clock.now(),
      Math.min(Math.max(input.ttl_seconds, shortestSeconds), longestSeconds),
    ).toISOString();
    const challenge = digestOf(
      [type, payloadHash, application.organizationId, userId, generateSecret()].join('\n'),
    );
    const { id } = await this.ceremonies.start(
      'action',
      application,
      {
        passkeys,
        type,
        payloadHash,
        sessionId,
        expiresAt,
        challenge,
      },
      context,
    );
    return {
      challenge_id: id,
      expires_at: expiresAt,
      webauthn_options: requestOptionsFor(application, challenge, passkeys),
    };
  }

  @Handles(routes.finishAction)
  async finish(input: Input<'finishAction'>, context: Context<'finishAction'>): Output<'finishAction'> {
    const { challenge_id: id, authentication_response: credential } = input;
    const { application, sessionId } = await this.peers.call(
      identityCalls.identifySigner,
      context.principal,
      context,
    );
    checkRpId(input.rp_id, application);

    try {
      return await this.ceremonies.finish(
        { purpose: 'action', application, id, credential, context },
        async (ceremony) => {
          await this.store.put(claimedKey(id), '', longestSeconds * 1000);
          if (ceremony.sessionId !== sessionId || ceremony.expiresAt <= this.clock.timestamp())
            throw expired();
          const { passkeyId, proof } = await this.proofs.prove(credential, ceremony, application, context);
          const action = { id, type: ceremony.type, payloadHash: ceremony.payloadHash };
          return this.peers.call(
            identityCalls.signAction,
            { token: context.principal.token, action, passkeyId, proof },
            context,
          );
        },
      );
    } catch (error) {
      throw await this.#inTermsOfActions(error, id);
    }
  }

  async #inTermsOfActions(error: unknown, id: string): Promise<unknown> {
    if (hasCode(error, 'challenge_mismatch'))
      return new MellonError('action_payload_mismatch', 'The passkey approved another action than this one.');
    if (!hasCode(error, 'challenge_not_found')) return error;
    return (await this.store.get(claimedKey(id))) === undefined
      ? expired()
      : new MellonError('challenge_already_claimed', 'The challenge has been answered already.');
  }
}
