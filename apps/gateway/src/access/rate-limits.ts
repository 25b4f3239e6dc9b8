import { MellonError } from '@mellon/contracts';
import { Clock, networkOf, RateCounter, ShortLivedStore } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { GatewaySettings } from '../settings.js';

const windowMs = 60_000;
const mostCountedAtOnce = 100;

const buckets = {
  browser: { setting: 'MELLON_RATE_LIMIT_BROWSER', per: 'address' },
  // Validation, the JWKS and the look-up of a key come from backends, but have no key to count by.
  keyless: { setting: 'MELLON_RATE_LIMIT_BACKEND', per: 'address' },
  // Apart from those, so that a flood of validations cannot keep a fleet from learning of revocations.
  polls: { setting: 'MELLON_RATE_LIMIT_BACKEND', per: 'address' },
  backend: { setting: 'MELLON_RATE_LIMIT_BACKEND', per: 'key' },
  admin: { setting: 'MELLON_RATE_LIMIT_ADMIN', per: 'token' },
} as const;

@Injectable()
export class RateLimits {
  readonly #counter: RateCounter;

  constructor(
    private readonly settings: GatewaySettings,
    store: ShortLivedStore,
    clock: Clock,
  ) {
    this.#counter = new RateCounter(store, clock);
  }

  async charge(bucket: keyof typeof buckets, subject = ''): Promise<void> {
    const { setting, per } = buckets[bucket];
    const limit = this.settings[setting];
    const counted = per === 'address' ? networkOf(subject) : subject;

    const atOnce = Math.min(mostCountedAtOnce, Math.ceil(limit / 100));
    const tally = await this.#counter.tally(`rate:${bucket}:${counted}`, windowMs, atOnce);
    if (tally.count <= limit) return;

    throw new MellonError('rate_limit_exceeded', `More than ${limit} requests a minute from this ${per}.`, {
      hint: `The operator can raise ${setting}.`,
      retryAfterSeconds: Math.max(1, Math.ceil(tally.resetsInMs / 1000)),
    });
  }
}
