import { once } from 'node:events';

/** Counts the requests that wait for somebody else's server, so that one which hangs leaves room for everybody else. */
export class Bulkheads {
  readonly #underWay = new Map<string, number>();

  /** `limits` has the most that may be under way for each owner. */
  hasRoom(limits: Record<string, number>): boolean {
    return Object.entries(limits).every(([owner, most]) => (this.#underWay.get(owner) ?? 0) < most);
  }

  /** It gives up at the signal, which undici heeds only once it has connected. The request counts until it has really ended. */
  carry<Result>(
    limits: Record<string, number>,
    request: Promise<Result>,
    signal: AbortSignal,
  ): Promise<Result> {
    const owners = Object.keys(limits);
    this.#count(owners, 1);
    const late = once(signal, 'abort').then(() => Promise.reject(signal.reason as Error));
    return Promise.race([request.finally(() => this.#count(owners, -1)), late]);
  }

  #count(owners: string[], change: number): void {
    for (const owner of owners) {
      const count = (this.#underWay.get(owner) ?? 0) + change;
      if (count > 0) this.#underWay.set(owner, count);
      else this.#underWay.delete(owner);
    }
  }
}
