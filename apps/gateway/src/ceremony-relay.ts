import {
  ceremonyCalls,
  connectionPath,
  hasCode,
  samlBodyBytes,
  samlIdpCalls,
  samlIdpPath,
  type CallContext,
} from '@mellon/contracts';
import { Logger, Peers } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import type { FastifyInstance, FastifyReply, FastifyRequest, RouteOptions } from 'fastify';
import { RateLimits } from './access/rate-limits.js';
import { Admission } from './admission/admission.js';
import { KnownTenants } from './admission/known-tenants.js';
import { callContextOf } from './http/call-context.js';
import { refuse } from './http/refusals.js';
import { isIssuer, PageRelay } from './page-relay.js';

const mostFormBytes = 16_384;
const mostRequestBytes = 49_152;

const steps = [
  { step: 'start', method: ['GET'], call: ceremonyCalls.startUpstreamSignIn, bodyLimit: mostFormBytes },
  // Apple answers with a form that its own page posts.
  {
    step: 'callback',
    method: ['GET', 'POST'],
    call: ceremonyCalls.finishUpstreamSignIn,
    bodyLimit: mostFormBytes,
  },
  { step: 'acs', method: ['POST'], call: ceremonyCalls.consumeSamlResponse, bodyLimit: samlBodyBytes },
  {
    step: 'idp-metadata',
    method: ['POST'],
    call: ceremonyCalls.receiveIdpMetadata,
    bodyLimit: samlBodyBytes,
  },
] as const;

type Named = Record<'organization' | 'connection', string>;

type Work = (request: FastifyRequest, reply: FastifyReply, context: CallContext) => Promise<FastifyReply>;

const parametersIn = ({ method, body, url }: FastifyRequest): string =>
  method === 'POST' ? ((body as string | undefined) ?? '') : url.replace(/^[^?]*\??/, '');

/**
 * Passes to `ceremony` a browser that is on its way to or from an upstream provider, or that brings a SAML client's
 * request. So foreign XML and tokens are never parsed beside the signing keys. No cookie plays a part.
 */
@Injectable()
export class CeremonyRelay {
  constructor(
    private readonly limits: RateLimits,
    private readonly peers: Peers,
    private readonly admission: Admission,
    private readonly tenants: KnownTenants,
    private readonly pages: PageRelay,
    private readonly logger: Logger,
  ) {}

  async mount(server: FastifyInstance): Promise<void> {
    await server.register((scope, _, done) => {
      scope.removeAllContentTypeParsers();
      scope.addContentTypeParser('*', { parseAs: 'string' }, (_request, body, parsed) => parsed(null, body));
      const add = (
        route: Pick<RouteOptions, 'method' | 'url' | 'bodyLimit' | 'exposeHeadRoute'>,
        work: Work,
      ): unknown =>
        scope.route({
          ...route,
          handler: (request, reply) => this.#admit(request, reply, work),
          errorHandler: (error, request, reply) => refuse(error, request, reply, this.logger),
        });
      // A link checker's HEAD must not spend the `state`.
      const spending = { exposeHeadRoute: false };

      for (const { step, method, call, bodyLimit } of steps)
        add(
          {
            ...spending,
            method: [...method],
            url: connectionPath(':organization', ':connection', step),
            bodyLimit,
          },
          async (request, reply, context) => {
            const input = { ...(request.params as Named), parameters: parametersIn(request) };
            return reply.redirect((await this.#ask(call, input, context)).location, 303);
          },
        );
      add(
        {
          exposeHeadRoute: true,
          method: 'GET',
          url: connectionPath(':organization', ':connection', 'metadata'),
        },
        (...all) => this.#metadata(...all),
      );
      add(
        {
          ...spending,
          method: ['GET', 'POST'],
          url: samlIdpPath(':organization', 'sso'),
          bodyLimit: mostRequestBytes,
        },
        (...all) => this.#authnRequest(...all),
      );
      done();
    });
  }

  readonly #ask: Peers['call'] = (call, input, context) =>
    this.admission.run(call, context, () => this.peers.call(call, input, context));

  async #admit(request: FastifyRequest, reply: FastifyReply, work: Work): Promise<FastifyReply> {
    const { organization } = request.params as Named;
    if (!isIssuer(organization)) return this.pages.notFound(request, reply);
    const context = { ...callContextOf(request), tenant: this.tenants.named(organization) };
    await this.limits.charge('browser', context.client.address);
    return work(request, reply, context);
  }

  async #metadata(request: FastifyRequest, reply: FastifyReply, context: CallContext): Promise<FastifyReply> {
    try {
      const { xml } = await this.#ask(
        ceremonyCalls.writeSpMetadata,
        { ...(request.params as Named) },
        context,
      );
      void reply.type('application/samlmetadata+xml; charset=utf-8');
      return await reply.send(xml);
    } catch (error) {
      if (hasCode(error, 'not_found')) return this.pages.notFound(request, reply);
      throw error;
    }
  }

  async #authnRequest(
    request: FastifyRequest,
    reply: FastifyReply,
    context: CallContext,
  ): Promise<FastifyReply> {
    const binding = request.method === 'POST' ? 'post' : 'redirect';
    const { organization } = request.params as Named;
    const input = { organization, binding, parameters: parametersIn(request) } as const;
    return reply.redirect((await this.#ask(samlIdpCalls.receiveAuthnRequest, input, context)).location, 303);
  }
}
