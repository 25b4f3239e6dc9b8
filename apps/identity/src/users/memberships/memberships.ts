import { MellonError, type CallContext, type CompanyName } from '@mellon/contracts';
import { change, EventStore, existing, type Change, type Sql, type Stream } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import { UnitOfWork } from '../../kernel/unit-of-work.js';
import { holdCompany } from '../../tenancy/companies/directory.js';
import { companyStream } from '../../tenancy/companies/stream.js';
import { domainOf } from '../../tenancy/domains/claims.js';
import type { Account, Reaction } from '../accounts/account.js';
import { Accounts } from '../accounts/accounts.js';
import type { Revoker } from '../accounts/security-change.js';
import { RoleSets } from '../assignments/role-sets.js';
import { revokeInvitationsOf } from '../company-invitations/invitations.js';
import { verifiedAddress, type User } from '../user/state.js';
import {
  endMembership,
  membershipIdOf,
  mostCompaniesOfUser,
  putMember,
  type JoiningReason,
  type LeavingReason,
  type Membership,
  type MembershipEvent,
  type Standing,
} from './decider.js';
import { membershipStream } from './stream.js';

const joinableByDomain = `
  select company_id as id from identity.company_domains d where organization_id = $1 and domain = $2 and auto_join
    and not exists (select from identity.memberships where company_id = d.company_id and user_id = $3)
    and not exists (select from identity.former_members where company_id = d.company_id and user_id = $3)`;

const companiesOfUser = 'select company_id as id from identity.memberships where user_id = $1';

/** A deleted user is a member of nothing. */
export const membershipReaction: Reaction = async (account, { by }) => {
  if (by !== 'deletion') return [];
  const { sql, user } = account;
  const companies = await sql.query<{ id: string }>(companiesOfUser, [user.id]);
  const ids = companies.map(({ id }) => membershipIdOf(id, user.id));
  return account.decideAll(membershipStream, ids, (membership) => endMembership(membership, 'user_deleted'));
};

/** Every change to a membership, whoever asks for it. Each holds the user's lock, which orders it against their sign-ins. */
@Injectable()
export class Memberships {
  constructor(
    private readonly store: EventStore,
    private readonly unitOfWork: UnitOfWork,
    private readonly accounts: Accounts,
    private readonly roleSets: RoleSets,
  ) {}

  load(companyId: string, userId: string, sql?: Sql): Promise<Stream<Membership, MembershipEvent>> {
    return this.store.load(membershipStream, membershipIdOf(companyId, userId), sql);
  }

  /** `wanted` is given what the user holds there now, if they are a member. */
  async put(
    account: Account,
    company: CompanyName,
    reason: JoiningReason,
    wanted: (before: Membership | undefined) => Partial<Standing>,
  ): Promise<Membership> {
    const { user, sql, now } = account;
    await holdCompany(sql, company);
    const stream = await this.load(company.id, user.id, sql);
    const before = stream.state?.endedBy === null ? stream.state : undefined;
    if (!before && (await sql.query(companiesOfUser, [user.id])).length >= mostCompaniesOfUser)
      throw new MellonError('limit_reached', `A user may be in ${mostCompaniesOfUser} companies at most.`);

    const changed = change(
      stream,
      putMember(before, { user, companyId: company.id, reason }, wanted(before)),
      now,
    );
    await account.commit([changed]);
    if (Object.keys(changed.state.roleIds).some((id) => !before || !(id in before.roleIds)))
      await this.roleSets.checkTokensFit(user.id, company.id, sql);
    return changed.state;
  }

  /** Their sessions in the company end with it. */
  async remove(account: Account, companyId: string, reason: LeavingReason, by: Revoker): Promise<void> {
    const stream = await this.load(companyId, account.user.id, account.sql);
    await account.commit([
      change(stream, endMembership(stream.state, reason), account.now),
      ...(await revokeInvitationsOf(account, companyId)),
      ...(await account.consequencesOf({ type: 'left_company', companyId, by })),
    ]);
  }

  /** Resolves to whether they have joined one. */
  async joinByDomain(userId: string, context: CallContext): Promise<boolean> {
    return this.unitOfWork.run({ ...context, actor: { type: 'user', id: userId } }, async (transaction) => {
      const account = await this.accounts.lockAnybody(transaction, userId);
      const joining =
        account.user.status === 'active' &&
        (await this.joiningByDomain(account.user, account.now, account.sql));
      if (joining) await account.commit([joining]);
      return Boolean(joining);
    });
  }

  /** What makes the user a member of the company that has proved their address's domain, if they never were one. It commits with their sign-in. */
  async joiningByDomain(user: User, now: string, sql: Sql): Promise<Change<Membership> | undefined> {
    const address = verifiedAddress(user);
    const [found] = address
      ? await sql.query<{ id: string }>(joinableByDomain, [user.organizationId, domainOf(address), user.id])
      : [];
    if (!found) return undefined;
    const { joinRoleIds: roleIds } = existing((await this.store.load(companyStream, found.id, sql)).state);
    const stream = await this.load(found.id, user.id, sql);
    return stream.state
      ? undefined
      : change(
          stream,
          putMember(undefined, { user, companyId: found.id, reason: 'domain' }, { roleIds }),
          now,
        );
  }
}
