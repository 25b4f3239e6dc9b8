import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { formSecret, formText } from '../../protocols/relay/request.js';
import { PasswordProofs, type Credentials } from '../../sign-in/password/password-proofs.js';
import { ProofOfWork } from '../../sign-in/password/proof-of-work.js';
import { Spraying } from '../../sign-in/password/spraying.js';
import type { Answer, PageRoutes } from '../hosting/answer.js';
import type { Page } from '../hosting/answer.js';
import { loginForm } from './login-form.js';
import { LoginRoutes, whileOpen, type LoginPageRequest } from './login-routes.js';
import { MagicLinkPages } from './magic-link.pages.js';
import { LoginProgress } from './progress.js';

// An address is cut as a password is, since both may come back in a page.
const passwordForm = z.object({ email: formSecret, password: formSecret, way: formText });
const proofForm = z.object({ challenge: formText, counter: formText, key: formText });

const passwordAgain = (request: LoginPageRequest, problem?: string, email?: string): Page =>
  loginForm(request, { problem, email, method: 'password' });

/** Sign-in by password. After many wrong ones, a page in between has the browser do some work first. */
@Injectable()
export class PasswordPages {
  readonly routes: PageRoutes;

  constructor(
    private readonly passwords: PasswordProofs,
    private readonly spraying: Spraying,
    private readonly proofOfWork: ProofOfWork,
    private readonly progress: LoginProgress,
    private readonly magicLinks: MagicLinkPages,
    loginRoutes: LoginRoutes,
  ) {
    this.routes = loginRoutes.of(
      whileOpen({
        'POST /password': loginRoutes.orAtProvider(
          (request) => this.#continue(request),
          (request) => request.form(passwordForm).password !== '',
        ),
        'POST /proof-of-work': (request) => this.#redeem(request),
      }),
    );
  }

  /** The login page's one form comes here. An address without a password gets a code if it can, and else the password field. */
  async #continue(request: LoginPageRequest): Promise<Answer> {
    const { way, ...typed } = request.form(passwordForm);
    if (typed.password !== '') return this.#attempt(request, typed, { hasWorked: false });
    if (way !== 'password' && request.login.client.loginMethods.includes('magic_link'))
      return this.magicLinks.start(request);
    return passwordAgain(request, undefined, typed.email);
  }

  async #attempt(
    request: LoginPageRequest,
    typed: Credentials,
    work: { hasWorked: boolean },
  ): Promise<Answer> {
    const { login, organization, context } = request;
    if (!login.client.loginMethods.includes('password')) return { redirect: request.here };

    const target = {
      organizationId: organization.id,
      applicationId: login.client.applicationId,
      publishClientDetails: organization.publishClientDetails,
    };
    const outcome = await this.spraying.guard(target, work, context, () =>
      this.passwords.prove({ ...target, client: login.client }, typed, context),
    );
    if ('retryAfterSeconds' in outcome) {
      const heldUp = { status: 429, headers: { 'retry-after': String(outcome.retryAfterSeconds) } };
      if (outcome.type === 'refusal')
        return { ...passwordAgain(request, 'too_many', typed.email), ...heldUp };
      const challenge = await this.proofOfWork.challenge(login.id, JSON.stringify(typed));
      return { page: 'proof-of-work', data: { challenge }, ...heldUp };
    }

    const answer =
      outcome.type === 'right' &&
      (await this.progress.advance(request, { ...outcome.proof, method: 'password' }));
    return answer || { ...passwordAgain(request, 'wrong_password', typed.email), status: 400 };
  }

  async #redeem(request: LoginPageRequest): Promise<Answer> {
    const redeemed = await this.proofOfWork.redeem(request.login.id, request.form(proofForm));
    // After a reload, the login's first page shows whatever came of the first time.
    if (redeemed === 'spent') return { redirect: request.here };
    if (redeemed === 'invalid') return { ...passwordAgain(request, 'proof_of_work'), status: 400 };
    return this.#attempt(request, JSON.parse(redeemed.carried) as Credentials, { hasWorked: true });
  }
}
