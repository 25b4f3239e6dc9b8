import type { ImportObstacle } from '@mellon/contracts';
import { waysIn } from '../../sign-in/methods/ways-in.js';
import { livePasskeys, verifiedAddress, type User } from '../../users/user/state.js';
import type { Known } from './known.js';

/** Why the user has no way in under the organization's present settings. `lacksProvider` says that a link was passed over. */
export function obstacleOf(
  user: User,
  accepted: Known['accepted'],
  lacksProvider: boolean,
): ImportObstacle | undefined {
  if (user.status !== 'active') return 'not_active';
  const passkeys = user.passkeys.filter(({ rpId }) => accepted.rpIds.includes(rpId));
  if (waysIn({ ...user, passkeys }, accepted).length > 0) return undefined;

  if (livePasskeys(user).length > 0) return 'passkey_elsewhere';
  if (user.hasPassword && user.email === null) return 'password_without_address';
  const isLinked = user.identities.some(({ connectionId }) => accepted.connectionIds.includes(connectionId));
  if (!isLinked && (lacksProvider || user.identities.length > 0)) return 'provider_missing';
  if (user.owesAuthenticator && !verifiedAddress(user)) return 'factor_without_mailbox';
  if (user.secondFactor && !user.hasPassword && (user.owesAuthenticator || !isLinked))
    return 'factor_without_first';
  return user.hasPassword || isLinked || verifiedAddress(user) ? 'method_off' : 'no_way_in';
}
