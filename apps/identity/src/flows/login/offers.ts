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
  // Whoever a company's provider has signed in is that company's to protect.
  const isCompanys =
    session.method === 'federated' &&
    client.providers.some(({ id, company }) => company && id === session.connectionId);
  const mayChange = !isCompanys && isFresh(session, user, now) && user.adminRoles.length === 0;
  return {
    passkey: mayChange && client.loginMethods.includes('passkey'),
    factor: mayChange && client.twoFactorPolicy === 'encouraged' && user.secondFactor === null,
  };
}
