import { hasCode } from '@mellon/contracts';
import { Database } from '@mellon/event-store';
import { Hashing } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { formText, type IssuerRequest } from '../../protocols/relay/request.js';
import { ActiveApplications } from '../../tenancy/applications/active-applications.js';
import { Codes } from '../../users/codes/codes.js';
import { invalidCode } from '../../users/codes/decider.js';
import { policyOverMailbox } from '../../users/factors/company-policies.js';
import { neededForReset } from '../../users/factors/policy.js';
import { findRecoveryCode, spendRecoveryCode } from '../../users/factors/recovery-codes.js';
import { Guesses } from '../../users/lockout/guesses.js';
import { setPassword } from '../../users/passwords/changes.js';
import { NewPasswords, WeakPassword } from '../../users/passwords/new-passwords.js';
import { UserDirectory } from '../../users/user/directory.js';
import { codeForm, message, type Answer, type PageRoutes } from '../hosting/answer.js';

const resetForm = codeForm.extend({ password: formText });

class CodeSpentMeanwhile extends Error {}

/** A reset signs nobody in. Where the second factor is the same mailbox, it takes a recovery code too. */
@Injectable()
export class ResetPages {
  readonly routes: PageRoutes = {
    'GET /reset-password': (request) => this.#reset(request),
    'GET /reset-password/saved': () => Promise.resolve(message('password_saved')),
    'POST /reset-password': (request) => this.#reset(request, request.form(resetForm).password),
  };

  constructor(
    private readonly newPasswords: NewPasswords,
    private readonly database: Database,
    private readonly activeApplications: ActiveApplications,
    private readonly guesses: Guesses,
    private readonly hashing: Hashing,
    private readonly codes: Codes,
    private readonly users: UserDirectory,
  ) {}

  async #reset(request: IssuerRequest, password?: string): Promise<Answer> {
    const { organization, context, query } = request;
    const code = await this.codes.ofLink(query.get('token') ?? '', {
      organizationId: organization.id,
      purpose: 'password_reset',
    });
    if (!code) return message('link_dead', 410);
    const user = await this.users.get(organization.id, code.userId);
    const policy = await policyOverMailbox(this.database, user.id, organization.twoFactorPolicy);
    const needed = neededForReset(user, policy);
    if (needed === 'administrator')
      return message('reset_refused', 403, { contactEmail: organization.contactEmail });
    const asksRecoveryCode = needed === 'recovery_code';
    const form = { page: 'reset-password', data: { email: user.email, asksRecoveryCode } } as const;
    if (password === undefined) return form;

    try {
      const hash = await this.newPasswords.hashIfStrong(password, user, context);
      let recoveryHash: string | undefined;
      if (asksRecoveryCode) {
        const application = await this.activeApplications.get(code.applicationId);
        const typed = request.form(resetForm).code;
        recoveryHash = await findRecoveryCode(
          this.database,
          this.hashing,
          { userId: user.id, typed },
          context,
        );
        const verdict = await this.guesses.judge(
          { kind: 'factor', method: 'password', user, application },
          context,
          () => Promise.resolve(recoveryHash !== undefined),
        );
        if (verdict !== 'right')
          return { ...form, status: 400, problem: verdict === 'locked' ? 'too_many' : 'wrong_code' };
      }
      await this.codes.spendLink(code, context, async (account, spent) => {
        if (neededForReset(account.user, policy) !== needed) throw invalidCode();
        // The recovery code is spent in the link's transaction, so that a reset which fails costs no code.
        if (recoveryHash && !(await spendRecoveryCode(account.sql, user.id, recoveryHash)))
          throw new CodeSpentMeanwhile();
        await account.commit([
          spent,
          ...(await setPassword(account, hash, {
            by: 'user',
            applicationId: code.applicationId,
            except: code.id,
            byResetLink: true,
          })),
        ]);
      });
      return { redirect: `${request.base}/reset-password/saved` };
    } catch (error) {
      if (error instanceof WeakPassword) return { ...form, problem: `password_${error.problem}` };
      if (error instanceof CodeSpentMeanwhile) return { ...form, status: 400, problem: 'wrong_code' };
      if (hasCode(error, 'invalid_or_expired_code')) return message('link_dead', 410);
      throw error;
    }
  }
}
