import { isByHook, languagesIn, repeatableFlag, type CallContext } from '@mellon/contracts';
import { digestOf } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { cookieContext, type IssuerRequest } from '../../protocols/relay/request.js';
import { BrowserSessions, siteOf } from '../../sign-in/browser-sessions/store.js';
import type { LoginRequest } from '../../sign-in/login-requests/login-request.js';
import { LoginRequests } from '../../sign-in/login-requests/login-requests.js';
import type { Brand } from '../../tenancy/organizations/brands.js';
import { addressIn, csrfForm, message, type Answer, type Page, type PageRoutes } from '../hosting/answer.js';
import { routeFor } from './domain-routing.js';

export interface LoginPageRequest extends IssuerRequest {
  login: LoginRequest;
  /** The path of the login's first page. */
  here: string;
}

export type LoginPage = (request: LoginPageRequest) => Promise<Answer>;

export const pathOf = ({ id }: LoginRequest, base: string): string => `${base}/interaction/${id}`;

/** For the steps before a login's outcome, to which the back button can lead afterwards. */
export function whileOpen(pages: Record<string, LoginPage>): Record<string, LoginPage> {
  return Object.fromEntries(
    Object.entries(pages).map(([line, page]): [string, LoginPage] => [
      line,
      (request) =>
        request.login.outcome || request.login.needs === 'consent'
          ? Promise.resolve({ redirect: request.here })
          : page(request),
    ]),
  );
}

/** For the steps that need what an earlier one has left. Without that, they lead back to `earlierPath`. */
export function afterStep<Left>(
  find: (request: LoginPageRequest) => Promise<Left | undefined>,
  earlierPath: string,
): (page: (request: LoginPageRequest, left: Left) => Promise<Answer> | Answer) => LoginPage {
  return (page) => async (request) => {
    const left = await find(request);
    return left ? page(request, left) : { redirect: request.here + earlierPath };
  };
}

/** Pages under a login's path. Each needs the login's cookie, and each form its secret too. */
@Injectable()
export class LoginRoutes {
  constructor(
    private readonly logins: LoginRequests,
    private readonly browsers: BrowserSessions,
  ) {}

  of(pages: Record<string, LoginPage>): PageRoutes {
    return Object.fromEntries(
      Object.entries(pages).map(([line, page]) => [
        line.replace(' /', ' /interaction/:login/').replace(/\/$/, ''),
        (request: IssuerRequest) => this.#guarded(page, request),
      ]),
    );
  }

  /** For a form with an address. Somebody who has chosen their way, by `insists`, is routed only if that is closed. */
  orAtProvider(page: LoginPage, insists: (request: LoginPageRequest) => boolean = () => false): LoginPage {
    return async (request) => {
      const { email } = addressIn(request);
      const route =
        email &&
        routeFor(
          await this.logins.withClient({ ...request.login, loginHint: email }, request.login.client),
          email,
        );
      if (!route || (insists(request) && !route.isOnlyWay)) return page(request);
      await this.logins.amend(request.login, { loginHint: email });
      return { redirect: `${request.here}/connect/${route.slug}` };
    };
  }

  async #guarded(page: LoginPage, request: IssuerRequest): Promise<Answer> {
    const id = cookieContext(request).cookies.get(request.provider.cookieName('interaction'), {
      signed: true,
    });
    if (!id || id !== request.params.login)
      return message(request.query.has('token') ? 'link_elsewhere' : 'expired', 400);
    const login = await this.logins.find(request.organization.id, id);
    if (!login) return this.#afterTheEnd(request);
    if (request.raw.method === 'POST' && digestOf(request.form(csrfForm).csrf) !== digestOf(login.secret))
      return message('expired', 403);

    request.organization = brandOf(login, request.organization);
    const here = pathOf(login, request.base);
    const answer = await page({
      ...request,
      context: inLanguageOf(login, request.context),
      login,
      here,
    }).catch(async (error: unknown): Promise<Answer> => {
      if (!isByHook(error, 'access_denied')) throw error;
      await this.logins.refuse(login, error);
      return { redirect: login.returnTo };
    });
    if ('page' in answer) return inLogin(answer, login, here);
    // The way back to the client works once, and both halves of a double click follow this redirect.
    return 'redirect' in answer && answer.redirect === login.returnTo
      ? { redirect: `${login.returnTo}?${repeatableFlag}` }
      : answer;
  }

  /** The back button leads here from the application, where nothing has gone wrong. */
  async #afterTheEnd(request: IssuerRequest): Promise<Answer> {
    const browser = await this.browsers.fromCookies(siteOf(request), request.raw.headers.cookie);
    return browser?.loginSessionId ? message('login_over') : message('expired', 400);
  }
}

/** Anybody may be able to name a company, so only one that vouches puts its name on the pages. */
export function brandOf({ company }: LoginRequest, organization: Brand): Brand {
  return company?.vouches ? { ...organization, name: company.name, logoUrl: company.logoUrl } : organization;
}

/** A mail is written in the language of the page that sent for it. */
function inLanguageOf({ locales }: LoginRequest, context: CallContext): CallContext {
  const languages = [...languagesIn(locales?.replaceAll(' ', ',')), ...(context.client.languages ?? [])];
  return { ...context, client: { ...context.client, languages } };
}

export function inLogin<Shown extends Page>(
  page: Shown,
  { secret, client, locales, linking, outcome }: LoginRequest,
  here: string,
): Shown {
  const { applicationId, applicationName, publishableKey, rpId, clientName } = client;
  return {
    ...page,
    locale: locales,
    data: {
      here,
      csrf: secret,
      applicationId,
      applicationName,
      publishableKey,
      rpId,
      clientName,
      providers: client.providers.filter(({ id }) => id !== linking?.connectionId),
      linking: !outcome && linking?.name,
      ...page.data,
    },
  };
}
