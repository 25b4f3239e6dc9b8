import { routes, type AdminContext, type Input, type Output } from '@mellon/contracts';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { IdentitySettings } from '../../kernel/settings.js';
import { Connections } from '../../tenancy/connections/connections.js';
import { OrganizationDirectory } from '../../tenancy/organizations/directory.js';
import { ConnectionTests } from './connection-tests.js';

@Controller()
export class ConnectionTestsController {
  constructor(
    private readonly tests: ConnectionTests,
    private readonly connections: Connections,
    private readonly organizations: OrganizationDirectory,
    private readonly settings: IdentitySettings,
  ) {}

  @Handles(routes.startConnectionTest)
  async start(
    { orgId, connectionId }: Input<'startConnectionTest'>,
    context: AdminContext,
  ): Output<'startConnectionTest'> {
    const organization = await this.organizations.get(orgId, context.principal);
    const connection = await this.connections.get(organization.id, connectionId);
    const { id, path } = await this.tests.begin({ organization, connection }, context);
    return { data: { id, url: this.settings.MELLON_PUBLIC_URL + path } };
  }

  @Handles(routes.getConnectionTest)
  async get(
    { orgId, connectionId, testId: id }: Input<'getConnectionTest'>,
    { principal }: AdminContext,
  ): Output<'getConnectionTest'> {
    const organization = await this.organizations.get(orgId, principal);
    const connection = await this.connections.get(organization.id, connectionId);
    const outcome = await this.tests.outcomeOf(id, connection.id);
    if (!outcome) return { data: { id, status: 'pending' } };
    return { data: { id, status: 'identity' in outcome ? 'passed' : 'failed', ...outcome } };
  }
}
