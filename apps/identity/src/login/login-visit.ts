import { ServerResponse } from 'node:http';
import { digestOf } from '@mellon/service';
import { message, type Answer, type Page, type PageRoutes, type PageVisit } from '../site/visit.js';
import type { Login, PendingLogins } from './pending-logins.js';

export interface LoginVisit extends PageVisit {
  login: Login;
  /** The path of the login's first page. */
  here: string;
}

export type LoginPage = (visit: LoginVisit) => Promise<Answer>;

/** The library reads its cookies only from a context of its own. */
export function cookieContext({
  provider,
  request,
}: PageVisit): ReturnType<PageVisit['provider']['createContext']> {
  return provider.createContext(request, new ServerResponse(request));
}

/** Pages under a login's path. Each needs the login's cookie, and each form its secret too. */
export function loginRoutes(logins: PendingLogins, pages: Record<string, LoginPage>): PageRoutes {
  const guarded =
    (page: LoginPage) =>
    async (visit: PageVisit): Promise<Answer> => {
      const id = cookieContext(visit).cookies.get(visit.provider.cookieName('interaction'), { signed: true });
      const login =
        id && id === visit.params.login ? await logins.find(visit.organization.id, id) : undefined;
      if (!login) return message('expired', 400);
      if (visit.request.method === 'POST' && digestOf(visit.field('csrf')) !== digestOf(login.secret))
        return message('expired', 403);

      const here = `${visit.base}/interaction/${login.id}`;
      const answer = await page({ ...visit, login, here });
      return 'page' in answer ? inLogin(answer, login, here) : answer;
    };
  return Object.fromEntries(
    Object.entries(pages).map(([line, page]) => [
      line.replace(' /', ' /interaction/:login/').replace(/\/$/, ''),
      guarded(page),
    ]),
  );
}

function inLogin<Shown extends Page>(
  page: Shown,
  { secret, client, interaction }: Login,
  here: string,
): Shown {
  const { applicationId, applicationName, publishableKey, rpId, clientName } = client;
  return {
    ...page,
    locale: interaction.params.ui_locales,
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
