import type { CallContext } from '@mellon/contracts';
import {
  atHalfPace,
  change,
  Database,
  Erasure,
  EventStore,
  existing,
  Lookout,
  newStream,
  whileAny,
} from '@mellon/event-store';
import { Clock } from '@mellon/service';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { UnitOfWork, type Transaction } from '../../kernel/unit-of-work.js';
import { invitationsTo } from '../../users/company-invitations/invitations.js';
import { userStream } from '../../users/user/stream.js';
import { scrubSome, startOfScrubbing, type ScrubbingProgress } from '../audit/scrubbing.js';

// A purge waits for the user's sessions to be revoked, so that no event about them follows `user.purged`.
const isReady = 'not exists (select from identity.session_cut_offs c where c.user_id = p.user_id)';

// It goes to the back before its step is tried, so that one which keeps failing holds up no other.
const nextInTurn = `
  update identity.purges set continued_at = $1
  where user_id = (select user_id from identity.purges p where ${isReady} order by continued_at limit 1 for update skip locked)
  returning user_id as "userId", context`;

const claim = `select progress from identity.purges p where user_id = $1 and ${isReady} for update skip locked`;

/**
 * Erases a deleted user in steps of a bounded size. For most users the request takes the only one. The others, and all those
 * that wait for a cut-off, are taken in the background. The last publishes `user.purged`.
 */
@Injectable()
export class Purges implements OnModuleInit {
  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly unitOfWork: UnitOfWork,
    private readonly erasure: Erasure,
    private readonly lookout: Lookout,
    private readonly clock: Clock,
  ) {}

  onModuleInit(): void {
    this.lookout.watch(
      'purge',
      whileAny('identity.purges', 'user_id'),
      atHalfPace(() => this.#continue()),
    );
  }

  /** Does nothing for a user whose purge has begun already. The caller holds the scrubbing turn. */
  async begin(userId: string, transaction: Transaction): Promise<void> {
    const { sql, context, now } = transaction;
    if ((await this.erasure.among([userId], sql)).size > 0) return;
    await this.erasure.rememberUser(userId, sql);
    const { state: user } = await this.store.load(userStream, userId, sql);
    await this.erasure.ofStreams(await invitationsTo(existing(user), sql), sql);
    const { requestId, actor, client } = context;
    await sql.query('insert into identity.purges values ($1, $2, $3, $4)', [
      userId,
      JSON.stringify(startOfScrubbing),
      JSON.stringify({ requestId, actor, client }),
      now,
    ]);
    await this.#step(userId, transaction);
  }

  /** When the user's purge began, which a repeated request is told again. */
  async beganAt(userId: string, { sql }: Transaction): Promise<string> {
    const [erased] = await sql.query<{ erased_at: Date }>(
      'select erased_at from identity.erased where id = $1',
      [userId],
    );
    return existing(erased).erased_at.toISOString();
  }

  async #continue(): Promise<'more' | 'done'> {
    const [next] = await this.database.query<{ userId: string; context: CallContext }>(nextInTurn, [
      this.clock.now(),
    ]);
    if (!next) return 'done';
    return this.unitOfWork.run(next.context, (transaction) => this.#step(next.userId, transaction));
  }

  async #step(userId: string, transaction: Transaction): Promise<'more' | 'done'> {
    const { sql } = transaction;
    const [purge] = await sql.query<{ progress: ScrubbingProgress }>(claim, [userId]);
    if (!purge) return 'done';

    const { state: user } = await this.store.load(userStream, userId, sql);
    // Scrubbing goes first, since it finds an administrator's acts through the rows of their tokens.
    const progress = await scrubSome(userId, purge.progress, sql);
    if (progress.stage !== 'done' || (await this.erasure.eraseSomeOfUser(userId, sql)) === 'more') {
      await sql.query('update identity.purges set progress = $2 where user_id = $1', [
        userId,
        JSON.stringify(progress),
      ]);
      return 'more';
    }

    await sql.query('delete from identity.purges where user_id = $1', [userId]);
    // Without a stream, the user has gone with their whole organization meanwhile.
    if (user) {
      const purged = { type: 'user.purged', data: { organizationId: user.organizationId } } as const;
      await transaction.commit([change(newStream(userStream, userId), [purged], transaction.now)]);
    }
    return 'more';
  }
}
