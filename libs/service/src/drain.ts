import { once } from 'node:events';
import type { Socket } from 'node:net';
import type { FastifyInstance } from 'fastify';

const sweepMs = 250;

/**
 * Closing a connection that looks idle can cut off a request that is already on its way. So a server that is
 * about to stop asks each client to hang up after its next answer, and gives them a while to do so.
 */
export class Drain {
  readonly #sockets = new Set<Socket>();
  readonly #emptied = Promise.withResolvers<undefined>();
  #begun = false;

  constructor(server: FastifyInstance) {
    server.server.on('connection', (socket: Socket) => {
      this.#sockets.add(socket);
      socket.once('close', () => {
        this.#sockets.delete(socket);
        this.#check();
      });
    });
    // The request listener covers hijacked replies. The hook covers replies that are in progress when draining
    // begins.
    server.server.prependListener(
      'request',
      (_, response) => this.#begun && response.setHeader('connection', 'close'),
    );
    server.addHook('onSend', (_request, reply, _payload, done) => {
      if (this.#begun) void reply.header('connection', 'close');
      done();
    });
    // Node's `close` leaves open a connection that has sent nothing, such as a browser's preconnect, and one whose
    // response was in progress.
    server.addHook('preClose', (done) => {
      const sweep = setInterval(() => {
        server.server.closeIdleConnections();
        for (const socket of this.#sockets) if (socket.bytesRead === 0) socket.destroy();
      }, sweepMs).unref();
      server.server.once('close', () => clearInterval(sweep));
      done();
    });
  }

  /** Resolves once nobody is connected, or after `patienceMs`. */
  async wait(patienceMs: number): Promise<void> {
    this.#begun = true;
    this.#check();
    if (patienceMs > 0)
      await Promise.race([this.#emptied.promise, once(AbortSignal.timeout(patienceMs), 'abort')]);
  }

  #check(): void {
    if (this.#begun && this.#sockets.size === 0) this.#emptied.resolve(undefined);
  }
}
