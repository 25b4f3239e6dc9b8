import { setTimeout as sleep } from 'node:timers/promises';
import { entityTag, fromBrowser, operators, routes, variantsOf } from '@mellon/contracts';
import type { Actor, Principal, Route, RouteContext } from '@mellon/contracts';
import { Logger, Peers, StrangerLimits } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { DomainCache } from './access/domain-cache.js';
import { Gatekeeper } from './access/gatekeeper.js';
import { KeyCache, tenantOf } from './access/key-cache.js';
import { Admission } from './admission/admission.js';
import { BulkJobs, isBulk } from './admission/bulk-jobs.js';
import { KnownTenants } from './admission/known-tenants.js';
import { applicationInPath, checkApplicationInPath } from './http/application-path.js';
import { callContextOf } from './http/call-context.js';
import { asLines, envelopeFor, ndjson } from './http/envelopes.js';
import { inputOf } from './http/input.js';
import { checkServedTo } from './http/own-domains.js';
import { refuse } from './http/refusals.js';
import { StreamProxy, wantsStream } from './http/stream-proxy.js';
import { whenClosed } from './http/when-closed.js';
import { withMetadataRead } from './idp-metadata.js';

function applicationFieldOf(route: Route, request: FastifyRequest): { app_id?: string } {
  const app_id = 'app_id' in route.input.shape ? applicationInPath(request) : undefined;
  return app_id === undefined ? {} : { app_id };
}

function actorOf(principal: Principal): Actor {
  switch (principal.kind) {
    case 'secret-key':
      return { type: 'secret_key', id: principal.keyId };
    case 'admin-token':
      return principal.userId
        ? { type: 'administrator', id: principal.userId }
        : { type: 'admin_token', id: principal.keyId };
    default:
      return { type: 'visitor' };
  }
}

const mayChangeKeys = ({ service, method, path }: Route): boolean =>
  service === 'identity' && method !== 'GET' && /^\/(api\/admin|v1\/applications)\//.test(path);

/**
 * The tenants to evict when `identity` names none: the write changed too many to list, or it changed nothing because
 * another replica had already made the change. Either way it must take effect here at once.
 */
function reachOf(principal: Principal): string[] {
  return ['keyId' in principal ? tenantOf(principal) : operators.id];
}

/** Serves the route table: admits the caller, then hands the request to the service that owns the route. */
@Injectable()
export class Router {
  readonly #admittedEarly = new WeakMap<FastifyRequest, { context: RouteContext; onAnswered: () => void }>();
  readonly #bulkJobs = new BulkJobs();

  constructor(
    private readonly gatekeeper: Gatekeeper,
    private readonly keys: KeyCache,
    private readonly domains: DomainCache,
    private readonly peers: Peers,
    private readonly admission: Admission,
    private readonly tenants: KnownTenants,
    private readonly strangers: StrangerLimits,
    private readonly logger: Logger,
  ) {}

  mount(server: FastifyInstance): void {
    const streams = new StreamProxy(server);
    for (const route of Object.values<Route>(routes)) {
      for (const { path, aliases, fixed } of variantsOf(route)) {
        const serve = async (request: FastifyRequest, reply: FastifyReply): Promise<unknown> => {
          const context = this.#admittedEarly.get(request)?.context ?? (await this.#admit(route, request));
          const input = { ...applicationFieldOf(route, request), ...inputOf(route, request, fixed) };
          return this.admission.run(route, context, async () => {
            await this.#limitCreation(route, context);
            if (route.downloads) return this.#download(route, input, context, reply);
            if (wantsStream(route, request))
              return streams.pass(await this.peers.openStream(route, input, context), reply);
            const plain = route.readsIdpMetadata ? await withMetadataRead(input, this.peers, context) : input;
            return this.#answer(route, plain, context, reply);
          });
        };
        for (const url of [path, ...aliases]) {
          server.route({
            // Every PUT changes only the fields that it is given, which is what many would send as PATCH.
            method: route.method === 'PUT' ? ['PUT', 'PATCH'] : route.method,
            url,
            // Fastify would answer HEAD by running the GET, which may collect a token or read a whole table.
            exposeHeadRoute: !route.streams && !route.downloads,
            bodyLimit: route.bodyLimitBytes,
            onRequest:
              route.bodyLimitBytes || isBulk(route)
                ? [(request, reply) => this.#admitEarly(route, request, reply)]
                : [],
            handler: (request, reply) =>
              serve(request, reply).finally(this.#admittedEarly.get(request)?.onAnswered),
            errorHandler: (error, request, reply) => {
              this.#admittedEarly.get(request)?.onAnswered();
              refuse(error, request, reply, this.logger);
            },
          });
        }
      }
    }
  }

  /** Authenticates, and waits for a bulk job's turn, before a large body is read. */
  async #admitEarly(route: Route, request: FastifyRequest, reply: FastifyReply): Promise<void> {
    const context = await this.#admit(route, request);
    const answered = Promise.withResolvers<undefined>();
    this.#admittedEarly.set(request, { context, onAnswered: () => answered.resolve(undefined) });
    if (!isBulk(route)) return;

    const end = await this.#bulkJobs.begin(context);
    // When its caller hangs up, a job is still parsed here and run by its service.
    const patienceMs = (route.timeoutSeconds ?? 0) * 1000;
    void whenClosed(reply)
      .then(() => Promise.race([answered.promise, sleep(patienceMs, undefined, { ref: false })]))
      .then(end);
  }

  async #admit(route: Route, request: FastifyRequest): Promise<RouteContext> {
    const context = callContextOf(request);
    const principal = await this.gatekeeper.admit(route, request.headers, context);
    checkServedTo(context.client, principal);
    const applicationId = applicationInPath(request);
    if (applicationId !== undefined) checkApplicationInPath(applicationId, principal);
    const admitted = {
      ...context,
      actor: actorOf(principal),
      principal,
      tenant: this.tenants.ofPrincipal(principal),
    };
    return principal.kind === 'publishable-key' ? fromBrowser(admitted, principal.application) : admitted;
  }

  async #limitCreation({ creates = [] }: Route, context: RouteContext): Promise<void> {
    const { principal } = context;
    if (principal.kind !== 'publishable-key') return;
    for (const creation of creates) await this.strangers.create(creation, principal.application.id, context);
  }

  async #download(
    route: Route,
    input: object,
    context: RouteContext,
    reply: FastifyReply,
  ): Promise<FastifyReply> {
    const file = await this.peers.openStream(route, input, context);
    const { 'content-type': type = '', 'content-disposition': disposition = 'attachment' } = file.headers;
    return reply.type(type).header('content-disposition', disposition).send(file);
  }

  async #answer(route: Route, input: object, context: RouteContext, reply: FastifyReply): Promise<string> {
    const reportTenants = mayChangeKeys(route) || undefined;
    const { body: output, tenants } = await this.peers.forward(route, input, context, { reportTenants });
    if (context.tenant === undefined) this.tenants.confirm(context.principal);
    // Whoever made a change sees it at once here; other gateways follow as their caches expire.
    if (reportTenants) this.keys.evict(tenants ?? reachOf(context.principal));
    if (reportTenants && route.path.startsWith('/api/admin/organizations/')) this.domains.expire();

    if (route.cacheSeconds) void reply.header('cache-control', `public, max-age=${route.cacheSeconds}`);
    if (route.tagged)
      void reply.header('etag', entityTag((JSON.parse(output) as { data: { updatedAt: string } }).data));
    if (route.lines && reply.request.headers.accept?.includes(ndjson)) {
      void reply.type(ndjson);
      return asLines(output, route.lines);
    }
    void reply.status(route.status ?? 200).type('application/json; charset=utf-8');
    return envelopeFor(route.path).success(output);
  }
}
