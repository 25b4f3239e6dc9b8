import { Database, Lookup, sharingStatement, type Sql } from '@mellon/event-store';
import { addSeconds, Clock, digestOf } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import Provider, { type Adapter, type AdapterPayload } from 'oidc-provider';
import { spendOnceAllowed } from './spending.js';

// Two tabs that refresh at once both get a token. After this time, a used token is taken to be stolen.
const graceSeconds = 10;

const unexpired = `
  select payload, used_at as "usedAt" from identity.refresh_tokens
  where digest = $1 and organization_id = $2 and expires_at > $3`;

// A token is spent in the statement that stores its successor, so a failure in between costs the client nothing.
// The digests come as JSON, since PostgreSQL would plan the statement anew for each array.
const replace = `
  with spent as (
    update identity.refresh_tokens set used_at = $3
    where digest = any (array(select json_array_elements_text($2))) and used_at is null)
  insert into identity.refresh_tokens select digest, organization_id, session_id, payload::json, null, expires_at
  from json_to_recordset($1) as given (digest text, organization_id uuid, session_id uuid, payload text, expires_at timestamptz)`;

// Each refresh takes these from the session, or Mellon has no use for them.
const notStored = Object.fromEntries(
  ['jti', 'kind', 'sid', 'acr', 'amr', 'authTime', 'sessionUid', 'gty', 'rotations', 'iiat', 'consumed'].map(
    (name) => [name, undefined],
  ),
);

export interface NewRefreshToken {
  token: string;
  payload: AdapterPayload;
  lifetimeSeconds: number;
  /** The one that it spends, which `find` has found in the same organization. */
  replaces?: string;
}

/** Stored by digest. A used one is kept until it would have expired, to recognise its reuse. */
@Injectable()
export class RefreshTokens {
  readonly #unexpired: Lookup<{ payload: AdapterPayload; usedAt: Date | null }>;
  readonly #store = sharingStatement((tokens: (NewRefreshToken & { organizationId: string })[]) =>
    this.#storeAll(tokens),
  );

  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {
    this.#unexpired = new Lookup(database.brief, ['text', 'uuid', 'timestamptz'], unexpired);
  }

  async find(organizationId: string, token: string): Promise<AdapterPayload | undefined> {
    const now = this.clock.now();
    const [found] = await this.#unexpired.find(digestOf(token), organizationId, now);
    if (!found) return undefined;
    const { payload, usedAt } = found;
    const consumed = usedAt !== null && usedAt < addSeconds(now, -graceSeconds);
    return { ...payload, jti: token, sid: payload.grantId, consumed };
  }

  async save(organizationId: string, token: NewRefreshToken): Promise<void> {
    await this.#store({ ...token, organizationId });
  }

  adapterOf(organizationId: string): Partial<Adapter> {
    return {
      find: (token) => this.find(organizationId, token),
      upsert: (token, payload, lifetimeSeconds = 0) => {
        const replaces = Provider.ctx?.oidc.entities.RotatedRefreshToken?.jti;
        return spendOnceAllowed(() =>
          this.save(organizationId, { token, payload, lifetimeSeconds, replaces }),
        );
      },
    };
  }

  #storeAll(tokens: (NewRefreshToken & { organizationId: string })[]): Promise<never[]> {
    const now = this.clock.now();
    const rows = tokens.map(({ token, organizationId, payload, lifetimeSeconds }) => ({
      digest: digestOf(token),
      organization_id: organizationId,
      session_id: payload.grantId,
      // As text, since PostgreSQL would refuse to unpack a nonce with a NUL.
      payload: JSON.stringify({ ...payload, ...notStored }),
      expires_at: addSeconds(now, lifetimeSeconds),
    }));
    const spent = tokens.flatMap(({ replaces }) => (replaces ? digestOf(replaces) : []));
    return this.database.query(replace, [JSON.stringify(rows), JSON.stringify(spent), now]);
  }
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
