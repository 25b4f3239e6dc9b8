import { fromBrowser, MellonError, routes, takesBody } from '@mellon/contracts';
import type { Actor, Principal, Route, RouteContext } from '@mellon/contracts';
import { Logger, Peers } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { Gatekeeper } from './access/gatekeeper.js';
import { KeyCache } from './access/key-cache.js';
import { callContextOf } from './http/call-context.js';
import { envelopeFor } from './http/envelopes.js';
import { refuse } from './http/refusals.js';
import { StreamProxy, wantsStream } from './http/stream-proxy.js';

function inputOf(route: Route, { params, query, headers, body = {} }: FastifyRequest): object {
  const fields = takesBody(route) ? body : query;
  if (typeof fields !== 'object' || fields === null || Array.isArray(fields)) {
    throw MellonError.invalid([{ path: '', message: 'The body must be a JSON object.' }]);
  }
  const fromHeaders = Object.entries(route.headers ?? {}).flatMap(([field, header]) =>
    headers[header] === undefined ? [] : [[field, headers[header]] as const],
  );
  return { ...fields, ...Object.fromEntries(fromHeaders), ...(params as object) };
}

function actorOf(principal: Principal): Actor {
  switch (principal.kind) {
    case 'secret-key':
      return { type: 'secret_key', id: principal.keyId };
    case 'admin-token':
      return { type: 'admin_token', id: principal.keyId };
    default:
      return { type: 'visitor' };
  }
}

/** Serves the route table: admits the caller, then hands the request to the service that owns the route. */
@Injectable()
export class Router {
  constructor(
    private readonly gatekeeper: Gatekeeper,
    private readonly keys: KeyCache,
    private readonly peers: Peers,
    private readonly logger: Logger,
  ) {}

  mount(server: FastifyInstance): void {
    const streams = new StreamProxy(server);
    for (const route of Object.values<Route>(routes)) {
      for (const url of [route.path, ...(route.aliases ?? [])]) {
        server.route({
          // Every PUT changes only the fields that it is given, which is what many would send as PATCH.
          method: route.method === 'PUT' ? ['PUT', 'PATCH'] : route.method,
          url,
          // Fastify would answer HEAD by running the GET, which for a status may collect a token.
          exposeHeadRoute: !route.streams,
          handler: (request, reply) =>
            wantsStream(route, request)
              ? this.#stream(route, request, reply, streams)
              : this.#serve(route, request, reply),
          errorHandler: (error, request, reply) => refuse(error, request, reply, this.logger),
        });
      }
    }
  }

  async #admit(route: Route, request: FastifyRequest): Promise<RouteContext> {
    const context = callContextOf(request);
    const principal = await this.gatekeeper.admit(route, request.headers.authorization, context);
    const admitted = { ...context, actor: actorOf(principal), principal };
    return principal.kind === 'publishable-key' ? fromBrowser(admitted, principal.application) : admitted;
  }

  async #stream(
    route: Route,
    request: FastifyRequest,
    reply: FastifyReply,
    streams: StreamProxy,
  ): Promise<void> {
    const context = await this.#admit(route, request);
    streams.pass(await this.peers.openStream(route, inputOf(route, request), context), reply);
  }

  async #serve(route: Route, request: FastifyRequest, reply: FastifyReply): Promise<string> {
    const context = await this.#admit(route, request);
    const output = await this.peers.forward(route, inputOf(route, request), context);
    // An administrator sees a change at once here; other gateways follow as their caches expire.
    if (context.principal.kind === 'admin-token' && route.method !== 'GET') this.keys.clear();

    if (route.cacheSeconds) void reply.header('cache-control', `public, max-age=${route.cacheSeconds}`);
    void reply.status(route.status ?? 200).type('application/json; charset=utf-8');
    return envelopeFor(route.path).success(output);
  }
}
