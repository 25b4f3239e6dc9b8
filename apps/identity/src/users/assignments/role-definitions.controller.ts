import { routes, type AdminContext, type Input, type Output } from '@mellon/contracts';
import type { Sql } from '@mellon/event-store';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { UnitOfWork } from '../../kernel/unit-of-work.js';
import { Applications } from '../../tenancy/applications/applications.js';
import {
  deleteDefinition,
  permissionIdsIn,
  updateDefinition,
} from '../../tenancy/applications/definitions/decider.js';
import {
  ApplicationDefinitions,
  shown,
  shownOne,
} from '../../tenancy/applications/definitions/definitions.js';
import type { Definition, DefinitionEvent } from '../../tenancy/applications/definitions/events.js';
import { definitionIn, permissionsOf } from '../../tenancy/applications/definitions/state.js';
import { ApplicationDirectory } from '../../tenancy/applications/directory.js';
import type { Application } from '../../tenancy/applications/state.js';
import { applicationStream } from '../../tenancy/applications/stream.js';
import { checkHolders, isHeld, takeAssignmentsTurn } from './holders.js';

@Controller()
export class RolesController {
  constructor(
    private readonly unitOfWork: UnitOfWork,
    private readonly directory: ApplicationDirectory,
    private readonly applications: Applications,
    private readonly definitions: ApplicationDefinitions,
  ) {}

  @Handles(routes.createRole)
  async create(input: Input<'createRole'>, context: AdminContext): Output<'createRole'> {
    return {
      data: await this.definitions.create('role', input, context, () => ({ description: input.description })),
    };
  }

  @Handles(routes.listRoles)
  async list({ appId }: Input<'listRoles'>, { principal }: AdminContext): Output<'listRoles'> {
    const application = await this.applications.load(appId, principal);
    return { data: shown<'role'>(application, application.definitions.role) };
  }

  @Handles(routes.getRole)
  async get({ appId, roleId }: Input<'getRole'>, { principal }: AdminContext): Output<'getRole'> {
    return { data: shownOne(await this.applications.load(appId, principal), 'role', roleId) };
  }

  @Handles(routes.updateRole)
  async update(
    { appId, roleId, ...wanted }: Input<'updateRole'>,
    context: AdminContext,
  ): Output<'updateRole'> {
    return { data: await this.definitions.update('role', appId, roleId, context, () => wanted) };
  }

  @Handles(routes.deleteRole)
  delete(input: Input<'deleteRole'>, context: AdminContext): Output<'deleteRole'> {
    return this.#whileNobodyIsAssigned(input, context, async (application, role, sql) => {
      return deleteDefinition(application, 'role', role, {
        inUse: await isHeld(role.id, sql),
        force: input.force,
      });
    });
  }

  @Handles(routes.listRolePermissions)
  async listPermissions(
    { appId, roleId }: Input<'listRolePermissions'>,
    { principal }: AdminContext,
  ): Output<'listRolePermissions'> {
    const application = await this.applications.load(appId, principal);
    const { definitions } = application;
    return {
      data: shown<'permission'>(
        application,
        permissionsOf(definitions, [definitionIn(definitions, 'role', roleId)]),
      ),
    };
  }

  @Handles(routes.addRolePermissions)
  addPermissions(input: Input<'addRolePermissions'>, context: AdminContext): Output<'addRolePermissions'> {
    return this.#whileNobodyIsAssigned(input, context, (application, role) =>
      updateDefinition(application, 'role', role.id, {
        permissionIds: permissionIdsIn(application, [...role.permissionIds, ...input.permissionIds]),
      }),
    );
  }

  @Handles(routes.removeRolePermissions)
  async removePermissions(
    { appId, roleId, permissionIds }: Input<'removeRolePermissions'>,
    context: AdminContext,
  ): Output<'removeRolePermissions'> {
    await this.definitions.update('role', appId, roleId, context, (application) => {
      const unwanted = new Set(permissionIdsIn(application, permissionIds));
      return {
        permissionIds: definitionIn(application.definitions, 'role', roleId).permissionIds.filter(
          (id) => !unwanted.has(id),
        ),
      };
    });
    return {};
  }

  /** For a change that depends on who has the role. */
  async #whileNobodyIsAssigned(
    { appId, roleId }: Input<'getRole'>,
    context: AdminContext,
    decide: (
      application: Application,
      role: Definition<'role'>,
      sql: Sql,
    ) => DefinitionEvent[] | Promise<DefinitionEvent[]>,
  ): Output<'deleteRole'> {
    const { id, organizationId } = await this.directory.get(appId, context.principal);
    await this.unitOfWork.run(context, async (transaction) => {
      const { sql } = transaction;
      await takeAssignmentsTurn(sql, organizationId);
      const changed = await transaction.decide(applicationStream, id, (application) =>
        decide(application, definitionIn(application.definitions, 'role', roleId), sql),
      );
      await checkHolders(changed.state, sql);
      await transaction.commit([changed]);
    });
    return {};
  }
}
