import { builtInClients } from '@mellon/contracts';
import { Injectable } from '@nestjs/common';
import { MasterKeyring } from '../master-keyring.js';
import { Grants, type Grant } from '../oidc/grants.js';

/** A console session is an OIDC session whose tokens are never made. The browser holds only a signed name for it. */
@Injectable()
export class ConsoleSessions {
  constructor(
    private readonly grants: Grants,
    private readonly keyring: MasterKeyring,
  ) {}

  cookieFor({ id }: Grant): string {
    return `${id}~${this.keyring.authenticate(`console cookie ${id}`)}`;
  }

  csrfTokenFor({ id }: Grant): string {
    return this.keyring.authenticate(`console csrf ${id}`);
  }

  async find(cookie = ''): Promise<Grant | undefined> {
    const [id = '', tag = ''] = cookie.split('~');
    const grant = this.keyring.isAuthentic(`console cookie ${id}`, tag)
      ? await this.grants.find(id)
      : undefined;
    return grant?.clientId === builtInClients.console ? grant : undefined;
  }

  /** A browser sends the cookie for any page of the same site. Only the console can have read the token. */
  async findForRequest(cookie?: string, csrfToken = ''): Promise<Grant | undefined> {
    const grant = await this.find(cookie);
    return grant && this.keyring.isAuthentic(`console csrf ${grant.id}`, csrfToken) ? grant : undefined;
  }
}
