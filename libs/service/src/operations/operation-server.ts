import { callersOf, errorStatus, MellonError, type Operation, type ServiceName } from '@mellon/contracts';
import { Catch, NotFoundException, type ArgumentsHost, type ExceptionFilter } from '@nestjs/common';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { Logger } from '../logger.js';
import { digestOf } from '../secret.js';
import { callKeyVariable, type CallSettings } from './call-keys.js';

/** Lets an operation be called only by the services that its contract names. */
export function admitCallers(server: FastifyInstance, service: ServiceName, settings: CallSettings): void {
  // Looking up a digest takes the same time however much of the key is right.
  const callerByDigest = new Map(
    callersOf(service).map((caller) => [
      digestOf(`Bearer ${settings[callKeyVariable(caller, service)] ?? ''}`),
      caller,
    ]),
  );

  server.addHook('onRequest', (request, _reply, done) => {
    const { operation } = request.routeOptions.config as { operation?: Operation };
    const caller = operation && callerByDigest.get(digestOf(request.headers.authorization ?? ''));
    if (!operation || (caller && operation.callers.includes(caller))) return done();

    // To the public this is Mellon's own fault, and must not read as if their key were wrong.
    const cause = new Error(`The caller of ${operation.id} has no right to it: compare MELLON_CALL_KEY_*.`);
    done(MellonError.from(cause));
  });
}

@Catch()
export class RefusalFilter implements ExceptionFilter {
  constructor(private readonly logger: Logger) {}

  catch(exception: unknown, host: ArgumentsHost): void {
    const http = host.switchToHttp();
    const request = http.getRequest<FastifyRequest<{ Body?: { context?: { requestId?: string } } }>>();
    const error =
      exception instanceof NotFoundException
        ? new MellonError('not_found', 'There is no such operation.')
        : MellonError.from(exception);
    const status = errorStatus[error.code];

    const fields = { requestId: request.body?.context?.requestId, operation: request.url, error };
    if (status >= 500) this.logger.error(fields, 'Operation failed');
    else this.logger.debug(fields, 'Operation refused');

    void http.getResponse<FastifyReply>().status(status).send({ refusal: error.refusal });
  }
}
