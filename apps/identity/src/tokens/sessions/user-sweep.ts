import type { CallContext } from '@mellon/contracts';
import { atHalfPace, Database, tryTurn } from '@mellon/event-store';
import { Background } from '@mellon/service';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { UnitOfWork } from '../../kernel/unit-of-work.js';
import { sweepStretch, type CutOff } from './user-cut-off.js';

// Short, since sign-ins wait while the events of a stretch are made.
const stretchLength = 200;

const longestWaiting = 'select id, revoker, context from identity.session_cut_offs order by swept_at limit 1';

/** Revokes the sessions behind users' cut-offs, so that each is published like any other. The cut-offs take turns. */
@Injectable()
export class UserSessionSweep implements OnModuleInit {
  constructor(
    private readonly database: Database,
    private readonly unitOfWork: UnitOfWork,
    private readonly background: Background,
  ) {}

  onModuleInit(): void {
    this.background.repeat(
      'user session sweep',
      1000,
      atHalfPace(() => this.#revokeSome()),
    );
  }

  async #revokeSome(): Promise<'more' | 'done'> {
    const [cutOff] = await this.database.query<CutOff & { context: CallContext }>(longestWaiting, []);
    if (!cutOff) return 'done';
    return this.unitOfWork.run(cutOff.context, async (transaction) => {
      if (!(await tryTurn(transaction.sql, 'user session sweep'))) return 'done';
      await transaction.commit((await sweepStretch(transaction, cutOff, stretchLength)).revoked);
      return 'more';
    });
  }
}
