import { hasCode } from '@mellon/contracts';
import { Injectable } from '@nestjs/common';
import { HostedApplications } from '../applications/hosted.js';
import { Codes } from '../codes/codes.js';
import type { Code } from '../codes/decider.js';
import { hashIfStrong, setPassword, WeakPassword } from '../passwords/changes.js';
import { consoleUrlIn, IdentitySettings } from '../settings.js';
import { Entrances } from '../sign-in/entrances.js';
import { message, offering, type Answer, type PageRoutes, type PageVisit } from '../site/visit.js';
import { unlimitedTicket } from '../tickets/new-ticket.js';
import { changeEmail } from '../users/decider.js';
import { UserDirectory } from '../users/directory.js';
import type { UserRow } from '../users/tables.js';
import { checkInvitable } from './rules.js';

const mostTickets = 4;

@Injectable()
export class InvitationPages {
  readonly routes: PageRoutes = {
    'GET /invitation': (visit) => this.#open(visit),
    'POST /invitation': (visit) => this.#open(visit, visit.field('way')),
  };

  constructor(
    private readonly codes: Codes,
    private readonly users: UserDirectory,
    private readonly entrances: Entrances,
    private readonly hosted: HostedApplications,
    private readonly settings: IdentitySettings,
  ) {}

  async #open(visit: PageVisit, way?: string): Promise<Answer> {
    const { id: organizationId, defaultLoginMethods } = visit.organization;
    const code = await this.codes.ofLink(visit.query.get('token') ?? '', {
      organizationId,
      purpose: 'invitation',
    });
    if (!code) return message('link_dead', 410);
    const user = await this.users.get(organizationId, code.userId);
    // Signing in by QR code takes a passkey on the phone, and so does the console.
    const methods = defaultLoginMethods.map((method) => (method === 'qr' ? 'passkey' : method));
    if (user.adminRoles.length > 0) methods.push('passkey');
    const form: Answer = {
      page: 'invitation',
      locale: user.profile.locale,
      data: { email: user.email, methods: offering(methods) },
    };
    if (!methods.some((method) => method === way)) return form;

    try {
      if (way === 'passkey') return await this.#leadToPasskey(code, user, visit);
      const hash = way === 'password' ? await hashIfStrong(visit.field('password'), user) : undefined;
      return await this.#accept(code, hash, visit);
    } catch (error) {
      if (error instanceof WeakPassword) return { ...form, problem: `password_${error.problem}` };
      if (hasCode(error, 'invalid_or_expired_code', 'user_already_exists')) return message('link_dead', 410);
      throw error;
    }
  }

  /** Having read the mail proves the address. */
  #accept(code: Code, hash: string | undefined, { context, base }: PageVisit): Promise<Answer> {
    return this.codes.spendLink(code, context, async (account, spent) => {
      checkInvitable(account.user);
      const verified = changeEmail(account.user, { emailVerified: true });
      await account.commit([
        spent,
        ...(await account.voidLinks()),
        ...(hash
          ? await setPassword(account, hash, { by: 'user', except: code.id }, verified)
          : [account.change(verified)]),
      ]);
      return message('invitation_accepted', 200, {
        next: { url: `${base}/account`, label: 'action.sign_in' },
      });
    });
  }

  /** The invitation is not spent here but with the ticket, so that somebody who closes the prompt can come back. */
  async #leadToPasskey(code: Code, invited: UserRow, { context, base }: PageVisit): Promise<Answer> {
    const { MELLON_PUBLIC_URL: publicUrl } = this.settings;
    const isAdministrator = invited.adminRoles.length > 0;
    const applicationId = isAdministrator
      ? (await this.hosted.own(code.organizationId)).id
      : code.applicationId;
    const redirectUrl = isAdministrator
      ? `${consoleUrlIn(this.settings)}/auth/login?org=${base.slice(1)}`
      : `${publicUrl}${base}/account`;

    return this.codes.spendLink(code, context, async (account) => {
      const { user, now } = account;
      checkInvitable(user);
      const application = await this.entrances.read(applicationId, account.sql);
      const order = { application, purpose: 'enrollment', link: { redirectUrl } } as const;
      const { issued, secretRow, url } = unlimitedTicket(user, order, now, publicUrl);
      // A double click leaves both of its tickets working, since the browser may follow either.
      const surplus = (await account.countLiveTickets()) >= mostTickets ? await account.voidLinks() : [];
      await account.commit(
        [account.change(changeEmail(user, { emailVerified: true })), ...surplus, issued],
        [secretRow],
      );
      return { redirect: url };
    });
  }
}
