import type { Change } from '@mellon/event-store';
import type { Account } from '../../users/accounts/account.js';
import type { Revoker } from '../../users/accounts/security-change.js';
import { revokeSession, type Session } from './decider.js';
import { sessionStream } from './stream.js';

const unendedSessions =
  'select id from identity.sessions where user_id = $1 and expires_at > $2 and ended_at is null';

/** Ends all of a user's sessions, or those that are meant. */
export function endSessions(
  account: Account,
  by: Revoker,
  isMeant: (session: Session) => boolean = () => true,
): Promise<Change[]> {
  return account.decideEach(sessionStream, [unendedSessions], (session) =>
    isMeant(session) ? revokeSession(session, by) : [],
  );
}
