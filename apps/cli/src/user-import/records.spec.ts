import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, it } from '@jest/globals';
import { withoutRemarks } from './edited-json.js';
import { Fields } from './fields.js';
import { recordsIn } from './records.js';
import { textOf } from './text.js';

let folder;
beforeAll(async () => void (folder = await mkdtemp(join(tmpdir(), 'mellon-records-'))));
afterAll(() => rm(folder, { recursive: true }));

async function read(content, encoding) {
  await writeFile(join(folder, 'file'), content);
  const [fields, rows] = [new Fields(), []];
  for await (const record of recordsIn('file', textOf(join(folder, 'file'), encoding)))
    rows.push('problem' in record ? `${record.line}: ${record.problem}` : fields.rowOf(record.values));
  return rows;
}

const users = [
  { external_user_id: '007', email: 'zoe@example.com', email_verified: true, family_name: 'Müller' },
  { external_user_id: 'b', email: 'max@example.com', email_verified: false, family_name: "'t Hart" },
];
const csv =
  "user_id,email,email_verified,family_name\n007,zoe@example.com,true,Müller\nb,max@example.com,false,'t Hart\n";
const lines = users.map((user) => JSON.stringify(user)).join('\n');

it.each(
  Object.entries({
    'plain CSV': csv,
    gzip: gzipSync(csv),
    'a byte order mark and CRLF': `\uFEFF${csv.replaceAll('\n', '\r\n')}`,
    'a code fence around CSV': `\`\`\`csv\n${csv}\`\`\`\n`,
    'CR alone': csv.replaceAll('\n', '\r'),
    'UTF-16 and tabs': Buffer.from(`\uFEFF${csv.replaceAll(',', '\t')}`, 'utf16le'),
    'big-endian UTF-16': Buffer.from(`\uFEFF${csv}`, 'utf16le').swap16(),
    'a title and empty rows': `sep=,\nOur users, by email\n,,,\n${csv.replaceAll('\n', '\n\n,,,\n')}`,
    "the dashboard's headings": csv.replace(/.*/, 'Id, E-Mail ,EMAIL VERIFIED,Last Name'),
    'guarding apostrophes': csv.replace(/(?<=\n.*)(^|,)(?=.)/gm, "$1'"),
    'spaces around quotes, and a formula for text': csv.replace('007', '="007"').replace('\nb,', '\n"b" ,'),
    'a list beside the users': lines.replace('}', ',"data":[]}'),
    'a wrapper with more in it': JSON.stringify({ meta: { page: 1 }, users }),
    'two files joined': csv.replace('\nb,', `\n${csv.split('\n')[0]}\nb,`),
    NDJSON: `\uFEFF${lines.replace('\n', '\r\n\r\n')}`,
    'a JSON array': JSON.stringify(users, null, 2),
    'a code fence around lines': `\`\`\`json\n${lines}\n\`\`\`\n`,
    'comments in an array': `// Ours\n${JSON.stringify(users, null, 2).replace('},', '},\n  // "x",')}`,
    'commas after the last items': JSON.stringify({ users }, null, 2).replace(/\n *[}\]]/g, ',$&'),
    'a comma at the end of a line': lines.replaceAll('}', ', }'),
    'a wrapped array': JSON.stringify({ total: 2, users }),
    'indented objects': users.map((user) => JSON.stringify(user, null, 2)).join('\n'),
  }),
)('reads %s', async (_, content) => {
  expect(await read(content)).toEqual(users);
});

const german = csv.replaceAll(',', ';').replace('true', 'WAHR').replace('false', 'FALSCH');

it.each([
  ['Windows-1252, semicolons and German', 'windows-1252', Buffer.from(german, 'latin1')],
  ['UTF-16 without a byte order mark', 'utf-16le', Buffer.from(csv, 'utf16le')],
])('reads %s only when the encoding is named', async (_, encoding, content) => {
  await expect(read(content)).rejects.toThrow(new RegExp(`is not utf-8.*--encoding.*${encoding}`));
  expect(await read(content, encoding)).toEqual(users);
});

it('reads the letters that Windows-1252 adds to Latin-1, and believes a byte order mark over the option', async () => {
  expect(await read(Buffer.from('id,name\n1,\x8Aime\x9A\n', 'latin1'), 'windows-1252')).toEqual([
    { external_user_id: '1', given_name: 'Šimeš' },
  ]);
  expect(await read(`\uFEFF${csv}`, 'windows-1252')).toEqual(users);
});

it('keeps a character whole that lies across two chunks', async () => {
  const name = '€'.repeat(50_000);
  expect(await read(`id,name\n1,${name}\n`)).toEqual([{ external_user_id: '1', given_name: name }]);
});

it('takes remarks out of JSON, and nothing else, wherever a chunk ends', async () => {
  const json = '[{"a":"https://x ```\u2028//y"},\n\n{"b":"/"}]\n';
  const edited = `\`\`\`json\n${json.replace('\n\n', '\n  // "c",\n')}\`\`\``;
  for (let size = 1; size <= edited.length; size++) {
    const chunks = Readable.from(edited.match(new RegExp(`.{1,${size}}`, 'gs')));
    expect(await text(withoutRemarks(chunks))).toBe(`\n${json}`);
  }
});

it('names the line of a broken row, and goes on', async () => {
  expect(await read('id,name\n1,"two\nlines"\n2,Doe, Jo\n1.08E+20,Al\n4,Bo\nTotal: 4,\n')).toEqual([
    { external_user_id: '1', given_name: 'two lines' },
    expect.stringMatching(/^4: It has 3 cells/),
    expect.stringMatching(/^5: A spreadsheet has rounded/),
    { external_user_id: '4', given_name: 'Bo' },
    expect.stringMatching(/^7: It looks like a note/),
  ]);
  expect(await read('id,name\n1,"5 inch\n2,Bo\n3,"Cy"\nNULL,Di\n{4},Ed\n')).toEqual([
    expect.stringMatching(/^2: .*swallowed/),
    expect.stringMatching(/^5: .*placeholder/),
    { external_user_id: '{4}', given_name: 'Ed' },
  ]);
  expect(await read('Id,User ID,email,roles\n1,,a@example.com,Billing Admin; editor')).toEqual([
    { email: 'a@example.com', roles: ['Billing Admin', 'editor'] },
  ]);
  expect(await read(lines.replace('\n', '\n```'))).toEqual([users[0], '2: It is not JSON.']);
  expect(await read(lines.replace('\n', '\n{"cut\n'))).toEqual([users[0], '2: It is not JSON.', users[1]]);
});

it('passes over a row of CSV that is too long or too wide', async () => {
  const long = `2,"a\n${'é'.repeat(600_000)}\nb"`;
  expect(await read(`id,name\n1,Al\n${long}\n${','.repeat(2e6)}\n${','.repeat(30_000)}\n5,Bo`)).toEqual([
    { external_user_id: '1', given_name: 'Al' },
    '3: It is longer than 1 MB.',
    '6: It is longer than 1 MB.',
    '7: It has more than 20,000 cells.',
    { external_user_id: '5', given_name: 'Bo' },
  ]);
});

it.each([
  ['', /is empty/],
  [`${csv}c,"${'a'.repeat(2e6)}\nd,e\n`, /Line 4 is longer than 1 MB, and a quote in it hides/],
  [`${csv}c,"${'a\n'.repeat(2e6)}`, /row at line 4 is longer than 1 MB, or a quote/],
  [`${lines}\n{"id":"${'a'.repeat(5e6)}`, /row at line 3 .* has not ended after 4 MB/],
  [`id,email\n1,a@example.com\n${csv}`, /Line 2 looks like a user/],
  [`${csv}email,id\n`, /Line 4 is another header/],
  ['007,zoe@example.com\n', /header/],
  ['email,Email\na@example.com,b@example.com\n', /"Email" twice/],
  [`${csv}c,"open\nd,e\n`, /line 4 on is never closed/],
  [JSON.stringify(users).slice(0, -5), /cut off/],
  [JSON.stringify(users).replace('},', '},,'), /broken/],
  [`${JSON.stringify(users).slice(0, -1)},`, /cut off/],
  [gzipSync(csv).subarray(0, 40), /damaged or cut off/],
  [Buffer.from('id\n1\n', 'utf16le'), /is not utf-8/],
  [Buffer.from(`id\n${'123456789\n'.repeat(10_000)}é\n`, 'latin1'), /from line \d{4} on, .* is not utf-8/],
  ['PK\x03\x04', /Save it as CSV/],
])('refuses a file that cannot be read safely (%#)', async (content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});
