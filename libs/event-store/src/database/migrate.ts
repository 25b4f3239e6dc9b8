import { MigrationExecutor } from 'typeorm';
import type { Database } from './database.js';

export async function pendingMigrations(database: Database): Promise<string[]> {
  const pending = await new MigrationExecutor(database.dataSource).getPendingMigrations();
  return pending.map(({ name }) => name);
}

/** Applies what is pending, all of it or none. Of two runs at once, the second waits and finds nothing to do. */
export function migrate(database: Database): Promise<string[]> {
  return database.dataSource.transaction(async (manager) => {
    await manager.query(`select pg_advisory_xact_lock(hashtextextended('mellon.migrate', 0))`);
    await manager.query(`create schema if not exists ${database.name}`);
    const executor = new MigrationExecutor(database.dataSource, manager.queryRunner);
    return (await executor.executePendingMigrations()).map(({ name }) => name);
  });
}

/** Resolves to the name of the one that was undone, if any had been applied. */
export async function undoMigration({ dataSource }: Database): Promise<string | undefined> {
  const [last] = await new MigrationExecutor(dataSource).getExecutedMigrations();
  await dataSource.undoLastMigration({ transaction: 'all' });
  return last?.name;
}
