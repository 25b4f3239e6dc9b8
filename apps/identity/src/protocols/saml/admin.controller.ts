import { routes, type AdminContext, type Input, type Output } from '@mellon/contracts';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { IdentitySettings } from '../../kernel/settings.js';
import { OrganizationDirectory } from '../../tenancy/organizations/directory.js';
import { SamlSigningKeys } from '../../tokens/saml-keys/saml-keys.js';
import { identityProviderOf } from './identity-provider.js';

/** An organization as identity provider, and the rotation of its key. */
@Controller()
export class SamlProviderController {
  constructor(
    private readonly organizations: OrganizationDirectory,
    private readonly keys: SamlSigningKeys,
    private readonly settings: IdentitySettings,
  ) {}

  @Handles(routes.getSamlProvider)
  async get({ orgId }: Input<'getSamlProvider'>, { principal }: AdminContext): Output<'getSamlProvider'> {
    return this.#present(await this.organizations.get(orgId, principal));
  }

  @Handles(routes.publishSamlKey)
  async publish({ orgId }: Input<'publishSamlKey'>, context: AdminContext): Output<'publishSamlKey'> {
    const organization = await this.organizations.get(orgId, context.principal);
    await this.keys.publishNext(organization, context);
    return this.#present(organization);
  }

  @Handles(routes.activateSamlKey)
  async activate(
    { orgId, keyId }: Input<'activateSamlKey'>,
    context: AdminContext,
  ): Output<'activateSamlKey'> {
    const organization = await this.organizations.get(orgId, context.principal);
    await this.keys.activate(organization, keyId, context);
    return this.#present(organization);
  }

  @Handles(routes.withdrawSamlKey)
  async withdraw(
    { orgId, keyId }: Input<'withdrawSamlKey'>,
    context: AdminContext,
  ): Output<'withdrawSamlKey'> {
    const organization = await this.organizations.get(orgId, context.principal);
    await this.keys.withdraw(organization, keyId, context);
    return this.#present(organization);
  }

  async #present(organization: { id: string; slug: string }): Output<'getSamlProvider'> {
    const provider = identityProviderOf(this.settings.MELLON_PUBLIC_URL, organization.slug);
    return { data: { ...provider, keys: await this.keys.published(organization) } };
  }
}
