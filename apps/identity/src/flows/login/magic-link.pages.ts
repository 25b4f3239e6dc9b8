import { hasCode } from '@mellon/contracts';
import type { Change } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import type { Account } from '../../users/accounts/account.js';
import { Accounts } from '../../users/accounts/accounts.js';
import { Codes } from '../../users/codes/codes.js';
import { addressIn, heldBack, message, type Answer, type Page, type PageRoutes } from '../hosting/answer.js';
import { loginForm } from './login-form.js';
import { codePage, LoginMail, toCodePage } from './login-mail.js';
import { afterStep, LoginRoutes, whileOpen, type LoginPageRequest } from './login-routes.js';
import { LoginProgress, type Proven } from './progress.js';

const purpose = 'magic_link';

const isOffered = ({ login }: LoginPageRequest): boolean => login.client.loginMethods.includes(purpose);

const askCode = (request: LoginPageRequest, email: string, lead = 'message.link_sent'): Page =>
  codePage(request, { email, lead, path: `${request.here}/code`, back: `${request.here}?ways` });

async function spend(account: Account, spent: Change): Promise<Proven> {
  await account.commit([spent]);
  return { userId: account.user.id, version: account.user.credentialsVersion, method: purpose };
}

/** Sign-in by mail. The mail holds a link for this browser, and a code for somebody who reads it on another device. */
@Injectable()
export class MagicLinkPages {
  readonly routes: PageRoutes;

  constructor(
    private readonly accounts: Accounts,
    private readonly codes: Codes,
    private readonly mail: LoginMail,
    private readonly progress: LoginProgress,
    loginRoutes: LoginRoutes,
  ) {
    const onceSent = afterStep(
      async (request) => (isOffered(request) ? mail.addressFor(request, purpose) : undefined),
      '',
    );
    this.routes = loginRoutes.of({
      ...whileOpen({
        'POST /magic-link': loginRoutes.orAtProvider((request) => this.start(request)),
        'GET /code': onceSent(askCode),
        'POST /code': onceSent((request, email) => this.#takeCode(request, email)),
        'POST /code/resend': onceSent((request, email) => this.#send(request, email)),
      }),
      'GET /link': (request) => this.#openLink(request),
      'POST /link': (request) => this.#openLink(request),
    });
  }

  /** Answers the login page's address form. */
  async start(request: LoginPageRequest): Promise<Answer> {
    if (!isOffered(request)) return { redirect: request.here };
    const { typed, email } = addressIn(request);
    return email
      ? this.#send(request, email)
      : { ...loginForm(request, { problem: 'address', email: typed }), status: 400 };
  }

  /** The link works only with this login's cookie, so that nobody can have a victim finish a login of theirs. */
  async #send(request: LoginPageRequest, email: string): Promise<Answer> {
    const { login, provider, config, here } = request;
    const link = {
      url: `${provider.issuer}/interaction/${login.id}/link`,
      boundTo: login.id,
      lifetimeSeconds: config.magic_link_ttl,
      withDigits: true,
    } as const;
    const wait = await this.mail.send(request, { purpose, email, link });
    return wait
      ? heldBack(askCode(request, email, 'code.earlier'), wait)
      : toCodePage(request, `${here}/code`);
  }

  async #takeCode(request: LoginPageRequest, email: string): Promise<Answer> {
    const proven = await this.mail.guess(request, { purpose, email }, (spent) =>
      this.accounts.lock(spent.state.userId, request.context, (account) => spend(account, spent)),
    );
    const answer = proven && (await this.#advance(request, proven));
    return answer ?? { ...askCode(request, email, 'code.earlier'), problem: 'wrong_code', status: 400 };
  }

  async #openLink(request: LoginPageRequest): Promise<Answer> {
    const { login, query, context, here } = request;
    const dead = message('link_dead', 410, { next: { url: here, label: 'action.back' } });
    const code = await this.codes.ofLink(query.get('token') ?? '', {
      organizationId: login.organizationId,
      purpose,
      boundTo: login.id,
    });
    if (!code || !isOffered(request)) return dead;
    if (request.raw.method !== 'POST') return { page: 'magic-link' };

    try {
      return (await this.#advance(request, await this.codes.spendLink(code, context, spend))) ?? dead;
    } catch (error) {
      if (hasCode(error, 'invalid_or_expired_code')) return dead;
      throw error;
    }
  }

  async #advance(request: LoginPageRequest, proven: Proven): Promise<Answer | undefined> {
    await this.mail.forget(request, purpose);
    return this.progress.advance(request, proven);
  }
}
