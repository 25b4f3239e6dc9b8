import { setTimeout as sleep } from 'node:timers/promises';
import type { CallContext } from '@mellon/contracts';
import { Database, EventStore, existing } from '@mellon/event-store';
import { hashPassword, isCurrentHash, matchesPassword } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { ActiveApplications } from '../../tenancy/applications/active-applications.js';
import { atEvenPace } from '../../users/codes/even-pace.js';
import { Guesses } from '../../users/lockout/guesses.js';
import { RefusalPace } from '../../users/passwords/refusal-pace.js';
import { UserDirectory } from '../../users/user/directory.js';
import { userStream } from '../../users/user/stream.js';

/** Proves a user by their address and password. */
@Injectable()
export class PasswordProofs {
  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly users: UserDirectory,
    private readonly activeApplications: ActiveApplications,
    private readonly guesses: Guesses,
    private readonly pace: RefusalPace,
  ) {}

  /** It resolves to nothing, after the same time, for an unknown address, a wrong password and a lockout. */
  async prove(
    { organizationId, applicationId }: { organizationId: string; applicationId: string },
    { email, password }: { email: string; password: string },
    context: CallContext,
  ): Promise<{ userId: string; version: number } | undefined> {
    const refusalDue = performance.now() + (await this.pace.millisecondsFor(organizationId, password));
    const proven = await atEvenPace(async () => {
      const user = await this.users.withAddress(organizationId, email);
      if (user?.status === 'active' && user.userType === 'person' && user.hasPassword) {
        // Before the hash is read, so that a password which is changed meanwhile opens nothing.
        const version = existing((await this.store.load(userStream, user.id)).state).credentialsVersion;
        const attempt = {
          kind: 'password',
          method: 'password',
          user,
          application: await this.activeApplications.get(applicationId),
        } as const;
        const verdict = await this.guesses.judge(attempt, context, () => this.#matches(user.id, password));
        if (verdict !== 'locked') return verdict === 'right' ? { userId: user.id, version } : undefined;
      }
      await matchesPassword(undefined, password);
      return undefined;
    });
    if (!proven) await sleep(Math.max(0, refusalDue - performance.now()));
    return proven;
  }

  async #matches(userId: string, password: string): Promise<boolean> {
    const [found] = await this.database.query<{ hash: string }>(
      'select hash from identity.passwords where user_id = $1',
      [userId],
    );
    const isRight = await matchesPassword(found?.hash, password);
    if (found && isRight && !isCurrentHash(found.hash))
      await this.database.query('update identity.passwords set hash = $3 where user_id = $1 and hash = $2', [
        userId,
        found.hash,
        await hashPassword(password),
      ]);
    return isRight;
  }
}
