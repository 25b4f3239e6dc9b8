import { expect, it } from '@jest/globals';
import { operators, systemContext, type KeyHolder } from '@mellon/contracts';
import type { Clock, Peers } from '@mellon/service';
import { KeyCache } from './key-cache.js';

const holder: KeyHolder = { kind: 'admin-token', keyId: 'token', confinedTo: 'acme', permissions: [] };

it.each([
  ['its own tenant', 'acme', undefined],
  ['the whole server', operators.id, undefined],
  ['another tenant', 'globex', holder],
])('applies an eviction of %s to a lookup that is in progress', async (_, tenant, cached) => {
  const answer = Promise.withResolvers<{ holder: KeyHolder }>();
  const peers = { call: () => answer.promise } as unknown as Peers;
  const cache = new KeyCache(peers, { now: () => new Date(0) } as Clock, {
    run: (_route, _context, work) => work(),
  });

  const lookup = cache.refresh('key', systemContext());
  cache.evict([tenant]);
  answer.resolve({ holder });
  await lookup;
  expect(cache.peek('key')).toBe(cached);

  await cache.refresh('key', systemContext());
  expect(cache.peek('key')).toBe(holder);
});
