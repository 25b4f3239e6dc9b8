import { StartupError } from '@mellon/service';
import { MigrationExecutor } from 'typeorm';
import type { Database } from './database.js';
import type { Layout } from './schema.js';

export async function pendingMigrations(database: Database<Layout>): Promise<string[]> {
  const pending = await new MigrationExecutor(database.dataSource).getPendingMigrations();
  return pending.map(({ name }) => name);
}

const refusedExtensions = `
  select name from unnest($1::text[]) name where name not in (select extname from pg_extension) and (
    name not in (select name from pg_available_extensions)
    or name <> all (string_to_array(lower(replace(current_setting('azure.extensions', true), ' ', '')), ',')))`;

/** Says what to do before a migration fails halfway with the server's own words. */
async function checkExtensions(database: Database<Layout>): Promise<void> {
  const [refused] = await database.query<{ name: string }>(refusedExtensions, [
    database.schema.extensions ?? [],
  ]);
  if (refused)
    throw new StartupError(
      `Mellon needs the extension ${refused.name}, which this PostgreSQL does not offer. On Azure, add it to the server parameter azure.extensions. Elsewhere, install PostgreSQL's contrib modules. Nothing has been migrated.`,
    );
}

/** Applies what is pending, all of it or none. Of two runs at once, the second waits and finds nothing to do. */
export async function migrate(database: Database<Layout>): Promise<string[]> {
  await checkExtensions(database);
  return database.dataSource.transaction(async (manager) => {
    await manager.query(`select pg_advisory_xact_lock(hashtextextended('mellon.migrate', 0))`);
    await manager.query(`create schema if not exists ${database.name}`);
    // PostgreSQL refuses to alter a table whose triggers have yet to run.
    await manager.query('set constraints all immediate');
    const executor = new MigrationExecutor(database.dataSource, manager.queryRunner);
    return (await executor.executePendingMigrations()).map(({ name }) => name);
  });
}

/** Resolves to the name of the one that was undone, if any had been applied. */
export async function undoMigration({ dataSource }: Database<Layout>): Promise<string | undefined> {
  const [last] = await new MigrationExecutor(dataSource).getExecutedMigrations();
  await dataSource.undoLastMigration({ transaction: 'all' });
  return last?.name;
}
