import { identityCalls, operators, type CallContext, type KeyHolder } from '@mellon/contracts';
import { Clock, Peers } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { Admission } from '../admission/admission.js';

const lifetimeMs = 5000;

type HolderFilter = (holder: KeyHolder) => boolean;

export function tenantOf(holder: KeyHolder): string {
  return holder.kind === 'admin-token'
    ? (holder.confinedTo ?? operators.id)
    : holder.application.organizationId;
}

/** Who holds which key, as `identity` said at most five seconds ago. Unknown keys are not remembered. */
@Injectable()
export class KeyCache {
  readonly #entries = new LRUCache<string, { holder: KeyHolder; expiresAt: number }>({ max: 10_000 });
  /** For each lookup in progress, the evictions since it began. Its answer may predate those writes. */
  readonly #lookups = new Set<HolderFilter[]>();

  constructor(
    private readonly peers: Peers,
    private readonly clock: Clock,
    private readonly admission: Admission,
  ) {}

  peek(key: string): KeyHolder | undefined {
    const entry = this.#entries.get(key);
    return entry && entry.expiresAt > this.clock.now().getTime() ? entry.holder : undefined;
  }

  async refresh(key: string, context: CallContext): Promise<KeyHolder | undefined> {
    // The lifetime starts before the call, so that a slow answer does not keep a revoked key alive for longer.
    const expiresAt = this.clock.now().getTime() + lifetimeMs;
    const evictions: HolderFilter[] = [];
    this.#lookups.add(evictions);
    try {
      // A key that was known uses its tenant's share, so that a flood of made-up keys does not hold up its renewal.
      const known = this.#entries.peek(key);
      const asking = { ...context, tenant: known && tenantOf(known.holder) };
      const { holder } = await this.admission.run(identityCalls.findKeyHolder, asking, () =>
        this.peers.call(identityCalls.findKeyHolder, { key }, asking),
      );
      if (!holder) this.#entries.delete(key);
      else if (!evictions.some((matches) => matches(holder))) this.#entries.set(key, { holder, expiresAt });
      return holder;
    } finally {
      this.#lookups.delete(evictions);
    }
  }

  /** Server-wide changes are recorded under the operators' organization, so its id evicts every tenant. */
  evict(tenants: readonly string[]): void {
    const ids = new Set(tenants);
    const matches: HolderFilter = (holder) => ids.has(operators.id) || ids.has(tenantOf(holder));
    for (const evictions of this.#lookups) evictions.push(matches);
    const stale: string[] = [];
    this.#entries.forEach(({ holder }, key) => matches(holder) && stale.push(key));
    for (const key of stale) this.#entries.delete(key);
  }
}
