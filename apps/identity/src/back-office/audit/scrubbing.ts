import { takeTurn, type Sql } from '@mellon/event-store';

/** Keeps a purge and the filing of a late event from missing each other. */
export function takeScrubbingTurn(sql: Sql): Promise<void> {
  return takeTurn(sql, 'audit scrubbing');
}

// A cross-device session's first entries name no user, and are found through its later ones. Where an
// administrator or a backend acted, the address is theirs, and stays.
const ofPerson = `
  update identity.audit_entries set description = null,
    ip_address = case when actor_type in ('admin_token', 'administrator', 'secret_key') then ip_address end,
    user_agent = case when actor_type in ('admin_token', 'administrator', 'secret_key') then user_agent end,
    metadata = metadata - 'external_user_id' - 'credential_id'
  where target_id = any ($1::text || array(
    select distinct metadata ->> 'session_id' from identity.audit_entries where target_id = $1 and metadata ? 'session_id'))`;

const ofTheirTokens = `
  update identity.audit_entries set ip_address = null, user_agent = null
  where actor_type in ('admin_token', 'administrator')
    and actor_id = any ($1::uuid::text || array(select id::text from identity.admin_tokens where user_id = $1))`;

/** The entries stay, with nothing left of the person but Mellon's id. */
export async function scrubAudit(userId: string, sql: Sql): Promise<void> {
  await sql.query(ofPerson, [userId]);
  await sql.query(ofTheirTokens, [userId]);
}
