import { expect, it } from '@jest/globals';
import { readProvisioningFile } from './read.js';

const read = (content, environment = {}) =>
  readProvisioningFile(Buffer.from(content), environment, new Date());
const problemsOf = (...given) =>
  read(...given).then(
    () => [],
    ({ problems }) => problems.map(({ line = '-', message }) => `${line}: ${message}`),
  );
const lines = (count, make) => Array.from({ length: count }, (_, index) => `${make(index)}\n`).join('');
const start = 'version: "1.0"\norganizations:\n  - name: Acme\n';

it.each([
  ['deep brackets', `x-a: ${'['.repeat(100_000)}`, /^4: It is nested more than 32 levels deep/],
  ['deep lists', `x-a:\n${'- '.repeat(100_000)}`, /^5: It is nested more than 32 levels deep/],
  [
    'depth made of aliases',
    `x-0: &a0 []\n${lines(40, (index) => `x-${index + 1}: &a${index + 1} [*a${index}]`)}`,
    /^36: It is nested more than 32 levels deep/,
  ],
  [
    'merges that multiply',
    `x-0: &a0 { a: 1 }\n${lines(12, (index) => `x-${index + 1}: &a${index + 1} { <<: [${`*a${index},`.repeat(9)}] }`)}`,
    /^10: Its aliases repeat too much: written out, it has more than 500,000 values/,
  ],
  ['an alias without an anchor', 'x-a: *b', /^4: No anchor &b comes before this alias/],
  ['a list as a key', 'x-a: { [a]: 1 }', /^4: A key must be text/],
  [
    'many keys',
    `config:\n${lines(5000, (index) => `  k${index}: 1`)}`,
    /^10\d\d: It has an object with more than 1,000 fields/,
  ],
  [
    'a long string',
    `x-a: ${'a'.repeat(2 ** 20 + 1)}`,
    /^4: It has a string of more than 1,048,576 characters/,
  ],
  ['many lines', '\n'.repeat(5e6), /^-: It has more than 1,000,000 lines/],
  ['many documents', '---\n'.repeat(1000), /A second document/],
  ['many mistakes of syntax', `x-a: [${','.repeat(50_000)}]`, /^4: Unexpected ,/],
  [
    'many organizations',
    '  - 1\n'.repeat(1011),
    /^-: It has 1,012 organizations, and one file may have 1,000\. Split/,
  ],
  [
    'many users',
    `    users: [${'1,'.repeat(10_001)}]`,
    /^-: It has 10,001 users, and one file may have 10,000/,
  ],
])('refuses %s', async (_, more, expected) => {
  expect(await problemsOf(start + more)).toEqual([expect.stringMatching(expected)]);
});

it('takes 30,000 aliases, each for the last anchor of its name', async () => {
  const { manifest } = await read(
    `x-a: &a One\nx-b: [${'*a,'.repeat(30_000)}]\n${start}  - name: *a\n  - name: &a Two\n  - { name: *a, slug: three }`,
  );
  expect(manifest.organizations.map(({ name }) => name)).toEqual(['Acme', 'One', 'Two', 'Two']);
});

it('reports 50 of a flood of problems', async () => {
  expect(await problemsOf(`${start}    users: [${'{ a: 1, b: 1, c: 1 },'.repeat(5000)}]`)).toHaveLength(50);
});

it('counts what variables stand for', async () => {
  expect(await problemsOf(`${start}    plan: ${'${A}'.repeat(1000)}`, { A: 'a'.repeat(100_000) })).toEqual([
    expect.stringMatching(/Its variables stand for more than 20,971,520 characters/),
  ]);
});

it('tells the size of a file from that of its manifest', async () => {
  const roles = `x-roles: &roles [${'{ app: shop, role: clerk },'.repeat(40)}]\n`;
  const users = lines(
    1000,
    (index) => `      - { external_user_id: ${'u'.repeat(200)}${index}, roles: *roles }`,
  );
  expect(await problemsOf(`${roles}${start}    users:\n${users}`)).toEqual([
    expect.stringMatching(
      /The file has 0\.3 MB, but it is sent as a manifest.* That has 11\.\d MB, and may have 10 MB/,
    ),
  ]);
});
