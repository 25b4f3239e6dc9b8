import { hasCode } from '@mellon/contracts';
import { LRUCache } from 'lru-cache';
import { atMost } from '../at-most.js';
import type { Clock } from '../clock.js';
import { MemoryStore } from './memory-store.js';
import type { ShortLivedStore, Tally } from './short-lived-store.js';

/** Places in the shared count that this replica has taken, and has yet to give to requests. */
interface Reserve {
  next: number;
  last: number;
  resetsAt: number;
}

/**
 * Counts for a rate limit on work that goes on without Redis. While Redis is away, the replica's own count applies.
 *
 * Work that needs Redis anyway should call the store's `tally`, and so be refused before it begins. A 503 that came
 * later could show whether a user exists.
 */
export class RateCounter {
  readonly #own: MemoryStore;
  readonly #reserves = new LRUCache<string, Reserve>(atMost(100_000));
  readonly #refilling = new Set<string>();

  constructor(
    private readonly shared: ShortLivedStore,
    private readonly clock: Clock,
  ) {
    this.#own = new MemoryStore(clock);
  }

  /**
   * Takes `atOnce` places in the shared count, so that the next requests need no round trip. No place is given twice, so
   * no limit is exceeded. What a replica leaves unused is lost to the others.
   */
  async tally(key: string, windowMs: number, atOnce = 1): Promise<Tally> {
    // The local count runs even while Redis is up, so that an outage does not reset anybody's allowance.
    const own = this.#own.tally(key, windowMs);
    const reserved = this.#fromReserve(key);
    if (reserved) return reserved;

    const refills = atOnce > 1 && !this.#refilling.has(key);
    const counting = refills ? this.#refill(key, windowMs, atOnce) : this.shared.tally(key, windowMs);
    return counting.catch((error: unknown) => {
      if (hasCode(error, 'service_unavailable')) return own;
      throw error;
    });
  }

  #fromReserve(key: string): Tally | undefined {
    const reserve = this.#reserves.get(key);
    if (!reserve || reserve.next > reserve.last) return undefined;
    const resetsInMs = reserve.resetsAt - this.clock.now().getTime();
    return resetsInMs > 0 ? { count: reserve.next++, resetsInMs } : undefined;
  }

  async #refill(key: string, windowMs: number, amount: number): Promise<Tally> {
    const askedAt = this.clock.now().getTime();
    this.#refilling.add(key);
    try {
      const { count: last, resetsInMs } = await this.shared.tally(key, windowMs, amount);
      const first = last - amount + 1;
      this.#reserves.set(key, { next: first + 1, last, resetsAt: askedAt + resetsInMs });
      return { count: first, resetsInMs };
    } finally {
      this.#refilling.delete(key);
    }
  }
}
