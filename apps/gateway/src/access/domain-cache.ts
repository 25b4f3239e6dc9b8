import { identityCalls, systemContext, type OwnDomain } from '@mellon/contracts';
import { Clock, Peers } from '@mellon/service';
import { Injectable } from '@nestjs/common';

const lifetimeMs = 5000;

type Domains = Map<string, OwnDomain>;

/** Every verified domain, as `identity` said at most five seconds ago. Made-up names therefore cost no call and no memory. */
@Injectable()
export class DomainCache {
  #current: { domains: Promise<Domains>; expiresAt: number } | undefined;
  #lastKnown: Domains | undefined;

  constructor(
    private readonly peers: Peers,
    private readonly clock: Clock,
  ) {}

  all(): Promise<Domains> {
    const now = this.clock.now().getTime();
    if (!this.#current || this.#current.expiresAt <= now)
      this.#current = { domains: this.#load(), expiresAt: now + lifetimeMs };
    return this.#current.domains;
  }

  expire(): void {
    this.#current = undefined;
  }

  /** With no list at all, it fails: a domain taken for Mellon's own host would serve every organization. */
  async #load(): Promise<Domains> {
    try {
      const { domains } = await this.peers.call(identityCalls.listOwnDomains, {}, systemContext());
      this.#lastKnown = new Map(domains.map((domain) => [domain.name, domain]));
    } catch (error) {
      if (!this.#lastKnown) {
        this.expire();
        throw error;
      }
    }
    return this.#lastKnown;
  }
}
