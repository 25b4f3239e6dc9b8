import type { Sql } from '@mellon/event-store';
import { addSeconds, digestOf, type Clock } from '@mellon/service';
import type { Adapter, AdapterPayload } from 'oidc-provider';

// Two tabs that refresh at once both get a token. Whoever shows the old one later has copied it.
const graceSeconds = 10;

const own = 'digest = $1 and organization_id = $2';

/** Stored by digest. A used one is kept until it would have expired, to recognise its reuse. */
export function refreshTokens(sql: Sql, clock: Clock, organizationId: string): Partial<Adapter> {
  return {
    async upsert(id, payload, expiresIn = 0) {
      await sql.query('insert into identity.refresh_tokens values ($1, $2, $3, $4, null, $5)', [
        digestOf(id),
        organizationId,
        payload.grantId,
        JSON.stringify({ ...payload, jti: undefined }),
        addSeconds(clock.now(), expiresIn),
      ]);
    },

    async find(id) {
      const [found] = await sql.query<{ payload: AdapterPayload; consumed: boolean | null }>(
        `select payload, used_at < $4 as consumed from identity.refresh_tokens where ${own} and expires_at > $3`,
        [digestOf(id), organizationId, clock.now(), addSeconds(clock.now(), -graceSeconds)],
      );
      return found && { ...found.payload, jti: id, consumed: found.consumed ?? false };
    },

    async consume(id) {
      await sql.query(`update identity.refresh_tokens set used_at = $3 where ${own} and used_at is null`, [
        digestOf(id),
        organizationId,
        clock.now(),
      ]);
    },
  };
}

export async function pruneTokens(sql: Sql, now: Date): Promise<'more' | 'done'> {
  const pruned = await sql.query(
    `with denied as (delete from identity.revoked_access_tokens where expires_at < $1)
     delete from identity.refresh_tokens where digest = any (array(
       select digest from identity.refresh_tokens where expires_at < $1 limit 5000 for update skip locked)) returning 1`,
    [now],
  );
  return pruned.length > 0 ? 'more' : 'done';
}
