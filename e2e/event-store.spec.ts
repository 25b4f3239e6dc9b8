import { randomUUID } from 'node:crypto';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { DataDirectory, schemas, startEmbeddedDatabase } from '@mellon/cli';
import { MellonError, systemContext } from '@mellon/contracts';
import {
  change,
  createBrokerLease,
  createEventStore,
  Database,
  DeadLetters,
  EventStore,
  Inbox,
  Lookout,
  migrate,
  newStream,
} from '@mellon/event-store';
import { OutboxRelay, rebuildProjections, row, verifyProjections } from '@mellon/event-store';
import { DirectBus } from '@mellon/messaging';
import { Background, Clock, createLogger, Metrics, noTracing } from '@mellon/service';
import { createNamespace, eventually } from '@mellon/testing';
import * as fc from 'fast-check';
import { temporaryFolder } from './support/dev.js';
import { outcomesOf, times } from './support/outcomes.js';

// The event store finds an entity only if the same copy of TypeORM has decorated it.
const { Column, Entity, PrimaryColumn } = globalThis.outsideJest.require('typeorm');

// A shelf holds labelled boxes, and no two boxes anywhere have the same label.
@Entity('boxes')
class BoxRow {
  @PrimaryColumn('uuid') shelfId;
  @PrimaryColumn('integer') slot;
  @Column('text') label;
}

const organizationId = randomUUID();
const shelf = {
  name: 'shelf',
  tables: [BoxRow],
  evolve: (state, { streamId, data }) => ({
    id: streamId,
    organizationId,
    boxes: { ...state?.boxes, [data.slot]: data.label },
  }),
  rows: ({ id, boxes }) =>
    Object.entries(boxes).flatMap(([slot, label]) =>
      label ? [row(BoxRow, { shelfId: id, slot: Number(slot), label })] : [],
    ),
  announce: ({ data }) => [
    { type: 'organization.created', data: { tenant_id: organizationId, slug: data.label } },
  ],
  upcasts: { put: [({ type, data }) => ({ type, data: { slot: 0, label: data.name } })] },
};

class CreateBoxes1900000000000 {
  up(runner) {
    return runner.query(`create table notifier.boxes (shelf_id uuid, slot int, label text not null,
      primary key (shelf_id, slot), constraint one_label unique (label))`);
  }
}

const schema = {
  service: 'notifier',
  streams: [shelf],
  primaryTables: [],
  migrations: [createEventStore('notifier'), createBrokerLease('notifier'), CreateBoxes1900000000000],
  uniqueIndexes: { one_label: () => new MellonError('slug_taken', 'Taken.') },
};

const clock = new Clock();
const logger = createLogger('silent');
const put = (slot, label) => ({ type: 'put', data: { slot, label } });
const firstPut = (id, label) => change(newStream(shelf, id), [put(0, label)], clock.timestamp());

const addresses = {
  PostgreSQL: async (owned) => ({
    url: owned.use(await createNamespace()).environment.DATABASE_URL,
    poolSize: 10,
  }),
  PGlite: async (owned) => {
    const directory = new DataDirectory({ MELLON_DATA_DIR: owned.use(await temporaryFolder()).path });
    return owned.adopt(await startEmbeddedDatabase(directory), (embedded) => embedded.close()).address;
  },
};

function useStore(kind) {
  const owned = new AsyncDisposableStack();
  const subject = {};
  beforeAll(async () => {
    const database = owned.adopt(await Database.connect(schema, await addresses[kind](owned)), (open) =>
      open.close(),
    );
    await migrate(database);
    const store = new EventStore(database, clock);
    Object.assign(subject, {
      database,
      store,
      execute: (id, ...events) => store.execute(shelf, id, systemContext(), () => events),
      boxes: (id) =>
        database.query('select slot, label from notifier.boxes where shelf_id = $1 order by slot', [id]),
      traces: async (id) => [
        (await store.load(shelf, id)).version,
        (await subject.boxes(id)).length,
        (await database.query('select from notifier.outbox where key = $1', [id])).length,
      ],
      relayTo: (publish) => new OutboxRelay(database, { publish, hasBroker: false }),
    });
  });
  afterAll(() => owned.disposeAsync());
  return subject;
}

const labelsIn = (messages) => messages.map(({ value }) => JSON.parse(value).data.slug);

describe.each(['PostgreSQL', 'PGlite'])('the event store on %s', (kind) => {
  const subject = useStore(kind);

  it('has PostgreSQL compile no statement', async () => {
    expect(await subject.database.query('show jit')).toEqual([{ jit: 'off' }]);
  });

  it('commits events, rows and the outbox together, or none of them', async () => {
    const [first, second, third] = times(3, () => randomUUID());
    await subject.execute(first, put(0, 'only'));
    const both = subject.store.append([firstPut(second, 'free'), firstPut(third, 'only')], systemContext());
    await expect(both).rejects.toMatchObject({ code: 'slug_taken' });
    expect(await subject.traces(first)).toEqual([1, 1, 1]);
    expect(await subject.traces(second)).toEqual([0, 0, 0]);
  });

  it('lets one of several writers have a version', async () => {
    const id = randomUUID();
    const appends = times(8, () => subject.store.append([firstPut(id, randomUUID())], systemContext()));
    expect(await outcomesOf(appends)).toEqual({ ok: 1, conflict: 7 });
    expect(await subject.traces(id)).toEqual([1, 1, 1]);
  });

  it('writes nothing when the precondition gives no row', async () => {
    const id = randomUUID();
    const precondition = { text: 'precondition as (select where $1::boolean)', values: [false] };
    await expect(
      subject.store.append([firstPut(id, id)], systemContext(), { precondition }),
    ).rejects.toMatchObject({
      code: 'conflict',
    });
    expect(await subject.traces(id)).toEqual([0, 0, 0]);
  });

  it('keeps rows equal to a replay, whatever the commands', async () => {
    const command = fc.array(
      fc.record({ slot: fc.nat(3), label: fc.option(fc.string({ unit: 'grapheme' })) }),
      { minLength: 1 },
    );
    await fc.assert(
      fc.asyncProperty(fc.array(command, { maxLength: 6 }), async (commands) => {
        const id = randomUUID();
        const model = [];
        for (const puts of commands) {
          const events = puts.map(({ slot, label }) =>
            put(slot, label && `${id} ${slot} ${label.replaceAll('\0', '')}`),
          );
          for (const { data } of events) model[data.slot] = data;
          await subject.execute(id, ...events);
        }
        expect(await subject.boxes(id)).toEqual(model.filter((box) => box.label));
      }),
      { seed: 20_300_101, numRuns: 40 },
    );
    expect((await verifyProjections(subject.database)).drift).toEqual([]);
  });

  it('upcasts an old event as it is read, rebuilds its row, and refuses one from a later release', async () => {
    const id = randomUUID();
    const insert = (version, schemaVersion) =>
      subject.database.query(
        `insert into notifier.events values ($1, $2, 'shelf', 'put', $3, $1, null, '{}', 'r', now(), '{"name": "old"}')`,
        [id, version, schemaVersion],
      );
    await insert(1, 1);
    expect((await rebuildProjections(subject.database)).drift).toEqual([
      { table: 'notifier.boxes', missing: 1, unexpected: 0 },
    ]);
    expect(await subject.boxes(id)).toEqual([{ slot: 0, label: 'old' }]);

    await insert(2, 3);
    await expect(subject.store.load(shelf, id)).rejects.toThrow('later release');
  });

  it('publishes mail first, on its own topic', async () => {
    const withMail = { ...shelf, announce: () => [{ type: 'mail.requested', data: { slug: 'code' } }] };
    await subject.execute(randomUUID(), ...times(600, (index) => put(0, `import ${index}`)));
    await subject.store.execute(withMail, randomUUID(), systemContext(), () => [put(0, 'mail')]);
    const published = [];
    await subject.relayTo(async (topic, batch) => void published.push([topic, labelsIn(batch)])).relayBatch();
    expect(published[0]).toEqual(['mail', ['code']]);
  });

  it('keeps what the bus did not take, and publishes it later', async () => {
    await subject.execute(randomUUID(), put(0, 'patient'));
    await expect(subject.relayTo(() => Promise.reject(new Error('down'))).relayBatch()).rejects.toThrow(
      'down',
    );
    const published = [];
    while ((await subject.relayTo(async (_, batch) => void published.push(...batch)).relayBatch()) > 0);
    expect(labelsIn(published)).toContain('patient');
    expect(await subject.database.query('select from notifier.outbox')).toEqual([]);
  });

  it('dead-letters the one event that a handler throws on, undoes its writes, and waits out an outage', async () => {
    const bus = new DirectBus();
    const background = new Background(logger);
    const id = randomUUID();
    let outages = 2;
    const lookout = new Lookout(subject.database, background, clock);
    new Inbox(subject.database, bus, background, lookout, clock, logger, new Metrics(), noTracing).subscribe({
      name: 'test',
      topics: ['notifier'],
      async handle(events, sql) {
        for (const { data } of events) {
          await sql.query('insert into notifier.boxes values ($1, $2, $3)', [
            randomUUID(),
            0,
            `seen ${data.slug}`,
          ]);
          if (data.slug === 'poison') throw new TypeError('Cannot handle this.');
          if (data.slug === 'after' && outages-- > 0) throw MellonError.unavailable('something');
        }
      },
    });
    new OutboxRelay(subject.database, bus, background, lookout).onModuleInit();

    await subject.execute(id, put(0, 'before'), put(1, 'poison'), put(2, 'after'));
    background.start();
    await eventually('the outbox to empty', async () => (await subject.traces(id))[2] === 0);
    await background.stop();

    const seen = await subject.database.query(
      "select label from notifier.boxes where label like 'seen %' order by 1",
    );
    expect(seen).toEqual([{ label: 'seen after' }, { label: 'seen before' }]);
    expect(await new DeadLetters(subject.database).list(10)).toMatchObject([
      { error: 'Cannot handle this.' },
    ]);
  });
});

describe('the relay, among many writers', () => {
  const subject = useStore('PostgreSQL');

  it('loses nothing when a slow writer is overtaken by a fast one', async () => {
    const published = [];
    const relay = subject.relayTo(async (_, batch) => void published.push(...batch));
    await subject.database.transaction(async (within) => {
      await subject.store.append([firstPut(randomUUID(), 'slow')], systemContext(), { within });
      await subject.execute(randomUUID(), put(0, 'fast'));
      await relay.relayBatch();
      expect(labelsIn(published)).toEqual(['fast']);
    });
    await relay.relayBatch();
    expect(labelsIn(published)).toEqual(['fast', 'slow']);
  });

  it('loses nothing when the slow one commits while a batch is on its way', async () => {
    const published = [];
    const [appended, commit] = times(2, () => Promise.withResolvers());
    const slow = subject.database.transaction(async (within) => {
      await subject.store.append([firstPut(randomUUID(), 'slower')], systemContext(), { within });
      appended.resolve();
      await commit.promise;
    });
    await appended.promise;
    await subject.execute(randomUUID(), put(0, 'faster'));
    const relay = subject.relayTo(async (_, batch) => {
      published.push(...batch);
      commit.resolve();
      await slow;
    });
    await relay.relayBatch();
    await relay.relayBatch();
    expect(labelsIn(published)).toEqual(['faster', 'slower']);
  });

  it("keeps each stream's order, and sends nothing twice, with three relays", async () => {
    const published = [];
    const relays = times(3, () =>
      subject.relayTo(async (_, batch) => {
        await subject.database.query('select pg_sleep(0.005)');
        published.push(...batch);
      }),
    );
    const streams = times(6, () => randomUUID());
    const labelsOf = (id) => times(40, (index) => `${id} ${index}`);
    let writing = true;
    const relaying = relays.map(async (relay) => {
      while (writing) await relay.relayBatch();
    });
    await Promise.all(
      streams.map(async (id) => {
        for (const label of labelsOf(id)) await subject.execute(id, put(0, label));
      }),
    );
    writing = false;
    await Promise.all(relaying);
    await relays[0].relayBatch();
    for (const id of streams)
      expect(labelsIn(published.filter(({ key }) => key === id))).toEqual(labelsOf(id));
  });
});

it("every service's entities describe the tables that its migrations make", async () => {
  await using namespace = await createNamespace();
  for (const each of schemas) {
    const database = await Database.connect(each, { url: namespace.environment.DATABASE_URL, poolSize: 2 });
    await migrate(database);
    const { upQueries } = await database.dataSource.driver.createSchemaBuilder().log();
    await database.close();
    // Indexes are declared in migrations alone.
    expect(upQueries.map(({ query }) => query).filter((query) => !query.startsWith('DROP INDEX'))).toEqual(
      [],
    );
  }
});
