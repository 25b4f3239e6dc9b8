import { hasCode, systemContext } from '@mellon/contracts';
import { atHalfPace, Database, EventStore, existing, Lookout, whileAny } from '@mellon/event-store';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { UnitOfWork } from '../../kernel/unit-of-work.js';
import { clearCompany } from '../../tenancy/companies/decider.js';
import { companyStream } from '../../tenancy/companies/stream.js';
import { Accounts } from '../accounts/accounts.js';
import { Groups } from '../groups/groups.js';
import { Memberships } from '../memberships/memberships.js';

// Any will do, so that a large company holds up no other and replicas seldom meet.
const leftOver = `
  select c.id, array(select user_id from identity.memberships where company_id = c.id limit 50) as "userIds",
    array(select id from identity.groups where company_id = c.id limit 50) as "groupIds"
  from (select id from identity.companies where is_deleted order by random() limit 1) c`;

/** Removes the members and groups of deleted companies one by one, so that each, and each of their sessions, is published like any other. */
@Injectable()
export class CompanyClearing implements OnModuleInit {
  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly unitOfWork: UnitOfWork,
    private readonly accounts: Accounts,
    private readonly memberships: Memberships,
    private readonly groups: Groups,
    private readonly lookout: Lookout,
  ) {}

  onModuleInit(): void {
    this.lookout.watch(
      'company clearing',
      whileAny('identity.companies where is_deleted', 'id'),
      atHalfPace(() => this.#clearSome()),
    );
  }

  async #clearSome(): Promise<'more' | 'done'> {
    const [company] = await this.database.query<{ id: string; userIds: string[]; groupIds: string[] }>(
      leftOver,
      [],
    );
    if (!company) return 'done';
    const { id, userIds, groupIds } = company;
    const context = systemContext();
    for (const userId of userIds)
      await this.unitOfWork
        .run(context, async (transaction) =>
          this.memberships.remove(
            await this.accounts.lockAnybody(transaction, userId),
            id,
            'company_deleted',
            'administrator',
          ),
        )
        .catch((error: unknown) => {
          // Another replica has been quicker.
          if (!hasCode(error, 'not_found')) throw error;
        });
    for (const groupId of groupIds) await this.groups.delete(groupId, context);
    if (userIds.length + groupIds.length === 0)
      await this.store.execute(companyStream, id, context, (state) => clearCompany(existing(state)));
    return 'more';
  }
}
