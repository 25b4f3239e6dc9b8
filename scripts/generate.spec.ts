import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { describe, expect, it } from '@jest/globals';
import { asyncApiDocument } from '@mellon/contracts';
import { Ajv } from 'ajv';
import { breakingChanges } from './breaking-changes.js';
import { asyncApiFile, generatedFiles } from './generated-files.js';

const promised = JSON.parse(readFileSync(asyncApiFile, 'utf8'));

it('the catalogue keeps every promise of the AsyncAPI file in the repository', () => {
  expect(breakingChanges(promised, asyncApiDocument('mellon'))).toEqual([]);
});

it.each(Object.entries(await generatedFiles()).map(([path, text]) => ({ path, text })))(
  '$path is as `npm run generate` writes it',
  ({ path, text }) => expect(readFileSync(path, 'utf8')).toBe(text),
);

it('the file is valid AsyncAPI 3.0', () => {
  const specification = createRequire(import.meta.url)('@asyncapi/specs/schemas/3.0.0-without-$id.json');
  const validate = new Ajv({ strict: false, validateFormats: false }).compile(specification);
  expect([validate(promised), validate.errors]).toEqual([true, null]);
  expect(validate({ ...promised, operations: { broken: { action: 'shout' } } })).toBe(false);
});

describe('a change to the catalogue', () => {
  const breaksAfter = (edit) => {
    const document = structuredClone(promised);
    edit(document.components.messages['event.user.updated'].payload.properties.data, document);
    return breakingChanges(promised, document).join('; ');
  };

  it.each([
    ['user_id is gone', (data) => delete data.properties.user_id],
    ['user_id has another type', (data) => (data.properties.user_id.type = 'integer')],
    ['changed[] has another type', (data) => (data.properties.changed.items.type = 'object')],
    [
      'user_id has become optional',
      (data) => (data.required = data.required.filter((name) => name !== 'user_id')),
    ],
    ['user_type has further values', (data) => data.properties.user_type.enum.push('robot')],
    [
      'webhook.auth.success is gone',
      (_, { components }) => delete components.messages['webhook.auth.success'],
    ],
    [
      'no longer carries user.created',
      (_, { channels }) => delete channels.identity.messages['user.created'],
    ],
    ['identity has moved', (_, { channels }) => (channels.identity.address = 'elsewhere')],
  ])('breaks consumers when %s', (message, edit) => expect(breaksAfter(edit)).toContain(message));

  it('breaks none by adding a field or an event', () => {
    const breaks = breaksAfter((data, { components }) => {
      data.properties.further = { type: 'string' };
      data.required.push('further', 'ip_address');
      components.messages['event.new'] = { payload: data };
    });
    expect(breaks).toBe('');
  });
});
