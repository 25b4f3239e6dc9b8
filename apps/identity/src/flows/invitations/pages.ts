import { hasCode, originAt, readableAddress } from '@mellon/contracts';
import { Database } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { consoleUrlIn, IdentitySettings } from '../../kernel/settings.js';
import { formText, type IssuerRequest } from '../../protocols/relay/request.js';
import {
  ActiveApplications,
  type ActiveApplication,
} from '../../tenancy/applications/active-applications.js';
import { HostedApplications } from '../../tenancy/applications/hosted.js';
import { Codes } from '../../users/codes/codes.js';
import type { Code } from '../../users/codes/decider.js';
import { setPassword } from '../../users/passwords/changes.js';
import { NewPasswords, WeakPassword } from '../../users/passwords/new-passwords.js';
import { commitLinkTicket, unlimitedTicket } from '../../users/tickets/new-ticket.js';
import { voidLinks } from '../../users/tickets/voiding.js';
import { changeEmail } from '../../users/user/decider.js';
import { UserDirectory } from '../../users/user/directory.js';
import type { UserRow } from '../../users/user/tables.js';
import { markedShowing } from '../account/marked-showing.js';
import { message, offering, type Answer, type PageRoutes } from '../hosting/answer.js';
import { allowedReturnUrl } from './return-url.js';
import { checkNoWayIn } from './rules.js';

// Templates name the chosen method `way`.
const acceptanceForm = z.object({ way: formText, password: formText });

const toSignIn = ({ base }: IssuerRequest): object => ({
  next: { url: `${base}/account`, label: 'action.sign_in' },
});

@Injectable()
export class InvitationPages {
  readonly routes: PageRoutes = {
    'GET /invitation': (request) => this.#open(request),
    'POST /invitation': (request) => this.#open(request, request.form(acceptanceForm).way),
    'GET /invitation/accepted': (request) =>
      Promise.resolve(message('invitation_accepted', 200, toSignIn(request))),
    'GET /invitation/sign-in': (request) => this.#leadToSignIn(request),
  };

  constructor(
    private readonly database: Database,
    private readonly newPasswords: NewPasswords,
    private readonly codes: Codes,
    private readonly users: UserDirectory,
    private readonly activeApplications: ActiveApplications,
    private readonly hosted: HostedApplications,
    private readonly settings: IdentitySettings,
  ) {}

  /** This link proves nothing and spends nothing, so one that has expired leads to sign in too. */
  async #leadToSignIn({ query, organization, base }: IssuerRequest): Promise<Answer> {
    const code = await this.codes.ofLink(query.get('token') ?? '', {
      organizationId: organization.id,
      purpose: 'sign_in_invitation',
    });
    return { redirect: (code && (await this.#returnUrlOf(code))) ?? `${base}/account` };
  }

  /** It is checked again, since the application may have given the origin up since the mail was sent. */
  #returnUrlOf({ applicationId, returnUrl }: Code): Promise<string | undefined> {
    return allowedReturnUrl(this.database, applicationId, returnUrl);
  }

  async #open(request: IssuerRequest, chosen?: string): Promise<Answer> {
    const { id: organizationId, defaultLoginMethods } = request.organization;
    const code = await this.codes.ofLink(request.query.get('token') ?? '', {
      organizationId,
      purpose: 'invitation',
    });
    if (!code) return message('link_dead', 410, toSignIn(request));
    const user = await this.users.get(organizationId, code.userId);
    // Signing in by QR code takes a passkey on the phone, and so does the console.
    const methods = defaultLoginMethods.map((method) => (method === 'qr' ? 'passkey' : method));
    if (user.adminRoles.length > 0) methods.push('passkey');
    const form: Answer = {
      page: 'invitation',
      locale: user.profile.locale,
      data: { ...markedShowing, email: readableAddress(user.email ?? ''), methods: offering(methods) },
    };
    if (!methods.some((method) => method === chosen)) return form;

    try {
      if (chosen === 'passkey') return await this.#leadToPasskey(code, user, request);
      const hash =
        chosen === 'password'
          ? await this.newPasswords.hashIfStrong(request.form(acceptanceForm).password, user, request.context)
          : undefined;
      return await this.#accept(code, user, hash, request);
    } catch (error) {
      if (error instanceof WeakPassword) return { ...form, problem: `password_${error.problem}` };
      if (hasCode(error, 'invalid_or_expired_code', 'user_already_exists'))
        return message('link_dead', 410, toSignIn(request));
      throw error;
    }
  }

  /** Having read the mail proves the address. */
  async #accept(
    code: Code,
    invited: UserRow,
    hash: string | undefined,
    request: IssuerRequest,
  ): Promise<Answer> {
    // The console takes only a passkey, so an administrator goes on to make one whatever they chose.
    const order = invited.adminRoles.length > 0 && (await this.#ticketOrder(code, invited, request));
    const returnUrl = await this.#returnUrlOf(code);
    return this.codes.spendLink(code, request.context, async (account, spent) => {
      const { user, now } = account;
      checkNoWayIn(user);
      const verified = changeEmail(user, { emailVerified: true });
      await account.commit([
        spent,
        ...(await voidLinks(account)),
        ...(hash
          ? await setPassword(account, hash, { by: 'user', except: code.id }, verified)
          : [account.change(verified)]),
      ]);
      if (!order) return { redirect: returnUrl ?? `${request.base}/invitation/accepted` };
      const { issued, secretRow, url } = unlimitedTicket(
        user,
        order,
        now,
        this.#originFor(order.application),
      );
      await account.commit([issued], [secretRow]);
      return { redirect: url };
    });
  }

  /** The invitation is not spent here but with the ticket, so that somebody who closes the prompt can come back. */
  async #leadToPasskey(code: Code, invited: UserRow, request: IssuerRequest): Promise<Answer> {
    const order = await this.#ticketOrder(code, invited, request);
    return this.codes.spendLink(code, request.context, async (account) => {
      checkNoWayIn(account.user);
      const verified = account.change(changeEmail(account.user, { emailVerified: true }));
      return {
        redirect: await commitLinkTicket(account, order, this.#originFor(order.application), [verified]),
      };
    });
  }

  #originFor({ linkDomain }: Pick<ActiveApplication, 'linkDomain'>): string {
    return originAt(this.settings.MELLON_PUBLIC_URL, linkDomain);
  }

  /** An administrator's passkey is for the console, and anybody else's for the application that they were invited to. */
  async #ticketOrder(
    code: Code,
    { adminRoles }: UserRow,
    { organization, base }: IssuerRequest,
  ): Promise<Parameters<typeof unlimitedTicket>[1] & { application: ActiveApplication }> {
    const isAdministrator = adminRoles.length > 0;
    const applicationId = isAdministrator ? (await this.hosted.own(organization.id)).id : code.applicationId;
    const application = await this.activeApplications.get(applicationId);
    const home = isAdministrator
      ? `${consoleUrlIn(this.settings)}/auth/login?org=${organization.slug}`
      : `${this.#originFor(application)}${base}/account`;
    return {
      application,
      purpose: 'enrollment',
      link: {},
      redirectUrl: (await this.#returnUrlOf(code)) ?? home,
    };
  }
}
