import { randomBytes, randomUUIDv7 } from 'node:crypto';
import {
  companySlug,
  hasCode,
  MellonError,
  slugFrom,
  type CallContext,
  type Member,
} from '@mellon/contracts';
import { change, EventStore, existing, newStream } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import { UnitOfWork } from '../../kernel/unit-of-work.js';
import { applicationStream } from '../../tenancy/applications/stream.js';
import { createCompany } from '../../tenancy/companies/decider.js';
import { companyStream } from '../../tenancy/companies/stream.js';
import { Accounts } from '../../users/accounts/accounts.js';
import { MemberDirectory } from '../../users/memberships/directory.js';
import { Memberships } from '../../users/memberships/memberships.js';
import { checkActive } from '../../users/user/decider.js';
import { isVouchedFor } from '../../users/user/vouching.js';

const mostOfUser = 20;

interface Founder {
  userId: string;
  applicationId: string;
  context: CallContext;
}

/** How a user creates a company, and becomes its administrator. */
@Injectable()
export class CompanyFounding {
  constructor(
    private readonly store: EventStore,
    private readonly unitOfWork: UnitOfWork,
    private readonly accounts: Accounts,
    private readonly memberships: Memberships,
    private readonly members: MemberDirectory,
  ) {}

  /** A slug that is made from the name gets an ending if it is taken. */
  async found(founder: Founder, { name, slug }: { name: string; slug?: string }): Promise<Member> {
    const derived = companySlug.safeParse(slugFrom(slugFrom(name).slice(0, 50))).data ?? 'company';
    const companyId = await this.#create(founder, name, slug ?? derived).catch((error: unknown) => {
      if (slug !== undefined || !hasCode(error, 'slug_taken')) throw error;
      return this.#create(founder, name, `${derived}-${randomBytes(4).toString('hex')}`);
    });
    return this.members.get(companyId, founder.userId);
  }

  #create({ userId, applicationId, context }: Founder, name: string, slug: string): Promise<string> {
    return this.unitOfWork.run(
      { ...context, actor: { type: 'company_admin', id: userId } },
      async (transaction) => {
        const account = await this.accounts.lockAnybody(transaction, userId);
        const { user, sql, now } = account;
        checkActive(user);
        const { companyCreationEnabled, companyCreatorRoles, definitions } = existing(
          (await this.store.load(applicationStream, applicationId, sql)).state,
        );
        if (!companyCreationEnabled)
          throw new MellonError(
            'forbidden',
            "Users cannot create companies: the application's companyCreationEnabled is false.",
            { extra: { reason: 'switched_off' } },
          );
        if (
          (await sql.query('select from identity.companies where created_by = $1', [userId])).length >=
          mostOfUser
        )
          throw new MellonError('limit_reached', `A user may create ${mostOfUser} companies at most.`);

        // Otherwise anybody who has only signed up, or is vouched for only as a member, could vouch for themselves.
        const vouches = isVouchedFor(user);
        const events = createCompany({
          organizationId: user.organizationId,
          slug,
          name,
          vouches,
          createdBy: userId,
        });
        const created = change(newStream(companyStream, randomUUIDv7()), events, now);
        await account.commit([created]);

        const roles = definitions.role.filter((role) => companyCreatorRoles.includes(role.slug));
        const roleIds = Object.fromEntries(roles.map(({ id }) => [id, applicationId]));
        await this.memberships.put(account, created.state, 'creator', () => ({ isAdmin: true, roleIds }));
        return created.state.id;
      },
    );
  }
}
