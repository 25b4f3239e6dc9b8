import { expect, it } from '@jest/globals';
import { replicationFor } from './replication.js';

it.each([
  [2, undefined, undefined],
  [3, undefined, 3],
  [7, undefined, 3],
  [7, 1, 1],
])('on %i brokers, with the setting %s, a topic asks for %s copies', async (count, stated, copies) => {
  const admin = { describeCluster: async () => ({ brokers: Array.from({ length: count }) }) };
  expect(await replicationFor(admin, { MELLON_KAFKA_REPLICATION: stated })).toBe(copies);
});
