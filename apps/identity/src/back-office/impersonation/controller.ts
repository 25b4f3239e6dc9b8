import {
  MellonError,
  routes,
  tokenTypes,
  type AdminContext,
  type Input,
  type Output,
} from '@mellon/contracts';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { ActiveClients } from '../../tenancy/clients/active-clients.js';
import { ClientDirectory } from '../../tenancy/clients/directory.js';
import { OrganizationDirectory } from '../../tenancy/organizations/directory.js';
import { UserDirectory } from '../../users/user/directory.js';
import { Impersonations } from './impersonations.js';

@Controller()
export class ImpersonationController {
  constructor(
    private readonly organizations: OrganizationDirectory,
    private readonly users: UserDirectory,
    private readonly clients: ClientDirectory,
    private readonly activeClients: ActiveClients,
    private readonly impersonations: Impersonations,
  ) {}

  @Handles(routes.impersonateUser)
  async impersonate(
    { clientId: reference, reason, ...named }: Input<'impersonateUser'>,
    context: AdminContext,
  ): Output<'impersonateUser'> {
    const { id: userId, organizationId } = await this.users.named(named, context.principal);
    const { clientId } = await this.clients.get(reference, { confinedTo: organizationId });
    if ((await this.organizations.get(organizationId, context.principal)).status !== 'active')
      throw new MellonError('tenant_inactive', 'The organization is not active.');
    const client = await this.activeClients.find(organizationId, clientId);
    if (!client)
      throw new MellonError('invalid_transition', 'It takes an active OIDC client of an active application.');

    const issued = await this.impersonations.request({ userId, client, reason }, context);
    return { data: { ...issued, subjectTokenType: tokenTypes.impersonation, clientId } };
  }
}
