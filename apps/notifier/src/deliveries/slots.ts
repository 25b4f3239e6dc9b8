import type { Claim } from './queue.js';

const mostInAll = 5000;
const mostForOneEndpoint = 10;

/** The attempts that this replica has under way. Half of the slots are kept for endpoints that have none. */
export class Slots {
  readonly #underWay = new Map<string, number>();
  #taken = 0;

  room(): Omit<Claim, 'only'> {
    const plentiful = mostInAll / 2 - this.#taken;
    return plentiful >= mostForOneEndpoint
      ? { limit: plentiful, share: mostForOneEndpoint, underWay: this.#underWay }
      : { limit: mostInAll - this.#taken, share: 1, underWay: this.#underWay };
  }

  take(endpointId: string): void {
    this.#underWay.set(endpointId, (this.#underWay.get(endpointId) ?? 0) + 1);
    this.#taken++;
  }

  release(endpointId: string): void {
    const left = (this.#underWay.get(endpointId) ?? 0) - 1;
    if (left > 0) this.#underWay.set(endpointId, left);
    else this.#underWay.delete(endpointId);
    this.#taken--;
  }
}
