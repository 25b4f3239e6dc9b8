export interface Gatherer<Item> {
  (item: Item): void;
  /** Hands over what is waiting, for when the turn will not end. */
  flush: () => void;
}

/**
 * Collects what is asked for during one turn of the event loop, and hands it over together. Nothing waits for company:
 * a lone item goes at the end of its turn, and batches grow only as the process gets busier.
 */
export function gather<Item>(handOver: (items: Item[]) => unknown, most = Infinity): Gatherer<Item> {
  const waiting: Item[] = [];
  const flush = (): void => {
    while (waiting.length > 0) handOver(waiting.splice(0, most));
  };
  const add = (item: Item): void => {
    if (waiting.push(item) === 1) setImmediate(flush);
  };
  return Object.assign(add, { flush });
}
