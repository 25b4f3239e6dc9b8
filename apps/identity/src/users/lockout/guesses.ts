import { fromBrowser, type Announcement, type CallContext, type SignInMethod } from '@mellon/contracts';
import { Database, EventStore, type Sql } from '@mellon/event-store';
import { addSeconds, Clock } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { act } from '../../kernel/audit/acts.js';
import { ServerConfig } from '../../kernel/config/server-config.js';
import type { ActiveApplication } from '../../tenancy/applications/active-applications.js';
import type { User } from '../user/state.js';
import { signInFailed } from './sign-in-failed.js';

type Kind = 'password' | 'factor';

export interface Attempt {
  kind: Kind;
  user: Pick<User, 'id' | 'externalId' | 'userType'>;
  application: ActiveApplication;
  method: SignInMethod;
}

// A guess is counted before it is judged, so that no number of them at once gets more than the limit judged.
// The count starts again once `until` has passed, which each guess moves on.
const countOneMore = `
  insert into identity.guesses as earlier values ($1, $2, 1, $4)
  on conflict (user_id, kind) do update set count = case when earlier.until <= $3 then 1 else earlier.count + 1 end, until = $4
  where earlier.count < $5 or earlier.until <= $3 returning count`;

/** Resolves to whether there were any. */
export async function forgetGuesses(sql: Sql, userId: string, kind?: Kind): Promise<boolean> {
  return (
    (
      await sql.query(
        'delete from identity.guesses where user_id = $1 and kind = coalesce($2, kind) returning 1',
        [userId, kind],
      )
    ).length > 0
  );
}

/** Locks out guessing at a password or a second factor. It never touches the user's status, so passkeys go on working. */
@Injectable()
export class Guesses {
  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly config: ServerConfig,
    private readonly clock: Clock,
  ) {}

  async lockedOutUntil(userId: string, kind?: Kind): Promise<string | null> {
    const [found] = await this.database.query<{ until: Date | null }>(
      'select max(until) as until from identity.guesses where user_id = $1 and count >= $2 and until > $3 and kind = coalesce($4, kind)',
      [userId, (await this.config.recent()).max_failed_logins, this.clock.now(), kind],
    );
    return found?.until?.toISOString() ?? null;
  }

  async judge(
    { kind, user, application, method }: Attempt,
    context: CallContext,
    isRight: () => Promise<boolean>,
  ): Promise<'right' | 'wrong' | 'locked'> {
    const { max_failed_logins: most, lockout_duration } = await this.config.recent();
    const now = this.clock.timestamp();
    const [counted] = await this.database.query<{ count: number }>(countOneMore, [
      user.id,
      kind,
      now,
      addSeconds(now, lockout_duration),
      most,
    ]);
    if (!counted) return 'locked';
    if (await isRight()) {
      await forgetGuesses(this.database, user.id, kind);
      return 'right';
    }

    const ids = {
      tenant_id: application.organizationId,
      user_id: user.id,
      external_user_id: user.externalId,
      user_type: user.userType,
    };
    const reason = kind === 'password' ? 'wrong_password' : 'wrong_second_factor';
    const told: Announcement[] = [
      signInFailed(
        { organizationId: application.organizationId, applicationId: application.id },
        { user, method, reason },
      ),
    ];
    if (counted.count === most)
      told.push({ type: 'user.locked', data: { ...ids, locked_at: now, lockout_level: 'soft' } });
    await this.store.append(
      told.map((each) => act(each, now)),
      fromBrowser(context, application),
    );
    return 'wrong';
  }
}
