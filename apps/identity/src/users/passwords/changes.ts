import { MellonError } from '@mellon/contracts';
import type { Change } from '@mellon/event-store';
import type { Sql } from '@mellon/event-store';
import type { Account } from '../accounts/account.js';
import type { Revoker } from '../accounts/security-change.js';
import { forgetGuesses } from '../lockout/guesses.js';
import type { UserEvent } from '../user/events.js';

interface Circumstances {
  by: Revoker;
  /** The application in whose name the user is told by mail. */
  applicationId?: string;
  /** The session that asks, or the link that is being spent. */
  except?: string;
  byResetLink?: true;
}

export const passwordSet = (applicationId?: string, byResetLink?: true): UserEvent => ({
  type: 'user.password_set',
  data: { applicationId, byResetLink },
});

export async function storePassword(sql: Sql, userId: string, hash: string): Promise<void> {
  await sql.query(
    'insert into identity.passwords values ($1, $2) on conflict (user_id) do update set hash = $2',
    [userId, hash],
  );
}

/** Whoever knew the old password, or holds a mail from before, is shut out. The changes must commit in the account's transaction. */
export async function setPassword(
  account: Account,
  hash: string,
  { by, applicationId, except, byResetLink }: Circumstances,
  also: UserEvent[] = [],
): Promise<Change[]> {
  const { sql, user } = account;
  if (user.userType === 'entity') throw new MellonError('wrong_user_type', 'An entity has no password.');
  await storePassword(sql, user.id, hash);
  await forgetGuesses(sql, user.id, 'password');
  return [
    account.change([...also, passwordSet(applicationId, byResetLink)]),
    ...(await account.consequencesOf({ type: 'password_set', by, except })),
  ];
}

export const passwordRemoved: UserEvent = { type: 'user.password_removed', data: {} };

export async function removePassword(account: Account, { by, except }: Circumstances): Promise<Change[]> {
  // Somebody who has none here may have one in an earlier system, which a hook would still accept.
  if (!account.user.hasPassword && account.user.passwordChangedHere) return [];
  await account.sql.query('delete from identity.passwords where user_id = $1', [account.user.id]);
  return [
    account.change([passwordRemoved]),
    ...(await account.consequencesOf({ type: 'password_withdrawn', by, except })),
  ];
}
