import type { Sql } from '@mellon/event-store';
import type { User } from './state.js';

interface UserTable {
  /** The column that names the user or their passkey. */
  owner: 'user_id' | 'passkey_id';
  /** The query for the user $1 whose rows an export has under the table's name, or why it has none. */
  exported: { query: string } | 'secret' | 'with the user' | 'only a counter';
}

const consents = `
  select c.client_id as "clientId", c.client_name as "clientName", g.scopes, g.given_at as "givenAt"
  from identity.consents g join identity.clients c on c.id = g.client where g.user_id = $1`;

/** The tables that hold something for a user and are not derived from events. Export, deletion and erasure go by this list. */
export const primaryDataOfUser = {
  consents: { owner: 'user_id', exported: { query: consents } },
  factors: { owner: 'user_id', exported: 'secret' },
  guesses: { owner: 'user_id', exported: 'only a counter' },
  passkey_usage: { owner: 'passkey_id', exported: 'only a counter' },
  passwords: { owner: 'user_id', exported: 'secret' },
  user_activity: { owner: 'user_id', exported: 'with the user' },
} satisfies Record<string, UserTable>;

type Tables = typeof primaryDataOfUser;
type Exported = {
  [Name in keyof Tables as Tables[Name]['exported'] extends object ? Name : never]: Record<string, unknown>[];
};

export async function exportPrimaryData(sql: Sql, userId: string): Promise<Exported> {
  const rows: Record<string, object[]> = {};
  for (const [table, { exported }] of Object.entries(primaryDataOfUser))
    if (typeof exported === 'object') rows[table] = await sql.query(exported.query, [userId]);
  return rows as Exported;
}

export async function deletePrimaryData(sql: Sql, { id, passkeys }: User): Promise<void> {
  const owners = [id, ...passkeys.map(({ passkeyId }) => passkeyId)];
  for (const [table, { owner }] of Object.entries(primaryDataOfUser))
    await sql.query(`delete from identity.${table} where ${owner} = any ($1)`, [owners]);
}
