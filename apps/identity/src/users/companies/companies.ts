import { randomUUIDv7 } from 'node:crypto';
import {
  MellonError,
  type CallContext,
  type CompanyName,
  type Listing,
  type ListQuery,
  type Member,
} from '@mellon/contracts';
import { Database, EventStore, existing } from '@mellon/event-store';
import { generateSecret } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { listRows } from '../../kernel/admin-api/listing.js';
import { UnitOfWork } from '../../kernel/unit-of-work.js';
import {
  createCompany,
  deleteCompany,
  updateCompany,
  type Company,
  type CompanyChanges,
  type NewCompany,
} from '../../tenancy/companies/decider.js';
import { getCompany, takeConnectionsTurn } from '../../tenancy/companies/directory.js';
import { companyStream } from '../../tenancy/companies/stream.js';
import { CompanyRow } from '../../tenancy/companies/tables.js';
import { claimedDomain, recordOf, withClaim, withProof } from '../../tenancy/domains/claims.js';
import { txtRecordsOf } from '../../tenancy/domains/txt-records.js';
import { Accounts } from '../accounts/accounts.js';
import { administratorIn } from '../accounts/authority.js';
import type { Membership, Standing } from '../memberships/decider.js';
import { MemberDirectory } from '../memberships/directory.js';
import { Memberships } from '../memberships/memberships.js';
import { checkIdProven, setVouched } from '../user/vouching.js';

const connectionsOf = 'select enabled from identity.connections where organization_id = $1 and company = $2';

/** What the organization's administrators and backends do with companies. */
@Injectable()
export class Companies {
  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly unitOfWork: UnitOfWork,
    private readonly accounts: Accounts,
    private readonly memberships: Memberships,
    private readonly members: MemberDirectory,
  ) {}

  create(wanted: Omit<NewCompany, 'createdBy'>, context: CallContext): Promise<Company> {
    return this.store.execute(companyStream, randomUUIDv7(), context, () =>
      createCompany({ ...wanted, createdBy: null }),
    );
  }

  async get(organizationId: string, reference: string): Promise<Company> {
    const { id } = await getCompany(this.database, organizationId, reference);
    return existing((await this.store.load(companyStream, id)).state);
  }

  async list(organizationId: string, query: ListQuery): Promise<Listing<Company>> {
    const found = await listRows(this.database, CompanyRow, query, {
      where: { organizationId, isDeleted: false },
      searchIn: `lower(r.name || ' ' || r.slug)`,
    });
    const streams = await this.store.loadAll(
      companyStream,
      found.data.map(({ id }) => id),
    );
    return {
      ...found,
      data: found.data.map((row) => existing(streams.find(({ id }) => id === row.id)?.state)),
    };
  }

  /** `wanted` is given the company as it stands, and may refuse it. */
  async update(
    { id, organizationId, slug }: Company,
    context: CallContext,
    wanted: (company: Company, now: string) => Partial<CompanyChanges>,
  ): Promise<Company> {
    const connections = await this.database.query<{ enabled: boolean }>(connectionsOf, [
      organizationId,
      slug,
    ]);
    const enabled = connections.filter((each) => each.enabled).length;
    return this.store.execute(companyStream, id, context, (state, now) =>
      updateCompany(existing(state), wanted(existing(state), now), enabled),
    );
  }

  claimDomain(company: Company, domain: string, context: CallContext): Promise<Company> {
    return this.update(company, context, (current) => ({
      domains: withClaim(current, domain, generateSecret()),
    }));
  }

  async proveDomain(company: Company, domain: string, context: CallContext): Promise<Company> {
    const records = await txtRecordsOf(recordOf(claimedDomain(company, domain)).recordName);
    return this.update(company, context, (current, now) => ({
      domains: withProof(current, domain, records, now),
    }));
  }

  /** Its sessions end at once. Its members and groups go in the background. */
  delete({ id, organizationId, slug }: Company, context: CallContext): Promise<void> {
    return this.unitOfWork.run(context, async (transaction) => {
      await takeConnectionsTurn(transaction.sql, organizationId);
      const connections = await transaction.sql.query(connectionsOf, [organizationId, slug]);
      if (
        (
          await transaction.sql.query(
            'select from identity.directories where organization_id = $1 and company_id = $2 and not is_deleted',
            [organizationId, id],
          )
        ).length > 0
      )
        throw new MellonError('in_use', 'The company has a directory. Delete that first.');
      await transaction.commit([
        await transaction.decide(companyStream, id, (company) => deleteCompany(company, connections.length)),
      ]);
    });
  }

  /** Whoever adds a member says who they are, and so vouches for them. */
  async putMember(
    company: CompanyName,
    { id, namedAs }: { id: string; namedAs: string },
    wanted: (before: Membership | undefined) => Partial<Standing>,
    context: CallContext,
  ): Promise<Member> {
    await this.unitOfWork.run(context, async (transaction) => {
      const account = await this.accounts.lockAnybody(transaction, id);
      checkIdProven(account.user, namedAs);
      await this.memberships.put(account, company, 'added', wanted);
      await account.commit([account.change(setVouched(account.user, account.user.vouched ?? true))]);
    });
    return this.members.get(company.id, id);
  }

  removeMember(companyId: string, userId: string, context: CallContext): Promise<void> {
    const by = administratorIn(context) ? 'administrator' : 'application';
    return this.unitOfWork.run(context, async (transaction) =>
      this.memberships.remove(await this.accounts.lockAnybody(transaction, userId), companyId, 'removed', by),
    );
  }
}
