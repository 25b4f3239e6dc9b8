import type { NamedRole } from '@mellon/contracts';
import { Database, EventStore, existing, type Sql } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import { applicationStream } from '../../tenancy/applications/stream.js';
import type { RoleIds } from '../../tenancy/companies/decider.js';
import { checkRolesFit } from './decider.js';
import { heldRoles } from './held-roles.js';
import { findRolesNamed, type RoleScope } from './named-roles.js';

const rolesWithIds =
  'select id, slug, application_id as "applicationId" from identity.roles where id = any ($1) order by slug, id';

const rolesOfUser = `
  select r.id, r.application_id as "applicationId"
  from identity.users u join identity.applications a on a.organization_id = u.organization_id, lateral (select r.* from ${heldRoles('a.id', '$2')}) r
  where u.id = $1 and a.has_grants`;

export const roleIdsOf = (roles: Pick<NamedRole, 'id' | 'applicationId'>[]): RoleIds =>
  Object.fromEntries(roles.map(({ id, applicationId }) => [id, applicationId]));

/** The roles of the other applications, with these in place of this one's. */
export const replacing = (before: RoleIds, applicationId: string, wanted: RoleIds): RoleIds => ({
  ...Object.fromEntries(Object.entries(before).filter(([, owner]) => owner !== applicationId)),
  ...wanted,
});

type RoleOfApplication = Omit<NamedRole, 'name'>;

/** Those that have not been deleted. */
export const existingRoleIds = async (sql: Sql, ids: string[]): Promise<string[]> =>
  (await sql.query<RoleOfApplication>(rolesWithIds, [ids])).map(({ id }) => id);

/** The roles that a membership, a group or an invitation gives, which may be of several applications. */
@Injectable()
export class RoleSets {
  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
  ) {}

  /** By slug. One that has been deleted is left out. */
  async describe(ids: string[]): Promise<NamedRole[]> {
    const roles = await this.database.query<RoleOfApplication>(rolesWithIds, [ids]);
    const applications = await this.store.loadAll(applicationStream, [
      ...new Set(roles.map(({ applicationId }) => applicationId)),
    ]);
    const names = new Map(
      applications.flatMap(({ state }) => existing(state).definitions.role.map(({ id, name }) => [id, name])),
    );
    return roles.map((role) => ({ ...role, name: names.get(role.id) ?? role.slug }));
  }

  async named(references: string[], scope: RoleScope, sql: Sql): Promise<RoleIds> {
    const found = await findRolesNamed(references, scope, sql);
    const roleIds = Object.fromEntries(found.map(({ id, application_id }) => [id, application_id]));
    await this.#checkFit(roleIds, sql);
    return roleIds;
  }

  /** After a change that has given the user roles, in its transaction. */
  async checkTokensFit(userId: string, companyId: string | null, sql: Sql): Promise<void> {
    await this.#checkFit(
      roleIdsOf(await sql.query<Pick<NamedRole, 'id' | 'applicationId'>>(rolesOfUser, [userId, companyId])),
      sql,
    );
  }

  async #checkFit(roleIds: RoleIds, sql: Sql): Promise<void> {
    for (const { state } of await this.store.loadAll(
      applicationStream,
      [...new Set(Object.values(roleIds))],
      sql,
    )) {
      const { definitions } = existing(state);
      checkRolesFit(
        definitions,
        definitions.role.filter(({ id }) => id in roleIds),
      );
    }
  }
}
