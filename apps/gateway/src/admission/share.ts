/** A request that was answered, as evidence of how busy the server is. */
export interface Sample {
  route: string;
  milliseconds: number;
  /** How many other requests its tenant had under way. */
  own: number;
  /** The same for the busiest of the other tenants. */
  busiest: number;
}

// Enough to keep a replica fully busy.
const most = 64;
const least = 1;

// With these two, the share settles where about one sample in five is slow.
const shrink = 0.7;
const growth = 1.1;

const isSlow = (milliseconds: number, usual: number): boolean => milliseconds > 2 * usual + 1;

/**
 * How many requests one tenant may have under way while others are active. It shrinks when a tenant with less is
 * answered slowly, and grows when it is not. No fixed number would fit both a small machine and a distant database.
 */
export class Share {
  readonly #usual = new Map<string, number>();
  #size = most;
  #setAt = -Infinity;

  /** Without samples it doubles each second, since nobody is known to suffer. */
  at(now: number): number {
    return Math.min(most, this.#size * 2 ** ((now - this.#setAt) / 1000));
  }

  observe({ route, milliseconds, own, busiest }: Sample, now: number): void {
    const usual = this.#usual.get(route) ?? milliseconds;
    const slow = isSlow(milliseconds, usual);
    // What is slow although nobody has more than the least has another cause, and becomes the usual.
    const teaches = own + busiest === 0 || (slow && busiest <= least);
    this.#usual.set(route, usual * (milliseconds < usual ? 0.9 : teaches ? 1.01 : 1));

    if (busiest <= own) return;
    const size = this.at(now);
    this.#size = slow ? Math.max(least, own + 1, Math.min(size, busiest) * shrink) : size * growth;
    this.#setAt = now;
  }
}
