import type { Precondition } from '@mellon/event-store';

/**
 * For a logout. A recovery ends a user's newest sessions at the versions that it read. Without this wait, whoever has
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
