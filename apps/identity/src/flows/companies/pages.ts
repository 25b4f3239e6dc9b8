import { displayName, hasCode, isRefusal, isUuid, type ErrorCode } from '@mellon/contracts';
import { parseInput } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { formText, type IssuerRequest } from '../../protocols/relay/request.js';
import type { RoleIds } from '../../tenancy/companies/decider.js';
import { CompanyInvitations } from '../../users/company-invitations/invitations.js';
import { noSuchMember } from '../../users/memberships/decider.js';
import { PageSession, signIn } from '../account/page-session.js';
import type { CurrentUser } from '../account/self-service.js';
import { addressIn, message, type Answer, type Page, type PageRoutes } from '../hosting/answer.js';
import { CompanyAdministration, type Administered } from './administration.js';
import { tickedIn } from './forms.js';
import { CompanyFounding } from './founding.js';
import { CompanyViews } from './views.js';

interface Visit extends IssuerRequest {
  self: CurrentUser;
  /** The path of the list of companies. */
  list: string;
}

type View = (visit: Visit) => Promise<Page>;

const nameForm = z.object({ name: displayName });
const leavingForm = z.object({ company: formText, confirmed: formText });
const invitationForm = z.object({ invitation: z.uuid() });

const problems: Partial<Record<ErrorCode, string>> = {
  last_administrator: 'last_administrator',
  already_exists: 'already_member',
  rate_limit_exceeded: 'too_many_invitations',
  limit_reached: 'company_limit',
  token_too_large: 'company_limit',
  forbidden: 'company_forbidden',
  validation_error: 'company_input',
};

const notices = ['saved', 'invited', 'removed', 'left'];

function memberIn({ params: { user = '' } }: Visit): string {
  if (!isUuid(user)) throw noSuchMember();
  return user.toLowerCase();
}

/** The pages on which a user sees their companies, and a company's own administrator manages it. */
@Injectable()
export class CompanyPages {
  readonly routes: PageRoutes;

  constructor(
    private readonly session: PageSession,
    administration: CompanyAdministration,
    invitations: CompanyInvitations,
    founding: CompanyFounding,
    views: CompanyViews,
  ) {
    const open = (visit: Visit): Promise<Administered> =>
      administration.open(visit.self, visit.params.company ?? '');
    const pathOf = ({ list, params }: Visit): string => `${list}/${params.company ?? ''}`;
    const list: View = (visit) => views.list(visit.self, visit);
    const company: View = async (visit) => views.company(await open(visit), visit);
    const member: View = async (visit) => views.member(await open(visit), memberIn(visit));
    const C = '/account/companies/:company';

    this.routes = {
      'GET /account/companies': this.#page(list),
      'POST /account/companies': this.#form(list, async (visit) => ({
        redirect: `${visit.list}/${(await founding.found(visit.self, visit.form(nameForm))).companySlug}`,
      })),
      'POST /account/leave-company': this.#form(list, async (visit) => {
        const { company: slug, confirmed } = visit.form(leavingForm);
        if (!confirmed) return { page: 'leave-company', data: { slug, name: visit.form(nameForm).name } };
        await administration.leave(visit.self, slug);
        return { redirect: `${visit.list}?left` };
      }),
      [`GET ${C}`]: this.#page(company),
      [`GET ${C}/audit`]: this.#page(async (visit) => views.trail(await open(visit), visit)),
      [`POST ${C}/invite`]: this.#form(company, async (visit) => {
        const administered = await open(visit);
        const email = parseInput(z.string(), addressIn(visit).email);
        await administration.invite(administered, email, tickedIn(visit, administered.grantable));
        return { redirect: `${pathOf(visit)}?invited` };
      }),
      [`POST ${C}/resend`]: this.#form(company, async (visit) => {
        await administration.resend(await open(visit), visit.form(invitationForm).invitation);
        return { redirect: `${pathOf(visit)}?invited` };
      }),
      [`POST ${C}/revoke`]: this.#form(company, async (visit) => {
        const administered = await open(visit);
        await invitations.revoke(
          administered.company,
          visit.form(invitationForm).invitation,
          administered.context,
        );
        return { redirect: `${pathOf(visit)}?saved` };
      }),
      [`GET ${C}/members/:user`]: this.#page(member),
      [`POST ${C}/members/:user/save`]: this.#form(member, async (visit) => {
        const administered = await open(visit);
        const { isAdmin, roleIds } = tickedIn(visit, administered.grantable);
        const roles = (before: RoleIds, grantable: RoleIds): RoleIds => ({
          ...Object.fromEntries(Object.entries(before).filter(([id]) => !(id in grantable))),
          ...roleIds,
        });
        await administration.update(administered, memberIn(visit), { isAdmin, roles });
        return { redirect: `${pathOf(visit)}?saved` };
      }),
      [`POST ${C}/members/:user/remove`]: this.#form(member, async (visit) => {
        await administration.remove(await open(visit), memberIn(visit));
        return { redirect: `${pathOf(visit)}?removed` };
      }),
    };
  }

  #page(view: View): (request: IssuerRequest) => Promise<Answer> {
    return (request) =>
      this.#asUser(request, async (visit) => {
        const page = await view(visit);
        const notice = notices.find((name) => request.query.has(name));
        return { ...page, data: { ...page.data, notice: notice && `company.${notice}` } };
      });
  }

  /** A refusal is explained on the page that the form was on. */
  #form(view: View, submit: (visit: Visit) => Promise<Answer>): (request: IssuerRequest) => Promise<Answer> {
    return (request) =>
      this.#asUser(request, async (visit) => {
        if (!this.session.isOwnForm(visit.self, request)) return message('expired', 403);
        try {
          return await submit(visit);
        } catch (error) {
          // Whatever is gone, the first half of a double click may have removed it.
          if (hasCode(error, 'not_found'))
            return { redirect: [visit.list, visit.params.company].filter(Boolean).join('/') };
          const problem =
            (isRefusal(error) || hasCode(error, 'rate_limit_exceeded')) &&
            problems[(error as { code: ErrorCode }).code];
          if (!problem) throw error;
          const page = await view(visit);
          return { ...page, data: { ...page.data, typed: addressIn(request).typed }, problem, status: 400 };
        }
      });
  }

  async #asUser(request: IssuerRequest, work: (visit: Visit) => Promise<Answer>): Promise<Answer> {
    const { base, params } = request;
    const state = ['companies', params.company].filter(Boolean).join('/');
    const self = await this.session.of(request);
    if (!self) return signIn(request, { state });

    const list = `${base}/account/companies`;
    try {
      const answer = await work({ ...request, self, list });
      if (!('page' in answer)) return answer;
      return {
        ...answer,
        data: { list, here: `${base}/account/${state}`, csrf: this.session.csrfOf(self), ...answer.data },
      };
    } catch (error) {
      if (hasCode(error, 'second_factor_required', 'sso_required'))
        return signIn(request, { state, company: params.company });
      // Somebody who has just stepped down, or has been removed, is left with their list.
      if (params.company && hasCode(error, 'forbidden', 'not_found'))
        return { redirect: params.user ? `${list}/${params.company}` : list };
      throw error;
    }
  }
}
