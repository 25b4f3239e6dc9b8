import { methodsOf, type Session } from '../../tokens/sessions/decider.js';
import { endSessions } from '../../tokens/sessions/ending.js';
import type { Reaction } from '../../users/accounts/account.js';
import type { SecurityChange } from '../../users/accounts/security-change.js';
import { signInMethods } from './methods.js';

export function endsSession(cause: SecurityChange, session: Session): boolean {
  if (session.id === cause.except) return false;
  const { restsOn, freshness } = signInMethods[session.method];
  switch (cause.type) {
    case 'shut_out':
    case 'promoted':
    case 'password_set':
    case 'second_factor_reset':
      return true;
    case 'address_distrusted':
      return restsOn.includes('mailbox');
    case 'password_withdrawn':
      return restsOn.includes('password');
    case 'passkey_revoked':
      return session.passkey?.passkeyId === cause.passkeyId;
    // A weak session ends because it could remove the factor again. Others end if they rest on a single factor that is no passkey.
    case 'second_factor_set':
      return (
        freshness === 'weak' ||
        (restsOn.some((each) => each !== 'passkey') && !methodsOf(session).includes('mfa'))
      );
  }
}

export const sessionReaction: Reaction = (account, cause) =>
  endSessions(account, cause.by, (session) => endsSession(cause, session));
