import type { IncomingMessage } from 'node:http';
import type { Route } from '@mellon/contracts';
import { beginEventStream } from '@mellon/service';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';

/** TryMellon's SDK asks for a stream by sending its polling token and no key. */
export function wantsStream(route: Route, { headers }: FastifyRequest): boolean {
  const onlyPollingToken = headers['x-polling-token'] !== undefined && headers.authorization === undefined;
  return (
    route.streams === true && (onlyPollingToken || headers.accept?.includes('text/event-stream') === true)
  );
}

/** Passes services' event streams on to clients. When one side closes, the other is closed too. */
export class StreamProxy {
  readonly #open = new Set<IncomingMessage>();
  #closing = false;

  constructor(server: FastifyInstance) {
    // A server does not close while a response is open. Clients fall back to polling.
    server.addHook('preClose', (done) => {
      this.#closing = true;
      for (const upstream of this.#open) upstream.destroy();
      done();
    });
  }

  pass(upstream: IncomingMessage, reply: FastifyReply): void {
    reply.request.streamed = true;
    const response = beginEventStream(reply.header('connection', 'close'));
    if (this.#closing || response.destroyed) {
      upstream.destroy();
      response.end();
      return;
    }

    this.#open.add(upstream);
    response.on('close', () => {
      this.#open.delete(upstream);
      upstream.destroy();
    });
    // No back-pressure is needed: a stream carries a few small events in all.
    upstream.on('data', (chunk: Buffer) => response.write(chunk)).on('close', () => response.end());
  }
}
