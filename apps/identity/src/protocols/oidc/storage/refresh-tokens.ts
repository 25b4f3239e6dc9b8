import { Lookup, type Sql } from '@mellon/event-store';
import { addSeconds, digestOf, type Clock } from '@mellon/service';
import Provider, { type Adapter, type AdapterPayload } from 'oidc-provider';
import { spendOnceAllowed } from './spending.js';

// Two tabs that refresh at once both get a token. After this time, a used token is taken to be stolen.
const graceSeconds = 10;

const unexpired =
  'select payload, used_at as "usedAt" from identity.refresh_tokens where digest = $1 and organization_id = $2 and expires_at > $3';

const replace = `
  with spent as (update identity.refresh_tokens set used_at = $7 where digest = $6 and organization_id = $2 and used_at is null)
  insert into identity.refresh_tokens values ($1, $2, $3, $4, null, $5)`;

/** Stored by digest. A used one is kept until it would have expired, to recognise its reuse. */
export function refreshTokens(sql: Sql, clock: Clock): (organizationId: string) => Partial<Adapter> {
  const tokens = new Lookup<{ payload: AdapterPayload; usedAt: Date | null }>(
    sql,
    ['text', 'uuid', 'timestamptz'],
    unexpired,
  );
  return (organizationId) => ({
    async find(id) {
      const now = clock.now();
      const [found] = await tokens.find(digestOf(id), organizationId, now);
      return (
        found && {
          ...found.payload,
          jti: id,
          consumed: found.usedAt !== null && found.usedAt < addSeconds(now, -graceSeconds),
        }
      );
    },

    // A token is spent in the statement that stores its successor, so a failure in between costs the client nothing.
    async upsert(id, payload, expiresIn = 0) {
      const now = clock.now();
      const earlier = Provider.ctx?.oidc.entities.RotatedRefreshToken?.jti;
      const stored = JSON.stringify({ ...payload, jti: undefined });
      await spendOnceAllowed(() =>
        sql.query(replace, [
          digestOf(id),
          organizationId,
          payload.grantId,
          stored,
          addSeconds(now, expiresIn),
          earlier && digestOf(earlier),
          now,
        ]),
      );
    },
  });
}

export async function pruneTokens(sql: Sql, now: Date): Promise<'more' | 'done'> {
  const pruned = await sql.query(
    `with denied as (delete from identity.revoked_access_tokens where expires_at < $1),
       -- A logout token may be sent again for some time after its session has expired.
       noted as (delete from identity.session_domains where expires_at < $1::timestamptz - interval '30 days')
     delete from identity.refresh_tokens where digest = any (array(
       select digest from identity.refresh_tokens where expires_at < $1 limit 5000 for update skip locked)) returning 1`,
    [now],
  );
  return pruned.length > 0 ? 'more' : 'done';
}
