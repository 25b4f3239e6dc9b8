import type { CallContext } from '@mellon/contracts';
import { EventStore } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import { Transaction, UnitOfWork } from '../../kernel/unit-of-work.js';
import { noSuchUser } from '../user/directory.js';
import { userStream } from '../user/stream.js';
import { Account, type Reaction } from './account.js';
import { checkAuthority } from './authority.js';

/** Whatever changes how a user gets in happens here, one change at a time, and never during one of their sign-ins. */
@Injectable()
export class Accounts {
  readonly #reactions: Reaction[] = [];

  constructor(
    private readonly unitOfWork: UnitOfWork,
    private readonly store: EventStore,
  ) {}

  /** For the features that issue something to an account, which this layer does not know. */
  addReactions(...reactions: Reaction[]): void {
    this.#reactions.push(...reactions);
  }

  /** A unit of work that begins by locking the user. */
  lock<Result>(
    userId: string,
    context: CallContext,
    work: (account: Account) => Promise<Result>,
  ): Promise<Result> {
    return this.unitOfWork.run(context, async (transaction) =>
      work(await this.lockWithin(transaction, userId)),
    );
  }

  async lockWithin(transaction: Transaction, userId: string): Promise<Account> {
    const account = await this.lockAnybody(transaction, userId);
    checkAuthority(account.user, transaction.context);
    return account;
  }

  /** For what gives nobody a way into the account, and so may concern an administrator too, such as a membership. */
  async lockAnybody(transaction: Transaction, userId: string): Promise<Account> {
    const { sql } = transaction;
    const locked = await sql.query('select from identity.users where id = $1 for update', [userId]);
    if (locked.length === 0) throw noSuchUser();
    const stream = await this.store.load(userStream, userId, sql);
    // Every change to the account has one time: that at which the lock was won.
    return new Account(this.store, transaction, transaction.now, stream, this.#reactions);
  }
}
