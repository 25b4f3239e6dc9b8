import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pg_trgm } from '@electric-sql/pglite/contrib/pg_trgm';
import type { DatabaseAddress } from '@mellon/event-store';
import type { DataDirectory } from './data-directory.js';
import { lockDirectory, ownerOf } from './directory-lock.js';
import { openDurably } from './durable-pglite.js';
import { shareSession } from './shared-session.js';

export interface EmbeddedDatabase {
  address: DatabaseAddress;
  close(): Promise<void>;
}

const addressFile = 'database.json';

/** PGlite behind a Unix socket, so that it takes the same driver as PostgreSQL. The caller holds the lock. */
export async function startEmbeddedDatabase(directory: DataDirectory): Promise<EmbeddedDatabase> {
  const db = await openDurably(directory.databasePath, { pg_trgm });
  // Not in the data folder, whose path may be too long for a socket's.
  const socketFolder = await mkdtemp(join(tmpdir(), 'mellon-'));
  const stopSharing = await shareSession(db, join(socketFolder, '.s.PGSQL.5432'));

  const address = { url: `postgres://postgres@${encodeURIComponent(socketFolder)}/postgres`, poolSize: 1 };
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
