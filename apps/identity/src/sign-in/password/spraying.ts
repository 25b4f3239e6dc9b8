import { fromBrowser, type CallContext } from '@mellon/contracts';
import { Metrics, partyOf, ShortLivedStore } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { Acts } from '../../kernel/audit/acts.js';
import { IdentitySettings } from '../../kernel/settings.js';
import { defenceAfter, type Defence } from './spraying-rule.js';

export interface PasswordTarget {
  organizationId: string;
  applicationId: string;
  publishClientDetails: boolean;
}

export type Guarded<Proof> =
  | { type: 'right'; proof: Proof }
  | { type: 'wrong' }
  | { type: 'proof_of_work' | 'refusal'; retryAfterSeconds: number };

const windowMs = 15 * 60_000;

/** Counts wrong passwords across accounts, which a lockout for each account does not notice. */
@Injectable()
export class Spraying {
  readonly #defences: ReturnType<Metrics['counter']>;

  constructor(
    private readonly shortLived: ShortLivedStore,
    private readonly acts: Acts,
    private readonly settings: IdentitySettings,
    metrics: Metrics,
  ) {
    this.#defences = metrics.counter({
      name: 'mellon_password_defences_total',
      help: 'Password attempts that were asked for a proof of work, or refused, after many wrong ones.',
      labelNames: ['scope', 'defence'],
    });
    for (const scope of ['address', 'organization'])
      for (const defence of ['proof_of_work', 'refusal']) this.#defences.inc({ scope, defence }, 0);
  }

  /** Runs `check`, unless there have been too many wrong passwords. It resolves to nothing for a wrong one. */
  async guard<Proof>(
    target: PasswordTarget,
    { hasWorked }: { hasWorked: boolean },
    context: CallContext,
    check: () => Promise<Proof | undefined>,
  ): Promise<Guarded<Proof>> {
    const ofAddress = `wrong-passwords:${partyOf(context).address}`;
    const ofOrganization = `wrong-passwords:${target.organizationId}`;
    // An attempt counts as wrong until it proves otherwise, so that sending many at once gains nothing.
    const [own, all] = await Promise.all([
      this.shortLived.tally(ofAddress, windowMs),
      this.shortLived.get(ofOrganization),
    ]);
    let isWrong = false;
    try {
      const defence = defenceAfter(
        { address: own.count - 1, organization: Number(all ?? 0) },
        {
          address: this.settings.MELLON_SPRAYING_ADDRESS_THRESHOLD,
          organization: this.settings.MELLON_SPRAYING_ORGANIZATION_THRESHOLD,
        },
      );
      if (defence.type === 'refusal' || (defence.type === 'proof_of_work' && !hasWorked)) {
        await this.#report(defence, target, context);
        return { type: defence.type, retryAfterSeconds: Math.max(1, Math.ceil(own.resetsInMs / 1000)) };
      }
      const proof = await check();
      if (proof !== undefined) return { type: 'right', proof };
      isWrong = true;
      return { type: 'wrong' };
    } finally {
      await (isWrong
        ? this.shortLived.tally(ofOrganization, windowMs)
        : this.shortLived.tally(ofAddress, windowMs, -1));
    }
  }

  async #report(
    { type: defence, scope }: Exclude<Defence, { type: 'none' }>,
    target: PasswordTarget,
    context: CallContext,
  ): Promise<void> {
    this.#defences.inc({ scope, defence });
    const { organizationId: tenant_id, applicationId: application_id } = target;
    const { count } = await this.shortLived.tally(`spraying-told:${tenant_id}:${scope}:${defence}`, windowMs);
    if (count > 1) return;
    await this.acts.record(
      {
        type: 'auth.attack_detected',
        data: { tenant_id, application_id, kind: 'password_spraying', scope, defence },
      },
      fromBrowser(context, target),
    );
  }
}
