import type { Database, Entity } from '@mellon/event-store';
import type { MasterKeyring } from './master-keyring.js';

/** Encrypts a table's secrets anew, after the master key has been rotated. One that is replaced meanwhile stays. Resolves to their number. */
export function reseal(
  database: Database,
  keyring: MasterKeyring,
  table: Entity<{ sealed: string }>,
): Promise<number> {
  return database.read(table, async (rows) => {
    const found = await rows.find();
    for (const row of found)
      await rows.update({ ...row }, { sealed: await keyring.seal(await keyring.open(row.sealed)) });
    return found.length;
  });
}
