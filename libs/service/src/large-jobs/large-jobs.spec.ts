import { describe, expect, it } from '@jest/globals';
import { bodyLimits, importedUser, manifest } from '@mellon/contracts';
import * as fc from 'fast-check';
import { z } from 'zod';
import { mapInTurns } from './give-way.js';
import { JsonLimitError, parseJsonInPieces } from './parse-json.js';
import { parseInPieces, parseLargeInput } from './parse-schema.js';
import { stringifyInPieces } from './stringify-json.js';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

it('jobs take turns with each other and with the event loop', async () => {
  const order = [];
  const job = (name) =>
    mapInTurns([1, 2], () => {
      order.push(name);
      setImmediate(() => order.push('other'));
      // Longer than any slice.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 6);
    });
  await Promise.all([job('a'), job('b')]);
  expect(order.slice(0, 7)).toEqual(['a', 'other', 'b', 'other', 'a', 'other', 'b']);
});

describe('JSON in pieces', () => {
  const outcome = async (parse) => {
    try {
      return JSON.stringify(await parse());
    } catch (error) {
      return error.name;
    }
  };
  const agrees = async (text, pieceLength) =>
    expect(await outcome(() => parseJsonInPieces(text, { pieceLength }))).toBe(
      await outcome(() => JSON.parse(text)),
    );
  const signs = fc.constantFrom('', ...'[]{},:"\\ 1\u00a0', '"a":', '[1,2]', '"__proto__":{"a":1,"b":2},');
  const pieceLengths = fc.integer({ min: 1, max: 12 });

  it('is read as JSON.parse reads it, wherever it is cut and however it is damaged', () =>
    fc.assert(
      fc.asyncProperty(
        fc.jsonValue(),
        fc.nat(),
        fc.nat(2),
        signs,
        pieceLengths,
        async (value, place, cut, sign, length) => {
          const text = JSON.stringify([value, { a: value, b: [1, value] }], null, place % 2);
          const at = place % (text.length + 1);
          await agrees(text, length);
          await agrees(text.slice(0, at) + sign + text.slice(at + cut), length);
        },
      ),
      { numRuns: 2000 },
    ));

  it.each([
    '[1,2,]',
    '[ ,1]',
    '{[1,2]:1}',
    '[[1,2][1,2]]',
    '[1,2],1',
    '[-[1,2]]',
    '{"a":[1,2],"a":1}',
    '{"__proto__":[1,2],"b":1}',
  ])('agrees on %s', (text) => agrees(text, 1));

  const limits = { depth: 2, fields: 2, items: 3, characters: 4, values: 7 };
  it.each([
    ['[[]]', '[[[]]]', 'is nested more than 2 levels deep'],
    ['{"a":1,"b":2}', '{"a":1,"b":2,"c":3}', 'has an object with more than 2 fields'],
    ['[1,2,3]', '[1,2,3,4]', 'has a list of more than 3 items'],
    ['"[,,["', '"abcde"', 'has a string of more than 4 characters'],
    ['[[1,2],[3],[ ]]', '[[1,2],[3],[4]]', 'has more than 7 values'],
  ])('takes %s and refuses %s', async (within, past, message) => {
    expect(JSON.stringify(await parseJsonInPieces(within, { limits }))).toBe(within.replace(' ', ''));
    await expect(parseJsonInPieces(past, { limits })).rejects.toEqual(new JsonLimitError(message));
  });

  it('parses little of a text that passes a limit, and no long piece of one that does not', async () => {
    const lengths = [];
    const parse = (piece) => (lengths.push(piece.length), JSON.parse(piece));
    await expect(parseJsonInPieces(`[${'[],'.repeat(3e6)}1]`, { limits: bodyLimits, parse })).rejects.toThrow(
      '100,000 items',
    );
    expect(lengths.reduce((sum, each) => sum + each)).toBeLessThan(310_000);
    await parseJsonInPieces(JSON.stringify({ a: { b: times(50_000, (id) => ({ id })) } }), { parse });
    expect(Math.max(...lengths)).toBeLessThan(17_000);
  });

  it('is written as JSON.stringify writes it', async () => {
    const rows = times(700, (id) => (id % 7 ? { id, at: new Date(id), none: undefined } : undefined));
    const value = { first: undefined, 'a"b': { rows, empty: [], none: null }, rows };
    expect(await stringifyInPieces(value)).toBe(JSON.stringify(value));
  });
});

describe('a schema in pieces', () => {
  it.each([
    [
      manifest,
      { version: '1.0', users: [{ organization_slug: 'acme', email: 'Ana@example.com' }], config: { a: 1 } },
    ],
    [manifest, { version: 2, users: [{ colour: 1 }, null], roles: {}, clients: null, more: [] }],
    [manifest, { version: '1.0', organizations: times(1001, () => ({})) }],
    [manifest, []],
    [importedUser, { applications: { shop: { roles: ['a'] } } }],
    [importedUser, { applications: { shop: { roles: [1] } } }],
    [z.object({ list: z.array(z.object({})).min(1) }), {}],
  ])('gives what Zod gives (%#)', async (schema, input) => {
    const found = [];
    const said = ({ path, message }) => `${path.join('.')}: ${message}`;
    const { data, error } = schema.safeParse(input);
    expect(await parseInPieces(schema, input, (issue) => (found.push(said(issue)), 'more'))).toEqual(data);
    expect(found.sort()).toEqual(error?.issues.map(said).sort() ?? []);
  });

  it('looks no further than the problems that it reports', async () => {
    let checked = 0;
    const schema = z.object({ rows: z.array(z.object({ a: z.number().refine(() => ++checked < 0) })) });
    await expect(parseLargeInput(schema, { rows: times(50_000, () => ({ a: 1 })) })).rejects.toMatchObject({
      refusal: { details: times(10, (index) => ({ path: `rows.${index}.a` })) },
    });
    expect(checked).toBe(10);
  });
});
