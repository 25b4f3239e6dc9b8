import { randomUUIDv7 } from 'node:crypto';
import {
  approvalActionType,
  identityCalls,
  MellonError,
  type CallContext,
  type Input,
  type Output,
} from '@mellon/contracts';
import { retryOnConflict } from '@mellon/event-store';
import { Clock, Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { act } from '../../kernel/audit/acts.js';
import { actionSigned } from '../../protocols/v1/action-token.js';
import { ApprovalSignIn } from '../../sign-in/approval/approval-sign-in.js';
import { ActionSignatures } from '../../sign-in/passkey/action-signatures.js';
import { passkeyUse } from '../../sign-in/pipeline/passkey-rules.js';
import { Approvals } from '../../users/approvals/approvals.js';
import { approvalNotFound, checkPending } from '../../users/approvals/decider.js';
import { showApproval } from '../../users/approvals/payload.js';

/** What `ceremony` asks when the approval page's button is pressed. */
@Controller()
export class ApprovalPasskeyController {
  constructor(
    private readonly approvals: Approvals,
    private readonly signatures: ActionSignatures,
    private readonly signIn: ApprovalSignIn,
    private readonly clock: Clock,
  ) {}

  @Handles(identityCalls.identifyApprover)
  async identify({ linkToken, applicationId }: Input<'identifyApprover'>): Output<'identifyApprover'> {
    const approval = await this.approvals.ofLink(linkToken);
    if (approval?.applicationId !== applicationId) throw approvalNotFound();
    const now = this.clock.timestamp();
    checkPending(approval, now);
    const { rpId } = await this.signIn.getClient(approval);
    return {
      ...(await this.signatures.signer(approval.userId, rpId)),
      approvalId: approval.id,
      payloadHash: showApproval(approval, now).payload_hash,
    };
  }

  @Handles(identityCalls.approveWithPasskey)
  async approve(input: Input<'approveWithPasskey'>, context: CallContext): Output<'approveWithPasskey'> {
    await this.signIn.unlessDenied(
      input.approvalId,
      context,
      retryOnConflict(() => this.#attempt(input, context)),
    );
    return {};
  }

  async #attempt(
    { approvalId, ...signed }: Input<'approveWithPasskey'>,
    context: CallContext,
  ): Promise<void> {
    const { action, passkeyId, proof } = signed;
    const approval = await this.approvals.load(approvalId);
    if (!approval) throw approvalNotFound();
    const now = this.clock.timestamp();
    checkPending(approval, now);
    if (action.type !== approvalActionType || action.payloadHash !== showApproval(approval, now).payload_hash)
      throw new MellonError(
        'action_payload_mismatch',
        'The passkey approved something else than this request.',
      );

    const client = await this.signIn.getClient(approval);
    const { application, holder, risks, precondition } = await this.signatures.recheck(approval, signed, now);
    const sessionId = randomUUIDv7();
    await this.signIn.approve(
      approvalId,
      client,
      {
        ...{ application, user: holder, access: holder, sessionId, now, precondition },
        signature: { passkey: passkeyUse(passkeyId, proof), risks },
        alongside: [act(actionSigned({ ...signed, session: { ...approval, sessionId }, now }), now)],
      },
      context,
    );
  }
}
