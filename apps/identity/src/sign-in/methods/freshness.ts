import { MellonError } from '@mellon/contracts';
import { addSeconds, seconds } from '@mellon/service';
import { authenticatedAt, type Session } from '../../tokens/sessions/decider.js';
import type { Account } from '../../users/accounts/account.js';
import { livePasskeys, type User } from '../../users/user/state.js';
import { speaksForOneCompany } from './company-provider.js';
import { signInMethods } from './methods.js';

const freshSeconds = 5 * seconds.minute;

const isRecent = (session: Session, now: string): boolean =>
  new Date(now) < addSeconds(authenticatedAt(session), freshSeconds);

/** Whether a session may change how its user signs in. A stolen token, or a relayed QR code, must not take an account over. */
export function isFresh(session: Session, user: User, now: string): boolean {
  const { freshness } = signInMethods[session.method];
  const hasOwnFactor = session.secondFactor !== undefined && user.secondFactor !== null;
  const isStrongEnough =
    freshness === 'strong' || (freshness === 'weak' && (hasOwnFactor || livePasskeys(user).length === 0));
  return isStrongEnough && isRecent(session, now);
}

export async function mayChangeWaysIn(
  session: Session,
  { user, now, sql }: Pick<Account, 'user' | 'now' | 'sql'>,
): Promise<boolean> {
  return isFresh(session, user, now) && !(await speaksForOneCompany(sql, session));
}

export async function checkFresh(session: Session, account: Account): Promise<void> {
  if (await mayChangeWaysIn(session, account)) return;
  throw new MellonError(
    'session_not_fresh',
    'This needs a sign-in with a passkey, on this device, in the last five minutes.',
  );
}

/** Such a session has shown just what a recovery code shows. */
export function checkJustMailed(session: Session, now: string): void {
  if (session.method === 'email_code' && isRecent(session, now)) return;
  throw new MellonError(
    'session_not_fresh',
    'This needs a sign-in with a mailed code in the last five minutes.',
  );
}
