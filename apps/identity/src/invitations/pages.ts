import { hasCode } from '@mellon/contracts';
import { Injectable } from '@nestjs/common';
import { Codes } from '../codes/codes.js';
import type { Code } from '../codes/decider.js';
import { hashIfStrong, setPassword, WeakPassword } from '../passwords/changes.js';
import { IdentitySettings } from '../settings.js';
import { Entrances } from '../sign-in/entrances.js';
import { message, offering, type Answer, type PageRoutes, type PageVisit } from '../site/visit.js';
import { unlimitedTicket } from '../tickets/new-ticket.js';
import { changeEmail } from '../users/decider.js';
import { UserDirectory } from '../users/directory.js';
import { checkInvitable } from './rules.js';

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
    private readonly settings: IdentitySettings,
  ) {}

  async #open(visit: PageVisit, way?: string): Promise<Answer> {
    const { id: organizationId, defaultLoginMethods } = visit.organization;
    // Signing in by QR code takes a passkey on the phone.
    const methods = defaultLoginMethods.map((method) => (method === 'qr' ? 'passkey' : method));
    const code = await this.codes.ofLink(visit.query.get('token') ?? '', {
      organizationId,
      purpose: 'invitation',
    });
    if (!code) return message('link_dead', 410);
    const user = await this.users.get(organizationId, code.userId);
    const form: Answer = {
      page: 'invitation',
      locale: user.profile.locale,
      data: { email: user.email, methods: offering(methods) },
    };
    if (!methods.some((method) => method === way)) return form;

    try {
      const hash = way === 'password' ? await hashIfStrong(visit.field('password'), user) : undefined;
      return await this.#accept(code, { withPasskey: way === 'passkey', hash }, visit);
    } catch (error) {
      if (error instanceof WeakPassword) return { ...form, problem: `password_${error.problem}` };
      if (hasCode(error, 'invalid_or_expired_code', 'user_already_exists')) return message('link_dead', 410);
      throw error;
    }
  }

  /** Having read the mail proves the address. */
  #accept(
    code: Code,
    { withPasskey, hash }: { withPasskey: boolean; hash?: string },
    { context, base }: PageVisit,
  ): Promise<Answer> {
    return this.codes.spendLink(code, context, async (account, spent) => {
      const { user, now } = account;
      checkInvitable(user);
      const verified = changeEmail(user, { emailVerified: true });
      const changes = [
        spent,
        ...(hash
          ? await setPassword(account, hash, { by: 'user', except: code.id }, verified)
          : [account.change(verified)]),
      ];
      if (!withPasskey) {
        await account.commit(changes);
        return message('invitation_accepted', 200, {
          next: { url: `${base}/account`, label: 'action.sign_in' },
        });
      }

      const application = await this.entrances.read(code.applicationId, account.sql);
      const { MELLON_PUBLIC_URL: publicUrl } = this.settings;
      const link = { redirectUrl: `${publicUrl}${base}/account` };
      const { issued, secretRow, url } = unlimitedTicket(
        user,
        { application, purpose: 'enrollment', link },
        now,
        publicUrl,
      );
      await account.commit([...changes, issued], [secretRow]);
      return { redirect: url };
    });
  }
}
