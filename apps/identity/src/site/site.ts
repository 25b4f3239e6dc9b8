import { errorStatus, identityCalls, MellonError } from '@mellon/contracts';
import { Load, Logger, relayPrefix, unwrapRelayed } from '@mellon/service';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { ServerConfig } from '../config/server-config.js';
import { Issuers } from '../oidc/issuers.js';
import { Brands } from './brands.js';
import { Renderer } from './renderer.js';
import {
  message,
  rememberVisit,
  type Answer,
  type PageRoutes,
  type PageVisit,
  type RootRoutes,
  type RootVisit,
} from './visit.js';

/** Everything that has pages. */
export abstract class SiteMap {
  abstract underIssuer: { routes: PageRoutes }[];
  abstract atRoot: { routes: RootRoutes }[];
}

const config = { operation: identityCalls.relay };

function fieldsIn({ body, headers }: FastifyRequest): Map<string, unknown> {
  if (typeof body !== 'string') return new Map();
  if (!headers['content-type']?.includes('json')) return new Map(new URLSearchParams(body));
  try {
    return new Map(Object.entries(Object(JSON.parse(body)) as object));
  } catch {
    return new Map();
  }
}

/** Serves what the gateway relays: Mellon's own pages, and for every other path under an issuer, oidc-provider. */
@Injectable()
export class Site implements OnModuleInit {
  constructor(
    private readonly host: HttpAdapterHost,
    private readonly map: SiteMap,
    private readonly brands: Brands,
    private readonly issuers: Issuers,
    private readonly renderer: Renderer,
    private readonly serverConfig: ServerConfig,
    private readonly load: Load,
    private readonly logger: Logger,
  ) {}

  onModuleInit(): void {
    void this.host.httpAdapter.getInstance<FastifyInstance>().register((scope, _, done) => {
      scope.removeAllContentTypeParsers();
      scope.addContentTypeParser('*', { parseAs: 'string' }, (_request, body, parsed) => parsed(null, body));
      const add = (prefix: string, line: string, work: (visit: RootVisit) => Promise<Answer>): void => {
        const [method = '', path = ''] = line.split(' ');
        scope.route({
          method,
          url: relayPrefix + prefix + path,
          config,
          handler: (request, reply) => this.#serve(request, reply, work),
        });
      };
      for (const [line, page] of this.map.atRoot.flatMap((each) => Object.entries(each.routes)))
        if (page) add('', line, page);
      for (const [line, page] of this.map.underIssuer.flatMap((each) => Object.entries(each.routes)))
        if (page) add('/:organization', line, async (visit) => page(await this.#enter(visit)));

      // Before the body is parsed, which the library does itself.
      const onRequest = (request: FastifyRequest, reply: FastifyReply): Promise<unknown> =>
        this.#serve(request, reply, async (visit) => this.#handOver(await this.#enter(visit), reply));
      scope.route({
        method: ['GET', 'POST', 'OPTIONS'],
        url: `${relayPrefix}/:organization/*`,
        config,
        onRequest,
        handler: () => undefined,
      });
      done();
    });
  }

  async #serve(
    request: FastifyRequest,
    reply: FastifyReply,
    work: (visit: RootVisit) => Promise<Answer | undefined>,
  ): Promise<FastifyReply> {
    const fields = fieldsIn(request);
    const visit: RootVisit = {
      request: request.raw,
      context: unwrapRelayed(request.raw),
      params: request.params as RootVisit['params'],
      query: new URLSearchParams(request.raw.url?.replace(/^[^?]*/, '')),
      field: (name) => [fields.get(name)].find((value) => typeof value === 'string') ?? '',
    };
    this.load.enter('identity');
    const answer = await work(visit)
      .catch((error: unknown) => this.#failure(visit, MellonError.from(error)))
      .finally(() => this.load.leave('identity'));
    if (!answer) return reply;

    void reply.status(answer.status ?? 200).headers(answer.headers ?? {});
    if ('redirect' in answer) return reply.redirect(answer.redirect, 303);
    if ('json' in answer) return reply.send(answer.json);
    if ('body' in answer) return reply.type(answer.type).send(answer.body);
    return reply
      .header('content-security-policy', this.renderer.policyFor(visit))
      .type('text/html; charset=utf-8')
      .send(this.renderer.html(visit, answer));
  }

  async #enter(visit: RootVisit): Promise<PageVisit> {
    const organization = await this.brands.find(visit.params.organization ?? '');
    if (organization?.status === 'suspended')
      throw new MellonError('tenant_inactive', 'The organization is not active.');
    if (organization?.status !== 'active')
      throw new MellonError('not_found', 'There is no such route or organization.');
    return Object.assign(visit, {
      organization,
      base: `/${organization.slug}`,
      provider: await this.issuers.of(organization),
      config: await this.serverConfig.recent(),
    });
  }

  async #handOver(visit: PageVisit, reply: FastifyReply): Promise<undefined> {
    const { request, provider, base } = visit;
    // The library builds its URLs from the request, which must therefore name the public URL and nothing else.
    const { host, protocol } = new URL(provider.issuer);
    Object.assign(request.headers, { host, 'x-forwarded-proto': protocol.slice(0, -1) });
    Object.assign(request, {
      baseUrl: base,
      originalUrl: undefined,
      url: request.url?.replace(/^\/[^/]*/, ''),
    });
    rememberVisit(visit);
    reply.hijack().raw.setHeader('content-security-policy', this.renderer.policyFor(visit));
    await this.issuers.handlerOf(provider)(request, reply.raw);
    return undefined;
  }

  /** Whoever is not a browser gets the refusal as from any other route. */
  #failure({ request, context }: RootVisit, error: MellonError): Answer {
    if (!request.headers.accept?.includes('text/html')) throw error;
    const status = errorStatus[error.code];
    if (status < 500) return message('refused', status, { detail: error.message });
    this.logger.error({ requestId: context.requestId, error }, 'Page failed');
    return { ...message('unavailable', status), headers: { 'retry-after': '1' } };
  }
}
