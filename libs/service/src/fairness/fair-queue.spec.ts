import { FairQueue } from './fair-queue.js';

/** An item is its tenant's letter, its address's digit and anything else. */
function queueOf(capacity, items) {
  const queue = new FairQueue(capacity);
  const evicted = items.flatMap((item) => queue.push({ tenant: item[0], address: item[1] }, item) ?? []);
  return { queue, evicted };
}

const drained = (queue, mayGo?) => Array.from({ length: queue.size }, () => queue.shift(mayGo));

it('tenants take turns, and within a tenant its addresses do', () => {
  const { queue } = queueOf(10, ['a1x', 'a1y', 'a1z', 'a2x', 'b1x', 'b1y']);
  expect(drained(queue)).toEqual(['a1x', 'b1x', 'a2x', 'b1y', 'a1y', 'a1z']);
});

it('a tenant that may not go is passed over, and keeps its order', () => {
  const { queue } = queueOf(10, ['a1x', 'a1y', 'b1x']);
  expect(drained(queue, (tenant) => tenant === 'b')).toEqual(['b1x', undefined, undefined]);
  expect(drained(queue)).toEqual(['a1x', 'a1y']);
});

it.each([
  ['one party alone gets all of it', ['a1w', 'a1x', 'a1y', 'a1z'], ['a1z']],
  ['another tenant gets room from the fullest', ['a1x', 'a2x', 'a3x', 'b1x'], ['a1x']],
  ['another address gets room from the fullest', ['a1x', 'a1y', 'a1z', 'a2x'], ['a1z']],
  ['among equals the newcomer goes', ['a1x', 'b1x', 'c1x', 'd1x'], ['d1x']],
])('when it is full, %s', (_, items, expected) => {
  const { queue, evicted } = queueOf(3, items);
  expect([queue.size, evicted]).toEqual([3, expected]);
});

it('whatever a flood sends, the queue stays bounded, loses nothing in silence, and keeps a quiet tenant', () => {
  let seed = 21;
  const random = (below) => (seed = (seed * 48_271) % 2_147_483_647) % below;
  const queue = new FairQueue(16);
  const [served, evicted] = [[], []];
  let quietSince;
  for (let item = 0; item < 5000; item++) {
    const isQuiet = quietSince === undefined && random(20) === 0;
    const party = { tenant: isQuiet ? 'quiet' : `flood ${random(3)}`, address: String(random(50)) };
    if (isQuiet) quietSince = served.length;
    evicted.push(...[queue.push(party, { item, isQuiet }) ?? []].flat());
    expect(queue.size).toBeLessThanOrEqual(16);
    if (random(3) > 0) continue;
    served.push(queue.shift());
    if (served.at(-1).isQuiet) quietSince = undefined;
    // It waits for one turn of each other tenant at most.
    expect(served.length - (quietSince ?? served.length)).toBeLessThanOrEqual(3);
  }
  expect(evicted.filter(({ isQuiet }) => isQuiet)).toEqual([]);
  expect(new Set([...served, ...evicted, ...drained(queue)].map(({ item }) => item)).size).toBe(5000);
});
