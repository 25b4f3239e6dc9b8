export interface Gatherer<Item> {
  (item: Item): void;
  /** Hands over the waiting items now, for example because the process is exiting. */
  flush: () => void;
}

/**
 * Collects the items of one turn of the event loop, and hands them over as a batch. There is no added delay: a
 * single item goes at the end of its turn, and batches grow only as the process gets busier.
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
