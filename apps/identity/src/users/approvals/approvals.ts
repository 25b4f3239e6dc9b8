import { isUuid, MellonError, originAt, type CallContext } from '@mellon/contracts';
import { change, Database, EventStore, existing, newStream } from '@mellon/event-store';
import { addSeconds, Clock, generateSecret, seconds } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { IdentitySettings } from '../../kernel/settings.js';
import type { ActiveClient } from '../../tenancy/clients/active-clients.js';
import type { Account } from '../accounts/account.js';
import { Accounts } from '../accounts/accounts.js';
import { hasAccess, readAccessFacts } from '../assignments/client-access.js';
import { CodeDigits } from '../codes/digits.js';
import { checkActive } from '../user/decider.js';
import { livePasskeys, verifiedAddress } from '../user/state.js';
import { subjectOf } from '../user/subject.js';
import type { UserRow } from '../user/tables.js';
import { collect, deny, type Approval } from './decider.js';
import type { ApprovalContent, ApprovalFacts } from './events.js';
import { checkMayAsk, type EarlierRequest } from './limits.js';
import { approvalStream } from './stream.js';

interface Asking extends Pick<ApprovalFacts, 'scopes' | 'api'> {
  id: string;
  client: ActiveClient;
  content: Omit<ApprovalContent, 'salt'>;
  lifetimeSeconds: number;
}

const requestedSince = `
  select client_id as "clientId", state, created_at as "createdAt", expires_at as "expiresAt"
  from identity.approvals where user_id = $1 and created_at > $2 order by created_at`;

const pendingOfUser = `
  select a.id from identity.approvals a join identity.clients c on c.client_id = a.client_id and c.application_id = a.application_id and c.status = 'active'
  where a.user_id = $1 and a.application_id = $2 and a.state = 'pending' and a.expires_at > $3`;

const allOfUser = 'select id from identity.approvals where user_id = $1';

// A link's token is bound to this word, so that it passes for no code's.
const boundTo = 'approval';

/** Nobody is bothered with a request that they could not approve. */
async function checkCanApprove({ user, sql }: Account, client: ActiveClient): Promise<void> {
  checkActive(user);
  // The client is not told that somebody whom it may not have exists.
  if (!hasAccess(client.access, await readAccessFacts(sql, user.id, client.applicationId)))
    throw new MellonError('not_found', 'There is no such user.');
  if (livePasskeys(user, client.rpId).length === 0)
    throw new MellonError('access_denied', "The user has no passkey for the client's application.");
}

/** Requests that a user approve what a client wants to do. Approving one is a sign-in, and so not here. */
@Injectable()
export class Approvals {
  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly accounts: Accounts,
    private readonly links: CodeDigits,
    private readonly settings: IdentitySettings,
    private readonly clock: Clock,
  ) {}

  /** The link goes to Redis first, since `notifier` may be quick. The mail holds none of the client's words. */
  async request(user: UserRow, asking: Asking, context: CallContext): Promise<void> {
    const { id, client, content, lifetimeSeconds, scopes, api } = asking;
    const to = verifiedAddress(user);
    const url = `${originAt(this.settings.MELLON_PUBLIC_URL, client.linkDomain)}/${client.slug}/approval`;
    if (to) await this.links.generate(id, to, { url, lifetimeSeconds, boundTo });

    try {
      await this.accounts.lock(user.id, context, async (account) => {
        const { sql, now } = account;
        await checkCanApprove(account, client);
        if (verifiedAddress(account.user) !== to)
          throw new MellonError('access_denied', "The user's address has just changed. Ask again.");
        const dayAgo = addSeconds(now, -seconds.day);
        checkMayAsk(client.clientId, await sql.query<EarlierRequest>(requestedSince, [user.id, dayAgo]), now);

        const data = {
          ...subjectOf(account.user, client.applicationId),
          ...{ clientId: client.clientId, clientName: client.clientName, scopes, api },
          expiresAt: addSeconds(now, lifetimeSeconds).toISOString(),
        };
        const personal = { ...content, salt: generateSecret(), externalUserId: account.user.externalId };
        await account.commit([
          change(newStream(approvalStream, id), [{ type: 'approval.requested', data, personal }], now),
        ]);
      });
    } catch (error) {
      await this.links.forget([id]);
      throw error;
    }
  }

  /** The caller checks whose it is. */
  async load(id: string): Promise<Approval | undefined> {
    return isUuid(id) ? (await this.store.load(approvalStream, id)).state : undefined;
  }

  /** Finding it spends nothing. */
  ofLink(token: string): Promise<Approval | undefined> {
    return this.load(this.links.codeOfLink(token, boundTo) ?? '');
  }

  pendingFor(userId: string, applicationId: string): Promise<Approval[]> {
    return this.#loadAll(pendingOfUser, [userId, applicationId, this.clock.now()]);
  }

  ofUser(userId: string): Promise<Approval[]> {
    return this.#loadAll(allOfUser, [userId]);
  }

  deny(id: string, context: CallContext): Promise<Approval> {
    return this.store.execute(approvalStream, id, context, (approval, now) => deny(existing(approval), now));
  }

  /** Of many polls at once, one gets through. */
  collect(id: string, context: CallContext): Promise<Approval> {
    return this.store.execute(approvalStream, id, context, (approval) => collect(existing(approval)));
  }

  async #loadAll(query: string, values: unknown[]): Promise<Approval[]> {
    const ids = (await this.database.query<{ id: string }>(query, values)).map(({ id }) => id);
    return (await this.store.loadAll(approvalStream, ids))
      .map(({ state }) => existing(state))
      .sort((one, other) => one.createdAt.localeCompare(other.createdAt));
  }
}
