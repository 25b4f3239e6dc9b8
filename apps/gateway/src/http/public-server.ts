import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { MellonError } from '@mellon/contracts';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import type { GatewaySettings } from '../settings.js';
import { withoutApplication } from './application-path.js';
import { bodyLimitBytes, parseJsonBody } from './json-body.js';
import { pacingLargeBodies } from './large-bodies.js';
import { Proxies } from './proxies.js';
import { sendRefusal } from './refusals.js';
import { setResponseHeaders } from './response-headers.js';

function requestIdOf({ headers }: IncomingMessage): string {
  const given = headers['x-request-id'];
  return typeof given === 'string' && /^[\w.-]{1,100}$/.test(given) ? given : randomUUID();
}

export function createPublicServer(settings: GatewaySettings): FastifyAdapter {
  const adapter = new FastifyAdapter({
    bodyLimit: bodyLimitBytes,
    requestTimeout: 30_000,
    keepAliveTimeout: settings.MELLON_KEEP_ALIVE_SECONDS * 1000,
    return503OnClosing: false,
    trustProxy: settings.MELLON_TRUSTED_PROXIES.length > 0 && settings.MELLON_TRUSTED_PROXIES,
    genReqId: requestIdOf,
    rewriteUrl: ({ url = '/' }) => withoutApplication(url),
    // A base URL that ends in a slash gives //v1/…, and an encoded external id can be long.
    routerOptions: { ignoreDuplicateSlashes: true, maxParamLength: 4096 },
    // These arise before any hook has run.
    frameworkErrors: (_error: FastifyError, request: FastifyRequest, reply: FastifyReply) => {
      setResponseHeaders(request, reply, settings);
      sendRefusal(MellonError.invalid([{ path: '', message: 'The URL is malformed.' }]), request, reply);
    },
  });

  const server = adapter.getInstance();
  server.decorate('proxies', new Proxies(settings));
  server.addHook('preParsing', pacingLargeBodies());
  server.removeAllContentTypeParsers();
  server.addContentTypeParser('application/json', { parseAs: 'string' }, (_: FastifyRequest, text: string) =>
    parseJsonBody(text),
  );
  return adapter;
}
