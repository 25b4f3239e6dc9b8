import { beforeAll, describe, expect, it, jest } from '@jest/globals';
import { routes } from '@mellon/contracts';
import * as fc from 'fast-check';
import { createRemoteJWKSet, jwtVerify } from 'jose';
import { tokenRevocation } from 'openid-client';
import { useMellon, withoutKafka } from './support/in-process.js';
import { oidcTenant } from './support/oidc.js';
import { addTwoApis } from './support/two-apis.js';

const mellon = useMellon(withoutKafka);
const { Provider } = globalThis.outsideJest.require('oidc-provider');
const reachedLibrary = jest.spyOn(Provider.prototype, 'createContext');

const orders = 'https://orders.example';
const billing = 'https://billing.example/v2';
const own = 'https://api.acme.example';
const formType = 'application/x-www-form-urlencoded';

let acme, keys, clients, tokens;
beforeAll(async () => {
  acme = await oidcTenant(mellon, { settings: { apiAudience: own } });
  const other = await oidcTenant(mellon);
  keys = createRemoteJWKSet(new URL(`${acme.issuer}/jwks`));
  const accounts = await addTwoApis(mellon, acme, { orders, billing });

  const grantTypes = ['authorization_code', 'refresh_token', 'client_credentials'];
  const backend = {
    grantTypes,
    scope: 'openid orders:read orders:write billing:read',
    resources: [orders, billing],
  };
  clients = {
    backend: await acme.addClient(backend),
    bare: await acme.addClient({ grantTypes }),
    bound: await acme.addClient({ ...backend, requireDpop: true }),
    web: await acme.addClient(),
    spa: await acme.addClient({ clientType: 'public' }),
    neighbour: await acme.addClient({ grantTypes, applicationId: accounts.id }),
    stranger: await other.addClient({ grantTypes }),
  };

  const ana = await acme.addPasskeyHolder();
  const [live, ended] = [
    await clients.backend.signIn(ana, { scope: 'openid' }),
    await clients.backend.signIn(ana, { scope: 'openid' }),
  ];
  await tokenRevocation(clients.backend.config, ended.refresh_token);
  const foreign = await clients.stranger.signIn(await other.addPasskeyHolder());
  tokens = {
    user: live.access_token,
    own: (await send('token', usual({ grant_type: 'client_credentials' }))).body.access_token,
    id: live.id_token,
    refresh: live.refresh_token,
    ended: ended.access_token,
    foreign: foreign.access_token,
    forged: `${live.access_token.slice(0, -8)}AAAAAAAA`,
    session: ana.session_token,
    nonsense: 'a.b.c',
  };
});

const basic = (id, secret) => ({ authorization: `Basic ${btoa(`${id}:${secret}`)}` });
const escaped = (text) => text.replaceAll('_', '%5F').replaceAll('-', '%2d');

/** Each gives headers and fields. */
const proofs = {
  basic: (id, secret) => [basic(id, secret)],
  escaped: (id, secret) => [basic(escaped(id), escaped(secret))],
  posted: (id, secret) => [{}, { client_id: id, client_secret: secret }],
  'named too': (id, secret) => [basic(id, secret), { client_id: id }],
  'another named': (id, secret) => [basic(id, secret), { client_id: clients.web.clientId }],
  both: (id, secret) => [basic(id, secret), { client_id: id, client_secret: secret }],
  wrong: (id, secret) => [basic(id, `${secret}x`)],
  'wrong, posted': (id) => [{}, { client_id: id, client_secret: 'unused' }],
  'badly escaped': (id, secret) => [basic(id, `${secret}%`)],
  'badly encoded': (id, secret) => [{ authorization: `${basic(id, secret).authorization}!` }],
  none: (id) => [{}, { client_id: id }],
};

const usual = (fields) => ({ client: 'backend', proof: 'basic', fields });

async function send(path, { client, proof, fields, headers = {} }, more = {}) {
  const { clientId, secret } = clients[client];
  const [proving, provingFields] = proofs[proof](clientId, secret?.plaintext ?? 'unused');
  const pairs = Object.entries({ ...provingFields, ...fields, ...more }).flatMap(([name, values]) =>
    [values ?? []].flat().map((value) => [name, value]),
  );
  reachedLibrary.mockClear();
  const response = await fetch(`${acme.issuer}/${path}`, {
    method: 'POST',
    headers: { 'content-type': formType, ...proving, ...headers },
    body: new URLSearchParams(pairs).toString(),
  });
  const compared = [
    'cache-control',
    'content-type',
    'vary',
    'www-authenticate',
    'access-control-allow-origin',
  ];
  return {
    status: response.status,
    headers: Object.fromEntries(compared.map((name) => [name, response.headers.get(name)])),
    body: await response.json(),
    isDirect: reachedLibrary.mock.calls.length === 0,
  };
}

/** With what a token says in place of the token, less what differs between any two. */
async function opened({ status, headers, body: { access_token: token, ...body } }) {
  if (!token) return { status, headers, body };
  const { payload, protectedHeader } = await jwtVerify(token, keys);
  const { jti, iat, exp, ...claims } = payload;
  return { status, headers, body, protectedHeader, claims, lasts: exp - iat, idLength: jti.length };
}

/** Resolves to the answer. The library passes over a field that it does not know, and only the library takes one. */
async function compare(path, request) {
  const answer = await send(path, request);
  const ofLibrary = await send(path, request, { unknown: 'field' });
  expect(ofLibrary.isDirect).toBe(false);
  expect({ request, ...(await opened(answer)) }).toEqual({ request, ...(await opened(ofLibrary)) });
  return answer;
}

const mostly = (common, rare) =>
  fc.oneof(
    { arbitrary: fc.constantFrom(...common), weight: 5 },
    { arbitrary: fc.constantFrom(...rare), weight: 1 },
  );

async function compareMany(path, fields, numRuns) {
  const requests = fc.record({
    client: mostly(['backend', 'backend', 'bare', 'neighbour'], Object.keys(clients)),
    proof: mostly(['basic', 'escaped', 'posted', 'named too'], Object.keys(proofs)),
    fields: fc.record(fields),
    headers: mostly(
      [{}, { 'content-type': `${formType};charset=UTF-8` }, { accept: 'text/html' }],
      [{ origin: 'https://elsewhere.example' }, { dpop: 'nonsense' }, { 'content-type': 'text/plain' }],
    ),
  });
  const answers = [];
  for (const request of await fc.sample(fc.noBias(requests), { seed: 1, numRuns }))
    answers.push(await compare(path, request));
  const direct = answers.filter(({ isDirect }) => isDirect);
  expect(direct.length).toBeGreaterThan(numRuns / 10);
  expect(new Set(direct.map(({ status }) => status))).toEqual(new Set([200]));
}

describe("a client's token for itself", () => {
  it.each([
    [{}, 'orders:read orders:write billing:read'],
    [{ resource: orders }, 'orders:read orders:write'],
    [{ audience: billing }, 'billing:read'],
    [{ resource: orders, scope: 'orders:write orders:read orders:write' }, 'orders:write orders:read'],
  ])('with %j is issued directly, as the library would', async (fields, scope) => {
    const answer = await compare('token', usual({ grant_type: 'client_credentials', ...fields }));
    expect(answer).toMatchObject({ isDirect: true, body: { scope } });
  });

  it('is refused for an audience with a fragment', async () => {
    const apiAudience = 'https://api.example/#v1';
    const { data } = await mellon.admin.call(routes.createApplication, {
      organizationId: acme.orgId,
      name: 'Fragment',
      apiAudience,
    });
    clients.fragment = await acme.addClient({ applicationId: data.id, grantTypes: ['client_credentials'] });
    const request = {
      ...usual({ grant_type: 'client_credentials', audience: apiAudience }),
      client: 'fragment',
    };
    expect((await compare('token', request)).body.error).toBe('invalid_target');
  });

  it('is issued or refused alike on both ways, whatever is asked', () => {
    const named = [orders, billing, own, acme.app.publishableKey];
    const odd = [
      ...named,
      `${orders}/`,
      `${orders}#part`,
      'urn:mellon:api',
      '',
      [orders, billing],
      named.slice(2).reverse().join(' '),
    ];
    return compareMany(
      'token',
      {
        grant_type: mostly(
          ['client_credentials'],
          ['password', '', undefined, ['client_credentials', 'client_credentials']],
        ),
        resource: mostly([undefined, undefined, undefined, orders], odd),
        audience: mostly([undefined, undefined, undefined, undefined, ...named.slice(1)], odd),
        scope: mostly(
          [undefined, undefined, 'orders:read'],
          ['billing:read', 'openid', 'email', ' orders:read', '', 'x"'],
        ),
      },
      200,
    );
  });
});

describe('introspection', () => {
  it.each([
    ['user', true],
    ['own', true],
    ...['id', 'ended', 'foreign', 'forged', 'session', 'nonsense'].map((kind) => [kind, false]),
  ])('of the %s token is answered directly, as the library would', async (kind, active) => {
    const answer = await compare('token/introspection', usual({ token: tokens[kind] }));
    expect(answer).toMatchObject({ isDirect: true, body: { active } });
  });

  it('is answered or refused alike on both ways, whatever is asked', () =>
    compareMany(
      'token/introspection',
      {
        token: mostly(
          [tokens.user, tokens.own],
          [...Object.values(tokens), '', undefined, [tokens.user, tokens.own]],
        ),
        token_type_hint: fc.constantFrom(undefined, 'access_token', 'refresh_token', 'other'),
      },
      100,
    ));
});

it('a revoked secret stops working at once', async () => {
  clients.doomed = await acme.addClient({ grantTypes: ['client_credentials'] });
  const request = { ...usual({ grant_type: 'client_credentials' }), client: 'doomed' };
  expect(await send('token', request)).toMatchObject({ status: 200, isDirect: true });
  await mellon.admin.call(routes.revokeClientSecret, {
    id: clients.doomed.id,
    secretId: clients.doomed.secret.id,
  });
  expect(await send('token', request)).toMatchObject({ status: 401, body: { error: 'invalid_client' } });
});

it("a failure is told in OAuth's words, also to a client that accepts HTML", async () => {
  await mellon.query('alter table identity.client_secrets rename to hidden');
  const request = { ...usual({ grant_type: 'client_credentials' }), headers: { accept: 'text/html' } };
  const answer = await send('token', request).finally(() =>
    mellon.query('alter table identity.hidden rename to client_secrets'),
  );
  expect(answer).toMatchObject({ status: 500, isDirect: true, body: { error: 'server_error' } });
});
