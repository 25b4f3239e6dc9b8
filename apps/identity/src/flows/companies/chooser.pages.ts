import { companySlug, displayName, fromBrowser, hasCode } from '@mellon/contracts';
import { existing } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { formSecret } from '../../protocols/relay/request.js';
import { BrowserSessions, siteOf } from '../../sign-in/browser-sessions/store.js';
import { LoginRequests } from '../../sign-in/login-requests/login-requests.js';
import { ClientSessions } from '../../tokens/client-sessions/client-sessions.js';
import { MemberDirectory, nextCursorOf, stretchQuery } from '../../users/memberships/directory.js';
import { message, type Answer, type Page, type PageRoutes } from '../hosting/answer.js';
import { LoginRoutes, type LoginPage, type LoginPageRequest } from '../login/login-routes.js';
import { CompanyFounding } from './founding.js';
import { searchIn } from './forms.js';

const choiceForm = z.object({ company: formSecret, name: formSecret });

/** Where somebody chooses their company for a client that requires one, or creates it. */
@Injectable()
export class ChooserPages {
  readonly routes: PageRoutes;

  constructor(
    private readonly logins: LoginRequests,
    private readonly browsers: BrowserSessions,
    private readonly clientSessions: ClientSessions,
    private readonly members: MemberDirectory,
    private readonly founding: CompanyFounding,
    loginRoutes: LoginRoutes,
  ) {
    const whileChoosing =
      (page: LoginPage): LoginPage =>
      async (request) => {
        if (request.login.needs !== 'company' || request.login.outcome) return { redirect: request.here };
        return (await this.#isStillSignedIn(request)) ? page(request) : message('expired', 400);
      };
    this.routes = loginRoutes.of({
      'GET /company': whileChoosing((request) => this.#page(request)),
      'POST /company': whileChoosing((request) => this.#choose(request, request.form(choiceForm).company)),
      'POST /new-company': whileChoosing((request) => this.#create(request)),
    });
  }

  /** The page lasts an hour, and the browser may have signed out meanwhile. */
  async #isStillSignedIn(request: LoginPageRequest): Promise<boolean> {
    const { login, raw } = request;
    const browser = await this.browsers.fromCookies(siteOf(request), raw.headers.cookie);
    const session = await this.clientSessions.load(browser?.loginSessionId ?? '');
    return session !== undefined && session.userId === login.userId;
  }

  async #page({ login, query }: LoginPageRequest): Promise<Page> {
    const search = searchIn(query);
    const found = await this.members.ofUser(existing(login.userId), stretchQuery({ limit: 20, search }));
    const hasSearch = search !== undefined || nextCursorOf(found) !== undefined;
    return {
      page: 'choose-company',
      title: found.data.length > 0 || hasSearch ? undefined : 'choose-company.first_title',
      data: { companies: found.data, search, hasSearch, canCreate: login.client.companyCreationEnabled },
    };
  }

  /** Whether the user is a member is for the judge to say. */
  async #choose({ login, here }: LoginPageRequest, typed: string): Promise<Answer> {
    const { data: slug } = companySlug.safeParse(typed);
    if (!slug) return { redirect: here };
    await this.logins.finish(login, { type: 'company_chosen', slug });
    return { redirect: login.returnTo };
  }

  async #create(request: LoginPageRequest): Promise<Answer> {
    const { login, context, organization } = request;
    const founder = {
      userId: existing(login.userId),
      applicationId: login.client.applicationId,
      context: fromBrowser(context, organization),
    };
    const { data: name } = displayName.safeParse(request.form(choiceForm).name);
    try {
      if (name)
        return await this.#choose(request, (await this.founding.found(founder, { name })).companySlug);
    } catch (error) {
      if (hasCode(error, 'limit_reached', 'forbidden'))
        return { ...(await this.#page(request)), problem: 'company_not_created', status: 400 };
      if (!hasCode(error, 'validation_error')) throw error;
    }
    return { ...(await this.#page(request)), problem: 'company_name', status: 400 };
  }
}
