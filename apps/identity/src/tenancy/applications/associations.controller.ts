import { liesUnder, routes, type Input, type Output } from '@mellon/contracts';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { IdentitySettings } from '../../kernel/settings.js';
import { ApplicationDirectory } from './directory.js';

const relation = ['delegate_permission/common.handle_all_urls', 'delegate_permission/common.get_login_creds'];

/** The files by which a domain lends its passkeys to apps and to other sites. Their owner hosts or proxies them. */
@Controller()
export class AssociationsController {
  constructor(
    private readonly directory: ApplicationDirectory,
    private readonly settings: IdentitySettings,
  ) {}

  @Handles(routes.getAssetLinks)
  async android({ app_id }: Input<'getAssetLinks'>): Output<'getAssetLinks'> {
    return (await this.directory.get(app_id, {})).androidApps.map((app) => ({
      relation,
      target: {
        namespace: 'android_app',
        package_name: app.package,
        sha256_cert_fingerprints: app.fingerprints,
      },
    }));
  }

  @Handles(routes.getAppleAssociation)
  async apple({ app_id }: Input<'getAppleAssociation'>): Output<'getAppleAssociation'> {
    return { webcredentials: { apps: (await this.directory.get(app_id, {})).iosApps } };
  }

  @Handles(routes.getRelatedOrigins)
  async related({ app_id }: Input<'getRelatedOrigins'>): Output<'getRelatedOrigins'> {
    const { rpId, allowedOrigins } = await this.directory.get(app_id, {});
    const pages = [...new Set([...allowedOrigins, this.settings.MELLON_PUBLIC_URL])].filter((origin) =>
      origin.startsWith('http'),
    );
    return { origins: pages.filter((origin) => !liesUnder(new URL(origin).hostname, rpId)) };
  }
}
