/**
 * Collects what is asked for during one turn of the event loop, and hands it over together. Nothing waits for company:
 * a lone item goes at the end of its turn, and batches grow only as the process gets busier.
 */
export function gather<Item>(handOver: (items: Item[]) => unknown, most = Infinity): (item: Item) => void {
  const waiting: Item[] = [];
  const flush = (): void => {
    while (waiting.length > 0) handOver(waiting.splice(0, most));
  };
  return (item) => {
    if (waiting.push(item) === 1) setImmediate(flush);
  };
}
