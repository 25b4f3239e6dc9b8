import { accountCalls, MellonError, routes } from '@mellon/contracts';
import type { CallContext, Context, Input, Output } from '@mellon/contracts';
import { Database, EventStore, type Sql } from '@mellon/event-store';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { Accounts } from '../accounts/accounts.js';
import { Enrollment } from '../accounts/enrollment.js';
import { checkRecoverableByMail } from '../factors/policy.js';
import { checkRecoveryTarget } from '../passkeys/recovery-target.js';
import { userDetailsOf } from '../passkeys/user-details.js';
import { Entrances, type ProfiledEntrance } from '../sign-in/entrances.js';
import { UserDirectory } from '../users/directory.js';
import { Codes } from './codes.js';
import { checkRecoveryByCode, invalidCode, spendClaimedCode } from './decider.js';
import { atEvenPace } from './even-pace.js';
import { codeStream } from './stream.js';

@Controller()
export class RecoveryController {
  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly users: UserDirectory,
    private readonly entrances: Entrances,
    private readonly codes: Codes,
    private readonly accounts: Accounts,
    private readonly enrollment: Enrollment,
  ) {}

  @Handles(routes.startRecovery)
  async start(input: Input<'startRecovery'>, context: Context<'startRecovery'>): Output<'startRecovery'> {
    const reference = input.external_id ?? input.external_user_id;
    if (reference === undefined) throw MellonError.invalid([{ path: 'external_id', message: 'is required' }]);

    const entrance = await this.#entrance(context.principal.application.id);
    const { id: applicationId, organizationId, twoFactorPolicy } = entrance;
    const user = await this.users.get(organizationId, reference, 'recovery_user_not_found');
    checkRecoverableByMail(user, twoFactorPolicy);
    await checkRecoveryTarget(this.database, user.id, entrance);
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
    const entrance = await this.#entrance(applicationId);
    return atEvenPace(() =>
      this.codes.guess({ entrance, purpose: 'recovery', user, digits: code }, context, async (claimed) => {
        const userDetails = userDetailsOf(
          await this.users.get(entrance.organizationId, claimed.state.userId),
        );
        await this.store.append([claimed], context);
        const { id: codeId, userId, externalUserId, userType } = claimed.state;
        return {
          application: entrance.profile,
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
    { applicationId, codeId, passkey, wishes }: Input<'recover'>,
    context: CallContext,
  ): Output<'recover'> {
    const userId = (await this.store.load(codeStream, codeId)).state?.userId;
    if (!userId) throw invalidCode();
    return this.accounts.lock(userId, context, async (account) => {
      const entrance = await this.#entrance(applicationId, account.sql);
      checkRecoverableByMail(account.user, entrance.twoFactorPolicy);
      const spent = await account.decide(codeStream, codeId, (code) => spendClaimedCode(code, account.now));
      const way = { method: 'passkey' } as const;
      return this.enrollment.complete(
        account,
        { entrance, passkey, wishes, way, spent, recovery: 'otp' },
        context,
      );
    });
  }

  async #entrance(applicationId: string, sql?: Sql): Promise<ProfiledEntrance> {
    const entrance = await this.entrances.read(applicationId, sql);
    checkRecoveryByCode(entrance);
    return entrance;
  }
}
