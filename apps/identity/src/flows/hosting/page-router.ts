import { identityCalls, MellonError } from '@mellon/contracts';
import {
  acceptsHtml,
  isFault,
  Load,
  Logger,
  parseInput,
  relayPrefix,
  tenantHeader,
  unwrapRelayed,
} from '@mellon/service';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { ServerConfig } from '../../kernel/config/server-config.js';
import { Issuers } from '../../protocols/oidc/issuers.js';
import { rememberRequest, type IssuerRequest, type RelayedRequest } from '../../protocols/relay/request.js';
import { newBrowserSession } from '../../sign-in/browser-sessions/browser-session.js';
import { Brands } from '../../tenancy/organizations/brands.js';
import type { Answer, PageRoutes, RootRoutes } from './answer.js';
import { errorPage } from './error-pages.js';
import { Renderer } from './renderer.js';

const config = { operation: identityCalls.relay };
const brandingFile = /^\/[^/]+\/branding(\.css|\/logo|\/favicon)(\?|$)/;

function fieldsIn({ body, headers }: FastifyRequest): unknown {
  if (typeof body !== 'string' || body === '') return {};
  if (!headers['content-type']?.includes('json')) return Object.fromEntries(new URLSearchParams(body));
  try {
    return JSON.parse(body);
  } catch {
    throw MellonError.invalid([{ path: '', message: 'The body is not valid JSON.' }]);
  }
}

/** A form's address stays in the browser's history. Loading it leads to the page above, which holds the form. */
function waysBack(routes: PageRoutes): PageRoutes {
  const toPageAbove = ({ raw }: IssuerRequest): Promise<Answer> =>
    Promise.resolve({ redirect: raw.url?.replace(/\/[^/?]*(\?.*)?$/, '') ?? '/' });
  return Object.fromEntries(
    Object.keys(routes)
      .filter((line) => /^POST \/.+\//.test(line))
      .map((line) => [line.replace('POST', 'GET'), toPageAbove]),
  );
}

/** Serves what the gateway relays: Mellon's own pages, and for every other path under an issuer, oidc-provider. */
@Injectable()
export class PageRouter implements OnModuleInit {
  /** Modules add to these with `mountPages`, before any is initialized. */
  readonly underIssuer: { routes: PageRoutes }[] = [];
  readonly atRoot: { routes: RootRoutes }[] = [];

  constructor(
    private readonly host: HttpAdapterHost,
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
      const add = (
        prefix: string,
        line: string,
        work: (request: RelayedRequest, reply: FastifyReply) => Promise<Answer>,
      ): void => {
        const [method = '', path = ''] = line.split(' ');
        scope.route({
          method,
          url: relayPrefix + prefix + path,
          config,
          handler: (incoming, reply) => this.#serve(incoming, reply, work),
        });
      };
      for (const [line, page] of this.atRoot.flatMap((each) => Object.entries(each.routes)))
        if (page) add('', line, page);
      const underIssuer = this.underIssuer.reduce<PageRoutes>(
        (all, { routes }) => ({ ...all, ...routes }),
        {},
      );
      for (const [line, page] of Object.entries({ ...waysBack(underIssuer), ...underIssuer }))
        if (page)
          add('/:organization', line, async (request, reply) => page(await this.#enter(request, reply)));

      // Before the body is parsed, which the library does itself.
      const onRequest = (incoming: FastifyRequest, reply: FastifyReply): Promise<unknown> =>
        this.#serve(incoming, reply, async (relayed) =>
          this.#handOver(await this.#enter(relayed, reply), reply),
        );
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
    incoming: FastifyRequest,
    reply: FastifyReply,
    work: (request: RelayedRequest, reply: FastifyReply) => Promise<Answer | undefined>,
  ): Promise<FastifyReply> {
    const request: RelayedRequest = {
      raw: incoming.raw,
      context: unwrapRelayed(incoming.raw),
      params: incoming.params as RelayedRequest['params'],
      query: new URLSearchParams(incoming.raw.url?.replace(/^[^?]*/, '')),
      form: (schema) => parseInput(schema, fieldsIn(incoming)),
    };
    const answer = await this.load
      .carry('identity', request.context, () => work(request, reply))
      .catch((error: unknown) => this.#failure(request, MellonError.from(error)));
    if (!answer) return reply;

    void reply.status(answer.status ?? 200).headers(answer.headers ?? {});
    if ('redirect' in answer) return reply.redirect(answer.redirect, 303);
    if ('json' in answer) return reply.send(answer.json);
    if ('body' in answer) return reply.type(answer.type).send(answer.body);
    return reply
      .header('content-security-policy', this.renderer.policyFor(request))
      .type('text/html; charset=utf-8')
      .send(this.renderer.html(request, answer));
  }

  async #enter(request: RelayedRequest, reply: FastifyReply): Promise<IssuerRequest> {
    const organization = await this.brands.findPublic(request.params.organization ?? '');
    const domain = request.context.client.ownDomain?.name;
    // A gateway may not know yet that the domain has been removed.
    if (!organization || (domain && domain !== organization.verifiedDomain))
      throw new MellonError('not_found', 'There is no such route or organization.');
    // The page that says so is branded too, and needs the style sheet and the images.
    if (organization.status === 'suspended' && !brandingFile.test(request.raw.url ?? '')) {
      Object.assign(request, { organization });
      throw new MellonError('tenant_inactive', 'The organization is not active.');
    }
    reply.raw.setHeader(tenantHeader, organization.id);
    return Object.assign(request, {
      organization,
      context: { ...request.context, tenant: organization.id },
      base: `/${organization.slug}`,
      provider: await this.issuers.of(organization, domain),
      config: await this.serverConfig.recent(),
      browser: newBrowserSession(),
    });
  }

  async #handOver(request: IssuerRequest, reply: FastifyReply): Promise<undefined> {
    const { raw, provider, base } = request;
    // The library builds its URLs from the request, which must therefore name the issuer's host and nothing else.
    const { host, protocol } = new URL(provider.issuer);
    Object.assign(raw.headers, { host, 'x-forwarded-proto': protocol.slice(0, -1) });
    Object.assign(raw, {
      baseUrl: base,
      originalUrl: undefined,
      url: raw.url?.replace(/^\/[^/]*/, ''),
    });
    rememberRequest(request);
    reply.hijack().raw.setHeader('content-security-policy', this.renderer.policyFor(request));
    await this.issuers.handlerOf(provider)(raw, reply.raw);
    return undefined;
  }

  /** Whoever is not a browser gets the refusal as from any other route. */
  #failure(request: RelayedRequest, error: MellonError): Answer {
    if (!acceptsHtml(request.raw.headers)) throw error;
    if (isFault(error)) this.logger.error({ requestId: request.context.requestId, error }, 'Page failed');
    return errorPage(request, error);
  }
}
