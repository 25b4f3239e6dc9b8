import { routes, type AdminContext, type Input, type Output } from '@mellon/contracts';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { OrganizationDirectory } from '../../tenancy/organizations/directory.js';
import { Stats } from './stats.js';

@Controller()
export class StatsController {
  constructor(
    private readonly organizations: OrganizationDirectory,
    private readonly stats: Stats,
  ) {}

  @Handles(routes.overviewStats)
  overview(_: Input<'overviewStats'>, { principal }: AdminContext): Output<'overviewStats'> {
    return this.stats.of(principal.confinedTo);
  }

  @Handles(routes.organizationStats)
  async ofOrganization(
    { orgId }: Input<'organizationStats'>,
    { principal }: AdminContext,
  ): Output<'organizationStats'> {
    return this.stats.of((await this.organizations.get(orgId, principal)).id);
  }
}
