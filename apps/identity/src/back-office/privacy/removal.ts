import type { CallContext } from '@mellon/contracts';
import { EventStore, existing } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import { UnitOfWork } from '../../kernel/unit-of-work.js';
import { Account } from '../../users/accounts/account.js';
import { Accounts } from '../../users/accounts/accounts.js';
import { checkDispensable, checkNotLastSuperAdmin } from '../../users/accounts/authority.js';
import { deleteUser } from '../../users/user/decider.js';
import { deletePrimaryData } from '../../users/user/primary-data.js';
import { isGone } from '../../users/user/state.js';
import { userStream } from '../../users/user/stream.js';
import { takeScrubbingTurn } from '../audit/scrubbing.js';
import { Purges } from './purges.js';

@Injectable()
export class Removal {
  constructor(
    private readonly unitOfWork: UnitOfWork,
    private readonly store: EventStore,
    private readonly accounts: Accounts,
    private readonly purges: Purges,
  ) {}

  /** Frees the user's id and address, and leaves their history. */
  delete(userId: string, context: CallContext): Promise<void> {
    return this.accounts.lock(userId, context, (account) => this.#delete(account));
  }

  /** Deletes the user and erases what `identity` holds. The other services follow on `user.purged`. Resolves to when it was. */
  purge(userId: string, context: CallContext): Promise<string> {
    return this.unitOfWork.run(context, async (transaction) => {
      const { sql } = transaction;
      await takeScrubbingTurn(sql);
      const user = existing((await this.store.load(userStream, userId, sql)).state);

      if (!isGone(user)) await this.#delete(await this.accounts.lockWithin(transaction, userId));

      await this.purges.begin(userId, transaction);
      return this.purges.beganAt(userId, transaction);
    });
  }

  async #delete(account: Account): Promise<void> {
    const { sql, context } = account;
    await checkDispensable(account.user, sql);
    await checkNotLastSuperAdmin(account.user, context, sql);
    await account.commit([
      ...(await account.consequencesOf({ type: 'shut_out', by: 'deletion' })),
      account.change(deleteUser()),
    ]);
    await deletePrimaryData(sql, account.user);
  }
}
