import { rmSync, writeSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pg_trgm } from '@electric-sql/pglite/contrib/pg_trgm';
import type { DatabaseAddress } from '@mellon/event-store';
import { StartupError } from '@mellon/service';
import { CrashWatch } from './crash-watch.js';
import type { DataDirectory } from './data-directory.js';
import { lockDirectory, ownerOf } from './directory-lock.js';
import { openDurably } from './durable-pglite.js';
import { shareSession } from './shared-session.js';

export interface EmbeddedDatabase {
  address: DatabaseAddress;
  close(): Promise<void>;
}

const addressFile = 'database.json';

const adviceFor = ({ path }: DataDirectory): string =>
  `Check that the disk of ${path} has room, and start Mellon again.`;

/** Nothing that waits can run any more. The next start recovers from the log, and takes over the folder's lock. */
function exitAfterCrash(directory: DataDirectory, socketFolder: string, reason: string): never {
  try {
    writeSync(2, `error: The embedded database has stopped: ${reason}\n${adviceFor(directory)}\n`);
    rmSync(socketFolder, { recursive: true, force: true });
  } finally {
    // Standard error may be a file on the same disk.
    process.exit(1);
  }
}

/** PGlite behind a Unix socket, so that it takes the same driver as PostgreSQL. The caller holds the lock. */
export async function startEmbeddedDatabase(directory: DataDirectory): Promise<EmbeddedDatabase> {
  // Not in the data folder, whose path may be too long for a socket's.
  const socketFolder = await mkdtemp(join(tmpdir(), 'mellon-'));
  const isNew = !directory.hasDatabase();
  const watch = new CrashWatch((reason) => exitAfterCrash(directory, socketFolder, reason));
  const db = await openDurably(directory.databasePath, { pg_trgm }, watch).catch(async (error: unknown) => {
    await rm(socketFolder, { recursive: true });
    // Half a database would fail every later start too.
    if (isNew) await rm(directory.databasePath, { recursive: true, force: true });
    const reason = watch.lastWords ?? (error as Error).message;
    throw new StartupError(`The embedded database cannot start: ${reason}\n${adviceFor(directory)}`);
  });
  const stopSharing = await shareSession(db, join(socketFolder, '.s.PGSQL.5432'));

  const address = {
    url: `postgres://postgres@${encodeURIComponent(socketFolder)}/postgres`,
    poolSize: 1,
    folder: directory.databasePath,
  };
  await directory.write(addressFile, address);
  return {
    address,
    async close() {
      await directory.remove(addressFile);
      await stopSharing();
      await db.close();
      await rm(socketFolder, { recursive: true, force: true });
    },
  };
}

/** Connects to the database of a running `mellon dev`, or else opens it. */
export async function joinEmbeddedDatabase(directory: DataDirectory): Promise<EmbeddedDatabase> {
  const shared = (await ownerOf(directory)) && (await directory.read<DatabaseAddress>(addressFile));
  if (shared) return { address: shared, close: () => Promise.resolve() };

  const unlock = await lockDirectory(directory);
  const database = await startEmbeddedDatabase(directory);
  return { address: database.address, close: () => database.close().then(unlock) };
}
