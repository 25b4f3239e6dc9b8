import {
  checkPermissions,
  MellonError,
  routes,
  type AdminContext,
  type Input,
  type Output,
} from '@mellon/contracts';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { checkUnchanged } from '../../kernel/admin-api/if-match.js';
import { OrganizationDirectory } from '../organizations/directory.js';
import { Connections } from './connections.js';
import { defaultsOf } from './decider.js';
import { checkMayMapRoles, checkMayVouch, touchesTrust } from './rules.js';

/** The gateway has had it read, unless it is of an older release. */
function checkRead(metadataXml: string | undefined): void {
  if (metadataXml !== undefined) throw MellonError.unavailable('its reader of SAML metadata');
}

@Controller()
export class ConnectionsController {
  constructor(
    private readonly connections: Connections,
    private readonly organizations: OrganizationDirectory,
  ) {}

  @Handles(routes.createConnection)
  async create(
    { orgId, clientSecret, metadataXml, ...wanted }: Input<'createConnection'>,
    context: AdminContext,
  ): Output<'createConnection'> {
    const { id: organizationId, slug } = await this.organizations.get(orgId, context.principal);
    checkRead(metadataXml);
    checkMayVouch(context.principal, wanted.enterprise ?? defaultsOf(wanted.type).enterprise);
    checkMayMapRoles(context.principal, undefined, wanted);
    if (wanted.company)
      checkPermissions(context.principal, ['role:assign'], "For a company's connection, one");
    await this.connections.checkRoles(organizationId, wanted.roleMappings);
    return {
      data: this.connections.show(
        slug,
        await this.connections.create({ ...wanted, organizationId }, clientSecret, context),
      ),
    };
  }

  @Handles(routes.listConnections)
  async list(
    { orgId, company }: Input<'listConnections'>,
    { principal }: AdminContext,
  ): Output<'listConnections'> {
    const { id, slug } = await this.organizations.get(orgId, principal);
    return {
      data: (await this.connections.list(id, company)).map((connection) =>
        this.connections.show(slug, connection),
      ),
    };
  }

  @Handles(routes.getConnection)
  async get(
    { orgId, connectionId }: Input<'getConnection'>,
    { principal }: AdminContext,
  ): Output<'getConnection'> {
    const { id, slug } = await this.organizations.get(orgId, principal);
    return { data: this.connections.show(slug, await this.connections.get(id, connectionId)) };
  }

  @Handles(routes.updateConnection)
  async update(
    { orgId, connectionId, ifMatch, metadataXml, ...wanted }: Input<'updateConnection'>,
    context: AdminContext,
  ): Output<'updateConnection'> {
    const { id, slug } = await this.organizations.get(orgId, context.principal);
    checkRead(metadataXml);
    await this.connections.checkRoles(id, wanted.roleMappings);
    const updated = await this.connections.update(
      await this.connections.get(id, connectionId),
      wanted,
      context,
      (connection) => {
        checkUnchanged(ifMatch, connection);
        checkMayMapRoles(context.principal, connection, wanted);
        checkMayVouch(context.principal, wanted.enterprise ?? connection.enterprise);
        if (touchesTrust(connection, wanted))
          checkPermissions(context.principal, ['user:update'], "To change a SAML provider's metadata, one");
      },
    );
    return { data: this.connections.show(slug, updated) };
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
}
