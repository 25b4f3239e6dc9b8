import { groupSlug, routes, type AdminContext, type Input, type Output } from '@mellon/contracts';
import { Database, EventStore, existing } from '@mellon/event-store';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { IsNull } from 'typeorm';
import { deriveSlug } from '../../kernel/admin-api/derived-slug.js';
import { listRows } from '../../kernel/admin-api/listing.js';
import { UnitOfWork } from '../../kernel/unit-of-work.js';
import type { RoleIds } from '../../tenancy/companies/decider.js';
import { getCompany, type ActiveCompany } from '../../tenancy/companies/directory.js';
import { OrganizationDirectory } from '../../tenancy/organizations/directory.js';
import { Accounts } from '../accounts/accounts.js';
import { RoleSets } from '../assignments/role-sets.js';
import { checkMember } from '../memberships/decider.js';
import { Memberships } from '../memberships/memberships.js';
import { UserDirectory } from '../user/directory.js';
import { userStream } from '../user/stream.js';
import { checkIdProven } from '../user/vouching.js';
import { Groups, inGroup } from './groups.js';
import { GroupRow } from './tables.js';

@Controller()
export class GroupsController {
  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly unitOfWork: UnitOfWork,
    private readonly organizations: OrganizationDirectory,
    private readonly users: UserDirectory,
    private readonly accounts: Accounts,
    private readonly memberships: Memberships,
    private readonly roleSets: RoleSets,
    private readonly groups: Groups,
  ) {}

  @Handles(routes.createGroup)
  async create(
    { name, slug = deriveSlug(name, groupSlug), roleIds = [], ...named }: Input<'createGroup'>,
    context: AdminContext,
  ): Output<'createGroup'> {
    const { organizationId, company } = await this.#place(named, context);
    const wanted = { organizationId, slug, name, roleIds: await this.#roles(organizationId, roleIds) };
    return this.#shown(await this.groups.create(wanted, company, context));
  }

  @Handles(routes.listGroups)
  async list(query: Input<'listGroups'>, context: AdminContext): Output<'listGroups'> {
    const { organizationId, company } = await this.#place(query, context);
    const found = await listRows(this.database, GroupRow, query, {
      where: { organizationId, companyId: company?.id ?? IsNull() },
      searchIn: `lower(r.name || ' ' || r.slug)`,
    });
    return { ...found, data: await this.groups.show(found.data.map(({ id }) => id)) };
  }

  @Handles(routes.getGroup)
  async get(named: Input<'getGroup'>, context: AdminContext): Output<'getGroup'> {
    return this.#shown((await this.#group(named, context)).id);
  }

  @Handles(routes.updateGroup)
  async update(
    { name, roleIds, ...named }: Input<'updateGroup'>,
    context: AdminContext,
  ): Output<'updateGroup'> {
    const { id, organizationId } = await this.#group(named, context);
    await this.groups.update(
      id,
      { name, roleIds: roleIds && (await this.#roles(organizationId, roleIds)) },
      context,
    );
    return this.#shown(id);
  }

  @Handles(routes.deleteGroup)
  async delete(named: Input<'deleteGroup'>, context: AdminContext): Output<'deleteGroup'> {
    await this.groups.delete((await this.#group(named, context)).id, context);
    return {};
  }

  @Handles(routes.listGroupMembers)
  async members(query: Input<'listGroupMembers'>, context: AdminContext): Output<'listGroupMembers'> {
    const { id: groupId, organizationId } = await this.#group(query, context);
    return this.users.listForAdmin(query, { where: { organizationId }, condition: [inGroup, { groupId }] });
  }

  @Handles(routes.addGroupMember)
  add(named: Input<'addGroupMember'>, context: AdminContext): Output<'addGroupMember'> {
    return this.#setMember(named, true, context);
  }

  @Handles(routes.removeGroupMember)
  remove(named: Input<'removeGroupMember'>, context: AdminContext): Output<'removeGroupMember'> {
    return this.#setMember(named, false, context);
  }

  @Handles(routes.listUserGroups)
  async ofUser(named: Input<'listUserGroups'>, context: AdminContext): Output<'listUserGroups'> {
    const { company } = await this.#place(named, context);
    const { id } = await this.users.named(named, context.principal);
    const { groupIds } = company
      ? checkMember((await this.memberships.load(company.id, id)).state)
      : existing((await this.store.load(userStream, id)).state);
    return { data: await this.groups.showExisting(groupIds) };
  }

  async #setMember(
    named: Input<'addGroupMember'>,
    isIn: boolean,
    context: AdminContext,
  ): Output<'addGroupMember'> {
    const group = await this.#group(named, context);
    const user = await this.users.named(named, context.principal);
    if (isIn) checkIdProven(user, named.userId);
    await this.unitOfWork.run(context, async (transaction) =>
      this.groups.setMember(await this.accounts.lockAnybody(transaction, user.id), group, isIn),
    );
    return {};
  }

  async #place(
    { orgId, company }: { orgId: string; company?: string },
    { principal }: AdminContext,
  ): Promise<{ organizationId: string; company?: ActiveCompany }> {
    const { id: organizationId } = await this.organizations.get(orgId, principal);
    return {
      organizationId,
      company: company === undefined ? undefined : await getCompany(this.database, organizationId, company),
    };
  }

  async #group({ orgId, groupId }: Input<'getGroup'>, { principal }: AdminContext): Promise<GroupRow> {
    return this.groups.get((await this.organizations.get(orgId, principal)).id, groupId);
  }

  #roles(organizationId: string, references: string[]): Promise<RoleIds> {
    return this.roleSets.named(references, { organizationId, applicationId: undefined }, this.database);
  }

  async #shown(id: string): Output<'getGroup'> {
    return { data: existing((await this.groups.show([id]))[0]) };
  }
}
