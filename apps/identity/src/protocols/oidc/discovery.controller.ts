import {
  builtInClients,
  operators,
  routes,
  signingAlgorithm,
  type Input,
  type Output,
} from '@mellon/contracts';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { IdentitySettings } from '../../kernel/settings.js';
import { OrganizationDirectory } from '../../tenancy/organizations/directory.js';

@Controller()
export class DiscoveryController {
  constructor(
    private readonly organizations: OrganizationDirectory,
    private readonly settings: IdentitySettings,
  ) {}

  /** Enough for a library that verifies session tokens. Nobody is sent here to sign in. */
  @Handles(routes.describeRootIssuer)
  describeRoot(): Output<'describeRootIssuer'> {
    const issuer = this.settings.MELLON_PUBLIC_URL;
    return Promise.resolve({
      issuer,
      jwks_uri: issuer + routes.getJwks.path,
      token_endpoint: `${issuer}/oauth/token`,
      grant_types_supported: ['client_credentials'],
      token_endpoint_auth_methods_supported: ['client_secret_basic', 'client_secret_post'],
      response_types_supported: [],
      subject_types_supported: ['public'],
      id_token_signing_alg_values_supported: signingAlgorithm.options,
    });
  }

  @Handles(routes.describeAdminLogin)
  async describeAdminLogin({
    org = operators.slug,
  }: Input<'describeAdminLogin'>): Output<'describeAdminLogin'> {
    const { slug } = await this.organizations.get(org, {});
    return {
      issuer: `${this.settings.MELLON_PUBLIC_URL}/${slug}`,
      orgSlug: slug,
      clientId: builtInClients.cli,
    };
  }
}
