import { afterAll, beforeAll, expect, it } from '@jest/globals';
import { Database, PostgresStore, shortLivedLayout } from '@mellon/event-store';
import { createLogger } from '@mellon/service';
import { eventually, mellon, queryOnce, startReplicatedPostgres } from '@mellon/testing';
import { minutes } from './settings.js';

const owned = new AsyncDisposableStack();
let postgres, store;

async function connect(url) {
  const database = await Database.connect(shortLivedLayout, { url, poolSize: 1 });
  owned.defer(() => database.close());
  return database;
}

beforeAll(async () => {
  postgres = owned.use(await startReplicatedPostgres());
  await mellon(['migrate'], { DATABASE_URL: postgres.address });
  const url = postgres.standbyAddress;
  await eventually('the table on the standby', () =>
    queryOnce(url, `select 'short_lived.entries'::regclass`),
  );
  store = await PostgresStore.on(await connect(url), { url }, createLogger('silent'));
  owned.defer(() => store.close());
}, 4 * minutes);
afterAll(() => owned.disposeAsync(), minutes);

it.each([
  ['get', ['key']],
  ['take', ['key']],
  ['put', ['key', 'value', 1000]],
  ['tally', ['key', 1000]],
  ['broadcast', ['channel', 'message']],
])('on a standby that is not yet promoted, %s is worth trying again', async (method, values) => {
  await expect(store[method](...values)).rejects.toMatchObject({
    code: 'service_unavailable',
    message: 'PostgreSQL is read-only. Try again shortly.',
  });
});

it('a prepared statement whose table a migration has widened is worth trying again, and then works', async () => {
  const database = await connect(postgres.address);
  await database.query('create table widened as select 1 as old');
  const read = () => database.query('select * from widened', []);
  await read();
  await queryOnce(postgres.address, 'alter table widened add new integer default 2');

  await expect(read()).rejects.toMatchObject({ code: 'service_unavailable' });
  expect(await read()).toEqual([{ old: 1, new: 2 }]);
});

it('a statement that PostgreSQL does not support is not worth trying again', async () => {
  const database = await connect(postgres.address);
  await expect(database.query('select count(*) from pg_class for update')).rejects.toMatchObject({
    code: '0A000',
  });
});
