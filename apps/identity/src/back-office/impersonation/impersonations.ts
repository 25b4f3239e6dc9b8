import { randomUUIDv7 } from 'node:crypto';
import { MellonError, type AdminContext, type CallContext } from '@mellon/contracts';
import { change, EventStore } from '@mellon/event-store';
import { addSeconds, generateSecret } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { act } from '../../kernel/audit/acts.js';
import { SealedStore } from '../../kernel/sealed-store.js';
import type { ActiveClient } from '../../tenancy/clients/active-clients.js';
import { expiryOf } from '../../tokens/issuing/session-tokens.js';
import { openSession, type Session } from '../../tokens/sessions/decider.js';
import { noteDomain } from '../../tokens/sessions/domains.js';
import { sessionStream } from '../../tokens/sessions/stream.js';
import type { Account } from '../../users/accounts/account.js';
import { Accounts } from '../../users/accounts/accounts.js';
import { readAccessFacts } from '../../users/assignments/client-access.js';
import { idsOf, subjectOf } from '../../users/user/subject.js';
import { Impersonators } from './impersonators.js';
import { checkImpersonable, exchangeWithinSeconds, impersonationSeconds } from './rules.js';

/** What an impersonation token stands for, until it is exchanged. */
interface Requested {
  userId: string;
  /** The client's `id`. */
  client: string | undefined;
  sessionId: string;
  reason: string;
  expiresAt: string;
  keyId: string;
  by: Pick<CallContext, 'actor' | 'client'>;
}

const kind = 'impersonation';

const unusable = (): MellonError =>
  new MellonError(
    'ticket_not_found',
    'The impersonation token is unknown, expired, used already, or for another client.',
  );

/** Lets an administrator act as a user at one client. It is no sign-in, so it passes the pipeline by. */
@Injectable()
export class Impersonations {
  constructor(
    private readonly store: EventStore,
    private readonly sealed: SealedStore,
    private readonly accounts: Accounts,
    private readonly impersonators: Impersonators,
  ) {}

  async request(
    { userId, client, reason }: { userId: string; client: ActiveClient; reason: string },
    { principal: { keyId }, ...context }: AdminContext,
  ): Promise<{ subjectToken: string; sessionId: string; expiresAt: string }> {
    const impersonator_id = await this.impersonators.check(keyId);
    const sessionId = randomUUIDv7();
    const expiresAt = await this.#whileImpersonable(userId, client, context, async (account) => {
      const { user, now } = account;
      const ids = idsOf({ ...subjectOf(user, client.applicationId), externalUserId: user.externalId });
      const expires_at = addSeconds(now, exchangeWithinSeconds).toISOString();
      const data = { ...ids, session_id: sessionId, client_id: client.clientId, impersonator_id, expires_at };
      await account.commit([act({ type: 'impersonation.requested', data, note: reason }, now)]);
      return expires_at;
    });

    const subjectToken = generateSecret('mit_');
    const by = { actor: context.actor, client: context.client };
    const requested: Requested = { userId, client: client.id, sessionId, reason, expiresAt, keyId, by };
    await this.sealed.put(kind, subjectToken, requested, exchangeWithinSeconds);
    return { subjectToken, sessionId, expiresAt };
  }

  /** The token names its session in advance. Opening that is what spends it, so no store that is restored can revive it. */
  async start(
    token: string,
    client: ActiveClient,
    exchange: CallContext,
    before: (ids: { id: string; userId: string }) => Promise<unknown>,
  ): Promise<Session> {
    const requested = await this.sealed.get<Requested>(kind, token);
    if (!requested || requested.client !== client.id) throw unusable();
    const { userId, sessionId, reason, expiresAt, keyId, by } = requested;
    await before({ id: sessionId, userId });
    const impersonatorId = await this.impersonators.check(keyId);

    return this.#whileImpersonable(userId, client, { ...exchange, ...by }, async (account) => {
      const { user, now } = account;
      const stream = await this.store.load(sessionStream, sessionId, account.sql);
      if (stream.state || expiresAt <= now) throw unusable();
      const events = openSession(
        {
          ...subjectOf(user, client.applicationId),
          occasion: 'sign_in',
          method: 'impersonation',
          risks: [],
          clientId: client.clientId,
          impersonatorId,
          expiresAt: expiryOf(now, impersonationSeconds),
        },
        { externalUserId: user.externalId, reason },
      );
      const opened = change(stream, events, now);
      await account.commit([opened]);
      const { ownDomain } = exchange.client;
      if (ownDomain) await noteDomain(account.sql, opened.state, ownDomain.name);
      return opened.state;
    });
  }

  /** The lock orders this against a promotion or a suspension, either of which then ends the session. */
  #whileImpersonable<Result>(
    userId: string,
    client: ActiveClient,
    context: CallContext,
    work: (account: Account) => Promise<Result>,
  ): Promise<Result> {
    return this.accounts.lock(userId, context, async (account) => {
      checkImpersonable(
        account.user,
        client,
        await readAccessFacts(account.sql, userId, client.applicationId),
      );
      return work(account);
    });
  }
}
