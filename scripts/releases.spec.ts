import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from '@jest/globals';
import { asyncApiDocument } from '@mellon/contracts';
import { openApiDocument } from '@mellon/gateway';
import { breakingChanges, breakingRouteChanges } from './breaking-changes.js';

const folder = 'e2e/releases/saved';
const saved = (version, name) => JSON.parse(readFileSync(`${folder}/${version}/${name}.json`, 'utf8'));
// Through JSON, so that no two operations share a schema.
const current = () => JSON.parse(JSON.stringify(openApiDocument('')));

describe.each(readdirSync(folder))('a program that was written against %s', (version) => {
  it('can still call every route', () =>
    expect(breakingRouteChanges(saved(version, 'openapi'), current())).toEqual([]));
  it('can still read every event', () =>
    expect(breakingChanges(saved(version, 'asyncapi'), asyncApiDocument('mellon'))).toEqual([]));
});

describe('a change to a route', () => {
  const path = '/api/admin/applications/{appId}';
  const original = JSON.stringify({ paths: { [path]: current().paths[path] } });
  function edited(edit) {
    const document = JSON.parse(original);
    const { put: operation } = document.paths[path];
    const [body, { properties }] = [operation.requestBody, operation.responses[200]].map(
      ({ content }) => content['application/json'].schema,
    );
    // The route has no map of its own.
    for (const schema of [body, properties.data])
      schema.properties.notes = { type: 'object', additionalProperties: { type: 'string' } };
    edit?.({ route: document.paths[path], operation, body, answer: properties.data });
    return document;
  }
  const breaksAfter = (edit) => breakingRouteChanges(edited(null), edited(edit)).join('; ');

  it.each([
    ['is gone', ({ route }) => delete route.put],
    ['asks more of its caller', ({ operation }) => operation.security[0]['admin-token'].push('org:read')],
    [
      'if-match has become required',
      ({ operation }) => (operation.parameters.find(({ name }) => name === 'if-match').required = true),
    ],
    ['body.name is gone', ({ body }) => delete body.properties.name],
    ['name has become required', ({ body }) => body.required.push('name')],
    ['tighter maximum', ({ body }) => body.properties.sessionLifetimeSeconds.maximum--],
    ['takes fewer values', ({ body }) => body.properties.userVerification.enum.pop()],
    ['description has another type', ({ body }) => (body.properties.description = { type: 'string' })],
    [
      'body.notes.* has another type',
      ({ body }) => (body.properties.notes.additionalProperties.type = 'number'),
    ],
    ['refuses unknown fields', ({ body }) => (body.properties.notes.additionalProperties = false)],
    [
      'data.notes.* has another type',
      ({ answer }) => (answer.properties.notes.additionalProperties.type = 'number'),
    ],
    ['no longer answers 200', ({ operation }) => delete operation.responses[200]],
    ['data.slug is gone', ({ answer }) => delete answer.properties.slug],
    ['slug has another type', ({ answer }) => (answer.properties.slug = { type: ['string', 'null'] })],
    ['status has lost a value', ({ answer }) => answer.properties.status.enum.pop()],
  ])('is a break when: %s', (said, edit) => expect(breaksAfter(edit)).toContain(said));

  it('is none when it only adds, or takes more', () =>
    expect(
      breaksAfter(({ body, answer }) => {
        body.properties.colour = answer.properties.colour = { type: 'string' };
        body.properties.sessionLifetimeSeconds.maximum++;
        answer.properties.status.enum.push('paused');
      }),
    ).toBe(''));
});
