import { expect, it } from '@jest/globals';
import { Lookup } from '@mellon/event-store';
import { queryOnce } from '@mellon/testing';

function countingUpTo() {
  const statements = [];
  const sql = {
    query: (text, values) => statements.push(values) && queryOnce(process.env.DATABASE_URL, text, values),
  };
  const lookup = new Lookup(sql, ['int', 'text'], 'select $2 || n as word from generate_series(1, $1) n');
  return { statements, find: async (...values) => (await lookup.find(...values)).map(({ word }) => word) };
}

it('answers the reads of one turn with one statement, each with its own rows', async () => {
  const { find, statements } = countingUpTo();
  expect(
    await Promise.all([find('2', 'a'), find('0', 'b'), find('1', `"'\\$1`), find('2', 'a'), find('1', null)]),
  ).toEqual([['a1', 'a2'], [], [`"'\\$11`], ['a1', 'a2'], [null]]);
  expect(statements).toHaveLength(1);
});

it('never answers from a statement that began before the question', async () => {
  const { find, statements } = countingUpTo();
  const first = find('1', 'a');
  await new Promise(setImmediate);
  await Promise.all([first, find('1', 'a')]);
  expect(statements).toHaveLength(2);
});

it('fails only the read whose value PostgreSQL refuses', async () => {
  const { find } = countingUpTo();
  const outcomes = await Promise.allSettled([find('1', 'a'), find('many', 'b'), find('1', '\0')]);
  expect(outcomes.map(({ status }) => status)).toEqual(['fulfilled', 'rejected', 'rejected']);
});
