import type { DatabaseSync } from 'node:sqlite';

/**
 * Room on disk, so that memory stays flat. SQLite gives a database without a name a file that only its owner
 * can read, and unlinks it at once, so that not even a killed process leaves secrets behind.
 */
export function openScratch(schema: string): DatabaseSync {
  const database = new (process.getBuiltinModule('node:sqlite').DatabaseSync)('');
  database.exec(`pragma journal_mode = off; ${schema}`);
  return database;
}

/** Makes text that can be read only once, such as a pipe's, readable again and again. */
export async function spooled(text: AsyncIterable<string>): Promise<() => Iterable<string>> {
  const database = openScratch('create table chunks (bytes blob)');
  const insert = database.prepare('insert into chunks values (?)');
  for await (const chunk of text) if (chunk) insert.run(Buffer.from(chunk));
  return function* () {
    for (const { bytes } of database.prepare('select bytes from chunks order by rowid').iterate())
      yield Buffer.from(bytes as Uint8Array).toString();
  };
}
