import type { CallContext } from '@mellon/contracts';
import { atHalfPace, Database, Lookout, tryTurn, whileAny } from '@mellon/event-store';
import { Clock } from '@mellon/service';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { UnitOfWork } from '../../kernel/unit-of-work.js';
import { sweepStretch, type CutOff } from './user-cut-off.js';

// Short, since sign-ins wait while the events of a stretch are made.
const stretchLength = 200;

// It goes to the back before its stretch is tried, so that one which keeps failing holds up no other.
const nextInTurn = `
  update identity.session_cut_offs set swept_at = $1
  where id = (select id from identity.session_cut_offs order by swept_at limit 1 for update skip locked)
  returning id, user_id as "userId", revoker, context`;

// A command on the account would otherwise race the sweep for the same sessions, and could lose every time.
const lockUser = 'select from identity.users where id = $1 for share';

/** Revokes the sessions behind users' cut-offs, so that each is published like any other. The cut-offs take turns. */
@Injectable()
export class UserSessionSweep implements OnModuleInit {
  constructor(
    private readonly database: Database,
    private readonly unitOfWork: UnitOfWork,
    private readonly lookout: Lookout,
    private readonly clock: Clock,
  ) {}

  onModuleInit(): void {
    this.lookout.watch(
      'user session sweep',
      whileAny('identity.session_cut_offs', 'id'),
      atHalfPace(() => this.#revokeSome()),
    );
  }

  async #revokeSome(): Promise<'more' | 'done'> {
    const [cutOff] = await this.database.query<CutOff & { userId: string; context: CallContext }>(
      nextInTurn,
      [this.clock.now()],
    );
    if (!cutOff) return 'done';
    return this.unitOfWork.run(cutOff.context, async (transaction) => {
      if (!(await tryTurn(transaction.sql, 'user session sweep'))) return 'done';
      await transaction.sql.query(lockUser, [cutOff.userId]);
      await transaction.commit((await sweepStretch(transaction, cutOff, stretchLength)).revoked);
      return 'more';
    });
  }
}
