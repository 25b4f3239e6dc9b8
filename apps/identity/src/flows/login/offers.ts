import { isFresh } from '../../sign-in/methods/freshness.js';
import type { ActiveClient } from '../../tenancy/clients/active-clients.js';
import type { Session } from '../../tokens/sessions/decider.js';
import type { User } from '../../users/user/state.js';

/** What could protect the account of somebody who has just signed in with a password or by mail. */
export function offersAfter(
  session: Session,
  user: User,
  client: ActiveClient,
  now: string,
): Record<'passkey' | 'factor', boolean> {
  const mayChange = isFresh(session, user, now) && user.adminRoles.length === 0;
  return {
    passkey: mayChange && client.loginMethods.includes('passkey'),
    factor: mayChange && client.twoFactorPolicy === 'encouraged' && user.secondFactor === null,
  };
}
