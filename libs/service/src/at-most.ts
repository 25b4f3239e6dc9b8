/** A bound for an `LRUCache` that is seldom reached. With `max`, the cache would set all its room aside at once. */
export const atMost = (entries: number): { maxSize: number; sizeCalculation: () => number } => ({
  maxSize: entries,
  sizeCalculation: () => 1,
});
