import {
  accountCalls,
  MellonError,
  routes,
  type CallContext,
  type Context,
  type Input,
  type Output,
} from '@mellon/contracts';
import { Database, EventStore, type Sql } from '@mellon/event-store';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { Enrollment } from '../../sign-in/enrollment/enrollment.js';
import { Deliveries } from '../../sign-in/pipeline/deliveries.js';
import {
  ActiveApplications,
  type ProfiledApplication,
} from '../../tenancy/applications/active-applications.js';
import { Accounts } from '../../users/accounts/accounts.js';
import { Codes } from '../../users/codes/codes.js';
import { checkRecoveryByCode, invalidCode, spendClaimedCode } from '../../users/codes/decider.js';
import { atEvenPace } from '../../users/codes/even-pace.js';
import { codeStream } from '../../users/codes/stream.js';
import { checkMailboxSuffices } from '../../users/factors/company-policies.js';
import { checkRecoveryTarget } from '../../users/passkeys/recovery-target.js';
import { userDetailsOf } from '../../users/passkeys/user-details.js';
import { noSuchUser, UserDirectory } from '../../users/user/directory.js';

@Controller()
export class RecoveryController {
  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly users: UserDirectory,
    private readonly activeApplications: ActiveApplications,
    private readonly codes: Codes,
    private readonly accounts: Accounts,
    private readonly enrollment: Enrollment,
    private readonly deliveries: Deliveries,
  ) {}

  @Handles(routes.startRecovery)
  async start(input: Input<'startRecovery'>, context: Context<'startRecovery'>): Output<'startRecovery'> {
    const reference = input.external_id ?? input.external_user_id;
    if (reference === undefined) throw MellonError.invalid([{ path: 'external_id', message: 'is required' }]);

    const application = await this.#application(context.principal.application.id);
    const { id: applicationId, organizationId, twoFactorPolicy } = application;
    const user = await this.users.recipientOf(organizationId, reference, input.email);
    if (!user) throw noSuchUser('recovery_user_not_found');
    await checkMailboxSuffices(this.database, user, twoFactorPolicy);
    await checkRecoveryTarget(this.database, user.id, application);
    const code = await this.codes.send(
      user,
      { applicationId, purpose: 'recovery', to: input.email, by: 'backend' },
      context,
    );
    return { expires_at: code.expiresAt };
  }

  @Handles(accountCalls.claimRecoveryCode)
  async claim(
    { applicationId, user, code }: Input<'claimRecoveryCode'>,
    context: CallContext,
  ): Output<'claimRecoveryCode'> {
    const application = await this.#application(applicationId);
    return atEvenPace(() =>
      this.codes.guess({ application, purpose: 'recovery', user, digits: code }, context, async (claimed) => {
        const userDetails = userDetailsOf(
          await this.users.get(application.organizationId, claimed.state.userId),
        );
        await this.store.append([claimed], context);
        const { id: codeId, userId, externalUserId, userType } = claimed.state;
        return {
          application: application.profile,
          userId,
          externalUserId,
          userType,
          userDetails,
          exclude: [],
          codeId,
        };
      }),
    );
  }

  @Handles(accountCalls.recover)
  async complete(
    { applicationId, codeId, passkey, options }: Input<'recover'>,
    context: CallContext,
  ): Output<'recover'> {
    const userId = (await this.store.load(codeStream, codeId)).state?.userId;
    if (!userId) throw invalidCode();
    return this.accounts.lock(userId, context, async (account) => {
      const application = await this.#application(applicationId, account.sql);
      await checkMailboxSuffices(account.sql, account.user, application.twoFactorPolicy);
      const spent = await account.decide(codeStream, codeId, (code) => spendClaimedCode(code, account.now));
      const channel = { method: 'passkey', delivery: this.deliveries.token(options) } as const;
      return this.enrollment.complete(
        account,
        { application, passkey, channel, spent, recovery: 'otp' },
        context,
      );
    });
  }

  async #application(applicationId: string, sql?: Sql): Promise<ProfiledApplication> {
    const application = await this.activeApplications.get(applicationId, sql);
    checkRecoveryByCode(application);
    return application;
  }
}
