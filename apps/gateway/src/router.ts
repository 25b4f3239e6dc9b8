import { MellonError, routes, takesBody, type Actor, type Principal, type Route } from '@mellon/contracts';
import { Logger, Peers } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { Gatekeeper } from './access/gatekeeper.js';
import { KeyCache } from './access/key-cache.js';
import { callContextOf } from './http/call-context.js';
import { envelopeFor } from './http/envelopes.js';
import { refuse } from './http/refusals.js';

function inputOf(route: Route, { params, query, body = {} }: FastifyRequest): object {
  const fields = takesBody(route) ? body : query;
  if (typeof fields !== 'object' || fields === null || Array.isArray(fields)) {
    throw MellonError.invalid([{ path: '', message: 'The body must be a JSON object.' }]);
  }
  return { ...fields, ...(params as object) };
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
    for (const route of Object.values<Route>(routes)) {
      server.route({
        method: route.method,
        url: route.path,
        handler: (request, reply) => this.#serve(route, request, reply),
        errorHandler: (error, request, reply) => refuse(error, request, reply, this.logger),
      });
    }
  }

  async #serve(route: Route, request: FastifyRequest, reply: FastifyReply): Promise<string> {
    const context = callContextOf(request);
    const principal = await this.gatekeeper.admit(route, request.headers.authorization, context);
    const output = await this.peers.forward(route, inputOf(route, request), {
      ...context,
      actor: actorOf(principal),
      principal,
    });
    // An administrator sees a change at once here; other gateways follow as their caches expire.
    if (principal.kind === 'admin-token' && route.method !== 'GET') this.keys.clear();

    if (route.cacheSeconds) void reply.header('cache-control', `public, max-age=${route.cacheSeconds}`);
    void reply.status(route.status ?? 200).type('application/json; charset=utf-8');
    return envelopeFor(route.path).success(output);
  }
}
