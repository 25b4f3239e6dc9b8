import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { addressIn, Database, migrate, PostgresStore, shortLivedLayout } from '@mellon/event-store';
import { KafkaBus, KafkaSettings, DirectBus } from '@mellon/messaging';
import {
  Background,
  Clock,
  connectRedisStore,
  createLogger,
  MemoryStore,
  RedisSettings,
} from '@mellon/service';
import { createNamespace, eventually } from '@mellon/testing';
import { times } from './support/outcomes.js';

const logger = createLogger('silent');
let namespace, database;
beforeAll(async () => {
  namespace = await createNamespace();
  database = await Database.connect(shortLivedLayout, addressIn(namespace.environment));
  await migrate(database);
});
afterAll(async () => {
  await database.close();
  await namespace[Symbol.asyncDispose]();
});

describe.each([
  ['memory', async () => new MemoryStore(new Clock())],
  ['Redis', () => connectRedisStore(new RedisSettings(namespace.environment), logger)],
  ['PostgreSQL', () => PostgresStore.on(database, addressIn(namespace.environment), logger)],
])('short-lived state in %s', (_, connect) => {
  let store;
  beforeAll(async () => void (store = await connect()));
  afterAll(() => store.close());

  it('gives a value to only one of many takers', async () => {
    await store.put('once', 'välue', 60_000);
    expect((await Promise.all(times(20, () => store.take('once')))).filter(Boolean)).toEqual(['välue']);
  });

  it('replaces only a value that is there, tells each of many callers the one before, and keeps its lifetime', async () => {
    expect([await store.replace('absent', 'new'), await store.get('absent')]).toEqual([undefined, undefined]);
    await store.put('swapped', 'first', 60_000);
    const earlier = await Promise.all(times(20, (index) => store.replace('swapped', `ü${index}`)));
    expect([...earlier, await store.get('swapped')].sort()).toEqual(
      ['first', ...times(20, (index) => `ü${index}`)].sort(),
    );

    await store.put('fading', 'value', 50);
    await eventually(
      'the value to expire',
      async () => (await store.replace('fading', 'again')) === undefined,
    );
  });

  it('lets a value be read again and again', async () => {
    await store.put('kept', 'value', 60_000);
    expect([await store.get('kept'), await store.get('kept'), await store.get('other')]).toEqual([
      'value',
      'value',
      undefined,
    ]);
  });

  it("broadcasts to a channel's listeners, in order", async () => {
    const heard = [];
    await store.listen('news', {
      onMessage: (message) => heard.push(message),
      onGap: () => heard.push('gap'),
    });
    for (const [channel, message] of [
      ['news', 'one'],
      ['other', 'no'],
      ['news', 'two'],
    ])
      await store.broadcast(channel, message);
    await eventually('the messages', () => heard.includes('two'));
    expect(heard).toEqual(['one', 'two']);
  });

  it('takes any key and any text, and reads a count as its number', async () => {
    const key = `long ${'k'.repeat(10_000)}`;
    await store.put(key, 'a\0b', 60_000);
    await store.tally('read', 60_000, 3);
    expect([await store.get(key), await store.get('read'), await store.take('read')]).toEqual([
      'a\0b',
      '3',
      '3',
    ]);
    expect((await store.tally('read', 60_000, 0)).count).toBe(0);
  });

  it('counts every one of many callers', async () => {
    const tallies = await Promise.all(times(20, () => store.tally('count', 60_000)));
    expect(tallies.map(({ count }) => count).sort((a, b) => a - b)).toEqual(times(20, (index) => index + 1));
    expect(tallies.every(({ resetsInMs }) => resetsInMs > 0 && resetsInMs <= 60_000)).toBe(true);
  });

  it('adds and takes back amounts, and never counts below zero', async () => {
    const counts = [];
    for (const amount of [-1, 5, -2, -4, 1])
      counts.push((await store.tally('amounts', 60_000, amount)).count);
    expect(counts).toEqual([0, 5, 3, 0, 1]);
  });

  it('forgets a value, and begins a count anew, when their time is up', async () => {
    await store.put('brief', 'value', 20);
    await store.tally('window', 50);
    await eventually('a new window', async () => (await store.tally('window', 50)).count === 1);
    expect(await store.take('brief')).toBeUndefined();
  });
});

describe.each([
  ['one process', () => new DirectBus()],
  ['Kafka', () => new KafkaBus(new KafkaSettings(namespace.environment), logger)],
])('the event bus in %s', (_, create) => {
  it('gives each group its topics in order by key, and again what its handler failed on', async () => {
    const bus = create();
    const background = new Background(logger);
    const received = { steady: [], failing: [] };
    let failures = 1;
    for (const group of Object.keys(received)) {
      const handle = async (topic, messages) => {
        if (group === 'failing' && failures-- > 0) throw new TypeError('Not now.');
        received[group].push(...messages.map((message) => `${topic} ${message.key} ${message.value}`));
      };
      background.repeat(group, 0, (stopping) =>
        bus.consume({ group, topics: ['identity'], handle }, stopping),
      );
    }
    background.start();

    // As the relay does, the publisher tries again until the bus has taken the batch.
    const messages = times(30, (index) => ({ key: `key${index % 3}`, value: `é${index}` }));
    await eventually('other topic', () => bus.publish('ceremony', messages).then(() => true));
    await eventually('publishing', () => bus.publish('identity', messages).then(() => true));
    await eventually('delivery', () => Object.values(received).every((lines) => new Set(lines).size >= 30));
    await background.stop();
    await bus.close();

    const byKey = (lines) => Object.groupBy(new Set(lines), (line) => line.split(' ')[1]);
    const expected = byKey(messages.map(({ key, value }) => `identity ${key} ${value}`));
    expect([byKey(received.steady), byKey(received.failing)]).toEqual([expected, expected]);
  });
});

describe('brief statements', () => {
  const echo =
    'select pg_backend_pid() as connection, $1::int as number, null::text as nothing, to_timestamp($1::int) as time';

  it('of one turn share a connection, and each gets its own rows, also once it is prepared', async () => {
    for (const offset of [0, 10, 20]) {
      const answers = await Promise.all(times(5, (index) => database.brief.query(echo, [offset + index])));
      const [[{ connection }]] = answers;
      expect(answers).toEqual(
        times(5, (index) => [
          { connection, number: offset + index, nothing: null, time: new Date((offset + index) * 1000) },
        ]),
      );
    }
  });

  it('fail alone, and undo nothing of the others', async () => {
    await database.query('create table brief (n int primary key)');
    const insert = (n) => database.brief.query('insert into brief values ($1)', [n]);
    const outcomes = await Promise.allSettled([
      insert(1),
      insert('many'),
      insert(1),
      database.brief.query('select nonsense', []),
      insert(2),
    ]);
    expect(outcomes.map(({ reason }) => reason?.code)).toEqual([
      undefined,
      '22P02',
      '23505',
      '42703',
      undefined,
    ]);
    expect(await database.query('select n from brief order by n')).toEqual([{ n: 1 }, { n: 2 }]);
  });

  it('are told that PostgreSQL is away when their connection ends, and the next get another', async () => {
    const outcomes = await Promise.allSettled([
      database.brief.query('select pg_terminate_backend(pg_backend_pid()), pg_sleep(5)', []),
      database.brief.query(echo, [1]),
    ]);
    expect(outcomes.map(({ reason }) => reason?.code)).toEqual([
      'service_unavailable',
      'service_unavailable',
    ]);
    expect(await database.brief.query(echo, [1])).toMatchObject([{ number: 1 }]);
  });

  it('never read a changed table by its former columns', async () => {
    await database.query('create table shifting as select 1 as a');
    const read = (sql) => sql.query('select * from shifting', []);
    await database.withConnection(async (sql) => {
      expect([await read(sql), await read(sql)]).toEqual([[{ a: 1 }], [{ a: 1 }]]);
      await sql.query("alter table shifting add column b text default 'x', drop column a");
      await expect(read(sql)).rejects.toMatchObject({ code: 'service_unavailable' });
    });
    expect(await read(database.brief)).toEqual([{ b: 'x' }]);
  });
});
