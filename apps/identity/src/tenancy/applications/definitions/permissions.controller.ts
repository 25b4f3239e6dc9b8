import { routes, type AdminContext, type Input, type Output } from '@mellon/contracts';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { Applications } from '../applications.js';
import type { Application } from '../state.js';
import { deleteDefinition } from './decider.js';
import { ApplicationDefinitions, shown, shownOne } from './definitions.js';
import type { Definition } from './events.js';
import { definitionIn } from './state.js';

function moduleIn(
  { definitions }: Application,
  idOrSlug: string | null | undefined,
): string | null | undefined {
  return idOrSlug && definitionIn(definitions, 'module', idOrSlug).id;
}

function rolesWith({ definitions }: Application, idOrSlug: string): Definition<'role'>[] {
  const { id } = definitionIn(definitions, 'permission', idOrSlug);
  return definitions.role.filter(({ permissionIds }) => permissionIds.includes(id));
}

/** Permissions, and the modules that group them. */
@Controller()
export class PermissionsController {
  constructor(
    private readonly applications: Applications,
    private readonly definitions: ApplicationDefinitions,
  ) {}

  @Handles(routes.createModule)
  async createModule(input: Input<'createModule'>, context: AdminContext): Output<'createModule'> {
    return {
      data: await this.definitions.create('module', input, context, () => ({
        description: input.description,
      })),
    };
  }

  @Handles(routes.listModules)
  async listModules({ appId }: Input<'listModules'>, { principal }: AdminContext): Output<'listModules'> {
    const application = await this.applications.load(appId, principal);
    return { data: shown<'module'>(application, application.definitions.module) };
  }

  @Handles(routes.updateModule)
  async updateModule(
    { appId, moduleId, ...wanted }: Input<'updateModule'>,
    context: AdminContext,
  ): Output<'updateModule'> {
    return { data: await this.definitions.update('module', appId, moduleId, context, () => wanted) };
  }

  @Handles(routes.activateModule)
  async activateModule(
    { appId, moduleId }: Input<'activateModule'>,
    context: AdminContext,
  ): Output<'activateModule'> {
    await this.definitions.update('module', appId, moduleId, context, () => ({ status: 'active' as const }));
    return {};
  }

  @Handles(routes.deactivateModule)
  async deactivateModule(
    { appId, moduleId }: Input<'deactivateModule'>,
    context: AdminContext,
  ): Output<'deactivateModule'> {
    await this.definitions.update('module', appId, moduleId, context, () => ({
      status: 'inactive' as const,
    }));
    return {};
  }

  @Handles(routes.createPermission)
  async create(input: Input<'createPermission'>, context: AdminContext): Output<'createPermission'> {
    const { description, moduleId } = input;
    return {
      data: await this.definitions.create('permission', input, context, (application) => ({
        description,
        moduleId: moduleIn(application, moduleId),
      })),
    };
  }

  @Handles(routes.listPermissions)
  async list(input: Input<'listPermissions'>, { principal }: AdminContext): Output<'listPermissions'> {
    const application = await this.applications.load(input.appId, principal);
    const moduleId = moduleIn(application, input.moduleId);
    return {
      data: shown<'permission'>(
        application,
        application.definitions.permission.filter((each) => !moduleId || each.moduleId === moduleId),
      ),
    };
  }

  @Handles(routes.getPermission)
  async get(
    { appId, permissionId }: Input<'getPermission'>,
    { principal }: AdminContext,
  ): Output<'getPermission'> {
    return { data: shownOne(await this.applications.load(appId, principal), 'permission', permissionId) };
  }

  @Handles(routes.updatePermission)
  async update(
    { appId, permissionId, ...wanted }: Input<'updatePermission'>,
    context: AdminContext,
  ): Output<'updatePermission'> {
    return {
      data: await this.definitions.update('permission', appId, permissionId, context, (application) => ({
        ...wanted,
        moduleId: moduleIn(application, wanted.moduleId),
      })),
    };
  }

  @Handles(routes.deletePermission)
  async delete(
    { appId, permissionId, force }: Input<'deletePermission'>,
    context: AdminContext,
  ): Output<'deletePermission'> {
    await this.applications.change(appId, context, (application) => {
      const inUse = rolesWith(application, permissionId).length > 0;
      return deleteDefinition(
        application,
        'permission',
        definitionIn(application.definitions, 'permission', permissionId),
        { inUse, force },
      );
    });
    return {};
  }

  @Handles(routes.listRolesWithPermission)
  async listRoles(
    { appId, permissionId }: Input<'listRolesWithPermission'>,
    { principal }: AdminContext,
  ): Output<'listRolesWithPermission'> {
    const application = await this.applications.load(appId, principal);
    return { data: shown<'role'>(application, rolesWith(application, permissionId)) };
  }
}
