import { digestOf } from '@mellon/service';
import { cookieContext, type IssuerRequest } from '../../protocols/relay/request.js';
import type { LoginRequest } from '../../sign-in/login-requests/login-request.js';
import type { LoginRequests } from '../../sign-in/login-requests/login-requests.js';
import { csrfForm, message, type Answer, type Page, type PageRoutes } from '../hosting/answer.js';

export interface LoginPageRequest extends IssuerRequest {
  login: LoginRequest;
  /** The path of the login's first page. */
  here: string;
}

export type LoginPage = (request: LoginPageRequest) => Promise<Answer>;

export const pathOf = ({ id }: LoginRequest, base: string): string => `${base}/interaction/${id}`;

/** Pages under a login's path. Each needs the login's cookie, and each form its secret too. */
export function loginRoutes(logins: LoginRequests, pages: Record<string, LoginPage>): PageRoutes {
  const guarded =
    (page: LoginPage) =>
    async (request: IssuerRequest): Promise<Answer> => {
      const id = cookieContext(request).cookies.get(request.provider.cookieName('interaction'), {
        signed: true,
      });
      const login =
        id && id === request.params.login ? await logins.find(request.organization.id, id) : undefined;
      if (!login) return message('expired', 400);
      if (request.raw.method === 'POST' && digestOf(request.form(csrfForm).csrf) !== digestOf(login.secret))
        return message('expired', 403);

      const here = pathOf(login, request.base);
      const answer = await page({ ...request, login, here });
      return 'page' in answer ? inLogin(answer, login, here) : answer;
    };
  return Object.fromEntries(
    Object.entries(pages).map(([line, page]) => [
      line.replace(' /', ' /interaction/:login/').replace(/\/$/, ''),
      guarded(page),
    ]),
  );
}

export function inLogin<Shown extends Page>(
  page: Shown,
  { secret, client, locales }: LoginRequest,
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
      ...page.data,
    },
  };
}
