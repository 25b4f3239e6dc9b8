import { MellonError } from '@mellon/contracts';
import { Injectable } from '@nestjs/common';
import { IdentitySettings } from '../../kernel/settings.js';
import type { RelayedRequest } from '../../protocols/relay/request.js';
import {
  appleAssociationOf,
  assetLinksOf,
  relatedOriginsOf,
} from '../../tenancy/applications/associations.js';
import type { ApplicationRow } from '../../tenancy/applications/tables.js';
import { OwnDomains } from '../../tenancy/own-domains/directory.js';
import type { Answer, RootRoutes } from './answer.js';

/** An own domain leads to Mellon, so its owner has nowhere else to host these. It speaks for one organization only. */
@Injectable()
export class AssociationPages {
  readonly routes: RootRoutes = {
    'GET /.well-known/assetlinks.json': (request) => this.#file(request, assetLinksOf),
    'GET /.well-known/apple-app-site-association': (request) => this.#file(request, appleAssociationOf),
    'GET /.well-known/webauthn': (request) =>
      this.#file(request, (applications) => relatedOriginsOf(applications, this.settings.MELLON_PUBLIC_URL)),
  };

  constructor(
    private readonly domains: OwnDomains,
    private readonly settings: IdentitySettings,
  ) {}

  async #file(
    { context }: RelayedRequest,
    write: (applications: ApplicationRow[]) => object,
  ): Promise<Answer> {
    const { ownDomain } = context.client;
    if (!ownDomain) throw new MellonError('not_found', 'There is no such route.');
    return { json: write(await this.domains.applicationsOn(ownDomain)) };
  }
}
