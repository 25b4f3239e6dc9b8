import { expect, it } from '@jest/globals';
import { readAuthorizationDetails } from './parameters.js';

it('gives one spelling, so that no reader of the token can see another value than the user did', () =>
  expect(readAuthorizationDetails('[ {"type":"a", "n":9, "n":1.50, "m":1e3, "__proto__":0} ]')).toBe(
    '[{"type":"a","n":1.5,"m":1000,"__proto__":0}]',
  ));

it.each([
  ['[', 'is not JSON'],
  ['[]', 'one or more objects'],
  ['[null]', 'each with a type'],
  ['[{"type":1}]', 'each with a type'],
  ['[{"type":"a","to":"\\u202e"}]', 'direction'],
  ['[{"type":"a","t\\u200bo":1}]', 'invisible'],
  ['[{"type":"a","n":12345678901234567890}]', 'rounded'],
  ['[{"type":"a","n":1e999}]', 'rounded'],
  ['[{"type":"a","n":[[[[[1]]]]]}]', 'more than 6 levels'],
  [`[{"type":"${'a'.repeat(501)}"}]`, 'more than 500 characters'],
  [JSON.stringify(Array(21).fill({ type: 'a' })), 'more than 20 items'],
])('refuses bad details, and says why (%#)', (text, why) =>
  expect(() => readAuthorizationDetails(text)).toThrow(
    expect.objectContaining({ error_description: expect.stringContaining(why) }),
  ),
);
