import { expect, it } from '@jest/globals';
import { routes, takesBody } from '@mellon/contracts';
import { z } from 'zod';
import { inputOf } from './input.js';
import { unknownFields } from './unknown-fields.js';

const read = (route, request) => inputOf(route, { params: {}, query: {}, headers: {}, ...request }, {});

function refusedIn(route, request) {
  try {
    const { error } = route.input.safeParse(read(route, request));
    return error?.issues.flatMap(({ keys = [] }) => keys) ?? [];
  } catch ({ refusal }) {
    return refusal.details.map(({ path }) => path);
  }
}

it('every route of both APIs refuses an unknown field by name, in its query and in its body', () => {
  const lenient = Object.values(routes)
    .filter(({ path }) => /^\/(v1|api\/admin)\//.test(path))
    .filter((route) =>
      ['query', 'body'].some((place) => refusedIn(route, { [place]: { colour: 'red' } }).join() !== 'colour'),
    );
  expect(lenient.map(({ id }) => id)).toEqual([]);
});

it('finds an unknown field however it is nested', () => {
  const item = z.object({ a: z.string() });
  const schema = z.strictObject({
    list: z.array(item.nullable()).default([]),
    map: z.record(z.string(), item).optional(),
    either: z.union([z.string(), item]),
    piped: item.transform(({ a }) => a),
    loose: z.looseObject({}),
  });
  const given = { a: '', constructor: 1 };
  expect(
    unknownFields(schema, {
      list: [null, given],
      map: { key: given },
      either: given,
      piped: given,
      loose: given,
    }),
  ).toEqual(['list.1', 'map.key', 'either', 'piped'].map((path) => `${path}.constructor`));
});

it.each([
  ['startOnboarding', { body: { prefill: { name: 'Ana' } } }, 'prefill.name'],
  ['deleteUser', { body: { purge: true } }, 'purge'],
  ['importUsers', { query: { dry_run: 'true' } }, 'dry_run'],
  ['listOrganizations', { query: { page: '2', limit: '50' } }, 'page'],
  ['startEnrollmentBridge', { body: { ticket_id: 'tkt_1', ttl_seconds: 30 } }, 'ttl_seconds'],
  ['startRecovery', { body: { external_id: 'ana', external_user_id: 'ben' } }, 'external_user_id'],
  ['updateUser', { params: { user: 'ana' }, body: { user: 'ben' } }, 'user'],
])('%s refuses what it would not use: %j', (id, request, path) => {
  expect(refusedIn(routes[id], request)).toEqual([path]);
});

const credential = {
  clientExtensionResults: { credProps: { rk: true } },
  authenticatorAttachment: 'platform',
  response: { publicKey: 'AA', publicKeyAlgorithm: -7 },
};

it.each([
  ['finishSignUp', { credential, success_url: '', custom_claims: { plan: 'free' } }],
  ['finishAction', { authentication_response: credential, rp_id: '' }],
  [
    'completeEnrollmentBridge',
    { ticket_id: '', entity_id: '', context_hash: '', registration_response: credential },
  ],
  ['startRecovery', { external_id: 'ana', external_user_id: 'ana' }],
  ['getQrStatus', { polling_token: '' }],
  ['getJwks', { nonce: '1' }],
])('%s takes what browsers and stock clients send', (id, fields) => {
  expect(read(routes[id], { [takesBody(routes[id]) ? 'body' : 'query']: fields })).toEqual(fields);
});
