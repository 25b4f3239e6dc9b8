import type { ServiceName } from '@mellon/contracts';
import type { FastifyInstance, FastifyRequest } from 'fastify';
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
  checkCaller: CallerCheck;
  load: Load;
  logger: Logger;
  metrics: Metrics;
  tracing: Tracing;
}

/** Answers other services' calls. Each call in a batch is admitted, counted, timed and traced on its own. */
export function serveCalls(
  server: FastifyInstance,
  implementations: Implementation[],
  { service, checkCaller, load, logger, metrics, tracing }: CallServerOptions,
): void {
  const byId = new Map(implementations.map((each) => [each.operation.id, each]));
  const durations = metrics.durations({
    name: 'mellon_operation_duration_seconds',
    help: 'How long a service took over a call.',
    labelNames: ['service', 'operation', 'outcome'],
  });

  const run = async (request: FastifyRequest, { operation, input, context }: Call): Promise<unknown> => {
    const implementation = byId.get(operation);
    if (!implementation) throw noSuchOperation();
    checkCaller(request, implementation.operation);
    return load.carry(service, context, () => implementation.run(input, context));
  };

  const answer = async (request: FastifyRequest, call: Call): Promise<Outcome> => {
    const { operation, context } = call;
    const startedAt = performance.now();
    const span = tracing.follow(context.traceparent, operation, 'server');
    if (span) context.traceparent = span.traceparent;
    let result: Outcome;
    try {
      const { output, tenants } = call.reportTenants
        ? await trackChangedTenants(() => run(request, call))
        : { output: await run(request, call) };
      const mayBeLarge = 'timeoutSeconds' in (byId.get(operation)?.operation ?? {});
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
      answer(request, call).then(
        (outcome) => write(lineOf(position, outcome)),
        // The request was malformed.
        () => response.destroy(),
      );
  });
}
