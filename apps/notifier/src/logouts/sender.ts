import { logoutCalls, systemContext, type OutputOf } from '@mellon/contracts';
import { Clock, Peers } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import pLimit from 'p-limit';
import { notAccepted, Poster } from '../deliveries/poster.js';
import { DeliveryQueue, type ClaimedLogout, type Outcome } from '../deliveries/queue.js';
import { endedSessionIn } from './logout-delivery.js';

// An error page may quote the request, and only the start of a reply is kept, so a part of a token must match too.
const anyToken = /eyJ[\w.-]*/g;

/** Makes one attempt at a back-channel logout, with a token that is signed for it and never stored. */
@Injectable()
export class LogoutSender {
  // Ending the sessions of thousands of clients must leave both services their database connections.
  readonly #inTurn = pLimit(3);

  constructor(
    private readonly peers: Peers,
    private readonly poster: Poster,
    private readonly queue: DeliveryQueue,
    private readonly clock: Clock,
  ) {}

  /** Resolves to nothing if the client takes no logouts, and so was never owed this one. */
  async send(delivery: ClaimedLogout, stopping: AbortSignal): Promise<Outcome | undefined> {
    const logout = await this.#inTurn(() => (stopping.aborted ? undefined : this.#sign(delivery)));
    if (!logout)
      return delivery.isUntried
        ? undefined
        : notAccepted(this.clock.now(), 'The client has no back-channel logout URI any longer.');

    const { attempt, ...outcome } = await this.poster.post(
      delivery,
      {
        kind: 'logout',
        url: logout.uri,
        headers: { 'content-type': 'application/x-www-form-urlencoded' },
        body: new URLSearchParams({ logout_token: logout.token }).toString(),
      },
      stopping,
    );
    return { ...outcome, attempt: { ...attempt, reply: attempt.reply?.replace(anyToken, '(token)') } };
  }

  async #sign(delivery: ClaimedLogout): Promise<OutputOf<typeof logoutCalls.issueLogoutToken>['logout']> {
    const { organizationId, clientId, traceparent } = delivery;
    const askedAt = this.clock.now();
    const { logout } = await this.peers.call(
      logoutCalls.issueLogoutToken,
      { organizationId, clientId, ...endedSessionIn(delivery) },
      { ...systemContext(), tenant: organizationId, traceparent: traceparent ?? undefined },
    );
    if (!logout) await this.queue.dropUntried(delivery, askedAt);
    return logout;
  }
}
