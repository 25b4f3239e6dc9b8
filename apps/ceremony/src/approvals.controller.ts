import {
  approvalActionType,
  identityCalls,
  promptTimeoutMs,
  routes,
  type Context,
  type Input,
  type Output,
} from '@mellon/contracts';
import { Handles, Peers } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { ActionSigning } from './action-signing.js';

type Page = Context<'startApprovalWithPasskey'>;

/** Action signing on the approval page. The mailed link, and no session, says who is to sign what. */
@Controller()
export class ApprovalsController {
  constructor(
    private readonly signing: ActionSigning,
    private readonly peers: Peers,
  ) {}

  @Handles(routes.startApprovalWithPasskey)
  async start(input: Input<'startApprovalWithPasskey'>, context: Page): Output<'startApprovalWithPasskey'> {
    const { application } = context.principal;
    const { approvalId, payloadHash, ...user } = await this.#approver(input.link_token, context);
    return this.signing.start(
      { ...user, application, sessionId: approvalId },
      { type: approvalActionType, payloadHash, ttlSeconds: promptTimeoutMs / 1000 },
      context,
    );
  }

  @Handles(routes.finishApprovalWithPasskey)
  async finish(
    input: Input<'finishApprovalWithPasskey'>,
    context: Page,
  ): Output<'finishApprovalWithPasskey'> {
    const { approvalId } = await this.#approver(input.link_token, context);
    return this.signing.finish(
      { application: context.principal.application, sessionId: approvalId },
      { id: input.challenge_id, credential: input.credential },
      context,
      (signed) => this.peers.call(identityCalls.approveWithPasskey, { ...signed, approvalId }, context),
    );
  }

  #approver(linkToken: string, context: Page): Output<'identifyApprover'> {
    const applicationId = context.principal.application.id;
    return this.peers.call(identityCalls.identifyApprover, { linkToken, applicationId }, context);
  }
}
