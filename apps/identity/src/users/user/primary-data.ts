import type { Sql } from '@mellon/event-store';
import type { User } from './state.js';

interface UserTable {
  /** The column that names the user or their passkey. */
  owner: 'user_id' | 'passkey_id';
  /** The query for the user $1 whose rows an export has under this name, or why it has none. */
  exported: { name: string; query: string } | 'secret' | 'with the user' | 'only a counter';
}

const consents = `
  select c.client_id as "clientId", c.client_name as "clientName", g.scopes, g.given_at as "givenAt"
  from identity.consents g join identity.clients c on c.id = g.client where g.user_id = $1`;

const hookCalls = `
  select application_id as "applicationId", outcome, answer, created_at as "createdAt" from identity.hook_calls where user_id = $1`;

const samlNameIds = `
  select c.client_id as "clientId", c.client_name as "clientName", n.name_id as "nameId"
  from identity.saml_name_ids n join identity.clients c on c.id = n.client where n.user_id = $1`;

/** The tables that hold something for a user and are not derived from events. Export, deletion and erasure go by this list. */
export const primaryDataOfUser = {
  consents: { owner: 'user_id', exported: { name: 'consents', query: consents } },
  factors: { owner: 'user_id', exported: 'secret' },
  guesses: { owner: 'user_id', exported: 'only a counter' },
  hook_calls: { owner: 'user_id', exported: { name: 'hookCalls', query: hookCalls } },
  passkey_usage: { owner: 'passkey_id', exported: 'only a counter' },
  passwords: { owner: 'user_id', exported: 'secret' },
  saml_name_ids: { owner: 'user_id', exported: { name: 'samlNameIds', query: samlNameIds } },
  user_activity: { owner: 'user_id', exported: 'with the user' },
} as const satisfies Record<string, UserTable>;

type Table = (typeof primaryDataOfUser)[keyof typeof primaryDataOfUser];
type Exported = Record<Extract<Table['exported'], object>['name'], Record<string, unknown>[]>;

export async function exportPrimaryData(sql: Sql, userId: string): Promise<Exported> {
  const rows: Record<string, object[]> = {};
  for (const { exported } of Object.values(primaryDataOfUser))
    if (typeof exported === 'object') rows[exported.name] = await sql.query(exported.query, [userId]);
  return rows as Exported;
}

export async function deletePrimaryData(sql: Sql, { id, passkeys }: User): Promise<void> {
  const owners = [id, ...passkeys.map(({ passkeyId }) => passkeyId)];
  for (const [table, { owner }] of Object.entries(primaryDataOfUser))
    await sql.query(`delete from identity.${table} where ${owner} = any ($1)`, [owners]);
}
