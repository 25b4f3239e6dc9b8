import type { ErrorCode } from '@mellon/contracts';
import type { Logger } from '@mellon/service';
import type { FastifyInstance } from 'fastify';

declare module 'fastify' {
  interface FastifyRequest {
    refusalCode: ErrorCode | undefined;
  }
}

const probes = new Set(['/health', '/ready']);

/** Logs the route's pattern and never the URL, which can hold a user's id or a token. */
export function logRequests(server: FastifyInstance, logger: Logger): void {
  server.decorateRequest('refusalCode', undefined);
  server.addHook('onResponse', (request, reply, done) => {
    const route = request.routeOptions.url;
    logger[probes.has(route ?? '') ? 'debug' : 'info'](
      {
        requestId: request.id,
        method: request.method,
        route,
        status: reply.statusCode,
        code: request.refusalCode,
        ms: Math.round(reply.elapsedTime),
      },
      'Request',
    );
    done();
  });
}
