import { isUuid, MellonError, routes, type AdminContext, type Input, type Output } from '@mellon/contracts';
import { Database, EventStore, existing, retryOnConflict, type Sql } from '@mellon/event-store';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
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
import { takeAssignmentsTurn } from './holders.js';

type Held = [Application, Definition<'role'>[]];

const rolesNamed = `
  select r.id, r.slug, r.application_id from identity.roles r join identity.applications a on a.id = r.application_id
  where a.organization_id = $1 and a.id = coalesce($2, a.id) and (r.id = any ($3) or r.slug = any ($4))`;

@Controller()
export class UserRolesController {
  constructor(
    private readonly database: Database,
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
      condition: [
        'r.id in (select user_id from identity.user_roles where role_id = :roleId)',
        { roleId: id },
      ],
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
    await retryOnConflict(() =>
      this.database.transaction(async (sql) => {
        await takeAssignmentsTurn(sql, organizationId);
        const account = await this.accounts.lockWithin(sql, id, context);
        const chosen = await this.#choose(input.roleIds, [organizationId, applicationId], sql);
        await account.commit([
          account.change(chosen.flatMap(([application, roles]) => decide(account.user, application, roles))),
        ]);
      }),
    );
    return {};
  }

  async #choose(references: string[], scope: unknown[], sql: Sql): Promise<Held[]> {
    const found = await sql.query<{ id: string; slug: string; application_id: string }>(rolesNamed, [
      ...scope,
      references.filter(isUuid),
      references,
    ]);
    for (const reference of references) {
      const matching = found.filter(({ id, slug }) => id === reference.toLowerCase() || slug === reference);
      if (matching.length === 0)
        throw new MellonError('not_found', `There is no role "${reference}" for this user.`);
      if (matching.length > 1)
        throw MellonError.invalid([
          { path: 'applicationId', message: `is required: several applications have a role "${reference}"` },
        ]);
    }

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
