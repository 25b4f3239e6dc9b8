import type { CallContext, Operation, ServiceName } from '@mellon/contracts';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { Load } from '../load.js';
import type { Metrics } from '../metrics.js';
import type { Span, Tracing } from '../tracing/tracing.js';
import { operationPath } from './handles.js';

interface Watch {
  operation: string;
  startedAt: number;
  span: Span | undefined;
}

/** Counts, times and traces each operation. Streams are left out, since they mostly wait. */
export function watchOperations(
  server: FastifyInstance,
  service: ServiceName,
  { load, metrics, tracing }: { load: Load; metrics: Metrics; tracing: Tracing },
): void {
  const watches = new WeakMap<FastifyRequest, Watch>();
  const durations = metrics.durations({
    name: 'mellon_operation_duration_seconds',
    help: 'How long a service took over a call.',
    labelNames: ['service', 'operation', 'outcome'],
  });

  server.addHook<{ Body?: { context?: CallContext } }>('preHandler', (request, _reply, done) => {
    const { operation } = request.routeOptions.config as { operation?: Operation };
    if (!operation || request.url !== operationPath(operation)) return done();

    load.enter(service);
    const context = request.body?.context;
    const span = tracing.follow(context?.traceparent, operation.id, 'server');
    if (context && span) context.traceparent = span.traceparent;
    watches.set(request, { operation: operation.id, startedAt: performance.now(), span });
    done();
  });

  // Unlike onResponse, this also runs when the caller has hung up.
  server.addHook('onSend', (request, { statusCode }, _payload, done) => {
    const watch = watches.get(request);
    if (!watch) return done();

    watches.delete(request);
    load.leave(service);
    const outcome = statusCode < 400 ? 'ok' : statusCode < 500 ? 'refused' : 'failed';
    durations.observe(
      { service, operation: watch.operation, outcome },
      (performance.now() - watch.startedAt) / 1000,
    );
    watch.span?.end({ 'mellon.outcome': outcome }, outcome === 'failed');
    done();
  });
}
