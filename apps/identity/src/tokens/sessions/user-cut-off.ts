import { randomUUIDv7 } from 'node:crypto';
import { signInMethod, type SignInMethod } from '@mellon/contracts';
import type { Change } from '@mellon/event-store';
import type { Transaction } from '../../kernel/unit-of-work.js';
import type { Account } from '../../users/accounts/account.js';
import type { Revoker } from '../../users/accounts/security-change.js';
import { addEntry, keyOf } from '../revocations/entries.js';
import { revokeSession, sweepSession } from './decider.js';
import { isChosen } from './liveness.js';
import { sessionStream } from './stream.js';

/** Which of a user's sessions are to end. A session need fit only one of the first five fields. */
export interface SessionChoice {
  methods?: SignInMethod[];
  /** Sessions of these methods end unless they have two factors. */
  singleFactorMethods?: SignInMethod[];
  passkeyId?: string;
  clientId?: string;
  companyId?: string;
  except?: string;
}

export interface CutOff {
  id: string;
  revoker: Revoker;
}

interface Stretch {
  revoked: Change[];
  /** Whether every session that the cut-off still covers was opened before the transaction's time, also by a clock that is a second behind. */
  reachedThePast: boolean;
  /** Whether it was the cut-off's only stretch. The revocation feed then lists each session, and needs no rule. */
  wasAll: boolean;
}

export const everySession: SessionChoice = { methods: signInMethod.options };

const endedAtOnce = 100;

const insertCutOff = `
  insert into identity.session_cut_offs values ($1, $2, 'infinity', $1, $3, $4, $5, $6, $7, $8, $9, $10, $11)`;

const newestCovered = `
  select s.id, s.created_at::text as "createdAt", s.created_at < $2::timestamptz - interval '1 second' as "isPast", (s.expires_at > $2 and ${isChosen}) is true as "isDue"
  from identity.session_cut_offs c, lateral (
    select id, created_at, expires_at, method, amr, passkey_id, client_id, company_id from identity.sessions
    where user_id = c.user_id and ended_at is null and (created_at, id) < (c.before_time, c.before_id)
    order by created_at desc, id desc limit $3) as s
  where c.id = $1 order by s.created_at desc, s.id desc`;

const moveCutOff = 'update identity.session_cut_offs set before_time = $2, before_id = $3 where id = $1';

/** Looks at the newest sessions that a cut-off covers, and moves it past them. The changes must commit in this transaction. */
export async function sweepStretch(
  transaction: Transaction,
  { id, revoker }: CutOff,
  length: number,
  isFirst = false,
): Promise<Stretch> {
  const { sql, now } = transaction;
  const found = await sql.query<{ id: string; createdAt: string; isPast: boolean; isDue: boolean }>(
    newestCovered,
    [id, now, length],
  );
  const last = found[length - 1];
  if (last) await sql.query(moveCutOff, [id, last.createdAt, last.id]);
  else await sql.query('delete from identity.session_cut_offs where id = $1', [id]);

  const due = found.filter(({ isDue }) => isDue).map((session) => session.id);
  const wasAll = isFirst && !last;
  const revoke = wasAll ? revokeSession : sweepSession;
  return {
    wasAll,
    revoked: await transaction.decideAll(sessionStream, due, (session) => revoke(session, revoker)),
    reachedThePast: last?.isPast ?? true,
  };
}

/**
 * Ends sessions of a user at a cost that does not depend on their number. The newest are revoked here, which for most
 * users is all of them. Older ones stay behind a cut-off, which validation heeds until the sweep has revoked them too.
 * The changes must commit in the account's transaction.
 */
export async function endSessions(
  account: Account,
  revoker: Revoker,
  { methods = [], singleFactorMethods = [], passkeyId, clientId, companyId, except }: SessionChoice,
): Promise<Change[]> {
  const id = randomUUIDv7();
  // The caller's address is left out, since it may be the user's.
  const context = { requestId: account.context.requestId, actor: account.context.actor, client: {} };
  await account.sql.query(insertCutOff, [
    ...[id, account.user.id, methods, singleFactorMethods, passkeyId, except],
    ...[revoker, JSON.stringify(context), account.now, clientId, companyId],
  ]);

  let stretch = await sweepStretch(account, { id, revoker }, endedAtOnce, true);
  if (stretch.wasAll) return stretch.revoked;

  // A cut-off that lay in the present would also cover a session that is yet to be opened, such as a recovery's own.
  const changes = stretch.revoked;
  while (!stretch.reachedThePast) {
    stretch = await sweepStretch(account, { id, revoker }, endedAtOnce);
    changes.push(...stretch.revoked);
  }

  // A token does not say which passkey opened its session, so for a choice of sessions a guard has to ask.
  const endsAll = except === undefined && signInMethod.options.every((method) => methods.includes(method));
  const { id: userId, organizationId } = account.user;
  await addEntry(
    account.sql,
    { organizationId, key: keyOf('sub', userId), kind: endsAll ? 'cut_off' : 'check' },
    account.now,
  );
  return changes;
}
