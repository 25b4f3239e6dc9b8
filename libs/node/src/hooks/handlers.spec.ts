import { once } from 'node:events';
import { createServer } from 'node:http';
import { describe, expect, it } from '@jest/globals';
import express from 'express';
import fastify from 'fastify';
import { Webhook } from 'standardwebhooks';
import { hookHandler as forExpress } from '../express.js';
import { hookHandler as forFastify, protect } from '../fastify.js';
import { hookHandler } from '../index.js';
import { createTestIssuer } from '../testing.js';

const [secret, otherSecret] = [1, 2].map((fill) => `whsec_${Buffer.alloc(32, fill).toString('base64')}`);

function signed(fields, { key = secret, at = new Date() } = {}) {
  const body = JSON.stringify({ version: 1, user: { given_name: 'Zoë' }, ...fields }, null, 1);
  const headers = {
    'content-type': 'application/json',
    'webhook-id': 'id',
    'webhook-timestamp': String(Math.floor(at.getTime() / 1000)),
    'webhook-signature': new Webhook(key).sign('id', at, body),
  };
  return { method: 'POST', headers, body };
}

async function serve(listener) {
  const server = createServer(listener).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return {
    send: (init) => fetch(`http://127.0.0.1:${server.address().port}/hooks`, init),
    [Symbol.dispose]: () => server.close().closeAllConnections(),
  };
}

const frameworks = {
  'the Fetch API': (...given) => ({
    send: (init) => hookHandler(...given)(new Request('http://localhost/hooks', init)),
    [Symbol.dispose]: () => undefined,
  }),
  'node:http': (...given) => serve(forExpress(...given)),
  Express: (...given) => serve(express().post('/hooks', forExpress(...given))),
  'Express after its raw parser': (...given) =>
    serve(express().post('/hooks', express.raw({ type: '*/*', limit: '2mb' }), forExpress(...given))),
  async 'Fastify with a guard'(...given) {
    const app = fastify();
    protect(app, (await createTestIssuer()).options);
    await app.register(forFastify(...given), { prefix: '/hooks' }).ready();
    return serve(app.routing);
  },
};

describe.each(Object.entries(frameworks))('hookHandler for %s', (_, start) => {
  it("answers with each point's handler, under that point's secret", async () => {
    using server = await start(
      { token: secret, sign_in: otherSecret },
      {
        token: async ({ user }) => ({ claims: { greeting: user.given_name } }),
        sign_in: () => ({ deny: { message: 'No.' } }),
      },
    );
    const answer = async (...call) => (await server.send(signed(...call))).json();
    expect(await answer({ point: 'token' })).toEqual({ claims: { greeting: 'Zoë' } });
    expect(await answer({ point: 'sign_in' }, { key: otherSecret })).toEqual({ deny: { message: 'No.' } });
    expect((await server.send(signed({ point: 'sign_in' }))).status).toBe(400);
  });

  it('runs no handler for a call that is forged, old, too large, or not for it', async () => {
    const asked = [];
    using server = await start(secret, { token: (request) => ({ claims: { nth: asked.push(request) } }) });
    const good = signed({ point: 'token' });
    const statuses = [];
    for (const init of [
      signed({ point: 'token' }, { key: otherSecret }),
      signed({ point: 'token' }, { at: new Date(Date.now() - 3_600_000) }),
      { ...good, body: `${good.body} ` },
      { ...good, headers: {} },
      { ...good, body: '{' },
      { method: 'POST' },
      signed({ point: 'sign_in' }),
      signed({ point: 'constructor' }),
      signed({ point: 'token', version: 2 }),
      signed({ point: 'token', padding: 'x'.repeat(2 ** 20) }),
    ])
      statuses.push((await server.send(init)).status);
    expect([statuses, asked]).toEqual([[...Array(6).fill(400), 501, 501, 501, 413], []]);
  });

  it('fails when a handler throws or returns nothing, and keeps the reason from Mellon', async () => {
    const errors = [];
    using server = await start(
      secret,
      { sign_in: () => undefined, password: () => Promise.reject(new Error('plum is wrong')) },
      { onError: ({ message }) => errors.push(message) },
    );
    for (const point of ['sign_in', 'password']) {
      const response = await server.send(signed({ point }));
      expect([response.status, await response.text()]).toEqual([500, expect.not.stringContaining('plum')]);
    }
    expect(errors).toEqual([expect.stringContaining('Return {}'), 'plum is wrong']);
  });
});

it("names the caller's own mistakes", async () => {
  const token = () => ({});
  for (const given of [undefined, 'plum', { sign_in: secret }])
    expect(() => hookHandler(given, { token })).toThrow('the secret of the token hook');

  const errors = [];
  const handler = forExpress(secret, { token }, { onError: ({ message }) => errors.push(message) });
  using server = await serve(express().use(express.json()).post('/hooks', handler));
  expect((await server.send(signed({ point: 'token' }))).status).toBe(500);
  expect(errors).toEqual([expect.stringContaining('before any JSON body parser')]);
});

it("leaves the JSON parser of Fastify's other routes alone", async () => {
  const app = fastify()
    .register(forFastify(secret, {}), { prefix: '/hooks' })
    .post('/echo', ({ body }) => body.name);
  expect((await app.inject({ method: 'POST', url: '/echo', payload: { name: 'Ana' } })).body).toBe('Ana');
});
