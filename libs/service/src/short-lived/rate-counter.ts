import { hasCode } from '@mellon/contracts';
import type { Clock } from '../clock.js';
import { MemoryStore } from './memory-store.js';
import type { ShortLivedStore, Tally } from './short-lived-store.js';

/**
 * Counts for a rate limit on work that goes on without Redis. While Redis is away, the replica's own count applies.
 *
 * Work that needs Redis anyway should call the store's `tally`, and so be refused before it begins. A 503 that came
 * later could show whether a user exists.
 */
export class RateCounter {
  readonly #own: MemoryStore;

  constructor(
    private readonly shared: ShortLivedStore,
    clock: Clock,
  ) {
    this.#own = new MemoryStore(clock);
  }

  async tally(key: string, windowMs: number): Promise<Tally> {
    // The local count runs even while Redis is up, so that an outage does not reset anybody's allowance.
    const own = this.#own.tally(key, windowMs);
    return this.shared.tally(key, windowMs).catch((error: unknown) => {
      if (hasCode(error, 'service_unavailable')) return own;
      throw error;
    });
  }
}
