import { randomUUIDv7 } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { isUuid, MellonError, type CallContext } from '@mellon/contracts';
import { change, Database, EventStore, existing, newStream, type Sql } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import { UnitOfWork, type Transaction } from '../../kernel/unit-of-work.js';
import type { Account, Reaction } from '../accounts/account.js';
import { Accounts } from '../accounts/accounts.js';
import { Groups } from '../groups/groups.js';
import { Memberships } from '../memberships/memberships.js';
import { createUser } from '../user/decider.js';
import { userStream } from '../user/stream.js';
import { followRecord, isSamePerson, speaksFor, type Reach } from './reach.js';
import type { Description, DirectoryUser, DirectoryUserEvent } from './records.js';
import { forgetInLogs } from './request-log.js';
import { directoryUserStream } from './streams.js';

/** `isActive` is left out where the directory has not said. */
export type Wanted = Description & { isActive?: boolean };

const ownerOfAddress = 'select id from identity.users where organization_id = $1 and email = $2';
const claimants = `
  select id from identity.users u where organization_id = $1 and claimed_email = $2 and email is null and (
    exists (select from identity.user_identities i join identity.connections c on c.id = i.connection_id where i.user_id = u.id and c.company = $3)
    or exists (select from identity.directory_departures where user_id = u.id and directory_id = $4)) limit 2`;
const userOfRecord = 'select user_id as id from identity.directory_users where id = $1 and directory_id = $2';
const recordsOfUser = 'select id from identity.directory_users where user_id = $1';
const groupsWithIds = 'select group_id as id from identity.directory_groups where id = any ($1)';

export const noSuchResource = (): MellonError => new MellonError('not_found', 'There is no such resource.');

/** A user who is deleted here is gone from every directory, and from its log. */
export const directoryReaction: Reaction = async (account, { by }) => {
  if (by !== 'deletion') return [];
  const records = await account.sql.query<{ id: string }>(recordsOfUser, [account.user.id]);
  const deleted = await account.decideAll(
    directoryUserStream,
    records.map(({ id }) => id),
    (): DirectoryUserEvent[] => [{ type: 'directory_user.deleted', data: {} }],
  );
  await forgetInLogs(account.sql, account.user);
  return deleted;
};

/** Applies what a directory says of a person, with the same commands as every other path. */
@Injectable()
export class DirectoryUsers {
  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly unitOfWork: UnitOfWork,
    private readonly accounts: Accounts,
    private readonly memberships: Memberships,
    private readonly groups: Groups,
  ) {}

  create(
    reach: Reach,
    { isActive = true, ...description }: Wanted,
    context: CallContext,
  ): Promise<DirectoryUser> {
    const { organizationId, directoryId } = reach;
    return this.unitOfWork.run(context, async (transaction) => {
      const found = await this.#samePerson(transaction, reach, description.address);
      const userId = found ?? (await this.#createAccount(transaction, reach, description));
      const account = await this.accounts.lockAnybody(transaction, userId);
      const data = { organizationId, directoryId, userId, hasCreated: !found };
      const linked = change(
        newStream(directoryUserStream, randomUUIDv7()),
        [{ type: 'directory_user.linked', data, personal: description }],
        account.now,
      );
      await account.commit([linked]);
      return this.#apply(account, reach, linked.state, { events: [], isActive, isNew: true });
    });
  }

  /** `wanted` is given the record as it stands under the user's lock. */
  async update(
    reach: Reach,
    id: string,
    wanted: (record: DirectoryUser) => Wanted,
    context: CallContext,
  ): Promise<DirectoryUser> {
    const userId = await this.userOf(reach, id, this.database);
    return this.unitOfWork.run(context, async (transaction) => {
      const account = await this.accounts.lockAnybody(transaction, userId);
      const record = await this.load(id, account.sql);
      const { isActive = record.isActive, ...personal } = wanted(record);
      const events: DirectoryUserEvent[] = isDeepStrictEqual(personal.attributes, record.attributes)
        ? []
        : [{ type: 'directory_user.described', data: {}, personal }];
      return this.#apply(account, reach, record, { events, isActive, isNew: false });
    });
  }

  /** The account stays, as after a deactivation. It leaves the directory's groups. */
  async delete(reach: Reach, id: string, context: CallContext): Promise<void> {
    const userId = await this.userOf(reach, id, this.database);
    await this.unitOfWork.run(context, async (transaction) => {
      const lock = (): Promise<Account> => this.accounts.lockAnybody(transaction, userId);
      const account = await lock();
      const record = await this.load(id, account.sql);
      await this.#apply(account, reach, record, {
        events: [{ type: 'directory_user.deleted', data: {} }],
        isActive: false,
        isNew: false,
      });
      if (reach.company) return;
      for (const group of await account.sql.query<{ id: string }>(groupsWithIds, [record.groupIds]))
        await this.follow(await lock(), reach, group.id, false);
    });
  }

  async userOf({ directoryId }: Reach, id: string, sql: Sql): Promise<string> {
    const [found] = isUuid(id) ? await sql.query<{ id: string }>(userOfRecord, [id, directoryId]) : [];
    if (!found) throw noSuchResource();
    return found.id;
  }

  async load(id: string, sql: Sql): Promise<DirectoryUser> {
    const record = existing((await this.store.load(directoryUserStream, id.toLowerCase(), sql)).state);
    if (record.isDeleted) throw noSuchResource();
    return record;
  }

  /** Puts the user into Mellon's group or takes them out, unless they are not in the company now. */
  async follow(account: Account, { company }: Reach, groupId: string, isIn: boolean): Promise<void> {
    const holder = company
      ? (await this.memberships.load(company.id, account.user.id, account.sql)).state
      : account.user;
    const isInCompany = holder && !('endedBy' in holder && holder.endedBy);
    if (isInCompany && holder.groupIds.includes(groupId) !== isIn)
      await this.groups.setMember(account, { id: groupId, companyId: company?.id ?? null }, isIn);
  }

  async #samePerson(
    transaction: Transaction,
    reach: Reach,
    address: string | null,
  ): Promise<string | undefined> {
    const { sql } = transaction;
    const [owner] = await sql.query<{ id: string }>(ownerOfAddress, [reach.organizationId, address]);
    if (!owner) return this.#claimant(sql, reach, address);
    const { user } = await this.accounts.lockAnybody(transaction, owner.id);
    const membership = reach.company && (await this.memberships.load(reach.company.id, user.id, sql)).state;
    return user.email === address && isSamePerson(reach, user, membership?.endedBy === null)
      ? user.id
      : undefined;
  }

  /** An account that only claims the address is the same person's if the company's own provider or this directory has made it. */
  async #claimant(
    sql: Sql,
    { organizationId, directoryId, company }: Reach,
    address: string | null,
  ): Promise<string | undefined> {
    if (!company) return undefined;
    const [only, another] = await sql.query<{ id: string }>(claimants, [
      organizationId,
      address,
      company.slug,
      directoryId,
    ]);
    return another ? undefined : only?.id;
  }

  /** An address that the directory does not speak for is only claimed, and so is kept from nobody. */
  async #createAccount(
    transaction: Transaction,
    reach: Reach,
    { address, profile }: Description,
  ): Promise<string> {
    const given =
      address === null ? {} : speaksFor(reach, address) ? { email: address } : { claimedEmail: address };
    // A company vouches for somebody only while they are its member.
    const origin = reach.company ? 'self_registered' : 'backend';
    const events = createUser(
      { organizationId: reach.organizationId, userType: 'person', profile, ...given, origin },
      undefined,
    );
    const created = change(newStream(userStream, randomUUIDv7()), events, transaction.now);
    await transaction.commit([created]);
    return created.state.id;
  }

  async #apply(
    account: Account,
    reach: Reach,
    before: DirectoryUser,
    { events, isActive, isNew }: { events: DirectoryUserEvent[]; isActive: boolean; isNew: boolean },
  ): Promise<DirectoryUser> {
    const isSwitched = isActive !== before.isActive;
    // A deactivation is applied each time, since somebody may have let the person in again meanwhile.
    const held = isActive ? null : ((await this.#leaveCompany(account, reach)) ?? before.held);
    const switched: DirectoryUserEvent[] =
      isSwitched || !isDeepStrictEqual(held, before.held)
        ? [{ type: 'directory_user.switched', data: { isActive, held } }]
        : [];
    const changed = await account.decide(directoryUserStream, before.id, () => [...switched, ...events]);
    await account.commit([changed]);
    // An address that was given during a deactivation is taken now.
    const followed = isSwitched ? null : before.address;
    await account.update(followRecord(reach, account.user, changed.state, followed), 'administrator');
    if (isActive && (isNew || isSwitched)) await this.#enterCompany(account, reach, before);
    return changed.state;
  }

  /** Resolves to what they held there, if they were a member. */
  async #leaveCompany(account: Account, { company }: Reach): Promise<DirectoryUser['held'] | undefined> {
    const membership =
      company && (await this.memberships.load(company.id, account.user.id, account.sql)).state;
    if (membership?.endedBy !== null) return undefined;
    await this.memberships.remove(account, membership.companyId, 'removed', 'administrator');
    const { isAdmin, roleIds, mappedRoles } = membership;
    return { isAdmin, roleIds, mappedRoles };
  }

  async #enterCompany(account: Account, reach: Reach, { held, groupIds }: DirectoryUser): Promise<void> {
    const { company } = reach;
    const { email } = account.user;
    // Somebody from outside who has left, or whom another has removed, is not the directory's to bring back.
    if (!company || !(held ?? (email === null || speaksFor(reach, email)))) return;
    await this.memberships.put(account, company, 'directory', (member) =>
      member ? {} : (held ?? { roleIds: company.joinRoleIds }),
    );
    for (const group of await account.sql.query<{ id: string }>(groupsWithIds, [groupIds]))
      await this.follow(account, reach, group.id, true);
  }
}
