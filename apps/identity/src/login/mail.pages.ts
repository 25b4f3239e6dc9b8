import { emailAddress, hasCode } from '@mellon/contracts';
import { Injectable } from '@nestjs/common';
import { Codes } from '../codes/codes.js';
import type { Link } from '../codes/decider.js';
import { listPasskeys } from '../passkeys/listing.js';
import { Database } from '@mellon/event-store';
import { message, type Answer, type PageRoutes } from '../site/visit.js';
import { UserDirectory } from '../users/directory.js';
import type { UserRow } from '../users/tables.js';
import { loginRoutes, type LoginVisit } from './login-visit.js';
import { loginForm } from './pages.js';
import { PendingLogins } from './pending-logins.js';
import { LoginProgress } from './progress.js';

const back = ({ here }: LoginVisit): object => ({ next: { url: here, label: 'action.back' } });

/** The links that a login can have mailed. */
@Injectable()
export class LoginMailPages {
  readonly routes: PageRoutes;

  constructor(
    private readonly database: Database,
    private readonly users: UserDirectory,
    private readonly codes: Codes,
    private readonly progress: LoginProgress,
    logins: PendingLogins,
  ) {
    this.routes = loginRoutes(logins, {
      'POST /magic-link': (visit) => this.#sendMagicLink(visit),
      'GET /link': (visit) => this.#openMagicLink(visit),
      'POST /link': (visit) => this.#openMagicLink(visit),
      'GET /forgot-password': () => Promise.resolve({ page: 'forgot-password' }),
      'POST /forgot-password': (visit) => this.#sendReset(visit),
    });
  }

  /** It works only with this login's cookie, so that nobody can have a victim finish a login of theirs. */
  async #sendMagicLink(visit: LoginVisit): Promise<Answer> {
    const { login, provider, config } = visit;
    if (!login.client.loginMethods.includes('magic_link')) return { redirect: visit.here };
    const link = {
      url: `${provider.issuer}/interaction/${login.id}/link`,
      boundTo: login.id,
      lifetimeSeconds: config.magic_link_ttl,
    };
    return (await this.#send(visit, 'magic_link', link))
      ? message('link_sent', 200, back(visit))
      : { ...loginForm(visit, 'address', visit.field('email')), status: 400 };
  }

  async #openMagicLink(visit: LoginVisit): Promise<Answer> {
    const { login, query, context } = visit;
    const dead = message('link_dead', 410, back(visit));
    const code = await this.codes.ofLink(query.get('token') ?? '', {
      organizationId: login.organizationId,
      purpose: 'magic_link',
      boundTo: login.id,
    });
    if (!code || !login.client.loginMethods.includes('magic_link')) return dead;
    if (visit.request.method !== 'POST') return { page: 'magic-link' };

    try {
      const version = await this.codes.spendLink(code, context, (account, spent) =>
        account.commit([spent]).then(() => account.version),
      );
      return (
        (await this.progress.advance(visit, { userId: code.userId, version, method: 'magic_link' })) ?? dead
      );
    } catch (error) {
      if (hasCode(error, 'invalid_or_expired_code')) return dead;
      throw error;
    }
  }

  async #sendReset(visit: LoginVisit): Promise<Answer> {
    if (!visit.login.client.loginMethods.includes('password')) return { redirect: visit.here };
    const link = {
      url: `${visit.provider.issuer}/reset-password`,
      lifetimeSeconds: visit.config.password_reset_ttl,
    };
    // Somebody who has only passkeys has not chosen to trust their mailbox with the account.
    const mayReset = async ({ id, hasPassword, adminRoles }: UserRow): Promise<boolean> =>
      adminRoles.length === 0 &&
      (hasPassword ||
        (visit.login.client.trustsMail && (await listPasskeys(this.database, id)).length === 0));
    return (await this.#send(visit, 'password_reset', link, mayReset))
      ? message('reset_sent', 200, back(visit))
      : { status: 400, page: 'forgot-password', problem: 'address' };
  }

  /** Resolves to whether what was typed is an address at all. */
  async #send(
    visit: LoginVisit,
    purpose: 'magic_link' | 'password_reset',
    link: Link,
    qualifies?: (user: UserRow) => Promise<boolean>,
  ): Promise<boolean> {
    const { organizationId, client } = visit.login;
    const email = emailAddress.safeParse(visit.field('email').trim()).data;
    if (!email) return false;
    const find = async (): Promise<UserRow | undefined> => {
      const user = await this.users.withAddress(organizationId, email);
      return user && ((await qualifies?.(user)) ?? true) ? user : undefined;
    };
    await this.codes.sendForVisitor(
      `${organizationId} ${email}`,
      find,
      { applicationId: client.applicationId, purpose, to: undefined, link },
      visit.context,
    );
    return true;
  }
}
