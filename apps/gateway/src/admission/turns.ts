import type { CallContext } from '@mellon/contracts';
import { noTenant, WaitingRoom, type DropReason } from '@mellon/service';
import { Share } from './share.js';

// A request that takes longer is waiting for something, such as a hash or a lock, and stops counting.
export const countsForMs = 500;
// However slow its requests are, a tenant can begin 40 a second.
const slowestPaceMs = 25;
const activeForMs = 5000;
const longestWaitMs = 3000;

interface UnderWay {
  /** When each of a tenant's requests began, oldest first. */
  turns: Map<CallContext, number>;
  latestAt: number;
}

/** Gives tenants their turns. One that is alone gets everything, and beside others it waits once it has its share. */
export class Turns {
  readonly #share = new Share();
  readonly #room: WaitingRoom;
  readonly #underWay = new Map<string, UnderWay>();
  /** The tenant that was active last, and when another one was before it. */
  #latest = { tenant: noTenant, at: -Infinity, otherAt: -Infinity };

  constructor(
    capacity: number,
    onDrop: (reason: DropReason) => void,
    private readonly now: () => number = () => performance.now(),
  ) {
    this.#room = new WaitingRoom({ capacity, longestWaitMs, onDrop }, now);
  }

  get waiting(): number {
    return this.#room.size;
  }

  /** The time that `work` takes is a sample for the share if it has a `yardstick`, which names its route. */
  async take<Result>(context: CallContext, work: () => Promise<Result>, yardstick?: string): Promise<Result> {
    const { tenant = noTenant } = context;
    this.#note(tenant);
    if (this.#room.size === 0 && this.#mayGo(tenant)) this.#begin(context);
    else {
      const admitted = this.#room.wait(context);
      this.admitWaiting();
      await admitted;
    }

    const before = yardstick === undefined ? undefined : this.#loadBeside(tenant);
    const startedAt = this.now();
    try {
      const result = await work();
      if (yardstick && before)
        this.#share.observe(
          { route: yardstick, milliseconds: this.now() - startedAt, ...before },
          this.now(),
        );
      return result;
    } finally {
      this.#end(context);
      this.admitWaiting();
    }
  }

  /** Turns also lapse and the share grows with time, so this must be called often while anybody waits. */
  admitWaiting(): void {
    while (this.#room.size > 0) {
      const next = this.#room.admitNext((tenant) => this.#mayGo(tenant));
      if (!next) return;
      this.#begin(next);
    }
  }

  /** A request that names no tenant makes nobody share. */
  #note(tenant: string): void {
    if (tenant === noTenant) return;
    const latest = this.#latest;
    this.#latest = { tenant, at: this.now(), otherAt: tenant === latest.tenant ? latest.otherAt : latest.at };
  }

  #mayGo(tenant: string): boolean {
    const now = this.now();
    const otherAt = tenant === this.#latest.tenant ? this.#latest.otherAt : this.#latest.at;
    return (
      now - otherAt > activeForMs ||
      this.#countOf(tenant) + 1 <= this.#share.at(now) ||
      now - (this.#underWay.get(tenant)?.latestAt ?? -Infinity) >= slowestPaceMs
    );
  }

  #countOf(tenant: string): number {
    const turns = this.#underWay.get(tenant)?.turns;
    const lapsedBefore = this.now() - countsForMs;
    for (const [request, startedAt] of turns ?? []) {
      if (startedAt > lapsedBefore) break;
      turns?.delete(request);
    }
    return turns?.size ?? 0;
  }

  #loadBeside(tenant: string): { own: number; busiest: number } {
    let busiest = 0;
    for (const other of this.#underWay.keys())
      if (other !== tenant) busiest = Math.max(busiest, this.#countOf(other));
    return { own: Math.max(0, this.#countOf(tenant) - 1), busiest };
  }

  #begin(context: CallContext): void {
    const { tenant = noTenant } = context;
    const turns = this.#underWay.get(tenant)?.turns ?? new Map<CallContext, number>();
    const now = this.now();
    this.#underWay.set(tenant, { turns: turns.set(context, now), latestAt: now });
  }

  #end(context: CallContext): void {
    const { tenant = noTenant } = context;
    const turns = this.#underWay.get(tenant)?.turns;
    turns?.delete(context);
    if (turns?.size === 0) this.#underWay.delete(tenant);
  }
}
