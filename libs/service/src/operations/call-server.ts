import type { Operation, ServiceName } from '@mellon/contracts';
import type { FastifyInstance } from 'fastify';
import { gather } from '../gather.js';
import type { Load } from '../fairness/load.js';
import { stringifyInPieces } from '../large-jobs/stringify-json.js';
import type { Logger } from '../logger.js';
import type { Metrics } from '../metrics.js';
import type { Tracing } from '../tracing/tracing.js';
import type { CallerCheck } from './callers.js';
import { callsPath, lineOf, type Call, type Outcome } from './calls.js';
import { trackChangedTenants } from './changed-tenants.js';
import type { Implementation } from './handles.js';
import { noSuchOperation, refusalOf } from './refusals.js';

interface CallServerOptions {
  service: ServiceName;

  load: Load;
  logger: Logger;
  metrics: Metrics;
  tracing: Tracing;
}

/** `checkCaller` throws unless the caller may ask for the operation. */
export type Answerer = (call: Call, checkCaller: (operation: Operation) => void) => Promise<Outcome>;

/** Each call is admitted, counted, timed and traced on its own, whether it comes over HTTP or as a function call. */
export function answererOf(
  implementations: Implementation[],
  { service, load, logger, metrics, tracing }: CallServerOptions,
): Answerer {
  const byId = new Map(implementations.map((each) => [each.operation.id, each]));
  const durations = metrics.durations({
    name: 'mellon_operation_duration_seconds',
    help: 'How long a service took over a call.',
    labelNames: ['service', 'operation', 'outcome'],
  });

  return async (call, checkCaller) => {
    const { operation, context } = call;
    const implementation = byId.get(operation);
    const run = async (): Promise<unknown> => {
      if (!implementation) throw noSuchOperation();
      checkCaller(implementation.operation);
      return load.carry(service, context, () => implementation.run(call.input, context));
    };
    const startedAt = performance.now();
    const span = tracing.follow(context.traceparent, operation, 'server');
    if (span) context.traceparent = span.traceparent;
    let result: Outcome;
    try {
      const { output, tenants } = call.reportTenants
        ? await trackChangedTenants(run)
        : { output: await run() };
      const mayBeLarge = 'timeoutSeconds' in (implementation?.operation ?? {});
      const body = mayBeLarge ? await stringifyInPieces(output) : JSON.stringify(output);
      result = { status: 200, body, tenants };
    } catch (error) {
      const { status, refusal } = refusalOf(error, { requestId: context.requestId, operation }, logger);
      result = { status, body: JSON.stringify({ refusal }) };
    }
    const outcome = result.status < 400 ? 'ok' : result.status < 500 ? 'refused' : 'failed';
    durations.observe({ service, operation, outcome }, (performance.now() - startedAt) / 1000);
    span?.end({ 'mellon.outcome': outcome }, outcome === 'failed');
    return result;
  };
}

export function serveCalls(server: FastifyInstance, answer: Answerer, checkCaller: CallerCheck): void {
  server.post<{ Body: Call[] }>(callsPath, (request, reply) => {
    const response = reply.hijack().raw;
    let unanswered = request.body.length;
    const write = gather<string>((lines) => {
      unanswered -= lines.length;
      if (unanswered === 0) response.end(lines.join(''));
      else response.write(lines.join(''));
    });
    for (const { context } of request.body) context.hasGone = () => response.destroyed;
    for (const [position, call] of request.body.entries())
      answer(call, (operation) => checkCaller(request, operation)).then(
        (outcome) => write(lineOf(position, outcome)),
        // The request was malformed.
        () => response.destroy(),
      );
  });
}
