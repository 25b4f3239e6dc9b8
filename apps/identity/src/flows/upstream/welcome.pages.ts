import { Injectable } from '@nestjs/common';
import { OrganizationDirectory } from '../../tenancy/organizations/directory.js';
import type { Answer, Page, PageRoutes } from '../hosting/answer.js';
import { afterStep, LoginRoutes, whileOpen, type LoginPageRequest } from '../login/login-routes.js';
import { explained, namesIn, signUpForm, signUpPage, type Typed } from '../sign-up/form.js';
import { Arrivals } from './arrivals.js';
import type { Arrival } from '../../sign-in/upstream/upstream-users.js';

/** Asks somebody who signs up through a provider for their names and their consent to the terms. */
@Injectable()
export class WelcomePages {
  readonly routes: PageRoutes;

  constructor(
    private readonly organizations: OrganizationDirectory,
    private readonly arrivals: Arrivals,
    loginRoutes: LoginRoutes,
  ) {
    const onceBack = afterStep((request) => arrivals.waiting(request), '');
    this.routes = loginRoutes.of(
      whileOpen({
        'GET /welcome': onceBack((request, { profile }) =>
          this.#form(request, {
            given_name: profile.givenName ?? undefined,
            family_name: profile.familyName ?? undefined,
          }),
        ),
        'POST /welcome': onceBack((request, arrival) => this.#submit(request, arrival)),
      }),
    );
  }

  async #form({ organization }: LoginPageRequest, typed: Typed): Promise<Page> {
    return { ...signUpPage(await this.organizations.get(organization.id, {}), typed), page: 'welcome' };
  }

  async #submit(request: LoginPageRequest, arrival: Arrival): Promise<Answer> {
    const typed = request.form(signUpForm);
    try {
      return await this.arrivals.admit(request, arrival, {
        names: namesIn(typed),
        acceptsTerms: Boolean(typed.terms),
      });
    } catch (error) {
      return explained(await this.#form(request, typed), error);
    }
  }
}
