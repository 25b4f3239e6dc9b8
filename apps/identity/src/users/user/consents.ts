import type { Sql } from '@mellon/event-store';

export interface Consent {
  client_id: string;
  client_name: string;
  application_id: string;
  scopes: string[];
  given_at: Date;
}

const addScopes = `
  insert into identity.consents as earlier values ($1, $2, $3, $4)
  on conflict (user_id, client) do update set scopes = array(select distinct unnest(earlier.scopes || $3)), given_at = $4
  where not earlier.scopes @> $3 returning 1`;

// A dynamic client asks every time, and lives on for as long as somebody agrees.
const renew = 'update identity.consents set given_at = $3 where user_id = $1 and client = $2';

const ofUser = `
  select c.client_id, c.client_name, c.application_id, array(select unnest(g.scopes) order by 1) as scopes, g.given_at
  from identity.consents g join identity.clients c on c.id = g.client
  where g.user_id = $1 and c.status <> 'revoked' order by g.given_at desc, c.id`;

const forget = `
  delete from identity.consents g using identity.clients c where g.user_id = $1 and c.id = g.client and c.client_id = $2`;

/** Adds to the scopes that the user has agreed to for this client. Resolves to whether any of them was new. */
export async function rememberConsent(
  sql: Sql,
  consent: { userId: string; client: string; scopes: string[] },
  now: string,
): Promise<boolean> {
  const { userId, client, scopes } = consent;
  const isNew = (await sql.query(addScopes, [userId, client, scopes, now])).length > 0;
  if (!isNew) await sql.query(renew, [userId, client, now]);
  return isNew;
}

/** The newest first. */
export function listConsents(sql: Sql, userId: string): Promise<Consent[]> {
  return sql.query<Consent>(ofUser, [userId]);
}

export async function forgetConsent(sql: Sql, userId: string, clientId: string): Promise<void> {
  await sql.query(forget, [userId, clientId]);
}
