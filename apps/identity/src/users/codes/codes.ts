import { randomUUIDv7 } from 'node:crypto';
import { emailAddress, type CallContext } from '@mellon/contracts';
import { change, Database, EventStore, newStream, retryOnConflict, type Change } from '@mellon/event-store';
import { addSeconds, Clock, digestOf, seconds, ShortLivedStore } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { Transaction, UnitOfWork } from '../../kernel/unit-of-work.js';
import type { ActiveApplication } from '../../tenancy/applications/active-applications.js';
import type { Account } from '../accounts/account.js';
import { Accounts } from '../accounts/accounts.js';
import { UserDirectory } from '../user/directory.js';
import { verifiedAddress } from '../user/state.js';
import type { UserRow } from '../user/tables.js';
import {
  guessCode,
  invalidCode,
  isForRecovery,
  requestCode,
  type Code,
  type CodeRequest,
} from './decider.js';
import { CodeDigits } from './digits.js';
import { atEvenPace } from './even-pace.js';
import type { CodePurpose, LinkPurpose } from './events.js';
import { MailAllowance } from './mail-allowance.js';
import { sendingLimits } from './sending-limits.js';
import { codeStream } from './stream.js';
import { isUndoLink, voidCodes } from './voiding.js';

const issuedSince = `
  select created_at from identity.codes
  where user_id = $1 and purpose = $2 and created_at > $3 and state <> 'withheld' order by created_at`;
const liveCode = `
  select id, user_id as "userId" from identity.codes
  where user_id = any ($1) and purpose = $2 and application_id = $3 and state in ('live', 'claimed') and expires_at > $4
  order by array_position($1, user_id) limit 1`;

const mostRequestsAMinute = 10;

export interface Guess {
  application: ActiveApplication;
  purpose: CodePurpose;
  /** An id, a verified address, or the address that a backend had the code sent to. */
  user: string;
  digits: string;
}

@Injectable()
export class Codes {
  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly users: UserDirectory,
    private readonly unitOfWork: UnitOfWork,
    private readonly accounts: Accounts,
    private readonly digits: CodeDigits,
    private readonly allowance: MailAllowance,
    private readonly shortLived: ShortLivedStore,
    private readonly clock: Clock,
  ) {}

  /**
   * Issues a code, which voids the one before. The digits go to Redis first, since `notifier` may be quick.
   * Whatever `first` does commits with the code.
   */
  async send(
    user: Pick<UserRow, 'id' | 'email' | 'emailVerified'>,
    asked: CodeRequest,
    context: CallContext,
    first?: (transaction: Transaction) => Promise<void>,
  ): Promise<Code> {
    const id = randomUUIDv7();
    const request = { ...asked, to: asked.to ?? verifiedAddress(user) };
    if (request.to !== undefined) await this.digits.generate(id, request.to, request.link);

    let unneeded: string[] = [id];
    try {
      const { code, voided } = await this.unitOfWork.run(context, async (transaction) => {
        await first?.(transaction);
        const account = await this.accounts.lockWithin(transaction, user.id);
        const { now, sql } = account;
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
          issued.state.state === 'live'
            ? await voidCodes(account, (each) => each.purpose === request.purpose && !isUndoLink(each))
            : [];
        await account.commit([...older, issued]);
        return { code: issued.state, voided: older.map(({ state }) => state.id) };
      });
      if (code.state === 'live') unneeded = voided;
      if (asked.by === 'backend' && asked.to !== undefined && !asked.link)
        await this.digits.rememberReader({ ...asked, to: asked.to }, user.id);
      return code;
    } finally {
      await this.digits.forget(unneeded);
    }
  }

  /**
   * Sends a code that a stranger asked for, or resolves to the seconds for which a limit holds it back. Neither shows
   * whether the user exists, and a flood locks no row.
   */
  sendForVisitor(
    asked: string,
    find: () => Promise<UserRow | undefined>,
    request: Omit<CodeRequest, 'by'>,
    context: CallContext,
  ): Promise<number | undefined> {
    const name = `${request.purpose} ${asked}`;
    return atEvenPace(async () => {
      const wait = await this.allowance.take(name, sendingLimits[request.purpose]);
      const { count } = await this.shortLived.tally(`code-requests:${digestOf(name.toLowerCase())}`, 60_000);
      const heldBack = wait !== undefined;
      const user = (!heldBack || count <= mostRequestsAMinute) && (await find());
      if (user) await this.send(user, { ...request, by: 'browser', heldBack }, context);
      return wait;
    });
  }

  /** The live code that a link stands for. Finding it spends nothing. */
  async ofLink(
    token: string,
    wanted: { organizationId: string; purpose: LinkPurpose; boundTo?: string; orClaimed?: true },
  ): Promise<Code | undefined> {
    const id = this.digits.codeOfLink(token, wanted.boundTo);
    const code = id === undefined ? undefined : (await this.store.load(codeStream, id)).state;
    const fits = code?.organizationId === wanted.organizationId && code.purpose === wanted.purpose;
    const isOpen = code?.state === 'live' || (wanted.orClaimed && code?.state === 'claimed');
    return fits && isOpen && code.expiresAt > this.clock.timestamp() ? code : undefined;
  }

  /** Checks the link again under its user's lock, and hands `work` the change that spends it. */
  spendLink<Result>(
    { id, userId }: Code,
    context: CallContext,
    work: (account: Account, spent: Change<Code>) => Promise<Result>,
  ): Promise<Result> {
    return this.accounts.lock(userId, context, async (account) =>
      work(account, await account.decide(codeStream, id, (code) => guessCode(code, true, account.now))),
    );
  }

  /**
   * Judges a guess, and hands a right one to `accept`, which must append it. Right or wrong, a guess has to win
   * the next version of the code's stream, so only five are ever judged, however many arrive at once.
   */
  async guess<Result>(
    { application, purpose, user: reference, digits }: Guess,
    context: CallContext,
    accept: (right: Change<Code>, user: UserRow) => Promise<Result>,
  ): Promise<Result> {
    const named = await this.#named(application, purpose, reference);
    const [live] = await this.database.query<{ id: string; userId: string }>(liveCode, [
      named.map(({ id }) => id),
      purpose,
      application.id,
      this.clock.now(),
    ]);
    const user = named.find(({ id }) => id === live?.userId);
    if (!live || user?.status !== 'active') throw invalidCode();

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
    await (isForRecovery(purpose) ? this.digits.prolong(live.id) : this.digits.forget([live.id]));
    return result;
  }

  async #named(
    { id: applicationId, organizationId }: ActiveApplication,
    purpose: CodePurpose,
    reference: string,
  ): Promise<UserRow[]> {
    const to = emailAddress.safeParse(reference).data;
    const readerId = to && (await this.digits.readerOf({ applicationId, purpose, to }));
    const reader = readerId && (await this.users.find(organizationId, readerId));
    return [...(await this.users.selfNamed(organizationId, reference)), ...(reader ? [reader] : [])];
  }
}
