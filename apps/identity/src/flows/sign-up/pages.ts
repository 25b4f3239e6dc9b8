import { fromBrowser, hasCode, routes } from '@mellon/contracts';
import { parseInput, StrangerLimits } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { offersSignUp } from '../../sign-in/methods/self-service.js';
import { OrganizationDirectory } from '../../tenancy/organizations/directory.js';
import { PendingSignUps, type PendingSignUp } from '../../users/sign-ups/pending-sign-ups.js';
import { codeForm, message, type Answer, type Page, type PageRoutes } from '../hosting/answer.js';
import { codePage, toCodePage } from '../login/login-mail.js';
import {
  afterStep,
  LoginRoutes,
  whileOpen,
  type LoginPage,
  type LoginPageRequest,
} from '../login/login-routes.js';
import { explained, signUpForm, signUpPage, type Typed } from './form.js';
import { signUpKeyOf } from './hosted-sign-up.js';

const askCode = (request: LoginPageRequest, { email }: PendingSignUp, lead = 'code.sent'): Page =>
  codePage(request, { email, lead, path: `${request.here}/sign-up/code`, back: `${request.here}/sign-up` });

const typedFor = ({ email, profile, termsUrl }: PendingSignUp): Typed => ({
  email,
  given_name: profile?.givenName ?? undefined,
  family_name: profile?.familyName ?? undefined,
  terms: termsUrl,
});

function ifOffered(page: LoginPage): LoginPage {
  return async (request) => {
    const {
      login,
      here,
      organization: { contactEmail },
    } = request;
    if (offersSignUp(login.client)) return page(request);
    return message('sign_up_closed', 403, { contactEmail, next: { url: here, label: 'action.sign_in' } });
  };
}

/** The first two steps of a sign-up: the address, and the code that proves it. */
@Injectable()
export class SignUpPages {
  readonly routes: PageRoutes;

  constructor(
    private readonly organizations: OrganizationDirectory,
    private readonly pending: PendingSignUps,
    private readonly strangers: StrangerLimits,
    loginRoutes: LoginRoutes,
  ) {
    const afterMail = afterStep(({ login }) => pending.find(signUpKeyOf(login)), '/sign-up');
    const onceSent: typeof afterMail = (page) => ifOffered(afterMail(page));
    this.routes = loginRoutes.of(
      whileOpen({
        'GET /sign-up': ifOffered((request) => this.#show(request)),
        'POST /sign-up': loginRoutes.orAtProvider(ifOffered((request) => this.#submit(request))),
        'GET /sign-up/code': onceSent(askCode),
        'POST /sign-up/code': onceSent((request, signUp) => this.#takeCode(request, signUp)),
        'POST /sign-up/code/resend': onceSent((request, signUp) =>
          this.#send(request, typedFor(signUp)).catch((error: unknown) =>
            explained(askCode(request, signUp, 'code.earlier'), error),
          ),
        ),
      }),
    );
  }

  async #show({ login, query }: LoginPageRequest): Promise<Answer> {
    const earlier = await this.pending.find(signUpKeyOf(login));
    const rules = await this.organizations.get(login.organizationId, {});
    const form = signUpPage(rules, earlier ? typedFor(earlier) : { email: login.loginHint });
    return query.has('lapsed') ? { ...form, problem: 'sign_up_lapsed' } : form;
  }

  async #submit(request: LoginPageRequest): Promise<Answer> {
    const typed = request.form(signUpForm);
    return this.#send(request, typed).catch(async (error: unknown) =>
      explained(signUpPage(await this.organizations.get(request.organization.id, {}), typed), error),
    );
  }

  async #send(request: LoginPageRequest, typed: Typed): Promise<Answer> {
    const { login, context, here } = request;
    const {
      email,
      given_name: givenName,
      family_name: familyName,
    } = parseInput(routes.startEmailSignUp.input, {
      email: typed.email,
      given_name: typed.given_name?.trim() || undefined,
      family_name: typed.family_name?.trim() || undefined,
    });
    await this.strangers.create('mail', login.client.applicationId, context);
    await this.pending.start(
      signUpKeyOf(login),
      {
        organizationId: login.organizationId,
        email,
        profile: { givenName, familyName },
        termsAccepted: Boolean(typed.terms),
      },
      context,
    );
    return toCodePage(request, `${here}/sign-up/code`);
  }

  async #takeCode(request: LoginPageRequest, signUp: PendingSignUp): Promise<Answer> {
    try {
      await this.pending.prove(
        signUpKeyOf(request.login),
        request.form(codeForm).code,
        fromBrowser(request.context, request.organization),
      );
    } catch (error) {
      if (hasCode(error, 'invalid_or_expired_code'))
        return { ...askCode(request, signUp, 'code.earlier'), problem: 'wrong_code', status: 400 };
      // The next page leads the owner of a known address to sign in.
      if (!hasCode(error, 'email_already_taken')) throw error;
    }
    return { redirect: `${request.here}/sign-up/finish` };
  }
}
