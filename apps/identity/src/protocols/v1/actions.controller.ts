import {
  fromBrowser,
  identityCalls,
  MellonError,
  type CallContext,
  type Input,
  type Output,
} from '@mellon/contracts';
import { EventStore, existing, retryOnConflict } from '@mellon/event-store';
import { Clock, Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { Acts } from '../../kernel/audit/acts.js';
import { IdentitySettings } from '../../kernel/settings.js';
import { PasskeySignIn } from '../../sign-in/passkey/passkey-sign-in.js';
import { ActiveApplications } from '../../tenancy/applications/active-applications.js';
import { SigningKeys } from '../../tokens/signing-keys/signing-keys.js';
import { SessionValidator } from '../../tokens/validation/validator.js';
import { checkOneMaySign, isWaiting } from '../../users/passkeys/action-signers.js';
import { livePasskeys, type Passkey } from '../../users/user/state.js';
import { userStream } from '../../users/user/stream.js';
import { actionClaims, actionSigned } from './action-token.js';

@Controller()
export class ActionsController {
  constructor(
    private readonly validator: SessionValidator,
    private readonly activeApplications: ActiveApplications,
    private readonly passkeys: PasskeySignIn,
    private readonly keys: SigningKeys,
    private readonly store: EventStore,
    private readonly acts: Acts,
    private readonly clock: Clock,
    private readonly settings: IdentitySettings,
  ) {}

  @Handles(identityCalls.identifySigner)
  async identify({ token }: Input<'identifySigner'>, { client }: CallContext): Output<'identifySigner'> {
    const { applicationId, sessionId, userId, externalUserId } = await this.validator.identify(
      token,
      client.origin,
    );
    const { profile: application } = await this.activeApplications.get(applicationId);
    const passkeys = await this.#passkeysOf(userId, application.rpId);
    const now = this.clock.timestamp();
    checkOneMaySign(passkeys, now);
    const waiting = passkeys.filter((each) => isWaiting(each, now)).map(({ passkeyId }) => passkeyId);
    return { application, sessionId, userId, externalUserId, waiting };
  }

  @Handles(identityCalls.signAction)
  sign(input: Input<'signAction'>, context: CallContext): Output<'signAction'> {
    return retryOnConflict(() => this.#attempt(input, context));
  }

  async #passkeysOf(userId: string, rpId: string): Promise<Passkey[]> {
    return livePasskeys(existing((await this.store.load(userStream, userId)).state), rpId);
  }

  async #attempt(
    { token, action, passkeyId, proof }: Input<'signAction'>,
    context: CallContext,
  ): Output<'signAction'> {
    const session = await this.validator.identify(token, context.client.origin);
    const { applicationId, userId } = session;
    const now = this.clock.timestamp();
    const { holder, precondition } = await this.passkeys.recheck({ applicationId, passkeyId, proof }, now);
    if (holder.id !== userId)
      throw new MellonError('invalid_credential', "The passkey is not the signed-in user's.");

    const passkeys = await this.#passkeysOf(userId, proof.rpId);
    checkOneMaySign(
      passkeys.filter((each) => each.passkeyId === passkeyId),
      now,
    );

    const approval = { session, action, passkeyId, proof, now };
    await this.acts.record(
      actionSigned(approval),
      { ...fromBrowser(context, session), actor: { type: 'user', id: userId } },
      { precondition },
    );

    return {
      token: await this.keys.sign(actionClaims(approval, this.settings.MELLON_PUBLIC_URL)),
      verified_at: now,
      action_type: action.type,
      credential_id: proof.credentialId,
    };
  }
}
