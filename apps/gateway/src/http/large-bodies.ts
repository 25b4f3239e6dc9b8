import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import type { preParsingHookHandler } from 'fastify';
import { bodyLimitBytes } from './json-body.js';

// About 16 MB a second. From a fast connection, merely taking in and dropping bodies would keep the gateway busy.
const bytesPerMs = 16 * 1024;
const burstMs = 10;

/** A hook with which the routes that take large bodies share one rate of reading. */
export function pacingLargeBodies(): preParsingHookHandler {
  let freeAt = 0;
  async function* paced(body: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    for await (const chunk of body) {
      const now = performance.now();
      freeAt = Math.max(freeAt, now - burstMs) + chunk.length / bytesPerMs;
      if (freeAt > now) await sleep(freeAt - now);
      yield chunk;
    }
  }
  return (request, _reply, payload, done) => {
    if (request.routeOptions.bodyLimit <= bodyLimitBytes) return done(null, payload);
    // Fastify stops listening once it has refused a body, and the caller may hang up after that.
    done(
      null,
      Readable.from(paced(payload), { objectMode: false }).on('error', () => undefined),
    );
  };
}
