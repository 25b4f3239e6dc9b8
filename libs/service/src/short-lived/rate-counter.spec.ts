import { expect, it, jest } from '@jest/globals';
import { MellonError } from '@mellon/contracts';
import * as fc from 'fast-check';
import { Clock } from '../clock.js';
import { MemoryStore } from './memory-store.js';
import { RateCounter } from './rate-counter.js';

const away = MellonError.unavailable('Redis', new Error('Refused.'));

it('goes on from what it has seen when the shared count is lost, and returns to that count', async () => {
  const answers = [{ count: 70 }, { count: 71 }, undefined, { count: 90 }];
  const counter = new RateCounter(
    { tally: async () => answers.shift() ?? Promise.reject(away) },
    new Clock(),
  );
  const count = async () => (await counter.tally('key', 60_000)).count;
  expect([await count(), await count(), await count(), await count()]).toEqual([70, 71, 3, 90]);
});

it('forgets the caller who has been quiet longest, once it knows 100,000', async () => {
  const counter = new RateCounter({ tally: () => Promise.reject(away) }, new Clock());
  const count = async (key) => (await counter.tally(key, 3_600_000)).count;
  for (let key = 0; key <= 100_000; key++) await count(String(key));
  expect([await count('100000'), await count('0')]).toEqual([2, 1]);
});

/** Replicas on one store, under a clock that stands still until it is moved. */
function replicas(count) {
  const clock = { ms: 0, now: () => new Date(clock.ms) };
  const shared = new MemoryStore(clock);
  const counters = Array.from({ length: count }, () => new RateCounter(shared, clock));
  return {
    clock,
    trips: jest.spyOn(shared, 'tally'),
    tally: (nth = 0) => counters[nth].tally('key', 60_000, 10),
  };
}

it('asks the store once for ten requests, and counts each', async () => {
  const { trips, tally } = replicas(1);
  const counts = [];
  for (let request = 0; request < 25; request++) counts.push((await tally()).count);
  expect(counts).toEqual(Array.from({ length: 25 }, (_, index) => index + 1));
  expect(trips).toHaveBeenCalledTimes(3);
});

it('carries no place over into the next window', async () => {
  const { clock, tally } = replicas(1);
  await tally();
  clock.ms = 59_000;
  expect(await tally()).toEqual({ count: 2, resetsInMs: 1000 });
  clock.ms = 60_000;
  expect(await tally()).toEqual({ count: 1, resetsInMs: 60_000 });
});

it('gives no place twice, and each replica holds back fewer than ten, however requests arrive', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.array(fc.nat(2), { minLength: 1, maxLength: 30 }), { minLength: 1 }),
      async (bursts) => {
        const { tally } = replicas(3);
        const counts = [];
        for (const burst of bursts)
          counts.push(...(await Promise.all(burst.map((nth) => tally(nth)))).map(({ count }) => count));
        expect(new Set(counts).size).toBe(counts.length);
        expect(Math.max(...counts) - counts.length).toBeLessThanOrEqual(9 * new Set(bursts.flat()).size);
      },
    ),
    { seed: 1 },
  ));
