import type { Principal } from '@mellon/contracts';
import { atMost } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { decodeJwt } from 'jose';
import { LRUCache } from 'lru-cache';
import { tenantOf } from '../access/key-cache.js';

function tenantClaimedBy(token: string): unknown {
  try {
    return decodeJwt(token).org_id;
  } catch {
    return undefined;
  }
}

/**
 * Says whose share a request uses. A slug or a token is only a claim, so it counts once `identity` has confirmed that
 * the organization exists. Otherwise a stranger would get a share for every name that they made up.
 */
@Injectable()
export class KnownTenants {
  readonly #idsByName = new LRUCache<string, string>(atMost(100_000));

  ofPrincipal(principal: Principal): string | undefined {
    if (principal.kind === 'nobody') return undefined;
    if (principal.kind === 'session-token') return this.named(tenantClaimedBy(principal.token));
    const id = tenantOf(principal);
    this.learn(id);
    return id;
  }

  /** By its id or its slug. */
  named(name: unknown): string | undefined {
    return typeof name === 'string' ? this.#idsByName.get(name) : undefined;
  }

  learn(id: string, slug = id): void {
    this.#idsByName.set(id, id).set(slug, id);
  }

  /** Call it when `identity` has accepted the principal. */
  confirm(principal: Principal): void {
    const id = principal.kind === 'session-token' && tenantClaimedBy(principal.token);
    if (typeof id === 'string') this.learn(id);
  }
}
