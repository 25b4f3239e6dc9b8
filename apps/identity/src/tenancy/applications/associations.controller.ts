import { routes, type Input, type Output } from '@mellon/contracts';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { IdentitySettings } from '../../kernel/settings.js';
import { appleAssociationOf, assetLinksOf, relatedOriginsOf } from './associations.js';
import { ApplicationDirectory } from './directory.js';

/** The files by which a domain lends its passkeys to apps and to other sites. Their owner hosts or proxies them. */
@Controller()
export class AssociationsController {
  constructor(
    private readonly directory: ApplicationDirectory,
    private readonly settings: IdentitySettings,
  ) {}

  @Handles(routes.getAssetLinks)
  async android({ app_id }: Input<'getAssetLinks'>): Output<'getAssetLinks'> {
    return assetLinksOf([await this.directory.get(app_id, {})]);
  }

  @Handles(routes.getAppleAssociation)
  async apple({ app_id }: Input<'getAppleAssociation'>): Output<'getAppleAssociation'> {
    return appleAssociationOf([await this.directory.get(app_id, {})]);
  }

  @Handles(routes.getRelatedOrigins)
  async related({ app_id }: Input<'getRelatedOrigins'>): Output<'getRelatedOrigins'> {
    return relatedOriginsOf([await this.directory.get(app_id, {})], this.settings.MELLON_PUBLIC_URL);
  }
}
