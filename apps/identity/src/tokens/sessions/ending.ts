import type { Change, Precondition } from '@mellon/event-store';
import type { Account } from '../../users/accounts/account.js';
import type { Revoker } from '../../users/accounts/security-change.js';
import { revokeSession, type Session } from './decider.js';
import { sessionStream } from './stream.js';

const unendedSessions =
  'select id from identity.sessions where user_id = $1 and expires_at > $2 and ended_at is null';

/** Ends all of a user's sessions, or those that `isMeant` picks. */
export function endSessions(
  account: Account,
  by: Revoker,
  isMeant: (session: Session) => boolean = () => true,
): Promise<Change[]> {
  return account.decideEach(sessionStream, [unendedSessions], (session) =>
    isMeant(session) ? revokeSession(session, by) : [],
  );
}

/**
 * For a logout. A recovery ends all of a user's sessions at the versions that it read. Without this wait, whoever has
 * the lost device could make it fail for ever by logging out of one session after another.
 */
export function afterAnyRecovery(sessionId: string): Precondition {
  return {
    text: `precondition as (
  select count(*) from (
    select from identity.users where id = (select user_id from identity.sessions where id = $1) for share) as holder)`,
    values: [sessionId],
  };
}
