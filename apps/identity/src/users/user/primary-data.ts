import type { Sql } from '@mellon/event-store';
import type { User } from './state.js';

/**
 * The tables that hold something for a user and are not derived from events, each with the column that names the user
 * or their passkey. Deleting a user and erasing one both go by this list.
 */
export const primaryDataOfUser = {
  consents: 'user_id',
  factors: 'user_id',
  guesses: 'user_id',
  passkey_usage: 'passkey_id',
  passwords: 'user_id',
  user_activity: 'user_id',
};

export async function deletePrimaryData(sql: Sql, { id, passkeys }: User): Promise<void> {
  const owners = [id, ...passkeys.map(({ passkeyId }) => passkeyId)];
  for (const [table, column] of Object.entries(primaryDataOfUser))
    await sql.query(`delete from identity.${table} where ${column} = any ($1)`, [owners]);
}
