import type { Precondition } from '@mellon/event-store';

/** The least that a sign-in commits under. The lock orders it against a suspension or a recovery, which locks the user too. */
export function stillActive(userId: string): Precondition {
  return {
    text: `precondition as (select from identity.users where id = $1 and status = 'active' for share)`,
    values: [userId],
  };
}
