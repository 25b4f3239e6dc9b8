import { MellonError } from '@mellon/contracts';
import { addSeconds, seconds } from '@mellon/service';
import type { Account } from './account.js';

const mostOfAKindInADay = 100;

// A way in can always be taken away. That happens only as often as one was added.
const isCounted = `type not in ('user.passkey_revoked', 'user.password_removed', 'user.identity_unlinked') and data -> 'factor' is distinct from 'null'`;

const overLimit = `
  select min(occurred_at) as oldest from identity.events
  where stream_id = $1 and occurred_at > $2 and actor ->> 'type' = 'user' and ${isCounted}
    and type = any (array(select type from identity.events where stream_id = $1 and version > $3 and ${isCounted}))
  group by type having count(*) > ${mostOfAKindInADay}`;

/**
 * Every command on an account reads the user's whole stream, so users must not lengthen theirs at will. Each kind of
 * change is counted apart, or a stolen session could use up the changes that would end it. This comes after the
 * commit, which a refusal rolls back.
 */
export async function limitOwnChanges({ sql, user, version, now }: Account): Promise<void> {
  const dayAgo = addSeconds(now, -seconds.day);
  const [over] = await sql.query<{ oldest: Date }>(overLimit, [user.id, dayAgo, version]);
  if (!over) return;
  throw new MellonError(
    'rate_limit_exceeded',
    `A user may make this kind of change to their account ${mostOfAKindInADay} times in one day.`,
    { retryAfterSeconds: Math.ceil((over.oldest.getTime() - dayAgo.getTime()) / 1000) },
  );
}
