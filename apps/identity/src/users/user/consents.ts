import type { Sql } from '@mellon/event-store';

const addConsent = `
  insert into identity.consents as earlier select id, $2, $3, $4 from identity.users where id = $1
  on conflict (user_id, client) do update set scopes = array(select distinct unnest(earlier.scopes || $3)), given_at = $4`;

/** Adds to the scopes that the user has agreed to for this client. */
export async function rememberConsent(
  sql: Sql,
  consent: { userId: string; client: string; scopes: string[] },
  now: Date,
): Promise<void> {
  await sql.query(addConsent, [consent.userId, consent.client, consent.scopes, now]);
}
