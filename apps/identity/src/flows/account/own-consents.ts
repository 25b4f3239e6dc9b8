import { fromBrowser, MellonError, type OutputOf, type routes } from '@mellon/contracts';
import { Database, type Change } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import { act } from '../../kernel/audit/acts.js';
import type { IssuerRequest } from '../../protocols/relay/request.js';
import type { LoginRequest } from '../../sign-in/login-requests/login-request.js';
import { endSessions } from '../../tokens/sessions/user-cut-off.js';
import type { Account } from '../../users/accounts/account.js';
import { Accounts } from '../../users/accounts/accounts.js';
import { forgetConsent, listConsents, rememberConsent, type Consent } from '../../users/user/consents.js';
import { idsOf, subjectOf } from '../../users/user/subject.js';
import { SelfService, type CurrentUser } from './self-service.js';

export type OwnConsent = OutputOf<typeof routes.listOwnConsents>['consents'][number];

function told(
  type: 'consent.given' | 'consent.withdrawn',
  { user, now }: Account,
  { application_id, client_id, scopes }: Pick<Consent, 'application_id' | 'client_id' | 'scopes'>,
): Change {
  const ids = idsOf({ ...subjectOf(user, application_id), externalUserId: user.externalId });
  return act({ type, data: { ...ids, client_id, scopes } }, now);
}

/** What users have allowed OIDC clients. */
@Injectable()
export class OwnConsents {
  constructor(
    private readonly database: Database,
    private readonly accounts: Accounts,
    private readonly selfService: SelfService,
  ) {}

  /** A built-in client has no record to remember it by, and asks every time. */
  async give(
    { client, userId, ...asked }: LoginRequest,
    { context, organization }: IssuerRequest,
  ): Promise<void> {
    const { id, clientId: client_id, applicationId: application_id } = client;
    if (!id || !userId) return;
    // An API is agreed to as a scope is, under its audience.
    const scopes = [...asked.scopes, ...asked.apis];
    await this.accounts.lock(userId, fromBrowser(context, organization), async (account) => {
      if (await rememberConsent(account.sql, { userId, client: id, scopes }, account.now))
        await account.commit([told('consent.given', account, { application_id, client_id, scopes })]);
    });
  }

  async list({ userId }: CurrentUser): Promise<OwnConsent[]> {
    return (await listConsents(this.database, userId)).map(
      ({ client_id, client_name, scopes, given_at }) => ({
        client_id,
        client_name,
        scopes,
        given_at: given_at.toISOString(),
      }),
    );
  }

  /** A client's session is also its grant, so its refresh tokens end with it. */
  withdraw(self: CurrentUser, clientId: string): Promise<void> {
    return this.selfService.change(self, async (account) => {
      const consent = (await listConsents(account.sql, self.userId)).find(
        (each) => each.client_id === clientId,
      );
      if (!consent) throw new MellonError('not_found', 'The user has given this client no consent.');
      await forgetConsent(account.sql, self.userId, clientId);
      await account.commit([
        told('consent.withdrawn', account, consent),
        ...(await endSessions(account, 'user', { clientId })),
      ]);
    });
  }
}
