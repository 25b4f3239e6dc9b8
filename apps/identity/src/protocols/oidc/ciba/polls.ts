import { hasCode } from '@mellon/contracts';
import { existing } from '@mellon/event-store';
import { Clock, ShortLivedStore } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import Provider, { errors, type Adapter, type AdapterPayload, type KoaContextWithOIDC } from 'oidc-provider';
import { ClientSessions } from '../../../tokens/client-sessions/client-sessions.js';
import { Approvals } from '../../../users/approvals/approvals.js';
import type { Approval } from '../../../users/approvals/decider.js';
import { detailsOf } from '../../../users/approvals/payload.js';
import { requestOf } from '../../relay/request.js';
import { ShortLivedAdapter } from '../storage/short-lived-adapter.js';
import { spendOnceAllowed } from '../storage/spending.js';
import { approvalIdOf } from './approval-id.js';

export const pollSeconds = 5;

// Two polls that were sent five seconds apart may arrive closer together.
const shortestPauseMs = (pollSeconds - 1) * 1000;

const collected = new WeakMap<object, Approval>();

/**
 * What the user approved, for the one token request that collects the approval. It is stored with no refresh token, so
 * that the approval of one payment cannot be minted again.
 */
export function approvedDetails(ctx: KoaContextWithOIDC): { authorization_details?: object[] } {
  const approval = collected.get(ctx.req);
  const details = approval && detailsOf(approval);
  return details ? { authorization_details: details } : {};
}

/** Answers the library's look-up of an `auth_req_id` from the approval. Only the protocol's own parameters, such as the nonce, are kept apart. */
@Injectable()
export class CibaPolls {
  constructor(
    private readonly approvals: Approvals,
    private readonly clientSessions: ClientSessions,
    private readonly shortLived: ShortLivedStore,
    private readonly clock: Clock,
  ) {}

  adapterOf(organizationId: string): Partial<Adapter> {
    const requests = new ShortLivedAdapter(
      this.shortLived,
      organizationId,
      'BackchannelAuthenticationRequest',
    );
    return {
      // The parameters name the user, and hold the client's words about them.
      upsert: (id, payload, expiresIn) => requests.upsert(id, { ...payload, params: undefined }, expiresIn),
      destroy: (id) => requests.destroy(id),
      find: async (id) => {
        const approval = await this.approvals.load(approvalIdOf(id));
        const isOwn =
          approval?.organizationId === organizationId &&
          approval.clientId === Provider.ctx?.oidc.client?.clientId;
        return isOwn ? this.#answer(approval, await requests.find(id)) : undefined;
      },
      consume: (id) => spendOnceAllowed(() => this.#collect(approvalIdOf(id))),
    };
  }

  async #answer(
    approval: Approval,
    request: AdapterPayload | undefined,
  ): Promise<AdapterPayload | undefined> {
    const { state, sessionId: grantId, expiresAt } = approval;
    if (state === 'collected') {
      // As for a code that is shown again, since one of the two who have it is not the client.
      await this.clientSessions.end(existing(grantId), 'token_reuse', requestOf(Provider.ctx).context);
      throw new errors.InvalidGrant('it has been used already');
    }
    if (state === 'denied') throw new errors.AccessDenied('The user denied the request.');
    if (state === 'void') throw new errors.AccessDenied("The user's account has changed since the request.");
    if (!request || expiresAt <= this.clock.timestamp())
      throw new errors.ExpiredToken('The request has expired.');

    if (grantId === undefined) await this.#keepPace(approval.id);
    else if (!(await this.clientSessions.find(grantId)))
      throw new errors.AccessDenied("The user's session or access has ended since they approved.");
    return { ...request, grantId };
  }

  async #keepPace(id: string): Promise<void> {
    const key = `approval-polled:${id}`;
    const now = this.clock.now().getTime();
    if (now < Number((await this.shortLived.get(key)) ?? 0) + shortestPauseMs)
      throw new errors.SlowDown(`Wait ${pollSeconds} seconds between polls.`);
    await this.shortLived.put(key, String(now), shortestPauseMs);
  }

  async #collect(id: string): Promise<void> {
    const ctx = existing(Provider.ctx);
    try {
      collected.set(ctx.req, await this.approvals.collect(id, requestOf(ctx).context));
    } catch (error) {
      throw hasCode(error, 'approval_already_decided')
        ? new errors.InvalidGrant('it has been used already')
        : error;
    }
  }
}
