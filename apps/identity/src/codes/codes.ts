import { randomUUIDv7 } from 'node:crypto';
import type { CallContext } from '@mellon/contracts';
import { change, Database, EventStore, newStream, retryOnConflict, type Change } from '@mellon/event-store';
import { addSeconds, Clock, seconds } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { Accounts } from '../accounts/accounts.js';
import type { Entrance } from '../sign-in/rules.js';
import { UserDirectory } from '../users/directory.js';
import { verifiedAddress } from '../users/state.js';
import type { UserRow } from '../users/tables.js';
import { guessCode, invalidCode, requestCode, type Code, type CodeRequest } from './decider.js';
import { CodeDigits } from './digits.js';
import type { CodePurpose } from './events.js';
import { codeStream } from './stream.js';

const issuedSince = `
  select created_at from identity.codes
  where user_id = $1 and purpose = $2 and created_at > $3 and state <> 'withheld' order by created_at`;
const liveCode = `
  select id from identity.codes
  where user_id = $1 and purpose = $2 and application_id = $3 and state = 'live' and expires_at > $4`;

export interface Guess {
  entrance: Entrance;
  purpose: CodePurpose;
  user: string;
  digits: string;
}

@Injectable()
export class Codes {
  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly users: UserDirectory,
    private readonly accounts: Accounts,
    private readonly digits: CodeDigits,
    private readonly clock: Clock,
  ) {}

  /** Issues a code, which voids the one before. The digits go to Redis first, since `notifier` may be quick. */
  async send(user: UserRow, asked: CodeRequest, context: CallContext): Promise<Code> {
    const id = randomUUIDv7();
    const request = { ...asked, to: asked.to ?? verifiedAddress(user) };
    if (request.to !== undefined) await this.digits.generate(id, request.to);

    let unneeded: string[] = [id];
    try {
      const { code, voided } = await this.accounts.lock(user.id, context, async (account) => {
        const { sql, now } = account;
        const earlier = await sql.query<{ created_at: Date }>(issuedSince, [
          user.id,
          request.purpose,
          addSeconds(now, -seconds.day),
        ]);
        const events = requestCode(
          account.user,
          request,
          earlier.map(({ created_at }) => created_at),
          now,
        );
        const issued = change(newStream(codeStream, id), events, now);
        const older =
          issued.state.state === 'live' ? await account.voidCodes({ purpose: request.purpose }) : [];
        await account.commit([...older, issued]);
        return { code: issued.state, voided: older.map(({ state }) => state.id) };
      });
      if (code.state === 'live') unneeded = voided;
      return code;
    } finally {
      await this.digits.forget(unneeded);
    }
  }

  /**
   * Judges a guess, and hands a right one to `accept`, which must append it. Right or wrong, a guess has to win
   * the next version of the code's stream, so only five are ever judged, however many arrive at once.
   */
  async guess<Result>(
    { entrance, purpose, user: reference, digits }: Guess,
    context: CallContext,
    accept: (right: Change<Code>, user: UserRow) => Promise<Result>,
  ): Promise<Result> {
    const user = await this.users.find(entrance.organizationId, reference);
    if (user?.status !== 'active') throw invalidCode();
    const [live] = await this.database.query<{ id: string }>(liveCode, [
      user.id,
      purpose,
      entrance.id,
      this.clock.now(),
    ]);
    if (!live) throw invalidCode();
    const isRight = await this.digits.match(live.id, digits);

    const result = await retryOnConflict(async () => {
      const stream = await this.store.load(codeStream, live.id);
      const now = this.clock.timestamp();
      if (!stream.state) throw invalidCode();
      const judged = change(stream, guessCode(stream.state, isRight, now), now);
      if (isRight) return accept(judged, user);
      await this.store.append([judged], context);
      throw invalidCode();
    });
    await this.digits.forget([live.id]);
    return result;
  }
}
