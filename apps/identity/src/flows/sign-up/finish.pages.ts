import { fromBrowser, hasCode, isByHook, isRefusal } from '@mellon/contracts';
import { retryOnConflict } from '@mellon/event-store';
import { StrangerLimits } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { formText } from '../../protocols/relay/request.js';
import { NewPasswords, WeakPassword } from '../../users/passwords/new-passwords.js';
import { PendingSignUps } from '../../users/sign-ups/pending-sign-ups.js';
import { UserDirectory } from '../../users/user/directory.js';
import { offering, type Answer, type Page, type PageRoutes } from '../hosting/answer.js';
import { loginForm } from '../login/login-form.js';
import { LoginRoutes, whileOpen, type LoginPageRequest } from '../login/login-routes.js';
import { LoginProgress } from '../login/progress.js';
import { HostedSignUp, signUpKeyOf, type ProvedSignUp } from './hosted-sign-up.js';

const choiceForm = z.object({ way: formText, password: formText });

function choicePage({ login: { client, secret } }: LoginPageRequest, { email }: ProvedSignUp): Page {
  return {
    page: 'sign-up-finish',
    data: { email, methods: offering(client.loginMethods), interaction: secret },
  };
}

/** The last step of a sign-up, which creates the user together with their way to sign in. */
@Injectable()
export class SignUpFinishPages {
  readonly routes: PageRoutes;

  constructor(
    private readonly signUps: HostedSignUp,
    private readonly pending: PendingSignUps,
    private readonly users: UserDirectory,
    private readonly newPasswords: NewPasswords,
    private readonly progress: LoginProgress,
    private readonly strangers: StrangerLimits,
    loginRoutes: LoginRoutes,
  ) {
    this.routes = loginRoutes.of(
      whileOpen({
        'GET /sign-up/finish': (request) =>
          this.#onceProved(request, (signUp) => choicePage(request, signUp)),
        'POST /sign-up/finish': (request) =>
          retryOnConflict(() => this.#onceProved(request, (signUp) => this.#create(request, signUp))),
      }),
    );
  }

  async #onceProved(
    request: LoginPageRequest,
    page: (signUp: ProvedSignUp) => Promise<Answer> | Answer,
  ): Promise<Answer> {
    try {
      return await page(await this.signUps.proved(request.login));
    } catch (error) {
      if (hasCode(error, 'email_already_taken')) return this.#leadToSignIn(request);
      if (isRefusal(error) && !isByHook(error, 'access_denied'))
        return { redirect: `${request.here}/sign-up?lapsed` };
      throw error;
    }
  }

  async #create(request: LoginPageRequest, signUp: ProvedSignUp): Promise<Answer> {
    const {
      login: { client },
      context,
      organization,
      here,
    } = request;
    const { way, password } = request.form(choiceForm);
    const method = way === 'magic_link' ? way : 'password';
    if (!client.loginMethods.includes(method)) return { redirect: `${here}/sign-up/finish` };

    try {
      const hash =
        method === 'password' ? await this.newPasswords.hashIfStrong(password, signUp, context) : undefined;
      await this.strangers.create('sign_up', client.applicationId, context);
      const user = await this.signUps.create(signUp, client, hash, fromBrowser(context, organization));
      const proven = { userId: user.id, version: user.credentialsVersion, method, isNew: true } as const;
      return (await this.progress.advance(request, proven)) ?? { redirect: here };
    } catch (error) {
      if (error instanceof WeakPassword)
        return { ...choicePage(request, signUp), problem: `password_${error.problem}`, status: 400 };
      throw error;
    }
  }

  async #leadToSignIn(request: LoginPageRequest): Promise<Answer> {
    const { login, here } = request;
    const signUp = await this.pending.find(signUpKeyOf(login));
    const owner = signUp && (await this.users.withAddress(login.organizationId, signUp.email));
    // This very sign-up has made the user, who may still have a second step to take.
    if (!owner || owner.id === signUp.userId) return { redirect: here };
    return loginForm(request, {
      email: signUp.email,
      notice: owner.emailVerified ? 'login.has_account' : 'login.has_unverified_account',
    });
  }
}
