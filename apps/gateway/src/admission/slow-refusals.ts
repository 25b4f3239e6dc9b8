import { atMost, networkOf } from '@mellon/service';
import type { FastifyInstance } from 'fastify';
import { LRUCache } from 'lru-cache';
import { addressOf } from '../http/call-context.js';

const freeRefusals = 50;
const windowMs = 10_000;
const delayMs = 1000;
const mostDelayed = 10_000;

/**
 * A refusal costs CPU too, and a client that ignores `Retry-After` asks again as soon as it has one. So an address that
 * keeps being told to wait is made to: it gets its refusals a second late. Its other answers are not delayed.
 */
export function slowRefusals(server: FastifyInstance): void {
  const refusals = new LRUCache<string, { count: number }>({ ...atMost(100_000), ttl: windowMs });
  let delayed = 0;

  server.addHook('onSend', (request, reply, _payload, done) => {
    if (!reply.hasHeader('retry-after')) return done();
    const address = networkOf(addressOf(request) ?? '');
    const earlier = refusals.get(address) ?? { count: 0 };
    if (earlier.count++ === 0) refusals.set(address, earlier);
    if (earlier.count <= freeRefusals || delayed >= mostDelayed) return done();
    delayed++;
    setTimeout(() => {
      delayed--;
      done();
    }, delayMs);
  });
}
