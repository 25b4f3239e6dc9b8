import type { ErrorCode } from '@mellon/contracts';
import type { Logger, Metrics, Span, Tracing } from '@mellon/service';
import type { FastifyInstance } from 'fastify';

declare module 'fastify' {
  interface FastifyRequest {
    refusalCode: ErrorCode | undefined;
    span: Span | undefined;
    streamed: boolean;
  }
}

const probes = new Set(['/health', '/ready']);

/** Logs, times and traces a request by its route's pattern. Never by its URL, which can hold a user's id or a token. */
export function watchRequests(
  server: FastifyInstance,
  { logger, metrics, tracing }: { logger: Logger; metrics: Metrics; tracing: Tracing },
): void {
  const durations = metrics.durations({
    name: 'mellon_http_request_duration_seconds',
    help: 'How long the gateway took over a public request. Streams are left out.',
    labelNames: ['route', 'method', 'status'],
  });
  server
    .decorateRequest('refusalCode', undefined)
    .decorateRequest('span', undefined)
    .decorateRequest('streamed', false);

  server.addHook('onRequest', (request, _reply, done) => {
    const {
      method,
      routeOptions: { url },
      headers: { traceparent },
    } = request;
    if (url && !probes.has(url))
      request.span = tracing.begin(
        `${method} ${url}`,
        typeof traceparent === 'string' ? traceparent : undefined,
      );
    done();
  });

  server.addHook('onResponse', (request, reply, done) => {
    const {
      id: requestId,
      method,
      refusalCode: code,
      routeOptions: { url: route },
    } = request;
    const { statusCode: status, elapsedTime } = reply;
    const isProbe = probes.has(route ?? '');
    logger[isProbe ? 'debug' : 'info'](
      {
        requestId,
        traceId: request.span?.traceparent.split('-')[1],
        method,
        route,
        status,
        code,
        ms: Math.round(elapsedTime),
      },
      'Request',
    );
    request.span?.end(
      {
        'http.request.method': method,
        'http.route': route,
        'http.response.status_code': status,
        'error.type': code,
        'mellon.request_id': requestId,
      },
      status >= 500,
    );
    if (!isProbe && !request.streamed)
      durations.observe(
        { route: route ?? 'none', method: route ? method : 'any', status },
        elapsedTime / 1000,
      );
    done();
  });
}
