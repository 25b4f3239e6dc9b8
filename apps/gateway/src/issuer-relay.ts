import { identityCalls, MellonError, type CallContext } from '@mellon/contracts';
import { Logger, overloaded, Peers, tenantHeader } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { RateLimits } from './access/rate-limits.js';
import { Admission } from './admission/admission.js';
import { KnownTenants } from './admission/known-tenants.js';
import { countsForMs } from './admission/turns.js';
import { callContextOf } from './http/call-context.js';
import { plainRequestIn } from './http/plain-request.js';
import { refuse } from './http/refusals.js';
import { whenClosed } from './http/when-closed.js';
import { isIssuer, PageRelay } from './page-relay.js';
import { RepeatedForms } from './repeated-forms.js';

// Backends call these endpoints, so they get the backend rate limit. Each has its own route pattern in logs and
// metrics.
const forBackends = [
  'token',
  'token/introspection',
  'token/revocation',
  'me',
  'request',
  'backchannel',
  'reg',
  'scim/*',
  'jwks',
  '.well-known/*',
  'api/*',
];
// RFC 8414 puts the well-known part before the issuer's path, and OpenID Connect after it.
const discoveryAtRoot = ['oauth-authorization-server', 'openid-configuration'].map(
  (name) => `/.well-known/${name}/:organization`,
);
const paths = {
  keyless: ['/oauth/token', ...discoveryAtRoot, ...forBackends.map((path) => `/:organization/${path}`)],
  browser: [
    '/console/auth/:step',
    '/enroll/ticket',
    '/signup/:session',
    '/:organization/auth',
    '/:organization/interaction/*',
    '/:organization/*',
  ],
};

const openToAll = { 'access-control-allow-origin': '*', vary: 'Origin' };

const passedOn =
  /^(accept|accept-language|access-control-request-.*|content-type|cookie|dpop|origin|user-agent)$/;
const hopByHop = /^(connection|keep-alive|transfer-encoding|content-length|date)$/;

/** It aborts no sooner than a turn lapses, or hanging up would give a tenant its turns back while their work goes on. */
function whenGone(reply: FastifyReply): AbortSignal {
  const gone = new AbortController();
  void whenClosed(reply).then(
    () => reply.raw.writableFinished || setTimeout(() => gone.abort(), countsForMs).unref(),
  );
  return gone.signal;
}

/** Hands requests for the OIDC issuers and their pages to `identity`: as a call if it is a backend's plain form, and otherwise unchanged. */
@Injectable()
export class IssuerRelay {
  constructor(
    private readonly limits: RateLimits,
    private readonly peers: Peers,
    private readonly admission: Admission,
    private readonly tenants: KnownTenants,
    private readonly forms: RepeatedForms,
    private readonly pages: PageRelay,
    private readonly logger: Logger,
  ) {}

  async mount(server: FastifyInstance): Promise<void> {
    await server.register((scope, _, done) => {
      scope.removeAllContentTypeParsers();
      scope.addContentTypeParser('*', { parseAs: 'buffer' }, (_request, body, parsed) => parsed(null, body));
      for (const bucket of ['keyless', 'browser'] as const) {
        for (const url of paths[bucket]) {
          scope.route({
            method: url.endsWith('/scim/*')
              ? ['GET', 'POST', 'PUT', 'PATCH', 'DELETE']
              : ['GET', 'POST', 'OPTIONS'],
            url,
            // A mail scanner's HEAD must not run the GET.
            exposeHeadRoute: false,
            handler: (request, reply) => this.#relay(bucket, request, reply),
            errorHandler: (error, request, reply) => refuse(error, request, reply, this.logger),
          });
        }
      }
      done();
    });
  }

  async #relay(
    bucket: keyof typeof paths,
    request: FastifyRequest,
    reply: FastifyReply,
  ): Promise<FastifyReply> {
    const { organization: slug } = request.params as { organization?: string };
    if (!isIssuer(slug)) return this.pages.notFound(request, reply);

    const context = { ...callContextOf(request), tenant: this.tenants.named(slug) };
    await this.limits.charge(bucket, context.client.address);
    const direct = slug && (await this.#askDirectly(request, slug, context));
    if (direct) {
      void reply.headers({ ...openToAll, ...(direct.status === 503 && { 'retry-after': '1' }) });
      return reply.status(direct.status).send(direct.json);
    }

    const { method, url, headers } = request;
    const relayed = {
      method,
      path: discoveryAtRoot.includes(request.routeOptions.url ?? '')
        ? `/${slug ?? ''}/.well-known/openid-configuration`
        : url.replace(/^\/+/, '/'),
      headers: Object.fromEntries(Object.entries(headers).filter(([name]) => passedOn.test(name))),
      authorization: headers.authorization,
      body: request.body as Buffer | undefined,
      // Only a form can wait for a hash, which `identity` drops once the connection has closed.
      signal: bucket === 'browser' && method === 'POST' ? whenGone(reply) : undefined,
    };
    const answer = await this.admission
      .run({ service: 'identity' }, context, () =>
        this.forms.once(relayed, context, () => this.peers.relay(relayed, context)),
      )
      // Nobody reads the answer, and nothing has failed.
      .catch((error: unknown) =>
        Promise.reject(relayed.signal?.aborted ? overloaded() : MellonError.from(error)),
      );

    const { [tenantHeader]: tenant, ...answerHeaders } = answer.headers;
    if (slug && typeof tenant === 'string') this.tenants.learn(tenant, slug);
    for (const [name, value] of Object.entries(answerHeaders))
      if (!hopByHop.test(name)) void reply.header(name, value);
    return reply.status(answer.status).send(answer.body.length > 0 ? answer.body : undefined);
  }

  /** A call costs far less than a relayed request. It needs the organization's id, which the first of those brings. */
  async #askDirectly(
    request: FastifyRequest,
    slug: string,
    context: CallContext,
  ): Promise<{ status: number; json: object } | undefined> {
    const { tenant: organizationId } = context;
    const plain = organizationId && plainRequestIn(request, slug);
    if (!plain) return undefined;
    const { answer } = await this.admission.run({ service: 'identity' }, context, () =>
      this.peers.call(identityCalls.answerBackend, { ...plain, organizationId, slug }, context),
    );
    return answer;
  }
}
