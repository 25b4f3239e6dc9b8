import { builtInClients } from '@mellon/contracts';
import { Injectable } from '@nestjs/common';
import { MasterKeyring } from '../../kernel/master-keyring.js';
import type { IssuerRequest } from '../../protocols/relay/request.js';
import { BrowserSessions, siteOf } from '../../sign-in/browser-sessions/store.js';
import { ClientSessions } from '../../tokens/client-sessions/client-sessions.js';
import { csrfForm, type Answer } from '../hosting/answer.js';
import { currentUserOf, type CurrentUser } from './self-service.js';

export function signIn({ base, provider }: IssuerRequest, more: object = {}): Answer {
  const query = {
    client_id: builtInClients.account,
    response_type: 'code',
    scope: 'openid',
    redirect_uri: `${provider.issuer}/account`,
    ...more,
  };
  return { redirect: `${base}/auth?${new URLSearchParams(query).toString()}` };
}

/** The pages under `/account` sign in as a client of their own, and then go by the browser's session. */
@Injectable()
export class PageSession {
  constructor(
    private readonly browsers: BrowserSessions,
    private readonly clientSessions: ClientSessions,
    private readonly keyring: MasterKeyring,
  ) {}

  async of(request: IssuerRequest): Promise<CurrentUser | undefined> {
    const browser = await this.browsers.fromCookies(siteOf(request), request.raw.headers.cookie);
    const clientSession = await this.clientSessions.find(browser?.byClient[builtInClients.account] ?? '');
    return clientSession && currentUserOf({ ...clientSession, sessionId: clientSession.id }, request.context);
  }

  csrfOf({ sessionId }: CurrentUser): string {
    return this.keyring.authenticate(`account ${sessionId}`);
  }

  isOwnForm({ sessionId }: CurrentUser, request: IssuerRequest): boolean {
    return this.keyring.isAuthentic(`account ${sessionId}`, request.form(csrfForm).csrf);
  }
}
