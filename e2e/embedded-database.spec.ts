import fs from 'node:fs';
import { join } from 'node:path';
import { expect, it, jest } from '@jest/globals';
import { DataDirectory, startEmbeddedDatabase } from '@mellon/cli';
import pg from 'pg';
import { temporaryFolder } from './support/dev.js';
import { times } from './support/outcomes.js';

it('connections that share the one session each get their own rows, and their own transactions', async () => {
  await using folder = await temporaryFolder();
  await using owned = new AsyncDisposableStack();
  const directory = new DataDirectory({ MELLON_DATA_DIR: folder.path });
  const { address } = owned.adopt(await startEmbeddedDatabase(directory), (embedded) => embedded.close());
  const connect = async () => {
    const client = owned.adopt(new pg.Client(address.url), (open) => open.end());
    await client.connect();
    return client;
  };
  const [writer, quitter, ...readers] = await Promise.all(times(6, connect));
  await writer.query('create table marks (kept boolean)');

  const reading = readers.map(async (client, number) => {
    for (let round = 0; round < 150; round++) {
      // Now and then, a value too long to arrive in one piece.
      const value = `${round}`.repeat(round % 10 === 0 ? 100_000 : 1);
      const { rows } = await client.query(`select ${number} as number, $1::text as value`, [value]);
      expect(rows).toEqual([{ number, value }]);
    }
  });
  for (let round = 0; round < 100; round++) {
    await writer.query('begin');
    await writer.query('insert into marks values ($1)', [round % 2 === 0]);
    if (round % 2 === 1) await expect(writer.query('select 1 / $1::int', [0])).rejects.toThrow('zero');
    await writer.query(round % 2 === 0 ? 'commit' : 'rollback');
  }
  await quitter.query('begin; insert into marks values (false)');
  await quitter.end();
  await Promise.all(reading);

  expect((await writer.query('select kept, count(*)::int from marks group by 1')).rows).toEqual([
    { kept: true, count: 50 },
  ]);
}, 120_000);

it('the keys, a new database and each commit are flushed to disk', async () => {
  await using folder = await temporaryFolder();
  const { fsyncSync } = fs;
  const flushed = new Set();
  using _ = jest.spyOn(fs, 'fsyncSync').mockImplementation((descriptor) => {
    flushed.add(fs.fstatSync(descriptor).ino);
    fsyncSync(descriptor);
  });
  const isFlushed = (path) => flushed.has(fs.statSync(join(folder.path, path)).ino);
  const inDatabase = (path) =>
    fs.readdirSync(join(folder.path, 'database', path)).map((name) => join('database', path, name));

  const directory = new DataDirectory({ MELLON_DATA_DIR: folder.path });
  await directory.write('secrets.json', {});
  expect(['secrets.json', '.'].map(isFlushed)).toEqual([true, true]);

  await using owned = new AsyncDisposableStack();
  const { address } = owned.adopt(await startEmbeddedDatabase(directory), (embedded) => embedded.close());
  expect(['database', ...inDatabase('global')].filter((path) => !isFlushed(path))).toEqual([]);

  const client = owned.adopt(new pg.Client(address.url), (open) => open.end());
  await client.connect();
  await client.query('create table marks (kept boolean)');
  flushed.clear();
  await client.query('insert into marks values (true)');
  expect(inDatabase('pg_wal').some(isFlushed)).toBe(true);

  // A checkpoint lets go of the log, so the table itself must be on disk by then.
  const { rows } = await client.query("select pg_relation_filepath('marks') as path");
  await client.query('checkpoint');
  expect(isFlushed(join('database', rows[0].path))).toBe(true);
}, 120_000);
