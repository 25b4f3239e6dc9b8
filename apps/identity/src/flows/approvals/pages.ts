import { fromBrowser, hasCode } from '@mellon/contracts';
import { Clock, seconds } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import type { IssuerRequest } from '../../protocols/relay/request.js';
import { ApprovalSignIn } from '../../sign-in/approval/approval-sign-in.js';
import { Approvals } from '../../users/approvals/approvals.js';
import type { Approval } from '../../users/approvals/decider.js';
import { showApproval } from '../../users/approvals/payload.js';
import { hasLookAlikes } from '../../users/approvals/readable-text.js';
import { message, shownScopes, type Answer, type PageRoutes } from '../hosting/answer.js';

/** A JSON value as the template walks it. A list's items are numbered, and what is empty is written as in JSON. */
type Outline = { text: string } | { members: ({ name: string } & Outline)[] };

function outlineOf(value: unknown): Outline {
  if (typeof value === 'string' && value.trim() !== '') return { text: value };
  const entries = typeof value === 'object' && value !== null ? Object.entries(value) : [];
  if (entries.length === 0) return { text: JSON.stringify(value) };
  return {
    members: entries.map(([name, member], index) => ({
      name: Array.isArray(value) ? `${index + 1}.` : name,
      ...outlineOf(member),
    })),
  };
}

const tokenIn = ({ query }: IssuerRequest): string => query.get('token') ?? '';

/** The page that an approval's mail links to. The link is enough to read the request and to deny it, but not to approve. */
@Injectable()
export class ApprovalPages {
  readonly routes: PageRoutes = {
    'GET /approval': (request) => this.#show(request),
    'POST /approval': (request) => this.#deny(request),
  };

  constructor(
    private readonly approvals: Approvals,
    private readonly signIn: ApprovalSignIn,
    private readonly clock: Clock,
  ) {}

  async #show(request: IssuerRequest): Promise<Answer> {
    const approval = await this.#find(request);
    if (!approval) return message('approval_expired', 410);
    const now = this.clock.timestamp();
    const shown = showApproval(approval, now);
    if (shown.status === 'approved' || shown.status === 'denied') return message(`approval_${shown.status}`);
    const client = shown.status === 'pending' && (await this.signIn.findClient(approval));
    if (!client) return message('approval_expired', 410);

    const data = {
      clientName: shown.client_name,
      scopes: shownScopes(shown.scopes),
      api: shown.api,
      bindingMessage: shown.binding_message,
      details: shown.authorization_details?.map(outlineOf),
      hasLookAlikes: hasLookAlikes(shown.payload),
      minutesLeft: Math.ceil((Date.parse(shown.expires_at) - Date.parse(now)) / 1000 / seconds.minute),
      linkToken: tokenIn(request),
      publishableKey: client.publishableKey,
      rpId: client.rpId,
    };
    return { page: 'approval', data };
  }

  /** Whichever decision came first, the page then says what became of the request. */
  async #deny(request: IssuerRequest): Promise<Answer> {
    const { base, context, organization } = request;
    const approval = await this.#find(request);
    if (approval) {
      const actor = { type: 'user', id: approval.userId } as const;
      await this.approvals
        .deny(approval.id, { ...fromBrowser(context, organization), actor })
        .catch((error: unknown) => {
          if (!hasCode(error, 'approval_already_decided', 'approval_expired')) throw error;
        });
    }
    return { redirect: `${base}/approval?${new URLSearchParams({ token: tokenIn(request) }).toString()}` };
  }

  async #find(request: IssuerRequest): Promise<Approval | undefined> {
    const approval = await this.approvals.ofLink(tokenIn(request));
    return approval?.organizationId === request.organization.id ? approval : undefined;
  }
}
