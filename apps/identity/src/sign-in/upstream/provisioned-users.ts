import { hasCode, type CallContext, type UpstreamIdentity } from '@mellon/contracts';
import { Database } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import { UnitOfWork } from '../../kernel/unit-of-work.js';
import type { Company } from '../../tenancy/companies/decider.js';
import type { Connection } from '../../tenancy/connections/decider.js';
import { domainOf, provedDomains } from '../../tenancy/domains/claims.js';
import { Accounts } from '../../users/accounts/accounts.js';
import { hasWayIn } from '../../users/directories/reach.js';
import { provisionedFor } from '../../users/directories/sign-in.js';
import { Identities } from '../../users/identities/identities.js';
import { identityLinked } from '../../users/user/identities.js';
import { doubtsAddress } from './mapping.js';

const hasSignedIn = 'select from identity.user_activity where user_id = $1';

/**
 * The one case in which a provider's word on an address finds an account: a directory of the same owner has created it,
 * and nobody has ever used it. Its user has nothing else to prove it with.
 */
@Injectable()
export class ProvisionedUsers {
  constructor(
    private readonly database: Database,
    private readonly unitOfWork: UnitOfWork,
    private readonly accounts: Accounts,
    private readonly identities: Identities,
  ) {}

  async link(
    arrival: UpstreamIdentity & { connectionId: string },
    connection: Connection,
    company: Company | undefined,
    context: CallContext,
  ): Promise<void> {
    const { email, isEmailTrusted } = arrival;
    const userId =
      email && (await provisionedFor(this.database, connection.organizationId, company?.id, email));

    if (!userId || doubtsAddress(arrival) || (await this.identities.holderOf(arrival))) return;
    const isProved =
      isEmailTrusted &&
      [connection, company].some((each) => each && provedDomains(each).includes(domainOf(email)));

    await this.unitOfWork
      .run({ ...context, actor: { type: 'user', id: userId } }, async (transaction) => {
        const account = await this.accounts.lockAnybody(transaction, userId);
        const { user, sql } = account;
        // An account that holds no address is all the company's own making.
        const isTheirs = user.email === null ? company !== undefined : isProved && user.email === email;
        const isUnused =
          !hasWayIn(user) &&
          user.adminRoles.length === 0 &&
          (await sql.query(hasSignedIn, [userId])).length === 0;
        if (isTheirs && isUnused) await account.commit([account.change([identityLinked(arrival)])]);
      })
      .catch((error: unknown) => {
        // The other half of a double click has made the link.
        if (!hasCode(error, 'already_exists')) throw error;
      });
  }
}
