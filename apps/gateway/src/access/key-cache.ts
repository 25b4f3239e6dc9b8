import { identityCalls, type CallContext, type KeyHolder } from '@mellon/contracts';
import { Clock, Peers } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';

const lifetimeMs = 5000;

/** Who holds which key, as `identity` said at most five seconds ago. Unknown keys are not remembered. */
@Injectable()
export class KeyCache {
  readonly #entries = new LRUCache<string, { holder: KeyHolder; expiresAt: number }>({ max: 10_000 });

  constructor(
    private readonly peers: Peers,
    private readonly clock: Clock,
  ) {}

  peek(key: string): KeyHolder | undefined {
    const entry = this.#entries.get(key);
    return entry && entry.expiresAt > this.clock.now().getTime() ? entry.holder : undefined;
  }

  async refresh(key: string, context: CallContext): Promise<KeyHolder | undefined> {
    // Counted from the question, so that a slow answer does not keep a revoked key alive for longer.
    const expiresAt = this.clock.now().getTime() + lifetimeMs;
    const { holder } = await this.peers.call(identityCalls.findKeyHolder, { key }, context);
    if (holder) this.#entries.set(key, { holder, expiresAt });
    else this.#entries.delete(key);
    return holder;
  }

  clear(): void {
    this.#entries.clear();
  }
}
