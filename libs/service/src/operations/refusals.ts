import { errorStatus, MellonError, type Refusal } from '@mellon/contracts';
import { Catch, NotFoundException, type ArgumentsHost, type ExceptionFilter } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { isFault } from '../fairness/overloaded.js';
import type { Logger } from '../logger.js';

export const noSuchOperation = (): MellonError => new MellonError('not_found', 'There is no such operation.');

/** Logs a failure, and gives what the caller is told of it. */
export function refusalOf(
  failure: unknown,
  about: { requestId?: string; operation: string },
  logger: Logger,
): { status: number; refusal: Refusal } {
  const error = failure instanceof NotFoundException ? noSuchOperation() : MellonError.from(failure);
  const status = errorStatus[error.code];
  if (isFault(error)) logger.error({ ...about, error }, 'Operation failed');
  else logger.debug({ ...about, error }, 'Operation refused');
  return { status, refusal: error.refusal };
}

/** For a request that fails as a whole. */
@Catch()
export class RefusalFilter implements ExceptionFilter {
  constructor(private readonly logger: Logger) {}

  catch(exception: unknown, host: ArgumentsHost): void {
    const http = host.switchToHttp();
    const { body, routeOptions } =
      http.getRequest<FastifyRequest<{ Body?: { context?: { requestId?: string } } }>>();
    const about = { requestId: body?.context?.requestId, operation: routeOptions.url ?? 'none' };
    const { status, refusal } = refusalOf(exception, about, this.logger);
    void http.getResponse<FastifyReply>().status(status).send({ refusal });
  }
}
