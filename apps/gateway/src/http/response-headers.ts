import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { GatewaySettings } from '../settings.js';

const securityHeaders = {
  'cache-control': 'no-store',
  'content-security-policy': "default-src 'none'; frame-ancestors 'none'",
  'referrer-policy': 'no-referrer',
  'x-content-type-options': 'nosniff',
  'x-frame-options': 'DENY',
};

const preflightHeaders = {
  'access-control-allow-methods': 'GET, POST, PUT, PATCH, DELETE',
  'access-control-allow-headers':
    'Authorization, Content-Type, X-Request-Id, X-Polling-Token, X-App-Id, Traceparent, MCP-Protocol-Version',
  'access-control-max-age': '7200',
};

const openToOtherSites = /^\/+(v1\/|sdk\/|apps\/|\.well-known\/|(open|async)api\.json|[\w-]+\/reg$)/;

export function setResponseHeaders(
  request: FastifyRequest,
  reply: FastifyReply,
  settings: GatewaySettings,
): void {
  void reply.headers(securityHeaders).header('x-request-id', request.id);
  if (settings.MELLON_PUBLIC_URL.startsWith('https:')) {
    void reply.header('strict-transport-security', 'max-age=31536000');
  }

  // Any page may read these answers, since no cookie plays a part in them. A preflight carries no key, so
  // the application's origins are checked on the request itself, and the page can read why it was refused.
  if (openToOtherSites.test(request.url)) {
    void reply.headers({
      'access-control-allow-origin': request.headers.origin ?? '*',
      'access-control-expose-headers': 'Retry-After, X-Request-Id',
      vary: 'Origin',
    });
  }
}

export function addResponseHeaders(server: FastifyInstance, settings: GatewaySettings): void {
  server.addHook('onRequest', (request, reply, done) => {
    setResponseHeaders(request, reply, settings);
    if (request.method !== 'OPTIONS' || !openToOtherSites.test(request.url)) return done();
    void reply.status(204).headers(preflightHeaders).send();
  });
}
