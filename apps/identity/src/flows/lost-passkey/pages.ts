import { EventStore } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { formSecret } from '../../protocols/relay/request.js';
import { offersRecovery, type RecoveryNeed } from '../../sign-in/methods/self-service.js';
import { PasswordProofs } from '../../sign-in/password/password-proofs.js';
import type { UserRow } from '../../users/user/tables.js';
import { addressIn, heldBack, message, type Answer, type Page, type PageRoutes } from '../hosting/answer.js';
import { codePage, LoginMail, toCodePage } from '../login/login-mail.js';
import {
  afterStep,
  LoginRoutes,
  whileOpen,
  type LoginPage,
  type LoginPageRequest,
} from '../login/login-routes.js';
import { LoginProgress } from '../login/progress.js';
import { HostedRecovery } from './hosted-recovery.js';

const purpose = 'hosted_recovery';
const passwordForm = z.object({ password: formSecret });

const askCode = (request: LoginPageRequest, email: string, lead = 'code.if_known'): Page =>
  codePage(request, { email, lead, path: `${request.here}/recover/code`, back: `${request.here}/recover` });

function pageFor(
  needs: RecoveryNeed,
  { login, here, organization }: LoginPageRequest,
  email?: string | null,
): Answer & Page {
  if (needs === 'nothing' || needs === 'password')
    return {
      page: 'recover-finish',
      data: { email, asksPassword: needs === 'password', interaction: login.secret },
    };
  const next = { url: `${here}?ways`, label: 'action.restart' };
  return message(`recovery_needs_${needs}`, 403, { contactEmail: organization.contactEmail, next });
}

const ifOffered =
  (page: LoginPage): LoginPage =>
  async (request) =>
    offersRecovery(request.login.client) ? page(request) : pageFor('administrator', request);

/** "Lost your passkey?": an address, a mailed code, the password if that is needed too, and a new passkey. */
@Injectable()
export class LostPasskeyPages {
  readonly routes: PageRoutes;

  constructor(
    private readonly store: EventStore,
    private readonly mail: LoginMail,
    private readonly progress: LoginProgress,
    private readonly recovery: HostedRecovery,
    private readonly passwords: PasswordProofs,
    loginRoutes: LoginRoutes,
  ) {
    const afterMail = afterStep((request) => mail.addressFor(request, purpose), '/recover');
    const onceSent: typeof afterMail = (page) => ifOffered(afterMail(page));
    this.routes = loginRoutes.of(
      whileOpen({
        'GET /recover': ifOffered((request) => this.#show(request)),
        'POST /recover': loginRoutes.orAtProvider(
          ifOffered((request) => this.#submit(request)),
          () => true,
        ),
        'GET /recover/code': onceSent(askCode),
        'POST /recover/code': onceSent((request, email) => this.#takeCode(request, email)),
        'POST /recover/code/resend': onceSent((request, email) => this.#send(request, email)),
        'GET /recover/finish': onceSent((request, email) => this.#finish(request, email)),
        'POST /recover/finish': onceSent((request, email) =>
          this.#finish(request, email, request.form(passwordForm).password),
        ),
      }),
    );
  }

  async #show(request: LoginPageRequest): Promise<Answer> {
    const email =
      (await this.mail.addressFor(request, purpose)) ??
      (await this.progress.waiting(request))?.user.email ??
      request.login.loginHint;
    return { page: 'recover', data: { email } };
  }

  async #submit(request: LoginPageRequest): Promise<Answer> {
    const { typed, email } = addressIn(request);
    return email
      ? this.#send(request, email)
      : { page: 'recover', data: { email: typed }, problem: 'address', status: 400 };
  }

  async #send(request: LoginPageRequest, email: string): Promise<Answer> {
    const qualifies = ({ adminRoles }: UserRow): boolean => adminRoles.length === 0;
    const wait = await this.mail.send(request, { purpose, email, qualifies });
    return wait
      ? heldBack(askCode(request, email, 'code.earlier'), wait)
      : toCodePage(request, `${request.here}/recover/code`);
  }

  async #takeCode(request: LoginPageRequest, email: string): Promise<Answer> {
    const code = await this.mail.guess(request, { purpose, email }, async (claimed) => {
      await this.store.append([claimed], request.context);
      return claimed.state;
    });
    if (!code) return { ...askCode(request, email, 'code.earlier'), problem: 'wrong_code', status: 400 };

    // Whoever has just been told that their password is not enough is not asked for it again.
    const { proven } = (await this.progress.waiting(request)) ?? {};
    const passwordAt =
      proven?.userId === code.userId && proven.method === 'password' ? proven.version : undefined;
    await this.recovery.remember(request.login, { codeId: code.id, passwordAt });
    return { redirect: `${request.here}/recover/finish` };
  }

  async #finish(request: LoginPageRequest, email: string, password?: string): Promise<Answer> {
    const { login, organization, context, here } = request;
    const found = await this.recovery.find(login);
    if (!found) return { ...askCode(request, email, 'code.earlier'), problem: 'wrong_code' };
    const page = pageFor(found.needs, request, found.user.email);
    if (found.needs !== 'password' || password === undefined) return page;

    const { id: organizationId, publishClientDetails } = organization;
    const target = { organizationId, publishClientDetails, applicationId: login.client.applicationId };
    const proof = await this.passwords.prove(
      { ...target, client: login.client },
      { email, password },
      context,
    );
    if (proof?.userId !== found.user.id) return { ...page, problem: 'wrong_own_password', status: 400 };
    await this.recovery.remember(login, { ...found.shown, passwordAt: proof.version });
    return { redirect: `${here}/recover/finish` };
  }
}
