import { fromBrowser, MellonError, type CallContext } from '@mellon/contracts';
import { EventStore, existing } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import type { Account } from '../accounts/account.js';
import { Accounts } from '../accounts/accounts.js';
import { checkFresh } from '../passkeys/decider.js';
import type { Session } from '../sessions/decider.js';
import { sessionStream } from '../sessions/stream.js';
import { SessionValidator } from '../sessions/validator.js';
import { Entrances, type ProfiledEntrance } from '../sign-in/entrances.js';

/** A user who acts on their own account, through one of their sessions. */
export interface Self {
  userId: string;
  sessionId: string;
  applicationId: string;
  context: CallContext;
}

export interface Manner {
  entrance: ProfiledEntrance;
  session: Session;
  sessionId: string;
}

export function selfOf(
  {
    publishClientDetails,
    userId,
    sessionId,
    applicationId,
  }: Omit<Self, 'context'> & { publishClientDetails: boolean },
  context: CallContext,
): Self {
  return {
    userId,
    sessionId,
    applicationId,
    context: { ...fromBrowser(context, { publishClientDetails }), actor: { type: 'user', id: userId } },
  };
}

@Injectable()
export class Selves {
  constructor(
    private readonly store: EventStore,
    private readonly validator: SessionValidator,
    private readonly accounts: Accounts,
    private readonly entrances: Entrances,
  ) {}

  async identify(token: string, context: CallContext): Promise<Self> {
    return selfOf(await this.validator.identify(token, context.client.origin, 'page'), context);
  }

  /** The session is read again under the lock, so that one which a recovery has just ended changes nothing. */
  change<Result>(
    { userId, sessionId, applicationId, context }: Self,
    work: (account: Account, manner: Manner) => Promise<Result>,
  ): Promise<Result> {
    return this.accounts.lock(userId, context, async (account) => {
      const session = existing((await this.store.load(sessionStream, sessionId, account.sql)).state);
      if (session.endedAt !== null) throw new MellonError('invalid_session_token', 'The session has ended.');
      return work(account, {
        entrance: await this.entrances.read(applicationId, account.sql),
        session,
        sessionId,
      });
    });
  }

  whileFresh<Result>(
    self: Self,
    work: (account: Account, manner: Manner) => Promise<Result>,
  ): Promise<Result> {
    return this.change(self, (account, manner) => {
      checkFresh(manner.session, account.user, account.now);
      return work(account, manner);
    });
  }

  /** Before work that is too slow to do under the lock, or for a stranger. */
  checkFresh(self: Self): Promise<Account['user']> {
    return this.whileFresh(self, ({ user }) => Promise.resolve(user));
  }
}
