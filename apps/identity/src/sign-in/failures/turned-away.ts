import { fromBrowser, type CallContext } from '@mellon/contracts';
import { EventStore } from '@mellon/event-store';
import { Clock, ShortLivedStore } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { act } from '../../kernel/audit/acts.js';

interface Attempt {
  application: { id: string; organizationId: string; publishClientDetails: boolean };
  clientId?: string;
  method: string;
  purpose: string;
  reason: string;
}

// Anybody can cause these, and a few say as much as a flood would.
const mostAMinute = 10;

/** Records the sign-ins that were refused before anybody was named: for their origin, or for something that is switched off. */
@Injectable()
export class TurnedAway {
  constructor(
    private readonly store: EventStore,
    private readonly shortLived: ShortLivedStore,
    private readonly clock: Clock,
  ) {}

  async record({ application, clientId, ...attempt }: Attempt, context: CallContext): Promise<void> {
    const { count } = await this.shortLived.tally(`turned-away:${application.id}:${attempt.reason}`, 60_000);
    if (count > mostAMinute) return;
    const { origin } = context.client;
    const data = {
      tenant_id: application.organizationId,
      application_id: application.id,
      client_id: clientId,
      ...attempt,
    };
    const failed = act(
      { type: 'auth.failed', data, note: origin && `From ${origin}` },
      this.clock.timestamp(),
    );
    await this.store.append([failed], fromBrowser(context, application));
  }
}
