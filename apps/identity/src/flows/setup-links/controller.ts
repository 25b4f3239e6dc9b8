import { routes, type AdminContext, type Input, type Output } from '@mellon/contracts';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { OrganizationDirectory } from '../../tenancy/organizations/directory.js';
import { Companies } from '../../users/companies/companies.js';
import { SetupLinks } from './setup-links.js';

@Controller()
export class SetupLinksController {
  constructor(
    private readonly organizations: OrganizationDirectory,
    private readonly companies: Companies,
    private readonly links: SetupLinks,
  ) {}

  @Handles(routes.createSetupLink)
  async create(
    { orgId, companyId, ...wanted }: Input<'createSetupLink'>,
    context: AdminContext,
  ): Output<'createSetupLink'> {
    const organization = await this.organizations.get(orgId, context.principal);
    const company = await this.companies.get(organization.id, companyId);
    return { data: await this.links.create(organization, company, wanted, context) };
  }

  @Handles(routes.listSetupLinks)
  async list(named: Input<'listSetupLinks'>, context: AdminContext): Output<'listSetupLinks'> {
    return { data: await this.links.list(await this.#companyId(named, context)) };
  }

  @Handles(routes.revokeSetupLink)
  async revoke(named: Input<'revokeSetupLink'>, context: AdminContext): Output<'revokeSetupLink'> {
    await this.links.revoke(await this.#companyId(named, context), named.linkId, context);
    return {};
  }

  async #companyId(
    { orgId, companyId }: Input<'listSetupLinks'>,
    { principal }: AdminContext,
  ): Promise<string> {
    return (await this.companies.get((await this.organizations.get(orgId, principal)).id, companyId)).id;
  }
}
