import { samlIdpCalls, samlIdpPath } from '@mellon/contracts';
import { Logger, Peers } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { RateLimits } from './access/rate-limits.js';
import { Admission } from './admission/admission.js';
import { KnownTenants } from './admission/known-tenants.js';
import { callContextOf } from './http/call-context.js';
import { refuse } from './http/refusals.js';
import { isIssuer, PageRelay } from './page-relay.js';

const mostFormBytes = 49_152;

/** Passes a SAML client's request to `ceremony`, so that its XML is never parsed beside the signing keys. */
@Injectable()
export class SamlRequestRelay {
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
      scope.route({
        method: ['GET', 'POST'],
        url: samlIdpPath(':organization', 'sso'),
        bodyLimit: mostFormBytes,
        exposeHeadRoute: false,
        handler: (request, reply) => this.#relay(request, reply),
        errorHandler: (error, request, reply) => refuse(error, request, reply, this.logger),
      });
      done();
    });
  }

  async #relay(request: FastifyRequest, reply: FastifyReply): Promise<FastifyReply> {
    const { organization } = request.params as { organization: string };
    if (!isIssuer(organization)) return this.pages.notFound(request, reply);

    const context = { ...callContextOf(request), tenant: this.tenants.named(organization) };
    await this.limits.charge('browser', context.client.address);
    const message =
      request.method === 'POST'
        ? { binding: 'post' as const, parameters: (request.body as string | undefined) ?? '' }
        : { binding: 'redirect' as const, parameters: request.url.replace(/^[^?]*\??/, '') };
    const call = samlIdpCalls.receiveAuthnRequest;
    const { location } = await this.admission.run(call, context, () =>
      this.peers.call(call, { organization, ...message }, context),
    );
    return reply.redirect(location, 303);
  }
}
