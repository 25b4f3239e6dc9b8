import { expect, it } from '@jest/globals';
import { MellonError } from '@mellon/contracts';
import { Clock } from '../clock.js';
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
