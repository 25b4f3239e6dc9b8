import { fromBrowser, hasCode, isByHook, readableAddress } from '@mellon/contracts';
import { Database } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import type { IssuerRequest } from '../../protocols/relay/request.js';
import { soleConnectionFor } from '../../tenancy/connections/sso-only.js';
import { OrganizationDirectory } from '../../tenancy/organizations/directory.js';
import { CodeDigits } from '../../users/codes/digits.js';
import { Codes } from '../../users/codes/codes.js';
import type { CompanyInvitation } from '../../users/company-invitations/decider.js';
import { CompanyInvitations } from '../../users/company-invitations/invitations.js';
import { UserDirectory } from '../../users/user/directory.js';
import { markedShowing } from '../account/marked-showing.js';
import { message, type Answer, type Page, type PageRoutes } from '../hosting/answer.js';
import { allowedReturnUrl } from '../invitations/return-url.js';
import { explained, namesIn, signUpForm, signUpPage, type Typed } from '../sign-up/form.js';
import { CompanyJoining, type Offer } from './joining.js';

const again = ({ base, query }: IssuerRequest): string =>
  `${base}/join?${new URLSearchParams({ token: query.get('token') ?? '' }).toString()}`;

/** The page behind the link in a company's invitation. Only its button accepts, since mail scanners open links. */
@Injectable()
export class JoinPages {
  readonly routes: PageRoutes = {
    'GET /join': (request) => this.#open(request),
    'POST /join': (request) => this.#open(request),
  };

  constructor(
    private readonly database: Database,
    private readonly organizations: OrganizationDirectory,
    private readonly users: UserDirectory,
    private readonly codes: Codes,
    private readonly digits: CodeDigits,
    private readonly invitations: CompanyInvitations,
    private readonly joining: CompanyJoining,
  ) {}

  async #open(request: IssuerRequest): Promise<Answer> {
    const { organization, query, base } = request;
    const invitation = await this.invitations.ofLink(organization.id, query.get('token') ?? '');
    if (invitation?.state === 'accepted') return this.#accepted(request, invitation);
    const offer = invitation && (await this.joining.offerOf(invitation));
    if (!offer) return message('invitation_dead', 410);

    const { email } = offer.invitation;
    const user = await this.users.withAddress(organization.id, email);
    // An account that only claims the address may be a stranger's, and a provider that is the only way in must make the account.
    const needsAccount = user
      ? !user.emailVerified
      : await soleConnectionFor(this.database, { organizationId: organization.id, email });
    if (needsAccount)
      return message('join_after_sign_in', 409, {
        next: { url: `${base}/account`, label: 'action.sign_in' },
      });
    if (request.raw.method !== 'POST') return this.#form(offer, user ? undefined : {});

    const typed = request.form(signUpForm);
    const context = fromBrowser(request.context, organization);
    try {
      if (user) await this.joining.accept(offer, user.id, context);
      else
        await this.joining.acceptAsNewcomer(
          offer,
          { profile: namesIn(typed), acceptsTerms: Boolean(typed.terms) },
          context,
        );
    } catch (error) {
      if (isByHook(error, 'access_denied')) return message('join_refused', 403, { refusal: error.message });
      if (hasCode(error, 'forbidden', 'limit_reached', 'token_too_large', 'application_not_found'))
        return message('join_refused', 403);
      // The other half of a double click has been quicker, and the page says how it stands now.
      if (!hasCode(error, 'not_found', 'email_already_taken'))
        return explained(await this.#form(offer, typed), error);
    }
    return { redirect: again(request) };
  }

  /** `typed` is for somebody who has no account. */
  async #form({ invitation, company }: Offer, typed: Typed | undefined): Promise<Page> {
    const fields = typed && signUpPage(await this.organizations.get(company.organizationId, {}), typed).data;
    return {
      page: 'join',
      data: {
        ...markedShowing,
        ...fields,
        email: readableAddress(invitation.email),
        company: company.name,
        isNew: Boolean(typed),
      },
    };
  }

  /** A newcomer goes on to choose how they sign in, also if they come back to the mail for that. */
  async #accepted(
    { organization, base }: IssuerRequest,
    { codeId, applicationId, returnUrl }: CompanyInvitation,
  ): Promise<Answer> {
    const link = codeId && this.digits.linkTo(codeId, { url: `${base}/invitation` });
    const token = link?.split('?token=')[1];
    if (
      link &&
      token &&
      (await this.codes.ofLink(token, { organizationId: organization.id, purpose: 'invitation' }))
    )
      return { redirect: link };
    const url = await allowedReturnUrl(this.database, applicationId, returnUrl);
    return message('company_joined', 200, url ? { next: { url, label: 'action.to_application' } } : {});
  }
}
