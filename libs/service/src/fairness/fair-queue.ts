import type { Party } from './party.js';

/** Among equals it is the newcomer's, so that nobody who waits already loses their place to an equal. */
function longest<Value>(
  lines: Map<string, Value>,
  newcomer: string,
  lengthOf: (value: Value) => number,
): [string, Value] {
  const rank = ([key, value]: [string, Value]): number => lengthOf(value) + (key === newcomer ? 0.5 : 0);
  return [...lines].reduce((most, each) => (rank(each) > rank(most) ? each : most));
}

interface Line<Item> {
  size: number;
  byAddress: Map<string, Item[]>;
}

/**
 * A bounded queue that serves tenants in turn, and within a tenant its addresses in turn. When it is full, room is
 * made at the cost of the address with the most waiting, in the tenant with the most waiting.
 */
export class FairQueue<Item> {
  // A Map keeps the order of insertion, so whoever was served is deleted and set again to go to the back.
  readonly #lines = new Map<string, Line<Item>>();
  #size = 0;

  constructor(private readonly capacity: number) {}

  get size(): number {
    return this.#size;
  }

  waitingFor({ tenant, address }: Party): number {
    return this.#lines.get(tenant)?.byAddress.get(address)?.length ?? 0;
  }

  /** If the queue was full, it returns the item that had to go, which may be this one. */
  push({ tenant, address }: Party, item: Item): Item | undefined {
    const line = this.#lines.get(tenant) ?? { size: 0, byAddress: new Map<string, Item[]>() };
    const items = line.byAddress.get(address) ?? [];
    items.push(item);
    line.byAddress.set(address, items);
    line.size++;
    this.#lines.set(tenant, line);
    if (++this.#size <= this.capacity) return undefined;

    const [fullTenant, fullLine] = longest(this.#lines, tenant, ({ size }) => size);
    const [fullAddress, full] = longest(fullLine.byAddress, address, ({ length }) => length);
    const evicted = full.pop();
    if (full.length === 0) fullLine.byAddress.delete(fullAddress);
    if (--fullLine.size === 0) this.#lines.delete(fullTenant);
    this.#size--;
    return evicted;
  }

  /** The next item of the next tenant that `mayGo`. */
  shift(mayGo: (tenant: string) => boolean = () => true): Item | undefined {
    for (const [tenant, line] of this.#lines) {
      if (!mayGo(tenant)) continue;
      for (const [address, items] of line.byAddress) {
        const item = items.shift();
        line.byAddress.delete(address);
        if (items.length > 0) line.byAddress.set(address, items);
        this.#lines.delete(tenant);
        if (--line.size > 0) this.#lines.set(tenant, line);
        this.#size--;
        return item;
      }
    }
    return undefined;
  }
}
