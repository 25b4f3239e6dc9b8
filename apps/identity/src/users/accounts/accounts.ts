import type { CallContext } from '@mellon/contracts';
import { Database, EventStore, retryOnConflict, type Sql } from '@mellon/event-store';
import { Clock } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { noSuchUser } from '../user/directory.js';
import { userStream } from '../user/stream.js';
import { Account, type Reaction } from './account.js';
import { checkAuthority } from './authority.js';

/** Whatever changes how a user gets in happens here, one change at a time, and never during one of their sign-ins. */
@Injectable()
export class Accounts {
  readonly #reactions: Reaction[] = [];

  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly clock: Clock,
  ) {}

  /** For the features that issue something to an account, which this layer does not know. */
  addReactions(...reactions: Reaction[]): void {
    this.#reactions.push(...reactions);
  }

  /** The work is one transaction, and may be run again. It must use `account.sql`, and call nothing remote. */
  lock<Result>(
    userId: string,
    context: CallContext,
    work: (account: Account) => Promise<Result>,
  ): Promise<Result> {
    return retryOnConflict(() =>
      this.database.transaction(async (sql) => work(await this.lockWithin(sql, userId, context))),
    );
  }

  async lockWithin(sql: Sql, userId: string, context: CallContext): Promise<Account> {
    const locked = await sql.query('select from identity.users where id = $1 for update', [userId]);
    if (locked.length === 0) throw noSuchUser();
    const account = new Account(
      this.store,
      await this.store.load(userStream, userId, sql),
      sql,
      this.clock.timestamp(),
      context,
      this.#reactions,
    );
    checkAuthority(account.user, context);
    return account;
  }
}
