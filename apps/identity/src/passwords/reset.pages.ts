import { hasCode } from '@mellon/contracts';
import { Injectable } from '@nestjs/common';
import { Codes } from '../codes/codes.js';
import { message, type Answer, type PageRoutes, type PageVisit } from '../site/visit.js';
import { UserDirectory } from '../users/directory.js';
import { hashIfStrong, setPassword, WeakPassword } from './changes.js';

/** A reset signs nobody in, so it gets round no second factor. */
@Injectable()
export class ResetPages {
  readonly routes: PageRoutes = {
    'GET /reset-password': (visit) => this.#reset(visit),
    'POST /reset-password': (visit) => this.#reset(visit, visit.field('password')),
  };

  constructor(
    private readonly codes: Codes,
    private readonly users: UserDirectory,
  ) {}

  async #reset({ organization, context, query }: PageVisit, password?: string): Promise<Answer> {
    const code = await this.codes.ofLink(query.get('token') ?? '', {
      organizationId: organization.id,
      purpose: 'password_reset',
    });
    if (!code) return message('link_dead', 410);
    const user = await this.users.get(organization.id, code.userId);
    const form = { page: 'reset-password', data: { email: user.email } } as const;
    if (password === undefined) return form;

    try {
      const hash = await hashIfStrong(password, user);
      await this.codes.spendLink(code, context, async (account, spent) =>
        account.commit([
          spent,
          ...(await setPassword(account, hash, {
            by: 'user',
            applicationId: code.applicationId,
            except: code.id,
          })),
        ]),
      );
      return message('password_saved');
    } catch (error) {
      if (error instanceof WeakPassword) return { ...form, problem: `password_${error.problem}` };
      if (hasCode(error, 'invalid_or_expired_code')) return message('link_dead', 410);
      throw error;
    }
  }
}
