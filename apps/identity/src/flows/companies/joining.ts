import { randomUUIDv7 } from 'node:crypto';
import type { CallContext, UserProfile } from '@mellon/contracts';
import { change, Database, newStream, type Sql } from '@mellon/event-store';
import { Clock } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { UnitOfWork } from '../../kernel/unit-of-work.js';
import { Newcomers } from '../../sign-in/hooks/newcomers.js';
import { ActiveApplications } from '../../tenancy/applications/active-applications.js';
import { findCompany, type ActiveCompany } from '../../tenancy/companies/directory.js';
import { OrganizationDirectory } from '../../tenancy/organizations/directory.js';
import type { Account } from '../../users/accounts/account.js';
import { Accounts } from '../../users/accounts/accounts.js';
import { existingRoleIds } from '../../users/assignments/role-sets.js';
import { requestCode } from '../../users/codes/decider.js';
import { codeStream } from '../../users/codes/stream.js';
import {
  acceptInvitation,
  isOpen,
  noSuchInvitation,
  type CompanyInvitation,
} from '../../users/company-invitations/decider.js';
import { companyInvitationStream } from '../../users/company-invitations/stream.js';
import { Memberships } from '../../users/memberships/memberships.js';
import { checkNamesGiven } from '../../users/sign-ups/decider.js';
import { verifiedAddress } from '../../users/user/state.js';
import { userStream } from '../../users/user/stream.js';
import { grantableBy, isWithin } from './delegation.js';

export interface Offer {
  invitation: CompanyInvitation;
  company: ActiveCompany;
}

/** Turns an invitation into a membership. Its link proves a mailbox, and so opens no account that exists. */
@Injectable()
export class CompanyJoining {
  constructor(
    private readonly database: Database,
    private readonly unitOfWork: UnitOfWork,
    private readonly organizations: OrganizationDirectory,
    private readonly activeApplications: ActiveApplications,
    private readonly accounts: Accounts,
    private readonly memberships: Memberships,
    private readonly newcomers: Newcomers,
    private readonly clock: Clock,
  ) {}

  /** It resolves to nothing if the invitation can no longer be accepted. */
  async offerOf(invitation: CompanyInvitation): Promise<Offer | undefined> {
    const company = await findCompany(this.database, invitation.organizationId, invitation.companyId);
    const stands =
      isOpen(invitation, this.clock.timestamp()) && (await this.#isStillBacked(invitation, this.database));
    return company && stands ? { invitation, company } : undefined;
  }

  /** For the user who has verified the address. */
  accept(offer: Offer, userId: string, context: CallContext): Promise<void> {
    return this.unitOfWork.run({ ...context, actor: { type: 'user', id: userId } }, async (transaction) => {
      const account = await this.accounts.lockAnybody(transaction, userId);
      if (verifiedAddress(account.user) !== offer.invitation.email) throw noSuchInvitation();
      await this.#join(account, offer);
    });
  }

  /** Creates the user. Resolves to the id of the link with which they choose how to sign in. */
  async acceptAsNewcomer(
    offer: Offer,
    filled: { profile: Partial<UserProfile>; acceptsTerms: boolean },
    context: CallContext,
  ): Promise<string> {
    const { invitation, company } = offer;
    const { organizationId, applicationId, email, returnUrl, expiresAt } = invitation;
    const id = randomUUIDv7();
    const codeId = randomUUIDv7();
    const rules = await this.organizations.get(organizationId, {});
    checkNamesGiven(rules, filled.profile);
    const request = {
      organizationId,
      applicationId,
      rules,
      email,
      profile: filled.profile,
      termsUrl: (filled.acceptsTerms && rules.termsUrl) || undefined,
    };
    // The invitation of a company that vouches is as good as a ticket.
    const overrides = company.vouches ? ({ registration: 'anonymous' } as const) : {};
    const { hooks } = await this.activeApplications.get(applicationId);
    const events = await this.newcomers.admit({ id, request, wayIn: [], overrides, hooks, company }, context);

    await this.unitOfWork.run({ ...context, actor: { type: 'user', id } }, async (transaction) => {
      await transaction.commit([change(newStream(userStream, id), events, transaction.now)]);
      const account = await this.accounts.lockAnybody(transaction, id);
      const { user, now } = account;
      const link = {
        url: '',
        lifetimeSeconds: Math.max(3600, (Date.parse(expiresAt) - Date.parse(now)) / 1000),
      };
      const order = {
        applicationId,
        purpose: 'invitation',
        to: email,
        by: 'backend',
        link,
        facts: { returnUrl, isUnmailed: true },
      } as const;
      await account.commit([change(newStream(codeStream, codeId), requestCode(user, order, [], now), now)]);
      await this.#join(account, offer, codeId);
    });
    return codeId;
  }

  /** Somebody who has become a member meanwhile keeps what they hold. */
  async #join(account: Account, { invitation, company }: Offer, codeId?: string): Promise<void> {
    const { user, sql, now } = account;
    if (!(await this.#isStillBacked(invitation, sql))) throw noSuchInvitation();
    await account.commit([
      await account.decide(companyInvitationStream, invitation.id, (state) =>
        acceptInvitation(state, { userId: user.id, codeId }, now),
      ),
    ]);
    await this.memberships.put(account, company, 'invitation', (before) => ({
      isAdmin: invitation.isAdmin || before?.isAdmin,
      roleIds: { ...before?.roleIds, ...invitation.roleIds },
    }));
  }

  /** Otherwise an administrator could invite themselves back before they are removed. */
  async #isStillBacked({ invitedBy, companyId, roleIds }: CompanyInvitation, sql: Sql): Promise<boolean> {
    if (invitedBy === null) return true;
    const grantable = await grantableBy(invitedBy, companyId, sql);
    return grantable !== undefined && isWithin(grantable, await existingRoleIds(sql, Object.keys(roleIds)));
  }
}
