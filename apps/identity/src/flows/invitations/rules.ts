import { MellonError } from '@mellon/contracts';
import { livePasskeys, type User } from '../../users/user/state.js';
import { isVouchedFor } from '../../users/user/vouching.js';

export const canSignIn = (user: User): boolean =>
  user.hasPassword || user.secondFactor !== null || livePasskeys(user).length > 0;

/** This link opens the account to whoever reads the mail, so it is only for somebody with no way in yet. */
export function checkNoWayIn(user: User): void {
  if (canSignIn(user))
    throw new MellonError('user_already_exists', 'A user with this address can sign in already.');
}

/** An invitation is meant for whoever reads the mailbox. An account that only claims the address may be a stranger's. */
export function checkAddressProven(user: User): void {
  const isInUse = canSignIn(user) || (user.origin === 'self_registered' && !isVouchedFor(user));
  if (user.emailVerified || !isInUse) return;
  throw new MellonError(
    'user_already_exists',
    'A user has this address without having verified it, and so may not be the person you mean.',
    { hint: "If it is theirs, mark the user's address as verified. If not, remove it from that user." },
  );
}
