import { createHash, createHmac, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { afterAll, beforeAll, describe, expect, it, jest } from '@jest/globals';
import { createTestIssuer } from '@mellon/node/testing';
import { adapters, startServer, unusedSettings } from './servers.js';

// Some JSON readers match names without regard to case, and let the last one win. Mellon signs no such name, so a test issuer does.

jest.setTimeout(120_000);
const issuer = await createTestIssuer();
const listener = createServer((_, response) => response.end(JSON.stringify(issuer.options.keys)));
await once(listener.listen(0, '127.0.0.1'), 'listening');
afterAll(() => listener.close().closeAllConnections());

const url = `http://127.0.0.1:${listener.address().port}`;
const { audience } = issuer.options;
const webhookKey = randomBytes(32);
const mint = (claims = {}) => issuer.mint({ iss: url, roles: [], ...claims });
const globex = { id: 'id-of-globex', slug: 'globex' };

describe.each(['Express', 'Flask', 'net/http', 'Spring'])('%s reads exact names', (name) => {
  let server;
  beforeAll(async () => {
    server = await startServer(
      adapters[name],
      { url },
      {
        ...{ MELLON_ISSUER: `${url}/test`, MELLON_AUDIENCE: audience, MELLON_REVOCATIONS: 'off' },
        WEBHOOK_SECRET: `whsec_${webhookKey.toString('base64')}`,
        ...unusedSettings,
      },
    );
  });
  afterAll(() => server?.[Symbol.asyncDispose]());
  const ask = async (path, claims) => server.ask(path, await mint(claims));
  const post = (path, token, body, headers) =>
    server.ask(path, token, {
      method: 'POST',
      body,
      headers: { 'content-type': 'application/json', ...headers },
    });

  it.each([
    ['/me', { aud: ['another'], AUD: [audience] }, 401],
    ['/me', { aud: undefined, Aud: [audience] }, 401],
    ['/me', { iat: 1, exp: 2, EXP: 4e9 }, 401],
    ['/me', { iss: 'another', iſſ: url }, 401],
    ['/me', { token_use: 'id', 'to\u212Aen_use': 'session' }, 401],
    ['/me', { AUD: ['another'], Roles: 5 }, 200],
    ['/admin', { ROLES: ['admin'] }, 403],
    ['/company', { Company: globex }, 403],
    ['/companies/initech', { company: { ...globex, SLUG: 'initech' } }, 403],
  ])('at %s, in %j', async (path, claims, status) => {
    expect((await ask(path, claims)).status).toBe(status);
  });

  it('for the handler', async () => {
    const further = { ſub: 'eve', SUB: 'eve', groupſ: ['board'], ACT: { sub: 'eve' } };
    expect(
      (await ask('/me', { sub: 'ana', custom: { plan: 'free', PLAN: 'gold' }, ...further })).body,
    ).toMatchObject({
      sub: 'ana',
      groups: [],
      custom: { plan: 'free' },
    });
    expect((await ask('/me', { act: { sub: 'agent', ſub: 'eve' } })).body.actor).toBe('agent');
  });

  it('in an action token', async () => {
    const payload = '{"amount":5}';
    const act = async (claims) => {
      const approval = await mint({
        ...{ aud: 'urn:mellon:action:test-application', token_use: 'action', jti: 'approval' },
        ...{ action_type: 'payment:send', payload_hash: createHash('sha256').update(payload).digest('hex') },
        ...claims,
      });
      return (await post('/action', await mint(), payload, { 'x-action': approval })).status;
    };
    expect([
      await act({}),
      await act({ sub: 'eve', ſub: 'test-user' }),
      await act({ action_type: 'note:add', ACTION_TYPE: 'payment:send' }),
    ]).toEqual([200, 401, 401]);
  });

  it('in a webhook', async () => {
    const timestamp = String(Math.floor(Date.now() / 1000));
    const body = JSON.stringify({
      type: 'user.created',
      timestamp: new Date(),
      data: {},
      TYPE: 'user.purged',
    });
    const signature = createHmac('sha256', webhookKey).update(`id.${timestamp}.${body}`).digest('base64');
    const headers = {
      'webhook-id': 'id',
      'webhook-timestamp': timestamp,
      'webhook-signature': `v1,${signature}`,
    };
    expect((await post('/webhook', undefined, body, headers)).body).toEqual({ type: 'user.created' });
  });
});
