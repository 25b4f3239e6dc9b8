import { ceremonyCalls, connectionPath, hasCode, samlBodyBytes, type CallContext } from '@mellon/contracts';
import { Logger, Peers } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { RateLimits } from './access/rate-limits.js';
import { Admission } from './admission/admission.js';
import { KnownTenants } from './admission/known-tenants.js';
import { callContextOf } from './http/call-context.js';
import { refuse } from './http/refusals.js';
import { isIssuer, PageRelay } from './page-relay.js';

const mostFormBytes = 16_384;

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

/** Passes a browser on its way to an upstream provider, or back from one, to `ceremony`. No cookie plays a part. */
@Injectable()
export class ConnectionRelay {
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
      for (const { step, method, call, bodyLimit } of steps)
        scope.route({
          method: [...method],
          url: connectionPath(':organization', ':connection', step),
          bodyLimit,
          // A link checker's HEAD must not spend the `state`.
          exposeHeadRoute: false,
          handler: (request, reply) => this.#relay(call, request, reply),
          errorHandler: (error, request, reply) => refuse(error, request, reply, this.logger),
        });
      scope.route({
        method: 'GET',
        url: connectionPath(':organization', ':connection', 'metadata'),
        handler: (request, reply) => this.#metadata(request, reply),
        errorHandler: (error, request, reply) => refuse(error, request, reply, this.logger),
      });
      done();
    });
  }

  async #relay(
    call: (typeof steps)[number]['call'],
    request: FastifyRequest,
    reply: FastifyReply,
  ): Promise<FastifyReply> {
    const { organization, connection } = request.params as Named;
    if (!isIssuer(organization)) return this.pages.notFound(request, reply);

    const context = await this.#admit(request, organization);
    const parameters =
      request.method === 'POST'
        ? ((request.body as string | undefined) ?? '')
        : request.url.replace(/^[^?]*/, '');
    const { location } = await this.admission.run(call, context, () =>
      this.peers.call(call, { organization, connection, parameters }, context),
    );
    return reply.redirect(location, 303);
  }

  async #metadata(request: FastifyRequest, reply: FastifyReply): Promise<FastifyReply> {
    const { organization, connection } = request.params as Named;
    if (!isIssuer(organization)) return this.pages.notFound(request, reply);

    const context = await this.#admit(request, organization);
    const call = ceremonyCalls.writeSpMetadata;
    try {
      const { xml } = await this.admission.run(call, context, () =>
        this.peers.call(call, { organization, connection }, context),
      );
      void reply.type('application/samlmetadata+xml; charset=utf-8');
      return await reply.send(xml);
    } catch (error) {
      if (hasCode(error, 'not_found')) return this.pages.notFound(request, reply);
      throw error;
    }
  }

  async #admit(request: FastifyRequest, organization: string): Promise<CallContext> {
    const context = { ...callContextOf(request), tenant: this.tenants.named(organization) };
    await this.limits.charge('browser', context.client.address);
    return context;
  }
}
