import { fromBrowser, MellonError, type CallContext } from '@mellon/contracts';
import { EventStore, existing } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import { UnitOfWork, type Transaction } from '../../kernel/unit-of-work.js';
import { checkFresh } from '../../sign-in/methods/freshness.js';
import {
  ActiveApplications,
  type ProfiledApplication,
} from '../../tenancy/applications/active-applications.js';
import type { Session } from '../../tokens/sessions/decider.js';
import { hasSessionEnded } from '../../tokens/sessions/liveness.js';
import { sessionStream } from '../../tokens/sessions/stream.js';
import { SessionValidator } from '../../tokens/validation/validator.js';
import type { Account } from '../../users/accounts/account.js';
import { Accounts } from '../../users/accounts/accounts.js';
import { limitOwnChanges } from '../../users/accounts/own-changes.js';

/** A user who acts on their own account, through one of their sessions. */
export interface CurrentUser {
  userId: string;
  sessionId: string;
  applicationId: string;
  context: CallContext;
}

export interface CurrentSession {
  application: ProfiledApplication;
  session: Session;
  sessionId: string;
}

type Work<Result> = (account: Account, current: CurrentSession) => Promise<Result>;

export function currentUserOf(
  {
    publishClientDetails,
    userId,
    sessionId,
    applicationId,
  }: Omit<CurrentUser, 'context'> & { publishClientDetails: boolean },
  context: CallContext,
): CurrentUser {
  return {
    userId,
    sessionId,
    applicationId,
    context: { ...fromBrowser(context, { publishClientDetails }), actor: { type: 'user', id: userId } },
  };
}

@Injectable()
export class SelfService {
  constructor(
    private readonly store: EventStore,
    private readonly unitOfWork: UnitOfWork,
    private readonly validator: SessionValidator,
    private readonly accounts: Accounts,
    private readonly activeApplications: ActiveApplications,
  ) {}

  async identify(token: string, context: CallContext): Promise<CurrentUser> {
    return currentUserOf(await this.validator.identify(token, context.client.origin, 'page'), context);
  }

  change<Result>(self: CurrentUser, work: Work<Result>): Promise<Result> {
    return this.unitOfWork.run(self.context, (transaction) => this.changeWithin(transaction, self, work));
  }

  /** The session is read again under the lock, so that one which a recovery has just ended changes nothing. */
  async changeWithin<Result>(
    transaction: Transaction,
    { userId, sessionId, applicationId }: CurrentUser,
    work: Work<Result>,
  ): Promise<Result> {
    const account = await this.accounts.lockWithin(transaction, userId);
    const session = existing((await this.store.load(sessionStream, sessionId, account.sql)).state);
    if (await hasSessionEnded(account.sql, sessionId))
      throw new MellonError('invalid_session_token', 'The session has ended.');
    const result = await work(account, {
      application: await this.activeApplications.get(applicationId, account.sql),
      session,
      sessionId,
    });
    await limitOwnChanges(account);
    return result;
  }

  whileFresh<Result>(self: CurrentUser, work: Work<Result>): Promise<Result> {
    return this.change(self, async (account, current) => {
      await checkFresh(current.session, account);
      return work(account, current);
    });
  }

  /** An early check, so that slow work such as hashing is not done for a session that is not fresh. */
  checkFresh(self: CurrentUser): Promise<Account['user']> {
    return this.whileFresh(self, ({ user }) => Promise.resolve(user));
  }
}
