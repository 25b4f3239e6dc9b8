import { expect, it } from '@jest/globals';
import { Slots } from './slots.js';

it('leaves room for one more endpoint after 2,000 have hung, each taking all that it may', () => {
  const slots = new Slots();
  for (let endpoint = 0; endpoint < 2000; endpoint++) {
    const { limit, share } = slots.room();
    for (let count = 0; count < Math.min(limit, share); count++) slots.take(String(endpoint));
  }
  expect(slots.room()).toMatchObject({ limit: 750, share: 1 });

  for (const [endpoint, count] of [...slots.room().underWay])
    for (let left = count; left > 0; left--) slots.release(endpoint);
  expect(slots.room()).toEqual({ limit: 2500, share: 10, underWay: new Map() });
});
