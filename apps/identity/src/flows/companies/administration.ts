import { MellonError, type CallContext, type Member, type ShownInvitation } from '@mellon/contracts';
import { Database, EventStore, existing, takeTurn, type Sql } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import { UnitOfWork } from '../../kernel/unit-of-work.js';
import { judgeInCompany } from '../../sign-in/pipeline/judge.js';
import { refusalFor } from '../../sign-in/pipeline/refusals.js';
import { noSuchCompany, type RoleIds } from '../../tenancy/companies/decider.js';
import { findCompany, type ActiveCompany } from '../../tenancy/companies/directory.js';
import { methodsOf, type Session } from '../../tokens/sessions/decider.js';
import { sessionStream } from '../../tokens/sessions/stream.js';
import type { Account } from '../../users/accounts/account.js';
import { Accounts } from '../../users/accounts/accounts.js';
import { existingRoleIds } from '../../users/assignments/role-sets.js';
import { CompanyInvitations } from '../../users/company-invitations/invitations.js';
import { checkMember, type Membership } from '../../users/memberships/decider.js';
import { MemberDirectory } from '../../users/memberships/directory.js';
import { Memberships } from '../../users/memberships/memberships.js';
import type { CurrentUser } from '../account/self-service.js';
import { checkAdministratorLeft, checkNotAbove, checkWithin, grantableBy } from './delegation.js';

/** A company, as one of its own administrators has opened it. */
export interface Administered {
  company: ActiveCompany;
  userId: string;
  applicationId: string;
  grantable: RoleIds;
  context: CallContext;
}

const notAdministrator = (): MellonError =>
  new MellonError('forbidden', 'Only an administrator of the company can do this.', {
    extra: { reason: 'not_an_administrator' },
  });

// Otherwise two administrators could step down at once, each counting on the other.
const takeCompanyTurn = (sql: Sql, { id }: ActiveCompany): Promise<void> =>
  takeTurn(sql, `administrators of ${id}`);

/** What members do in their company, on the hosted pages and through `/v1/me`. */
@Injectable()
export class CompanyAdministration {
  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly unitOfWork: UnitOfWork,
    private readonly accounts: Accounts,
    private readonly memberships: Memberships,
    private readonly members: MemberDirectory,
    private readonly invitations: CompanyInvitations,
  ) {}

  /** The session need not be in the company, but must be one that the company would accept. */
  async open(self: CurrentUser, reference: string): Promise<Administered> {
    const { userId, applicationId } = self;
    const { company, session } = await this.#ownCompany(self, reference);
    const grantable = await grantableBy(userId, company.id, this.database);
    if (!grantable) throw notAdministrator();
    const verdict = judgeInCompany({ ...session, amr: methodsOf(session) }, { ...company, isMember: true });
    if (verdict.type !== 'allow') throw refusalFor(verdict, session.method);
    return {
      company,
      userId,
      applicationId,
      grantable,
      context: { ...self.context, actor: { type: 'company_admin', id: userId } },
    };
  }

  async leave(self: CurrentUser, reference: string): Promise<void> {
    const { company } = await this.#ownCompany(self, reference);
    await this.unitOfWork.run(self.context, async (transaction) => {
      await takeCompanyTurn(transaction.sql, company);
      const account = await this.accounts.lockAnybody(transaction, self.userId);
      const { isAdmin } = checkMember(
        (await this.memberships.load(company.id, self.userId, account.sql)).state,
      );
      await this.memberships.remove(account, company.id, 'left', 'user');
      if (isAdmin) await checkAdministratorLeft(company.id, account.sql);
    });
  }

  /** `roles` is given what the member holds, and what this administrator may give and take. */
  async update(
    administered: Administered,
    memberId: string,
    { isAdmin, roles }: { isAdmin?: boolean; roles?: (before: RoleIds, grantable: RoleIds) => RoleIds },
  ): Promise<Member> {
    await this.#change(administered, memberId, async (account, membership, grantable) => {
      if (isAdmin === false) await checkNotAbove(grantable, membership, account.sql);
      const { roleIds: before } = membership;
      const roleIds = roles?.(before, grantable) ?? before;
      const differing = Object.keys({ ...before, ...roleIds }).filter((id) => id in before !== id in roleIds);
      // A role that has been deleted is nobody's to take away.
      checkWithin(grantable, await existingRoleIds(account.sql, differing));
      await this.memberships.put(account, administered.company, 'added', () => ({ isAdmin, roleIds }));
    });
    return this.members.get(administered.company.id, memberId);
  }

  remove(administered: Administered, memberId: string): Promise<void> {
    const { company, userId } = administered;
    return this.#change(administered, memberId, async (account, membership, grantable) => {
      if (memberId === userId) return this.memberships.remove(account, company.id, 'left', 'user');
      await checkNotAbove(grantable, membership, account.sql);
      return this.memberships.remove(account, company.id, 'removed', 'administrator');
    });
  }

  invite(
    { company, userId: invitedBy, applicationId, grantable, context }: Administered,
    email: string,
    wanted: { isAdmin: boolean; roleIds: RoleIds; returnUrl?: string },
  ): Promise<ShownInvitation> {
    checkWithin(grantable, Object.keys(wanted.roleIds));
    return this.invitations.send(company, email, { ...wanted, applicationId, invitedBy }, context);
  }

  /** Prolonging an invitation is granting its roles again. */
  async resend({ company, grantable, context }: Administered, id: string): Promise<ShownInvitation> {
    checkWithin(grantable, Object.keys((await this.invitations.getOpen(company, id)).roleIds));
    return this.invitations.resend(company, id, context);
  }

  /** The administrator's own standing is read again under the turn, so that one who has just been removed changes nothing. */
  #change(
    { company, userId, context }: Administered,
    memberId: string,
    work: (account: Account, membership: Membership, grantable: RoleIds) => Promise<void>,
  ): Promise<void> {
    return this.unitOfWork.run(context, async (transaction) => {
      const { sql } = transaction;
      await takeCompanyTurn(sql, company);
      const grantable = await grantableBy(userId, company.id, sql);
      if (!grantable) throw notAdministrator();
      const load = async (): Promise<Membership> =>
        checkMember((await this.memberships.load(company.id, memberId, sql)).state);
      // Before the lock too, so that nobody outside the company is locked or told apart.
      await load();
      await work(await this.accounts.lockAnybody(transaction, memberId), await load(), grantable);
      await checkAdministratorLeft(company.id, sql);
    });
  }

  /** To anybody but its members, a company does not exist. */
  async #ownCompany(
    { userId, sessionId }: CurrentUser,
    reference: string,
  ): Promise<{ company: ActiveCompany; session: Session }> {
    const session = existing((await this.store.load(sessionStream, sessionId)).state);
    const company = await findCompany(this.database, session.organizationId, reference);
    if (!company || (await this.memberships.load(company.id, userId)).state?.endedBy !== null)
      throw noSuchCompany(reference);
    return { company, session };
  }
}
