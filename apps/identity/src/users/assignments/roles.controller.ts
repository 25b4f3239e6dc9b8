import { routes, type AdminContext, type Input, type Output } from '@mellon/contracts';
import { EventStore, existing, type Sql } from '@mellon/event-store';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { UnitOfWork } from '../../kernel/unit-of-work.js';
import { Applications } from '../../tenancy/applications/applications.js';
import { shown } from '../../tenancy/applications/definitions/definitions.js';
import type { Definition } from '../../tenancy/applications/definitions/events.js';
import { definitionIn, permissionsOf } from '../../tenancy/applications/definitions/state.js';
import { ApplicationDirectory } from '../../tenancy/applications/directory.js';
import type { Application } from '../../tenancy/applications/state.js';
import { applicationStream } from '../../tenancy/applications/stream.js';
import { Accounts } from '../accounts/accounts.js';
import { UserDirectory } from '../user/directory.js';
import { userStream } from '../user/stream.js';
import { assignRoles, removeRoles, rolesOf } from './decider.js';
import { holdingRole, takeAssignmentsTurn } from './holders.js';
import { findRolesNamed, type RoleScope } from './named-roles.js';

type Held = [Application, Definition<'role'>[]];

@Controller()
export class UserRolesController {
  constructor(
    private readonly unitOfWork: UnitOfWork,
    private readonly store: EventStore,
    private readonly users: UserDirectory,
    private readonly directory: ApplicationDirectory,
    private readonly applications: Applications,
    private readonly accounts: Accounts,
  ) {}

  @Handles(routes.listUserRoles)
  async list(input: Input<'listUserRoles'>, context: AdminContext): Output<'listUserRoles'> {
    return {
      data: (await this.#held(input, context)).flatMap(([application, roles]) =>
        shown<'role'>(application, roles),
      ),
    };
  }

  @Handles(routes.listUserPermissions)
  async listPermissions(
    input: Input<'listUserPermissions'>,
    context: AdminContext,
  ): Output<'listUserPermissions'> {
    const held = await this.#held(input, context);
    return {
      data: held.flatMap(([application, roles]) =>
        shown<'permission'>(application, permissionsOf(application.definitions, roles)),
      ),
    };
  }

  @Handles(routes.assignRoles)
  assign(input: Input<'assignRoles'>, context: AdminContext): Output<'assignRoles'> {
    return this.#change(input, context, assignRoles);
  }

  @Handles(routes.removeRoles)
  remove(input: Input<'removeRoles'>, context: AdminContext): Output<'removeRoles'> {
    return this.#change(input, context, removeRoles);
  }

  @Handles(routes.listRoleHolders)
  async listHolders(
    { appId, roleId, ...query }: Input<'listRoleHolders'>,
    { principal }: AdminContext,
  ): Output<'listRoleHolders'> {
    const { organizationId, definitions } = await this.applications.load(appId, principal);
    const { id } = definitionIn(definitions, 'role', roleId);
    return this.users.listForAdmin(query, {
      where: { organizationId },
      condition: holdingRole(id),
    });
  }

  async #held(named: Input<'listUserRoles'>, { principal }: AdminContext): Promise<Held[]> {
    const user = existing(
      (await this.store.load(userStream, (await this.users.named(named, principal)).id)).state,
    );
    const streams = await this.store.loadAll(applicationStream, Object.values(user.roleIds));
    return streams.map(({ state }) => [existing(state), rolesOf(user, existing(state))]);
  }

  async #change(
    input: Input<'assignRoles'>,
    context: AdminContext,
    decide: typeof assignRoles,
  ): Output<'assignRoles'> {
    const { id, organizationId } = await this.users.named(input, context.principal);
    const { applicationId } = await this.directory.scope(
      { applicationId: input.applicationId },
      { confinedTo: organizationId },
    );
    await this.unitOfWork.run(context, async (transaction) => {
      await takeAssignmentsTurn(transaction.sql, organizationId);
      const account = await this.accounts.lockWithin(transaction, id);
      const chosen = await this.#choose(input.roleIds, { organizationId, applicationId }, account.sql);
      await account.commit([
        account.change(chosen.flatMap(([application, roles]) => decide(account.user, application, roles))),
      ]);
    });
    return {};
  }

  async #choose(references: string[], scope: RoleScope, sql: Sql): Promise<Held[]> {
    const found = await findRolesNamed(references, scope, sql);
    const ids = new Set(found.map(({ id }) => id));
    const streams = await this.store.loadAll(
      applicationStream,
      found.map(({ application_id }) => application_id),
      sql,
    );
    return streams.map(({ state }) => [
      existing(state),
      existing(state).definitions.role.filter(({ id }) => ids.has(id)),
    ]);
  }
}
