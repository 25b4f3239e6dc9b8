import type { Input } from '@mellon/contracts';
import { Database, type Sql } from '@mellon/event-store';
import { addSeconds, seconds } from '@mellon/service';
import { Injectable } from '@nestjs/common';

/** The assertions that have been received. They are rows, so that losing Redis never lets one be used again. */
@Injectable()
export class SamlAssertions {
  constructor(private readonly database: Database) {}

  /** Resolves to whether this was its first use. */
  async spend({ connectionId, digest, expiresAt }: Input<'spendSamlAssertion'>): Promise<boolean> {
    const inserted = await this.database.query(
      'insert into identity.saml_assertions values ($1, $2, $3) on conflict do nothing returning 1',
      [connectionId, digest, expiresAt],
    );
    return inserted.length > 0;
  }
}

/** Each is kept for an hour longer than it is valid, since `ceremony` goes by another machine's clock. */
export async function pruneAssertions(sql: Sql, now: Date): Promise<'more' | 'done'> {
  const pruned = await sql.query(
    `delete from identity.saml_assertions where (connection_id, digest) in (
       select connection_id, digest from identity.saml_assertions where expires_at < $1 limit 5000 for update skip locked) returning 1`,
    [addSeconds(now, -seconds.hour)],
  );
  return pruned.length > 0 ? 'more' : 'done';
}
