import { errorStatus, MellonError } from '@mellon/contracts';
import { isFault, type Logger } from '@mellon/service';
import { Catch, HttpException, type ArgumentsHost, type ExceptionFilter } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { envelopeFor } from './envelopes.js';
import { pageForStatus, sendPlainPage, wantsPage } from './plain-pages.js';

/** TryMellon's SDK reads `not_found` as a missing ticket, so `/v1` has a code of its own. */
export function noSuchRoute({ url }: FastifyRequest): MellonError {
  const code = /^\/+v1\//.test(url) ? 'route_not_found' : 'not_found';
  return new MellonError(code, 'There is no such route. /openapi.json lists them all.');
}

/** Fastify and Nest refuse some requests before Mellon's own code sees them. */
function asMellonError(error: unknown, request: FastifyRequest): MellonError {
  const status =
    error instanceof HttpException ? error.getStatus() : (error as { statusCode?: number }).statusCode;
  switch (status) {
    case 403:
    case 404:
      return noSuchRoute(request);
    case 413:
      return new MellonError(
        'payload_too_large',
        `The body is larger than ${request.routeOptions.bodyLimit / 1024} KB.`,
      );
    case 415:
      return new MellonError(
        'unsupported_media_type',
        'Send the body with "Content-Type: application/json".',
      );
    default:
      return status && status < 500
        ? MellonError.invalid([{ path: '', message: 'The request is malformed.' }])
        : MellonError.from(error);
  }
}

/** The one place where an error becomes an HTTP response. */
export function sendRefusal({ refusal }: MellonError, request: FastifyRequest, reply: FastifyReply): void {
  const status = errorStatus[refusal.code];
  const { url } = request.routeOptions;
  if (status === 401) void reply.header('www-authenticate', 'Bearer');
  if (refusal.retryAfterSeconds) void reply.header('retry-after', refusal.retryAfterSeconds);
  void reply.status(status);
  if (wantsPage(request)) void sendPlainPage(pageForStatus(status), request, reply);
  else void reply.send(envelopeFor(url && !url.startsWith('/:') ? url : request.url).failure(refusal));
}

export function refuse(failure: unknown, request: FastifyRequest, reply: FastifyReply, logger: Logger): void {
  const error = asMellonError(failure, request);
  if (isFault(error)) logger.error({ requestId: request.id, error }, 'Request failed');
  request.refusalCode = error.code;
  sendRefusal(error, request, reply);
}

@Catch()
export class PublicErrorFilter implements ExceptionFilter {
  constructor(private readonly logger: Logger) {}

  catch(exception: unknown, host: ArgumentsHost): void {
    const http = host.switchToHttp();
    refuse(exception, http.getRequest<FastifyRequest>(), http.getResponse<FastifyReply>(), this.logger);
  }
}
