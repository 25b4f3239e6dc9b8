import { once } from 'node:events';
import { beforeAll, expect, it } from '@jest/globals';
import express from 'express';
import fastify from 'fastify';
import { protect as protectExpress } from './express.js';
import { protect as protectFastify } from './fastify.js';
import { SecurityContext, Verifier } from './index.js';
import { createTestIssuer } from './testing.js';

let issuer;
beforeAll(async () => void (issuer = await createTestIssuer()));

const outcome = async (claims, rule = {}, options = {}) =>
  new Verifier({ ...issuer.options, ...options }).admit(`bearer ${await issuer.mint(claims)}`, rule).then(
    () => 'ok',
    (error) => error.code ?? error.name,
  );
const ago = (seconds) => Math.floor(Date.now() / 1000) - seconds;

it('takes each kind of token only from its own issuer', async () => {
  expect([
    await outcome({ token_use: 'access' }),
    await outcome({ token_use: 'access', iss: 'https://mellon.test/other' }),
    await outcome({ iss: issuer.options.issuer }),
    await outcome({ token_use: 'id' }),
    await outcome({ token_use: 'action' }),
    await outcome({ exp: undefined }),
  ]).toEqual(['ok', ...Array(5).fill('invalid_token')]);
});

it('heeds the clock tolerance, required claims and a role resolver', async () => {
  expect([
    await outcome({ exp: ago(30) }),
    await outcome({ exp: ago(30) }, {}, { clockToleranceSeconds: 600 }),
    await outcome({}, {}, { requiredClaims: ['email'] }),
    await outcome({ roles: ['admin'] }, { roles: 'admin' }, { resolveRoles: async () => [] }),
    await outcome({ sub: 'ana' }, { roles: 'ana' }, { resolveRoles: ({ sub }) => [sub] }),
  ]).toEqual(['invalid_token', 'ok', 'invalid_token', 'insufficient_scope', 'ok']);
});

it('says who is acting, and never takes that for a recent sign-in', async () => {
  const act = { sub: 'support' };
  expect((await new Verifier(issuer.options).verify(await issuer.mint({ act }))).actor).toEqual(act);
  expect([await outcome({}, { maxAge: 60 }), await outcome({ act }, { maxAge: 60 })]).toEqual([
    'ok',
    'insufficient_user_authentication',
  ]);
});

it('lets nobody in by a requirement that is mistyped', async () => {
  for (const rule of [
    { role: 'admin' },
    { roles: ['admin'] },
    'admin',
    { roles: undefined },
    { company: undefined },
    { company: false },
    { company: ['globex'] },
    { company: () => 'globex' },
    { roles: { allOf: [] } },
    { roles: { allOf: ['a'], anyOf: ['b'] } },
  ])
    expect(await outcome({}, rule)).toBe('TypeError');
});

it('opens only the listed paths in Express, and answers as it is told to', async () => {
  const guard = protectExpress({
    ...issuer.options,
    anonymous: ['/public/*'],
    onRefusal: ({ code }, _, response) => response.status(418).end(code),
  });
  const server = express()
    .use(guard)
    .get('/deep', () => SecurityContext.require({ roles: 'admin' }))
    .use((_, response) => response.end('open'))
    .use(guard.errors)
    .listen(0, '127.0.0.1');
  await once(server, 'listening');
  await using _ = server;
  const get = async (path, headers?) =>
    (await fetch(`http://127.0.0.1:${server.address().port}${path}`, { headers })).text();
  expect([
    await get('/public/a?b'),
    await get('/publicity'),
    await get('/public/..%2fsecret'),
    await get('/deep', { authorization: `Bearer ${await issuer.mint()}` }),
  ]).toEqual(['open', 'missing_token', 'missing_token', 'insufficient_scope']);
});

it('takes only text from a request for the name of a company', async () => {
  const app = fastify();
  protectFastify(app, issuer.options);
  const company = ({ query }) => query.name && JSON.parse(query.name);
  app.get(
    '/',
    { config: { auth: { company } } },
    async () => SecurityContext.require({ company: 'c1' }).company,
  );
  const authorization = `Bearer ${await issuer.mint({ company: { id: 'c1', slug: 'globex' } })}`;
  const statuses = [];
  for (const query of ['name="globex"', 'name=true', 'name=["globex"]', 'name=', ''])
    statuses.push((await app.inject({ url: `/?${query}`, headers: { authorization } })).statusCode);
  expect(statuses).toEqual([200, 403, 403, 403, 403]);
});

it('refuses in Fastify even if an override sends nothing', async () => {
  const app = fastify();
  protectFastify(app, { ...issuer.options, onRefusal: () => undefined });
  app.get('/', async () => SecurityContext.require().custom);
  const authorization = `Bearer ${await issuer.mint({ custom: { plan: 'gold' } })}`;
  expect([
    (await app.inject('/')).statusCode,
    (await app.inject({ url: '/', headers: { authorization } })).json(),
  ]).toEqual([401, { plan: 'gold' }]);
});
