import { fromBrowser, type CallContext } from '@mellon/contracts';
import { ShortLivedStore } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { Acts } from '../../kernel/audit/acts.js';
import { signInFailed } from '../../users/lockout/sign-in-failed.js';

interface Attempt {
  application: { id: string; organizationId: string; publishClientDetails: boolean };
  clientId?: string;
  method: string;
  purpose: string;
  reason: string;
}

// Anybody can cause these refusals, so only a few are recorded each minute.
const mostAMinute = 10;

/** Records the sign-ins that were refused before anybody was named: for their origin, or for something that is switched off. */
@Injectable()
export class TurnedAway {
  constructor(
    private readonly acts: Acts,
    private readonly shortLived: ShortLivedStore,
  ) {}

  async record({ application, clientId, ...attempt }: Attempt, context: CallContext): Promise<void> {
    const { count } = await this.shortLived.tally(`turned-away:${application.id}:${attempt.reason}`, 60_000);
    if (count > mostAMinute) return;
    const { origin } = context.client;
    const failed = signInFailed(
      { organizationId: application.organizationId, applicationId: application.id, clientId },
      attempt,
    );
    await this.acts.record(
      { ...failed, note: origin && `From ${origin}` },
      fromBrowser(context, application),
    );
  }
}
