import type { Sql } from '@mellon/event-store';
import type { MasterKeyring } from './master-keyring.js';

/** Encrypts a table's column `sealed` anew, after the master key has been rotated. Resolves to the number of rows. */
export async function reseal(sql: Sql, keyring: MasterKeyring, table: string, key: string): Promise<number> {
  const rows = await sql.query<{ id: string; sealed: string }>(
    `select ${key} as id, sealed from identity.${table}`,
  );
  for (const { id, sealed } of rows)
    await sql.query(`update identity.${table} set sealed = $3 where ${key} = $1 and sealed = $2`, [
      id,
      sealed,
      await keyring.seal(await keyring.open(sealed)),
    ]);
  return rows.length;
}
