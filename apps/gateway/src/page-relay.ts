import { hasCode, isUuid, operators, organizationSlug, routes, type CallContext } from '@mellon/contracts';
import { Peers } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { RateLimits } from './access/rate-limits.js';
import { Admission } from './admission/admission.js';
import { callContextOf } from './http/call-context.js';
import { sendPlainPage, wantsPage } from './http/plain-pages.js';
import { noSuchRoute } from './http/refusals.js';

const passedBack = ['content-security-policy', 'content-type', 'location'];

const associationFiles = ['webauthn', 'assetlinks.json', 'apple-app-site-association'].map(
  (name) => `/.well-known/${name}`,
);

export const isIssuer = (slug: string | undefined): boolean =>
  slug === undefined || slug === operators.slug || organizationSlug.safeParse(slug).success;

const queryOf = ({ url }: FastifyRequest): string => url.replace(/^[^?]*/, '');

/** Has `identity`, which has the theme, render the pages whose paths name no organization. */
@Injectable()
export class PageRelay {
  constructor(
    private readonly limits: RateLimits,
    private readonly peers: Peers,
    private readonly admission: Admission,
  ) {}

  mount(server: FastifyInstance): void {
    server.get('/enroll', (request, reply) => this.#show(request, reply, () => `/enroll${queryOf(request)}`));
    server.get('/mobile-auth', (request, reply) =>
      this.#show(request, reply, (context) =>
        this.#approvalPath(new URLSearchParams(queryOf(request)).get('session_id') ?? '', context),
      ),
    );
    server.get<{ Params: { session_id: string } }>('/bridge/:session_id', (request, reply) =>
      this.#show(request, reply, (context) => this.#approvalPath(request.params.session_id, context)),
    );
    for (const path of associationFiles)
      server.get(path, (request, reply) =>
        request.ownDomain ? this.#show(request, reply, () => path) : this.notFound(request, reply),
      );
    server.get<{ Params: { organization: string } }>('/:organization', (request, reply) =>
      this.notFound(request, reply, request.params.organization),
    );
    if (!server.hasRoute({ method: 'GET', url: '/' }))
      server.get('/', (request, reply) =>
        wantsPage(request)
          ? this.#show(request, reply, () => `/home${queryOf(request)}`)
          : sendPlainPage('root', request, reply),
      );
  }

  /** A browser gets the theme's page, in the branding of the organization that has this slug. */
  async notFound(request: FastifyRequest, reply: FastifyReply, slug = ''): Promise<FastifyReply> {
    if (!wantsPage(request)) throw noSuchRoute(request);
    request.refusalCode = 'not_found';
    return this.#show(request, reply, () => `/missing?organization=${isIssuer(slug) ? slug : ''}`);
  }

  /** The page's script says what became of a session that is not found. */
  async #approvalPath(session_id: string, context: CallContext): Promise<string> {
    if (!isUuid(session_id)) return '/approve';
    const route = routes.describeCrossDeviceSession;
    try {
      const { body } = await this.admission.run(route, context, () =>
        this.peers.forward(route, { session_id }, { ...context, principal: { kind: 'nobody' } }),
      );
      return `/approve?app=${(JSON.parse(body) as { app_id: string }).app_id}`;
    } catch (error) {
      if (hasCode(error, 'qr_session_not_found')) return '/approve';
      throw error;
    }
  }

  /** `Accept` is not passed on, so a failure comes back as a refusal. The page for that keeps the URL's fragment. */
  async #show(
    request: FastifyRequest,
    reply: FastifyReply,
    pathFor: (context: CallContext) => string | Promise<string>,
  ): Promise<FastifyReply> {
    const context = callContextOf(request);
    await this.limits.charge('browser', context.client.address);
    const relayed = {
      method: 'GET',
      path: await pathFor(context),
      headers: { 'accept-language': request.headers['accept-language'] },
    };
    const { status, headers, body } = await this.admission.run({ service: 'identity' }, context, () =>
      this.peers.relay(relayed, context),
    );
    for (const name of passedBack) if (headers[name]) void reply.header(name, headers[name]);
    return reply.status(status).send(body);
  }
}
