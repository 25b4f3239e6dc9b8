import * as fc from 'fast-check';

/** What tends to break a parser, a query or a column. None is an address that anything could be sent to. */
export const awkward = fc.constantFrom(
  ...[null, true, -1, 0, 1.5, 2 ** 31, 2 ** 53, 1e308, [], [null], [[]], {}, { a: null }],
  ...[
    '',
    ' ',
    '\0',
    'a\0b',
    '\ud800',
    '😀',
    'İß',
    '%',
    '%zz',
    '\\',
    `'";--`,
    '../..',
    '\r\nX: y',
    'x'.repeat(3000),
  ],
  ...[
    '__proto__',
    'constructor',
    'toString',
    'null',
    'NaN',
    '-0',
    '1e999',
    '99999999999999999999',
    'a:b:c',
    'e30',
  ],
  ...[
    '0000-00-00',
    '0000-01-01T00:00:00Z',
    '9999-12-31T23:59:59-23:59',
    '2023-02-30',
    '00000000-0000-0000-0000-000000000000',
  ],
  JSON.parse('{"__proto__": {"a": 1}, "constructor": 1}'),
  { '\0': '\0', '\ud800': ['\ud800'] },
);

const formats = {
  uuid: fc.uuid({ version: 4 }),
  email: fc.nat().map((number) => `user${number}@example.com`),
  date: fc.constantFrom('2020-02-29', '2099-01-01'),
  'date-time': fc.constantFrom('1970-01-01T00:00:00Z', '2099-01-01T00:00:00.000Z'),
};

function strings({ format, pattern, minLength = 0, maxLength = 30 }) {
  if (format in formats) return formats[format];
  try {
    if (pattern) return fc.stringMatching(new RegExp(pattern));
  } catch {
    // fast-check cannot follow a look-ahead, and any text will do to try such a field.
  }
  const lengths = { minLength, maxLength: Math.max(minLength, Math.min(maxLength, 30)) };
  return fc.oneof(
    fc.string({ ...lengths, unit: fc.constantFrom(...'abc012') }),
    fc.string({ ...lengths, unit: 'grapheme' }),
  );
}

/** Values that a JSON Schema allows, as far as it says. */
export function valuesOf(schema, depth = 0) {
  const inner = (each) => valuesOf(each, depth + 1);
  if ('const' in schema) return fc.constant(schema.const);
  if (schema.enum) return fc.constantFrom(...schema.enum);
  const choices =
    schema.anyOf ??
    schema.oneOf ??
    (Array.isArray(schema.type) && schema.type.map((type) => ({ ...schema, type })));
  if (choices) return fc.oneof(...choices.map(inner));

  switch (schema.type) {
    case 'string':
      return strings(schema);
    case 'integer':
    case 'number':
      return fc.integer({
        min: Math.max(schema.minimum ?? -5, -(2 ** 31)),
        max: Math.min(schema.maximum ?? 2 ** 31, 2 ** 53 - 1),
      });
    case 'boolean':
      return fc.boolean();
    case 'null':
      return fc.constant(null);
    case 'array':
      return fc.array(inner(schema.items ?? {}), {
        minLength: schema.minItems,
        maxLength: (schema.minItems ?? 0) + 2,
      });
    case 'object':
      if (!schema.properties)
        return fc.dictionary(fc.constantFrom('a', 'claim'), inner(schema.additionalProperties || {}));
      return fc.record(
        Object.fromEntries(Object.entries(schema.properties).map(([name, each]) => [name, inner(each)])),
        { requiredKeys: schema.required ?? [] },
      );
    default:
      return fc.jsonValue({ maxDepth: 2 });
  }
}

/** The same value with one part of it, at any depth, replaced. */
export function spoil(value, steps, replacement) {
  const names = typeof value === 'object' && value !== null ? Object.keys(value) : [];
  if (steps.length === 0 || names.length === 0) return replacement;
  const name = names[steps[0] % names.length];
  return Object.assign(Array.isArray(value) ? [...value] : { ...value }, {
    [name]: spoil(value[name], steps.slice(1), replacement),
  });
}
