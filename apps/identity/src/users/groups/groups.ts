import { randomUUIDv7 } from 'node:crypto';
import { isUuid, MellonError, type CallContext, type CompanyName, type ShownGroup } from '@mellon/contracts';
import { change, Database, EventStore, existing, newStream } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import { In, IsNull } from 'typeorm';
import { UnitOfWork } from '../../kernel/unit-of-work.js';
import { findCompany, holdCompany } from '../../tenancy/companies/directory.js';
import type { Account } from '../accounts/account.js';
import { RoleSets } from '../assignments/role-sets.js';
import { checkMember } from '../memberships/decider.js';
import { Memberships } from '../memberships/memberships.js';
import {
  checkRoomFor,
  createGroup,
  deleteGroup,
  noSuchGroup,
  updateGroup,
  type GroupChanges,
  type NewGroup,
} from './decider.js';
import { groupStream } from './stream.js';
import { GroupRow } from './tables.js';

/** For a list of users `r`. */
export const inGroup = `r.id in (
  select user_id from identity.user_groups where group_id = :groupId union all select user_id from identity.member_groups where group_id = :groupId)`;

const countExisting = 'select count(*)::int as count from identity.groups where id = any ($1)';

@Injectable()
export class Groups {
  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly unitOfWork: UnitOfWork,
    private readonly memberships: Memberships,
    private readonly roleSets: RoleSets,
  ) {}

  /** By id, by slug, or by `company:slug`. */
  async get(organizationId: string, reference: string): Promise<GroupRow> {
    const [slug = '', companySlug] = reference.split(/:(.*)/, 2).reverse();
    const company =
      companySlug === undefined ? undefined : await findCompany(this.database, organizationId, companySlug);
    const named = isUuid(reference) ? { id: reference } : { slug, companyId: company?.id ?? IsNull() };
    const found = await this.database.read(GroupRow, (rows) => rows.findOneBy({ organizationId, ...named }));
    if (!found || (companySlug !== undefined && !company)) throw noSuchGroup(reference);
    return found;
  }

  async show(ids: string[]): Promise<ShownGroup[]> {
    const groups = (await this.store.loadAll(groupStream, ids)).map(({ state }) => existing(state));
    const known = await this.roleSets.describe(groups.flatMap(({ roleIds }) => Object.keys(roleIds)));
    return ids.map((wanted) => {
      const { id, organizationId, companyId, slug, name, roleIds, createdAt, updatedAt } = existing(
        groups.find(({ id }) => id === wanted),
      );
      const roles = known.filter((role) => role.id in roleIds);
      return {
        id,
        organizationId,
        companyId,
        slug,
        name,
        roleIds: roles.map((role) => role.id),
        roles,
        createdAt,
        updatedAt,
      };
    });
  }

  /** Those that have been deleted are left out. */
  async showExisting(ids: string[]): Promise<ShownGroup[]> {
    const rows = await this.database.read(GroupRow, (all) =>
      all.find({ where: { id: In(ids) }, order: { slug: 'ASC' } }),
    );
    return this.show(rows.map(({ id }) => id));
  }

  create(
    wanted: Omit<NewGroup, 'companyId'>,
    company: CompanyName | undefined,
    context: CallContext,
  ): Promise<string> {
    const events = createGroup({ ...wanted, companyId: company?.id ?? null });
    return this.unitOfWork.run(context, async (transaction) => {
      if (company) await holdCompany(transaction.sql, company);
      const created = change(newStream(groupStream, randomUUIDv7()), events, transaction.now);
      await transaction.commit([created]);
      return created.state.id;
    });
  }

  async update(id: string, wanted: Partial<GroupChanges>, context: CallContext): Promise<void> {
    await this.store.execute(groupStream, id, context, (group) => updateGroup(existing(group), wanted));
  }

  async delete(id: string, context: CallContext): Promise<void> {
    await this.store.execute(groupStream, id, context, (group) => deleteGroup(existing(group)));
  }

  /** Puts a user into a group, or takes them out. */
  async setMember(
    account: Account,
    { id: groupId, companyId }: Pick<GroupRow, 'id' | 'companyId'>,
    isIn: boolean,
  ): Promise<void> {
    const { user, sql, now } = account;
    const stream = companyId === null ? undefined : await this.memberships.load(companyId, user.id, sql);
    const { groupIds } = stream ? checkMember(stream.state) : user;
    if (groupIds.includes(groupId) === isIn) {
      if (isIn) return;
      throw new MellonError('not_found', 'The user is not in the group.');
    }
    if (isIn)
      checkRoomFor(existing((await sql.query<{ count: number }>(countExisting, [groupIds]))[0]).count);

    const step = isIn ? 'group_joined' : 'group_left';
    await account.commit([
      stream
        ? change(stream, [{ type: `membership.${step}`, data: { groupId } }], now)
        : account.change([{ type: `user.${step}`, data: { groupId } }]),
    ]);
    if (isIn) await this.roleSets.checkTokensFit(user.id, companyId, sql);
  }
}
