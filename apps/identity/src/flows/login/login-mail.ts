import { hasCode } from '@mellon/contracts';
import { StrangerLimits } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { SealedStore } from '../../kernel/sealed-store.js';
import { loginLifetimeSeconds } from '../../sign-in/login-requests/login-request.js';
import { ActiveApplications } from '../../tenancy/applications/active-applications.js';
import { Codes } from '../../users/codes/codes.js';
import type { Code, Link } from '../../users/codes/decider.js';
import { atEvenPace } from '../../users/codes/even-pace.js';
import { UserDirectory } from '../../users/user/directory.js';
import type { UserRow } from '../../users/user/tables.js';
import { codeForm, type Answer, type Page } from '../hosting/answer.js';
import type { LoginPageRequest } from './login-routes.js';
import type { Change } from '@mellon/event-store';

type Purpose = 'magic_link' | 'password_reset' | 'hosted_recovery';

interface Order {
  purpose: Purpose;
  email: string;
  link?: Link;
  qualifies?: (user: UserRow) => Promise<boolean> | boolean;
}

/** The page on which a mailed code is typed. Its form goes to `path`, and asks again at `path/resend`. */
export function codePage(
  { query }: LoginPageRequest,
  data: Record<'email' | 'lead' | 'path' | 'back', string>,
): Page {
  return {
    page: 'code',
    title: 'message.link_sent.title',
    data: { ...data, notice: query.has('again') && 'code.again' },
  };
}

/** After "Send a new code" the page would look just as before, so it then says which code counts. */
export const toCodePage = ({ raw }: LoginPageRequest, path: string): Answer => ({
  redirect: raw.url?.endsWith('/resend') ? `${path}?again` : path,
});

/** The mail that a login has sent for. Nothing here shows whether an address has an account. */
@Injectable()
export class LoginMail {
  constructor(
    private readonly users: UserDirectory,
    private readonly codes: Codes,
    private readonly activeApplications: ActiveApplications,
    private readonly sealed: SealedStore,
    private readonly strangers: StrangerLimits,
  ) {}

  /** Resolves to the seconds for which a limit holds the mail back, if one does. */
  async send(
    { login, context }: LoginPageRequest,
    { purpose, email, link, qualifies }: Order,
  ): Promise<number | undefined> {
    const {
      organizationId,
      client: { applicationId },
    } = login;
    await this.strangers.create('mail', applicationId, context);
    await this.sealed.put(`login-${purpose}`, login.id, { email }, loginLifetimeSeconds);

    const find = async (): Promise<UserRow | undefined> => {
      const user = await this.users.withAddress(organizationId, email);
      return user && ((await qualifies?.(user)) ?? true) ? user : undefined;
    };
    return this.codes.sendForVisitor(
      `${organizationId} ${email}`,
      find,
      { applicationId, purpose, to: undefined, link },
      context,
    );
  }

  /** The address that this login has last sent for such a mail to. */
  async addressFor({ login }: LoginPageRequest, purpose: Purpose): Promise<string | undefined> {
    return (await this.sealed.get<{ email: string }>(`login-${purpose}`, login.id))?.email;
  }

  /** Judges the form's code as `Codes.guess` does, and resolves to nothing for a wrong one. */
  async guess<Result>(
    request: LoginPageRequest,
    { purpose, email }: Order,
    accept: (right: Change<Code>) => Promise<Result>,
  ): Promise<Result | undefined> {
    const application = await this.activeApplications.get(request.login.client.applicationId);
    const digits = request.form(codeForm).code;
    try {
      return await atEvenPace(async () => {
        const user = await this.users.withAddress(application.organizationId, email);
        return (
          user && this.codes.guess({ application, purpose, user: user.id, digits }, request.context, accept)
        );
      });
    } catch (error) {
      if (hasCode(error, 'invalid_or_expired_code')) return undefined;
      throw error;
    }
  }

  forget({ login }: LoginPageRequest, purpose: Purpose): Promise<void> {
    return this.sealed.delete(`login-${purpose}`, login.id);
  }
}
