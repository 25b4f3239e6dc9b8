import { slug } from '@mellon/contracts';
import { Injectable } from '@nestjs/common';
import type { RelayedRequest } from '../../protocols/relay/request.js';
import { Brands, type Brand } from '../../tenancy/organizations/brands.js';
import type { Answer, RootRoutes } from './answer.js';
import { notFoundPage, suspendedPage } from './error-pages.js';

/** What the gateway shows a browser at `/`, and at a path that is no issuer's. */
@Injectable()
export class RootPages {
  readonly routes: RootRoutes = {
    'GET /home': (request) => this.#home(request),
    'GET /missing': (request) => this.#missing(request),
  };

  constructor(private readonly brands: Brands) {}

  /** It names neither the product nor a tenant. */
  async #home({ query }: RelayedRequest): Promise<Answer> {
    const typed = query.get('organization') ?? '';
    const organization = await this.#find(typed);
    if (organization) return { redirect: `/${organization.slug}/account` };
    return { page: 'home', data: { typed }, problem: typed ? 'no_organization' : undefined };
  }

  async #missing(request: RelayedRequest): Promise<Answer> {
    const organization = await this.#find(
      request.context.client.ownDomain?.slug ?? request.query.get('organization') ?? '',
    );
    const branded = Object.assign(request, { organization, base: organization && `/${organization.slug}` });
    return organization?.status === 'suspended' ? suspendedPage(branded) : notFoundPage(branded);
  }

  async #find(name: string): Promise<Brand | undefined> {
    const { data: wanted } = slug.safeParse(name.trim().toLowerCase());
    return wanted === undefined ? undefined : this.brands.findPublic(wanted);
  }
}
