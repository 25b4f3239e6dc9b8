import { expect, it } from '@jest/globals';
import { hasLookAlikes, whyUnreadable } from './readable-text.js';

it.each([
  'Pay 5 € to Café Ñu',
  'שלום',
  'می\u200Cخواهم',
  '👩\u200D💻 ❤\uFE0F\u200D🔥',
  'Việt'.normalize('NFD'),
])('takes %j', (text) => expect(whyUnreadable(text)).toBeUndefined());

it.each([
  ['a\u202Eb', 'direction'],
  ['a\u2069b', 'direction'],
  ['a\nb', 'control'],
  ['1\u200F0', 'invisible'],
  ['a\u200Bb', 'invisible'],
  ['a\u200Db', 'invisible'],
  ['é\u200D\u200D', 'invisible'],
  ['a\u3164', 'invisible'],
  ['a\u2800', 'invisible'],
  ['5\u3000\u00A0\u3000 amount', 'padded'],
  ['a\u{E0041}', 'invisible'],
  [`a${'\u0301'.repeat(5)}`, 'combining'],
])('refuses %j', (text, why) => expect(whyUnreadable(text)).toContain(why));

it('finds letters of two alphabets in one word, and not in two', () =>
  expect(['p\u0430y', 'pay Иван', 'pay'].map(hasLookAlikes)).toEqual([true, false, false]));
