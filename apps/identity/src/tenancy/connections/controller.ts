import {
  adminConnection,
  routes,
  type AdminContext,
  type Input,
  type Output,
  type OutputOf,
} from '@mellon/contracts';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { checkUnchanged } from '../../kernel/admin-api/if-match.js';
import { present } from '../../kernel/admin-api/present.js';
import { OrganizationDirectory } from '../organizations/directory.js';
import { Connections } from './connections.js';
import type { Connection } from './decider.js';
import { checkMayVouch } from './rules.js';

@Controller()
export class ConnectionsController {
  constructor(
    private readonly connections: Connections,
    private readonly organizations: OrganizationDirectory,
  ) {}

  @Handles(routes.createConnection)
  async create(
    { orgId, clientSecret, ...wanted }: Input<'createConnection'>,
    context: AdminContext,
  ): Output<'createConnection'> {
    const { id: organizationId, slug } = await this.organizations.get(orgId, context.principal);
    checkMayVouch(context.principal, wanted.enterprise);
    return {
      data: this.#present(
        slug,
        await this.connections.create({ ...wanted, organizationId }, clientSecret, context),
      ),
    };
  }

  @Handles(routes.listConnections)
  async list({ orgId }: Input<'listConnections'>, { principal }: AdminContext): Output<'listConnections'> {
    const { id, slug } = await this.organizations.get(orgId, principal);
    return { data: (await this.connections.list(id)).map((connection) => this.#present(slug, connection)) };
  }

  @Handles(routes.getConnection)
  async get(
    { orgId, connectionId }: Input<'getConnection'>,
    { principal }: AdminContext,
  ): Output<'getConnection'> {
    const { id, slug } = await this.organizations.get(orgId, principal);
    return { data: this.#present(slug, await this.connections.get(id, connectionId)) };
  }

  @Handles(routes.updateConnection)
  async update(
    { orgId, connectionId, ifMatch, ...wanted }: Input<'updateConnection'>,
    context: AdminContext,
  ): Output<'updateConnection'> {
    const { id, slug } = await this.organizations.get(orgId, context.principal);
    const updated = await this.connections.update(
      await this.connections.get(id, connectionId),
      wanted,
      context,
      (connection) => {
        checkUnchanged(ifMatch, connection);
        checkMayVouch(context.principal, wanted.enterprise ?? connection.enterprise);
      },
    );
    return { data: this.#present(slug, updated) };
  }

  @Handles(routes.deleteConnection)
  async delete(
    { orgId, connectionId, force }: Input<'deleteConnection'>,
    context: AdminContext,
  ): Output<'deleteConnection'> {
    const { id } = await this.organizations.get(orgId, context.principal);
    await this.connections.delete(await this.connections.get(id, connectionId), force, context);
    return {};
  }

  #present(organizationSlug: string, connection: Connection): OutputOf<typeof routes.getConnection>['data'] {
    return present(adminConnection, {
      ...connection,
      callbackUrl: this.connections.callbackUrlOf(organizationSlug, connection),
    });
  }
}
