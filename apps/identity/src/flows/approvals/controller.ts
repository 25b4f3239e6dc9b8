import { randomUUIDv7 } from 'node:crypto';
import {
  approvalActionType,
  MellonError,
  routes,
  type Context,
  type Input,
  type Output,
} from '@mellon/contracts';
import { Clock, Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { ApprovalSignIn } from '../../sign-in/approval/approval-sign-in.js';
import { ActionTokens } from '../../tokens/validation/action-tokens.js';
import { Approvals } from '../../users/approvals/approvals.js';
import { approvalNotFound, type Approval } from '../../users/approvals/decider.js';
import { showApproval } from '../../users/approvals/payload.js';
import { readAccessFacts } from '../../users/assignments/client-access.js';
import { readPasskeyUse, signerOf } from '../../users/passkeys/action-signers.js';
import { SelfService, type CurrentUser } from '../account/self-service.js';

type Caller = Context<'listOwnApprovals'>;

/** For an application that shows a request in its own app. It sees those of its own clients, to the signed-in user. */
@Controller()
export class OwnApprovalsController {
  constructor(
    private readonly selfService: SelfService,
    private readonly approvals: Approvals,
    private readonly signIn: ApprovalSignIn,
    private readonly actionTokens: ActionTokens,
    private readonly clock: Clock,
  ) {}

  @Handles(routes.listOwnApprovals)
  async list(_: Input<'listOwnApprovals'>, context: Caller): Output<'listOwnApprovals'> {
    const { userId, applicationId } = await this.selfService.identify(context.principal.token, context);
    const pending = await this.approvals.pendingFor(userId, applicationId);
    return { approvals: pending.map((each) => showApproval(each, this.clock.timestamp())) };
  }

  @Handles(routes.getOwnApproval)
  async get({ approval_id }: Input<'getOwnApproval'>, context: Caller): Output<'getOwnApproval'> {
    return showApproval((await this.#own(approval_id, context)).approval, this.clock.timestamp());
  }

  @Handles(routes.denyOwnApproval)
  async deny({ approval_id }: Input<'denyOwnApproval'>, context: Caller): Output<'denyOwnApproval'> {
    const { approval, self } = await this.#own(approval_id, context);
    return showApproval(await this.approvals.deny(approval.id, self.context), this.clock.timestamp());
  }

  @Handles(routes.approveOwnApproval)
  async approve(input: Input<'approveOwnApproval'>, context: Caller): Output<'approveOwnApproval'> {
    const { approval, self } = await this.#own(input.approval_id, context);
    const client = await this.signIn.getClient(approval);
    const action = await this.actionTokens.read(input.action_token);

    const sessionId = randomUUIDv7();

    const approving = this.selfService.change(self, async ({ user, sql, now }, { application }) => {
      const signer = signerOf(action, user, approvalActionType, showApproval(approval, now).payload_hash);
      if (!signer || action?.app_id !== application.id)
        throw new MellonError(
          'action_payload_mismatch',
          `action_token must be this user's, from the last two minutes, for \`${approvalActionType}\` with this request's payload_hash.`,
        );
      const signature = { passkey: await readPasskeyUse(sql, signer, action), risks: [] };
      const access = await readAccessFacts(sql, user.id, application.id);
      const attempt = { application, user, access, signature, sessionId, now, within: sql };
      return showApproval(await this.signIn.approve(approval.id, client, attempt, self.context), now);
    });
    return this.signIn.unlessDenied(approval.id, self.context, approving);
  }

  async #own(id: string, context: Caller): Promise<{ approval: Approval; self: CurrentUser }> {
    const self = await this.selfService.identify(context.principal.token, context);
    const approval = await this.approvals.load(id);
    if (approval?.userId !== self.userId || approval.applicationId !== self.applicationId)
      throw approvalNotFound();
    return { approval, self };
  }
}
