import { once } from 'node:events';
import { createServer } from 'node:net';
import { MellonError } from '@mellon/contracts';
import { StartupError } from '@mellon/service';
import type { FastifyInstance } from 'fastify';

const forAdministrators = /^\/(api\/admin|console)\b/;

/**
 * Serves administration only on a second port. The check uses the matched route, because a proxy's path rule can be
 * bypassed with a doubled slash or an escape.
 */
export function confineAdministration(server: FastifyInstance, host: string, port: number): void {
  const listener = createServer({ allowHalfOpen: true, noDelay: true }, (socket) =>
    server.server.emit('connection', socket),
  );

  server.addHook('onRequest', (request, _reply, done) => {
    if (request.socket.localPort === port || !forAdministrators.test(request.routeOptions.url ?? ''))
      return done();
    done(new MellonError('not_found', 'Administration is not served at this address.'));
  });
  server.addHook('onReady', async () => {
    await once(listener.listen(port, host), 'listening').catch((error: unknown) => {
      throw new StartupError(`Cannot listen where MELLON_ADMIN_PORT says: ${(error as Error).message}`);
    });
  });
  server.addHook('onClose', (_server, done) => void listener.close(() => done()));
}
