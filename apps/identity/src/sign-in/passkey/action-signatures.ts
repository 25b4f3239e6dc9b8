import { MellonError, type Input, type Output } from '@mellon/contracts';
import { EventStore, existing } from '@mellon/event-store';
import { Clock } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { checkOneMaySign, isWaiting } from '../../users/passkeys/action-signers.js';
import { livePasskeys, type User } from '../../users/user/state.js';
import { userStream } from '../../users/user/stream.js';
import { PasskeySignIn } from './passkey-sign-in.js';

type Signer = Omit<Awaited<Output<'identifySigner'>>, 'application' | 'sessionId'>;

/** Which of a user's passkeys may sign an action, before the ceremony and after it. */
@Injectable()
export class ActionSignatures {
  constructor(
    private readonly store: EventStore,
    private readonly passkeys: PasskeySignIn,
    private readonly clock: Clock,
  ) {}

  async signer(userId: string, rpId: string): Promise<Signer> {
    const user = await this.#user(userId);
    const passkeys = livePasskeys(user, rpId);
    const now = this.clock.timestamp();
    checkOneMaySign(passkeys, now);
    const waiting = passkeys.filter((each) => isWaiting(each, now)).map(({ passkeyId }) => passkeyId);
    return { userId, externalUserId: user.externalId, waiting };
  }

  /** Whatever the signature allows must commit under the precondition. */
  async recheck(
    { applicationId, userId }: { applicationId: string; userId: string },
    { passkeyId, proof }: Pick<Input<'signAction'>, 'passkeyId' | 'proof'>,
    now: string,
  ): ReturnType<PasskeySignIn['recheck']> {
    const checked = await this.passkeys.recheck({ applicationId, passkeyId, proof }, now);
    if (checked.holder.id !== userId)
      throw new MellonError('invalid_credential', "The passkey is not this user's.");
    const passkeys = livePasskeys(await this.#user(userId), proof.rpId);
    checkOneMaySign(
      passkeys.filter((each) => each.passkeyId === passkeyId),
      now,
    );
    return checked;
  }

  async #user(id: string): Promise<User> {
    return existing((await this.store.load(userStream, id)).state);
  }
}
