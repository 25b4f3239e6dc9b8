import { MellonError } from '@mellon/contracts';
import { livePasskeys, type User } from '../../users/user/state.js';

/** An invitation opens the account to whoever reads the mail, so it is only for somebody with no way in yet. */
export function checkInvitable(user: User): void {
  if (user.hasPassword || user.secondFactor || livePasskeys(user).length > 0)
    throw new MellonError('user_already_exists', 'A user with this address can sign in already.');
}
