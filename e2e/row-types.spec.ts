import { afterAll, beforeAll, expect, it } from '@jest/globals';
import { createDatabase } from '@mellon/testing';
import { typedQueriesIn } from './support/typed-queries.js';

const pg = globalThis.outsideJest.require('pg');

// What the driver makes of each type. It gives `int8` and `numeric` as text.
const kinds = {
  ...{ text: 'string', uuid: 'string', varchar: 'string', int8: 'string', numeric: 'string' },
  ...{
    int2: 'number',
    int4: 'number',
    float8: 'number',
    bool: 'boolean',
    timestamptz: 'Date',
    bytea: 'Buffer',
  },
  ...{ _text: 'string[]', _uuid: 'string[]', _int4: 'number[]' },
};

// These choose their tables or conditions from a list, and are left to the tests that run them.
const builtAtRunTime = [
  'apps/identity/src/back-office/exports/omissions.ts',
  'apps/notifier/src/scrubbing.ts',
  'apps/notifier/src/feed/feed.ts',
];

let database, client, typeNames, nullable;
beforeAll(async () => {
  database = await createDatabase(process.env.DATABASE_URL, process.env.TEMPLATE_DATABASE);
  client = new pg.Client(database.url);
  await client.connect();
  const rowsOf = async (text) => (await client.query({ text, rowMode: 'array' })).rows;
  typeNames = new Map(await rowsOf('select oid, typname from pg_type'));
  nullable = new Map(
    await rowsOf(`select attrelid || '.' || attnum, attname from pg_attribute where not attnotnull`),
  );
});
afterAll(async () => {
  await client.end();
  await database[Symbol.asyncDispose]();
});

/** Asks PostgreSQL for a statement's columns without running it. */
const columnsOf = (text) =>
  new Promise((resolve, reject) => {
    let columns = [];
    client.query({
      submit(connection) {
        connection.parse({ text });
        connection.describe({ type: 'S' });
        connection.sync();
      },
      handleRowDescription: ({ fields }) => (columns = fields),
      handleReadyForQuery: () => resolve(columns),
      handleError: (error) => reject(new Error(`${error.message} in: ${text}`)),
    });
  });

async function mismatchesIn({ text, fields }) {
  const columns = await columnsOf(text);
  return fields.flatMap(({ name, kind, takesNull, optional }) => {
    const column = columns.find((each) => each.name === name);
    if (!column) return optional ? [] : `${name} is not selected`;

    const type = typeNames.get(column.dataTypeID);
    if (!type.startsWith('json') && kinds[type] !== kind) return `${name} is ${type}, not ${kind}`;
    const source = nullable.get(`${column.tableID}.${column.columnID}`);
    // PostgreSQL knows only the table's constraint, so a condition on the column is looked for here.
    const mayBeNull = source && !new RegExp(`\\b${source} (is not null|~|<=)`).test(text);
    return mayBeNull && !takesNull ? `${name} may be null` : [];
  });
}

it("every query of the services gives the columns that its rows' type promises", async () => {
  const queries = typedQueriesIn(['apps/identity', 'apps/cross-device', 'apps/notifier']);
  const mismatches = [];
  for (const query of queries.filter(({ text }) => text))
    mismatches.push(...(await mismatchesIn(query)).map((each) => `${query.place}: ${each}`));

  expect(mismatches).toEqual([]);
  expect(queries.filter(({ text }) => !text).map(({ place }) => place.split(':')[0])).toEqual(builtAtRunTime);
  expect(queries.length).toBeGreaterThan(80);
});

it('notices a missing column, another type and a null', async () => {
  const fields = ['id', 'email', 'count', 'name'].map((name) => ({
    name,
    kind: name === 'count' ? 'number' : 'string',
  }));
  expect(
    await mismatchesIn({ text: 'select id, email, count(*) over () from identity.users', fields }),
  ).toEqual(['email may be null', 'count is int8, not number', 'name is not selected']);
});
