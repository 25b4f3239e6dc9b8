import type { CallContext } from '@mellon/contracts';
import { Database } from '@mellon/event-store';
import { Hashing, isCurrentHash } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';

const slowestHashes = `
  select slowest.hash from unnest(array['$2', '$a', '$p', '$s', '$f']) as algorithm, lateral (
    select hash from identity.passwords where organization_id = $1 and left(hash, 2) = algorithm
    order by identity.cost_of(hash) desc limit 1) as slowest`;

// For a server that is busier now than when it timed the hash.
const margin = 2;
// The gateway gives up on a page soon after.
const longestMs = 6000;

/** The algorithm and its parameters, without the salt. */
const kindOf = (hash: string): string => hash.replace(/\$[^$]{53}$|\$[^$]+\$[^$]+$/, '');

/**
 * An imported hash can take far longer to check than Mellon's own, which would show that its account exists. So every
 * wrong password in an organization is answered as late as its slowest hash needs. The wait costs no CPU.
 */
@Injectable()
export class RefusalPace {
  readonly #timings = new LRUCache<string, Promise<number>>({ max: 1000, ttl: 10 * 60_000 });

  constructor(
    private readonly hashing: Hashing,
    private readonly database: Database,
  ) {}

  async millisecondsFor(organizationId: string, password: string, context: CallContext): Promise<number> {
    const slowest = await this.database.query<{ hash: string }>(slowestHashes, [organizationId]);
    const timings = await Promise.all(
      slowest.filter(({ hash }) => !isCurrentHash(hash)).map(({ hash }) => this.#timingOf(hash, context)),
    );
    // A password that normalising changes is tried in both spellings.
    const checks = password === password.normalize('NFKC') ? 1 : 2;
    return Math.min(Math.max(0, ...timings) * checks * margin, longestMs);
  }

  #timingOf(hash: string, context: CallContext): Promise<number> {
    const known = this.#timings.get(kindOf(hash));
    if (known) return known;
    // Other requests wait for this timing too, so it goes on when this one's caller has gone.
    const timing = this.hashing.millisecondsFor(hash, { ...context, hasGone: undefined });
    this.#timings.set(kindOf(hash), timing);
    timing.catch(() => this.#timings.delete(kindOf(hash)));
    return timing;
  }
}
