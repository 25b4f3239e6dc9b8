import { randomBytes, randomUUIDv7 } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { groupSlug, isUuid, MellonError, slugFrom, type CallContext } from '@mellon/contracts';
import { change, EventStore, existing, newStream, takeTurn, type Sql } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import { UnitOfWork, type Transaction } from '../../kernel/unit-of-work.js';
import { holdCompany } from '../../tenancy/companies/directory.js';
import { Accounts } from '../accounts/accounts.js';
import { createGroup, deleteGroup, mostGroupsOfUser, updateGroup } from '../groups/decider.js';
import { groupStream } from '../groups/stream.js';
import { DirectoryUsers, noSuchResource } from './directory-users.js';
import type { Reach } from './reach.js';
import type { Attributes, DirectoryGroup, DirectoryGroupEvent, DirectoryUserEvent } from './records.js';
import { directoryGroupStream, directoryUserStream } from './streams.js';

/** How a group's members are to change. Unless it `replaces` them, those whom it does not name stay, and are never read. */
export interface MemberChanges {
  replaces: boolean;
  /** By the directory's id of a user: whether they are to be in the group. */
  named: Map<string, boolean>;
}

export interface WantedGroup {
  attributes: Attributes;
  members: MemberChanges;
}

/** Each takes the user's lock, and all of them one transaction. */
export const mostMemberChanges = 500;

const slugTaken =
  'select from identity.groups where organization_id = $1 and slug = $3 and company_id is not distinct from $2';

const namedUsers = `
  select r.id, r.user_id as "userId", exists (select from identity.directory_members where group_id = $3 and member_id = r.id) as "isIn"
  from identity.directory_users r where r.id = any ($2) and r.directory_id = $1`;

const otherMembers = `
  select r.id, r.user_id as "userId", true as "isIn" from identity.directory_members m join identity.directory_users r on r.id = m.member_id
  where m.group_id = $1 and m.member_id not in (select unnest($2::uuid[])) limit ${mostMemberChanges + 1}`;

const otherGroups = `
  select g.id from identity.directory_members m join identity.directory_groups g on g.id = m.group_id where m.member_id = $1 and g.id <> $2`;

interface Candidate {
  id: string;
  userId: string;
  isIn: boolean;
}

const nameOf = ({ displayName }: Attributes): string => String(displayName).slice(0, 200).toWellFormed();

/** Applies what a directory says of a group. Each of its groups is a new one of Mellon's, so it starts with no role. */
@Injectable()
export class DirectoryGroups {
  constructor(
    private readonly store: EventStore,
    private readonly unitOfWork: UnitOfWork,
    private readonly accounts: Accounts,
    private readonly users: DirectoryUsers,
  ) {}

  create(reach: Reach, { attributes, members }: WantedGroup, context: CallContext): Promise<DirectoryGroup> {
    const { organizationId, directoryId, company } = reach;
    return this.unitOfWork.run(context, async (transaction) => {
      const { sql, now } = transaction;
      if (company) await holdCompany(sql, company);
      await takeTurn(sql, `groups of ${company?.id ?? organizationId}`);
      const name = nameOf(attributes);
      const wanted = {
        organizationId,
        companyId: company?.id ?? null,
        name,
        slug: await this.#freeSlug(reach, name, sql),
        roleIds: {},
      };
      const group = change(newStream(groupStream, randomUUIDv7()), createGroup(wanted), now);
      const data = { organizationId, directoryId, groupId: group.state.id, attributes };
      const linked = change(
        newStream(directoryGroupStream, randomUUIDv7()),
        [{ type: 'directory_group.linked', data }],
        now,
      );
      await transaction.commit([group, linked]);
      await this.#changeMembers(transaction, reach, linked.state, members);
      return linked.state;
    });
  }

  update(
    reach: Reach,
    id: string,
    wanted: (record: DirectoryGroup) => WantedGroup,
    context: CallContext,
  ): Promise<DirectoryGroup> {
    return this.#whileHeld(reach, id, context, async (transaction, record) => {
      const { attributes, members } = wanted(record);
      const described = await transaction.decide(
        directoryGroupStream,
        record.id,
        (): DirectoryGroupEvent[] =>
          isDeepStrictEqual(attributes, record.attributes)
            ? []
            : [{ type: 'directory_group.described', data: { attributes } }],
      );
      const isRenamed = attributes.displayName !== record.attributes.displayName;
      const renamed = await transaction.decideAll(groupStream, isRenamed ? [record.groupId] : [], (group) =>
        group.isDeleted ? [] : updateGroup(group, { name: nameOf(attributes) }),
      );
      await transaction.commit([described, ...renamed]);
      await this.#changeMembers(transaction, reach, record, members);
      return described.state;
    });
  }

  delete(reach: Reach, id: string, context: CallContext): Promise<void> {
    return this.#whileHeld(reach, id, context, async (transaction, record) =>
      transaction.commit([
        await transaction.decide(directoryGroupStream, record.id, (): DirectoryGroupEvent[] => [
          { type: 'directory_group.deleted', data: {} },
        ]),
        await transaction.decide(groupStream, record.groupId, deleteGroup),
      ]),
    );
  }

  /** The changes to one group take turns, so that two replacements of its members do not mix. */
  #whileHeld<Result>(
    { directoryId }: Reach,
    id: string,
    context: CallContext,
    work: (transaction: Transaction, record: DirectoryGroup) => Promise<Result>,
  ): Promise<Result> {
    return this.unitOfWork.run(context, async (transaction) => {
      const { sql } = transaction;
      const held = isUuid(id)
        ? await sql.query(
            'select from identity.directory_groups where id = $1 and directory_id = $2 for update',
            [id, directoryId],
          )
        : [];
      if (held.length === 0) throw noSuchResource();
      return work(
        transaction,
        existing((await this.store.load(directoryGroupStream, id.toLowerCase(), sql)).state),
      );
    });
  }

  async #freeSlug({ organizationId, company }: Reach, name: string, sql: Sql): Promise<string> {
    const slug = groupSlug.safeParse(slugFrom(slugFrom(name).slice(0, 41))).data ?? 'group';
    const isTaken = (await sql.query(slugTaken, [organizationId, company?.id, slug])).length > 0;
    return isTaken ? `${slug}-${randomBytes(4).toString('hex')}` : slug;
  }

  async #changeMembers(
    transaction: Transaction,
    reach: Reach,
    { id, groupId }: DirectoryGroup,
    { replaces, named }: MemberChanges,
  ): Promise<void> {
    const { sql } = transaction;
    const ids = [...named.keys()].filter(isUuid);
    const found = await sql.query<Candidate>(namedUsers, [reach.directoryId, ids, id]);
    const known = new Set(found.map((each) => each.id));
    // Somebody who is to be taken out may have been deleted already.
    if ([...named].some(([member, isIn]) => isIn && !known.has(member)))
      throw MellonError.invalid([{ path: 'members', message: 'must be ids of users of this directory' }]);

    const candidates = [...found, ...(replaces ? await sql.query<Candidate>(otherMembers, [id, ids]) : [])];
    const changing = candidates.filter((each) => each.isIn !== (named.get(each.id) ?? false));
    if (changing.length > mostMemberChanges)
      throw new MellonError(
        'payload_too_large',
        `One request may add and remove ${mostMemberChanges} members at most.`,
      );

    // In the order of their ids, as every transaction locks several users.
    for (const member of changing.sort((one, other) => (one.userId < other.userId ? -1 : 1))) {
      const account = await this.accounts.lockAnybody(transaction, member.userId);
      const others = (await sql.query<{ id: string }>(otherGroups, [member.id, id])).map((each) => each.id);
      // It is checked here too, since an inactive member of a company is in none of Mellon's groups.
      if (!member.isIn && others.length >= mostGroupsOfUser)
        throw new MellonError('limit_reached', `A user may be in ${mostGroupsOfUser} groups at most.`);
      const groupIds = member.isIn ? others : [...others, id];
      const regrouped = await account.decide(directoryUserStream, member.id, (): DirectoryUserEvent[] => [
        { type: 'directory_user.regrouped', data: { groupIds } },
      ]);
      await account.commit([regrouped]);
      await this.users.follow(account, reach, groupId, !member.isIn);
    }
  }
}
