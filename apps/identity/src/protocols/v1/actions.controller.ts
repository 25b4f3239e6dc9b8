import { fromBrowser, identityCalls, type CallContext, type Input, type Output } from '@mellon/contracts';
import { retryOnConflict } from '@mellon/event-store';
import { Clock, Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { Acts } from '../../kernel/audit/acts.js';
import { IdentitySettings } from '../../kernel/settings.js';
import { ActionSignatures } from '../../sign-in/passkey/action-signatures.js';
import { ActiveApplications } from '../../tenancy/applications/active-applications.js';
import { SigningKeys } from '../../tokens/signing-keys/signing-keys.js';
import { SessionValidator } from '../../tokens/validation/validator.js';
import { actionClaims, actionSigned } from './action-token.js';

@Controller()
export class ActionsController {
  constructor(
    private readonly validator: SessionValidator,
    private readonly activeApplications: ActiveApplications,
    private readonly signatures: ActionSignatures,
    private readonly keys: SigningKeys,
    private readonly acts: Acts,
    private readonly clock: Clock,
    private readonly settings: IdentitySettings,
  ) {}

  @Handles(identityCalls.identifySigner)
  async identify({ token }: Input<'identifySigner'>, { client }: CallContext): Output<'identifySigner'> {
    const { applicationId, sessionId, userId } = await this.validator.identify(token, client.origin);
    const { profile: application } = await this.activeApplications.get(applicationId);
    return { ...(await this.signatures.signer(userId, application.rpId)), application, sessionId };
  }

  @Handles(identityCalls.signAction)
  sign(input: Input<'signAction'>, context: CallContext): Output<'signAction'> {
    return retryOnConflict(() => this.#attempt(input, context));
  }

  async #attempt(
    { token, action, passkeyId, proof }: Input<'signAction'>,
    context: CallContext,
  ): Output<'signAction'> {
    const session = await this.validator.identify(token, context.client.origin);
    const now = this.clock.timestamp();
    const { precondition } = await this.signatures.recheck(session, { passkeyId, proof }, now);

    const approval = { session, action, passkeyId, proof, now };
    await this.acts.record(
      actionSigned(approval),
      { ...fromBrowser(context, session), actor: { type: 'user', id: session.userId } },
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
