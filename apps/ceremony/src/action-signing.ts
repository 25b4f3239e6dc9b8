import {
  hasCode,
  MellonError,
  requestOptionsFor,
  type ApplicationProfile,
  type Assertion,
  type CallContext,
  type Input,
  type Output,
} from '@mellon/contracts';
import { addSeconds, Clock, digestOf, generateSecret, ShortLivedStore } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { Ceremonies } from './ceremonies.js';
import { PasskeyProofs } from './passkey-proofs.js';

/** Who is to sign. Only the session that started a ceremony can finish it, and on the approval page the request stands for that. */
type Signer = Awaited<Output<'identifySigner'>>;

type Signed = Omit<Input<'signAction'>, 'token'>;

const shortestSeconds = 60;
const longestSeconds = 900;
const claimedKey = (id: string): string => `action-claimed:${id}`;
const expired = (): MellonError =>
  new MellonError(
    'action_challenge_expired',
    "The challenge has expired, or is not this session's. Start again.",
  );

/** A passkey approves one payload, because the challenge that it signs is made from that payload's hash. */
@Injectable()
export class ActionSigning {
  constructor(
    private readonly ceremonies: Ceremonies,
    private readonly proofs: PasskeyProofs,
    private readonly store: ShortLivedStore,
    private readonly clock: Clock,
  ) {}

  async start(
    { application, sessionId, userId, externalUserId, waiting }: Signer,
    { type, payloadHash, ttlSeconds }: { type: string; payloadHash: string; ttlSeconds: number },
    context: CallContext,
  ): Output<'startAction'> {
    const held = await this.proofs.passkeysOf(externalUserId, application, context);
    const passkeys = held?.filter(({ id }) => !waiting.includes(id));

    const expiresAt = addSeconds(
      this.clock.now(),
      Math.min(Math.max(ttlSeconds, shortestSeconds), longestSeconds),
    ).toISOString();
    const challenge = digestOf(
      [type, payloadHash, application.organizationId, userId, generateSecret()].join('\n'),
    );
    const { id } = await this.ceremonies.start(
      'action',
      application,
      { passkeys, type, payloadHash, sessionId, expiresAt, challenge },
      context,
    );
    return {
      challenge_id: id,
      expires_at: expiresAt,
      webauthn_options: requestOptionsFor(application, challenge, passkeys),
    };
  }

  /** Hands a good signature to `conclude`, which asks `identity` to act on it. */
  async finish<Result>(
    { application, sessionId }: { application: ApplicationProfile; sessionId: string },
    { id, credential }: { id: string; credential: Assertion },
    context: CallContext,
    conclude: (signed: Signed) => Promise<Result>,
  ): Promise<Result> {
    try {
      return await this.ceremonies.finish(
        { purpose: 'action', application, id, credential, context },
        async (ceremony) => {
          await this.store.put(claimedKey(id), '', longestSeconds * 1000);
          if (ceremony.sessionId !== sessionId || ceremony.expiresAt <= this.clock.timestamp())
            throw expired();
          const { passkeyId, proof } = await this.proofs.prove(credential, ceremony, application, context);
          const action = { id, type: ceremony.type, payloadHash: ceremony.payloadHash };
          return conclude({ action, passkeyId, proof });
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
