import { builtInClients } from '@mellon/contracts';
import { Injectable } from '@nestjs/common';
import { MasterKeyring } from '../../kernel/master-keyring.js';
import { ClientSessions, type ClientSession } from '../../tokens/client-sessions/client-sessions.js';

/** A console session is an OIDC session whose tokens are never made. The browser holds only a signed name for it. */
@Injectable()
export class ConsoleSessions {
  constructor(
    private readonly clientSessions: ClientSessions,
    private readonly keyring: MasterKeyring,
  ) {}

  cookieFor({ id }: ClientSession): string {
    return `${id}~${this.keyring.authenticate(`console cookie ${id}`)}`;
  }

  csrfTokenFor({ id }: ClientSession): string {
    return this.keyring.authenticate(`console csrf ${id}`);
  }

  async find(cookie = ''): Promise<ClientSession | undefined> {
    const [id = '', tag = ''] = cookie.split('~');
    const clientSession = this.keyring.isAuthentic(`console cookie ${id}`, tag)
      ? await this.clientSessions.find(id)
      : undefined;
    return clientSession?.clientId === builtInClients.console ? clientSession : undefined;
  }

  /** A browser sends the cookie for any page of the same site. Only the console can have read the token. */
  async findForRequest(cookie?: string, csrfToken = ''): Promise<ClientSession | undefined> {
    const clientSession = await this.find(cookie);
    return clientSession && this.keyring.isAuthentic(`console csrf ${clientSession.id}`, csrfToken)
      ? clientSession
      : undefined;
  }
}
