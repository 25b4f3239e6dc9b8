import { emailAddress, hasCode } from '@mellon/contracts';
import { Database } from '@mellon/event-store';
import { StrangerLimits } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { formText } from '../../protocols/relay/request.js';
import { LoginRequests } from '../../sign-in/login-requests/login-requests.js';
import { Codes } from '../../users/codes/codes.js';
import type { Link } from '../../users/codes/decider.js';
import { listPasskeys } from '../../users/passkeys/listing.js';
import { UserDirectory } from '../../users/user/directory.js';
import type { UserRow } from '../../users/user/tables.js';
import { message, type Answer, type PageRoutes } from '../hosting/answer.js';
import { loginForm } from './login-form.js';
import { loginRoutes, type LoginPageRequest } from './login-routes.js';
import { LoginProgress } from './progress.js';

const addressForm = z.object({ email: formText });

const back = ({ here }: LoginPageRequest): object => ({ next: { url: here, label: 'action.back' } });

/** The links that a login can have mailed. */
@Injectable()
export class LoginMailPages {
  readonly routes: PageRoutes;

  constructor(
    private readonly database: Database,
    private readonly users: UserDirectory,
    private readonly codes: Codes,
    private readonly progress: LoginProgress,
    private readonly strangers: StrangerLimits,
    logins: LoginRequests,
  ) {
    this.routes = loginRoutes(logins, {
      'POST /magic-link': (request) => this.#sendMagicLink(request),
      'GET /link': (request) => this.#openMagicLink(request),
      'POST /link': (request) => this.#openMagicLink(request),
      'GET /forgot-password': () => Promise.resolve({ page: 'forgot-password' }),
      'POST /forgot-password': (request) => this.#sendReset(request),
    });
  }

  /** It works only with this login's cookie, so that nobody can have a victim finish a login of theirs. */
  async #sendMagicLink(request: LoginPageRequest): Promise<Answer> {
    const { login, provider, config } = request;
    if (!login.client.loginMethods.includes('magic_link')) return { redirect: request.here };
    const link = {
      url: `${provider.issuer}/interaction/${login.id}/link`,
      boundTo: login.id,
      lifetimeSeconds: config.magic_link_ttl,
    };
    return (await this.#send(request, 'magic_link', link))
      ? message('link_sent', 200, back(request))
      : { ...loginForm(request, 'address', request.form(addressForm).email), status: 400 };
  }

  async #openMagicLink(request: LoginPageRequest): Promise<Answer> {
    const { login, query, context } = request;
    const dead = message('link_dead', 410, back(request));
    const code = await this.codes.ofLink(query.get('token') ?? '', {
      organizationId: login.organizationId,
      purpose: 'magic_link',
      boundTo: login.id,
    });
    if (!code || !login.client.loginMethods.includes('magic_link')) return dead;
    if (request.raw.method !== 'POST') return { page: 'magic-link' };

    try {
      const version = await this.codes.spendLink(code, context, (account, spent) =>
        account.commit([spent]).then(() => account.user.credentialsVersion),
      );
      return (
        (await this.progress.advance(request, { userId: code.userId, version, method: 'magic_link' })) ?? dead
      );
    } catch (error) {
      if (hasCode(error, 'invalid_or_expired_code')) return dead;
      throw error;
    }
  }

  async #sendReset(request: LoginPageRequest): Promise<Answer> {
    if (!request.login.client.loginMethods.includes('password')) return { redirect: request.here };
    const link = {
      url: `${request.provider.issuer}/reset-password`,
      lifetimeSeconds: request.config.password_reset_ttl,
    };
    // Somebody who has only passkeys has not chosen to trust their mailbox with the account.
    const mayReset = async ({ id, hasPassword, adminRoles }: UserRow): Promise<boolean> =>
      adminRoles.length === 0 &&
      (hasPassword ||
        (request.login.client.trustsMail && (await listPasskeys(this.database, id)).length === 0));
    return (await this.#send(request, 'password_reset', link, mayReset))
      ? message('reset_sent', 200, back(request))
      : { status: 400, page: 'forgot-password', problem: 'address' };
  }

  /** Resolves to whether what was typed is an address at all. */
  async #send(
    request: LoginPageRequest,
    purpose: 'magic_link' | 'password_reset',
    link: Link,
    qualifies?: (user: UserRow) => Promise<boolean>,
  ): Promise<boolean> {
    const { organizationId, client } = request.login;
    const email = emailAddress.safeParse(request.form(addressForm).email.trim()).data;
    if (!email) return false;
    await this.strangers.create('mail', client.applicationId, request.context);
    const find = async (): Promise<UserRow | undefined> => {
      const user = await this.users.withAddress(organizationId, email);
      return user && ((await qualifies?.(user)) ?? true) ? user : undefined;
    };
    await this.codes.sendForVisitor(
      `${organizationId} ${email}`,
      find,
      { applicationId: client.applicationId, purpose, to: undefined, link },
      request.context,
    );
    return true;
  }
}
