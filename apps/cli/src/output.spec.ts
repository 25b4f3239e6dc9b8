import { expect, it } from '@jest/globals';
import { asJson, printable, printableLines, table } from './output.js';

it.each([
  ['\u001b[2J\r\n\u009b', String.raw`\x1b[2J\x0d\x0a\x9b`],
  ['admin\u202Egnp.exe', String.raw`admin\u202egnp.exe`],
  ['\u2066\u2069\u200F\u061C\u2028\u206E', String.raw`\u2066\u2069\u200f\u061c\u2028\u206e`],
  ['שרה می\u200Cخواهم 👩\u200D💻', 'שרה می\u200Cخواهم 👩\u200D💻'],
])('%j is printed as %s, and as JSON that means the same', (text, shown) => {
  expect([printable(text), table([[text]])]).toEqual([shown, shown]);
  expect(JSON.parse(asJson({ text }, 2))).toEqual({ text });
  expect(asJson(text)).toBe(printable(asJson(text)));
});

it('a message keeps its lines', () => {
  expect(printableLines('No user\r\u202E.\n\tHint')).toBe('No user\\x0d\\u202e.\n\tHint');
});
