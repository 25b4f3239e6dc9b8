import { hasCode, MellonError, type CallContext, type NewPasskey } from '@mellon/contracts';
import { Database, EventStore, existing, type Sql } from '@mellon/event-store';
import { Clock } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { SealedStore } from '../../kernel/sealed-store.js';
import { Enrollment } from '../../sign-in/enrollment/enrollment.js';
import type { LoginRequest } from '../../sign-in/login-requests/login-request.js';
import { neededForRecovery, type RecoveryNeed } from '../../sign-in/methods/self-service.js';
import { Deliveries } from '../../sign-in/pipeline/deliveries.js';
import { refusalFor } from '../../sign-in/pipeline/refusals.js';
import { ActiveApplications } from '../../tenancy/applications/active-applications.js';
import type { Session } from '../../tokens/sessions/decider.js';
import { Accounts } from '../../users/accounts/accounts.js';
import { hasAccess, readAccessFacts } from '../../users/assignments/client-access.js';
import { codeLifetimeSeconds, invalidCode, isClaimed, spendClaimedCode } from '../../users/codes/decider.js';
import { codeStream } from '../../users/codes/stream.js';
import { checkRecoveryTarget } from '../../users/passkeys/recovery-target.js';
import type { User } from '../../users/user/state.js';
import { userStream } from '../../users/user/stream.js';

/** What somebody who has lost their passkey has shown to a login. */
export interface Shown {
  codeId: string;
  /** The user's `credentialsVersion` when they gave their password, if they have. */
  passwordAt?: number;
}

const kind = 'login-recovery';

/** A recovery that its user starts at the login page. It ends as any other does, and signs them in to the client. */
@Injectable()
export class HostedRecovery {
  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly sealed: SealedStore,
    private readonly accounts: Accounts,
    private readonly activeApplications: ActiveApplications,
    private readonly enrollment: Enrollment,
    private readonly deliveries: Deliveries,
    private readonly clock: Clock,
  ) {}

  remember({ id }: LoginRequest, shown: Shown): Promise<void> {
    return this.sealed.put(kind, id, shown, codeLifetimeSeconds);
  }

  /** It finds nothing until the right code has been given, or once that has expired. */
  async find(login: LoginRequest): Promise<{ shown: Shown; user: User; needs: RecoveryNeed } | undefined> {
    const shown = await this.sealed.get<Shown>(kind, login.id);
    const code = shown && (await this.store.load(codeStream, shown.codeId)).state;
    if (!code || !isClaimed(code, this.clock.timestamp())) return undefined;
    const user = existing((await this.store.load(userStream, code.userId)).state);
    return { shown, user, needs: await this.#needed(login, user, shown, this.database) };
  }

  /** Refuses early what `complete` would refuse, so that nobody makes a passkey in vain. */
  async check(login: LoginRequest): Promise<User> {
    const { user, needs } = (await this.find(login)) ?? {};
    if (!user) throw invalidCode();
    checkNothingNeeded(needs);
    const { access, applicationId, clientName } = login.client;
    if (hasAccess(access, await readAccessFacts(this.database, user.id, applicationId))) return user;
    throw refusalFor({ type: 'deny', reason: 'access_denied' }, 'passkey', clientName);
  }

  async complete(
    login: LoginRequest,
    userId: string,
    passkey: NewPasskey,
    context: CallContext,
  ): Promise<Session> {
    const found = await this.find(login);
    if (found?.user.id !== userId) throw invalidCode();

    return this.accounts.lock(userId, context, async (account) => {
      const { user, sql, now } = account;
      const spent = await account.decide(codeStream, found.shown.codeId, (code) =>
        spendClaimedCode(code, now),
      );
      checkNothingNeeded(await this.#needed(login, user, found.shown, sql));
      const application = await this.activeApplications.get(login.client.applicationId, sql);
      const access = await readAccessFacts(sql, userId, application.id);
      const channel = { method: 'passkey', delivery: this.deliveries.deferred(login) } as const;
      return this.enrollment.complete(
        account,
        { application, passkey, channel, spent, access, recovery: 'otp', isSelfStarted: true },
        context,
      );
    });
  }

  async #needed(
    { client }: LoginRequest,
    user: User,
    { passwordAt }: Shown,
    sql: Sql,
  ): Promise<RecoveryNeed> {
    try {
      await checkRecoveryTarget(sql, user.id, { name: client.applicationName, rpId: client.rpId });
    } catch (error) {
      if (hasCode(error, 'wrong_rp_id')) return 'administrator';
      throw error;
    }
    const needed = neededForRecovery(user, client);
    return needed === 'password' && passwordAt === user.credentialsVersion ? 'nothing' : needed;
  }
}

function checkNothingNeeded(needs: RecoveryNeed | undefined): void {
  if (needs !== 'nothing')
    throw new MellonError('forbidden', 'A mailed code alone does not recover this account.');
}
