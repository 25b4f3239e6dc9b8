import { Database } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import { listPasskeys } from '../../users/passkeys/listing.js';
import type { UserRow } from '../../users/user/tables.js';
import { addressIn, heldBack, message, type Answer, type PageRoutes } from '../hosting/answer.js';
import { LoginMail } from './login-mail.js';
import { LoginRoutes, whileOpen, type LoginPageRequest } from './login-routes.js';

/** Mails the link with which a password is reset. */
@Injectable()
export class ForgotPasswordPages {
  readonly routes: PageRoutes;

  constructor(
    private readonly database: Database,
    private readonly mail: LoginMail,
    loginRoutes: LoginRoutes,
  ) {
    this.routes = loginRoutes.of(
      whileOpen({
        'GET /forgot-password': ({ login }) =>
          Promise.resolve({ page: 'forgot-password', data: { email: login.loginHint } }),
        'POST /forgot-password': loginRoutes.orAtProvider(
          (request) => this.#send(request),
          () => true,
        ),
        'GET /forgot-password/sent': ({ here }) =>
          Promise.resolve(message('reset_sent', 200, { next: { url: here, label: 'action.back' } })),
      }),
    );
  }

  async #send(request: LoginPageRequest): Promise<Answer> {
    const {
      login: { client },
      provider,
      config,
      here,
    } = request;
    if (!client.loginMethods.includes('password')) return { redirect: here };
    const { typed, email } = addressIn(request);
    const form = { page: 'forgot-password', data: { email: typed } } as const;
    if (!email) return { ...form, problem: 'address', status: 400 };

    const link = { url: `${provider.issuer}/reset-password`, lifetimeSeconds: config.password_reset_ttl };
    // Somebody who has only passkeys has not chosen to trust their mailbox with a password.
    const qualifies = async ({ id, hasPassword, adminRoles }: UserRow): Promise<boolean> =>
      adminRoles.length === 0 &&
      (hasPassword || (client.trustsMail && (await listPasskeys(this.database, id)).length === 0));
    const wait = await this.mail.send(request, { purpose: 'password_reset', email, link, qualifies });
    return wait ? heldBack(form, wait) : { redirect: `${here}/forgot-password/sent` };
  }
}
