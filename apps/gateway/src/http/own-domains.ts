import { isIP } from 'node:net';
import { isServedTo, MellonError, type Client, type OwnDomain, type Principal } from '@mellon/contracts';
import type { Logger } from '@mellon/service';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { DomainCache } from '../access/domain-cache.js';
import { unverifiedClaimsOf } from './application-path.js';
import { noSuchRoute, refuse } from './refusals.js';

declare module 'fastify' {
  interface FastifyRequest {
    ownDomain?: OwnDomain;
  }
}

// These are matched against the route, which no spelling of a path can change. Whatever is not listed is not served.
const ofOrganization = /^\/(:organization\b|\.well-known\/[\w-]+\/:organization$)/;
const shared =
  /^\/(v1\/(?!onboarding|domains)|assets\/|sdk\/|enroll\b|mobile-auth$|bridge\/|\.well-known\/(?!openid-configuration))/;
const probes = ['/health', '/ready'];

const nameIn = (host = ''): string => host.toLowerCase().replace(/\.?(:\d*)?$/, '');

function isServed({ routeOptions: { url = '' }, params }: FastifyRequest, { slug }: OwnDomain): boolean {
  // That one only ever shows the page for a missing path.
  if (url === '/:organization') return true;
  return ofOrganization.test(url)
    ? (params as { organization?: string }).organization === slug
    : shared.test(url);
}

/**
 * Finds the verified domain that a request is for, and keeps it to that organization. The header only selects: any
 * other name is taken for Mellon's own host, and goes no further than here.
 */
export function selectOwnDomains(
  server: FastifyInstance,
  domains: DomainCache,
  publicUrl: string,
  logger: Logger,
): void {
  const ownHost = new URL(publicUrl).hostname;
  const mayBeDomain = (name: string): boolean => name !== ownHost && name.includes('.') && !isIP(name);

  server.decorateRequest('ownDomain');
  server.addHook('onRequest', (request, reply, done) => {
    // `request.host` is X-Forwarded-Host where a trusted proxy has sent that.
    const names = [request.headers.host, request.host]
      .map((host) => nameIn(host?.slice(0, 300)))
      .filter(mayBeDomain);
    if (names.length === 0 || probes.includes(request.routeOptions.url ?? '')) return done();
    // Routes that serve files have no error handler of Mellon's.
    const turnAway = (error: unknown): void => refuse(error, request, reply, logger);
    domains.all().then((known) => {
      const domain = names.map((name) => known.get(name)).find(Boolean);
      request.ownDomain = domain;
      if (domain && ['/', `/${domain.slug}`].includes(request.url.replace(/\?.*/, '')))
        return void reply.redirect(`/${domain.slug}/account`, 303);
      if (domain && !isServed(request, domain)) return turnAway(noSuchRoute(request));
      done();
    }, turnAway);
  });
}

/** On an own domain, only that organization's keys and tokens count. */
export function checkServedTo(client: Client, principal: Principal): void {
  if (!client.ownDomain) return;
  if (principal.kind === 'session-token') {
    const { org_id, tenant_id } = unverifiedClaimsOf(principal.token);
    if (!isServedTo(client, org_id ?? tenant_id))
      throw new MellonError('invalid_session_token', "The token is not one of this domain's organization.");
  }
  if ('application' in principal && !isServedTo(client, principal.application.organizationId))
    throw new MellonError(
      principal.kind === 'publishable-key' ? 'invalid_config' : 'unauthorized',
      "The key is not one of this domain's organization.",
    );
}
