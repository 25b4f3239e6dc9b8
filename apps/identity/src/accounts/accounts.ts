import type { CallContext } from '@mellon/contracts';
import { Database, EventStore, retryOnConflict, type Sql } from '@mellon/event-store';
import { Clock } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { noSuchUser } from '../users/directory.js';
import { userStream } from '../users/stream.js';
import { Account } from './account.js';
import { checkAuthority } from './authority.js';

/** Whatever changes how a user gets in happens here, one change at a time, and never during one of their sign-ins. */
@Injectable()
export class Accounts {
  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly clock: Clock,
  ) {}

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
    );
    checkAuthority(account.user, context);
    return account;
  }
}
