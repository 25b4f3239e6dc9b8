import { createHash, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { afterAll, beforeAll, beforeEach, describe, expect, it, jest } from '@jest/globals';
import { createTestIssuer } from '@mellon/node/testing';
import { eventually, run } from '@mellon/testing';
import { adapters, forkedPython, startServer, unusedSettings } from './servers.js';

jest.setTimeout(120_000);
const keyOf = (text) => createHash('sha256').update(text).digest('base64url').slice(0, 12);
const now = () => Math.floor(Date.now() / 1000);
const mellon = { url: '', news: {}, paused: [], ended: new Set() };
let issuer, settings, listener;

// In Mellon's place, since only then can each rule of the feed be sent alone.
function answer({ url, headers }, response) {
  const { pathname, searchParams } = new URL(url, mellon.url);
  if (pathname.endsWith('/jwks.json')) return response.end(JSON.stringify(issuer.options.keys));
  if (
    searchParams.get('issuer') !== settings.MELLON_ISSUER ||
    searchParams.get('audience') !== settings.MELLON_AUDIENCE
  )
    return response.writeHead(400).end();
  if (pathname.endsWith('/validate'))
    return response.writeHead(mellon.ended.has(headers.authorization.slice(7)) ? 401 : 200).end('{}');
  const empty = {
    whole: searchParams.get('cursor') !== 'a.b-c',
    revoked: [],
    refuse_before: {},
    check_before: {},
  };
  const data = { cursor: 'a.b-c', paused: mellon.paused, ...empty, ...mellon.news };
  mellon.news = {};
  return response.end(JSON.stringify({ ok: true, data }));
}

beforeAll(async () => {
  issuer = await createTestIssuer();
  settings = {
    MELLON_ISSUER: issuer.options.issuer,
    MELLON_AUDIENCE: issuer.options.audience,
    ...unusedSettings,
  };
  await once((listener = createServer(answer).listen(0, '127.0.0.1')), 'listening');
  mellon.url = `http://127.0.0.1:${listener.address().port}`;
});
afterAll(() => listener.close().closeAllConnections());
beforeEach(() => void Object.assign(mellon, { news: {}, paused: [] }));

const mint = (claims = {}) => issuer.mint({ jti: randomUUID(), roles: [], ...claims });

describe.each(['Express', 'Flask', 'net/http', 'Spring'])('%s', (name) => {
  let server;
  beforeAll(async () => void (server = await startServer(adapters[name], mellon, settings)));
  afterAll(() => server?.[Symbol.asyncDispose]());

  async function statusesOf(tokens, from = server) {
    const statuses = [];
    for (const token of tokens) statuses.push((await from.ask('/me', token)).status);
    return statuses;
  }
  const settle = (tokens, wanted, from?) =>
    eventually(
      `the statuses ${wanted}`,
      async () => String(await statusesOf(tokens, from)) === String(wanted),
    );
  async function idle() {
    const since = Date.now();
    await eventually('the feed to be stale', () => Date.now() - since > 4100);
  }

  it('reads the feed before its first token, and refuses by each kind of key', async () => {
    mellon.paused = [keyOf('client_id:paused')];
    mellon.news = {
      revoked: [keyOf('sid:ended'), keyOf('jti:ended')],
      refuse_before: { [keyOf('sub:ana')]: now() - 100, act: now() + 100 },
    };
    const refused = await Promise.all(
      [
        { sid: 'ended' },
        { jti: 'ended' },
        { sub: 'ana', iat: now() - 200 },
        { act: { sub: 'agent' } },
        { client_id: 'paused' },
      ].map(mint),
    );
    const taken = await Promise.all(
      [{ sid: 'live' }, { sub: 'ana' }, { sub: 'ended', iat: now() - 200 }].map(mint),
    );
    expect(await statusesOf([...refused, ...taken])).toEqual([401, 401, 401, 401, 401, 200, 200, 200]);

    mellon.paused = [];
    await settle(refused, [401, 401, 401, 401, 200]);
    mellon.news = { whole: true };
    await settle(refused, [200, 200, 200, 200, 200]);
    expect(server.line.validations).toBe(0);
  });

  it('asks once about a token in doubt, even right after being idle, and again after a new doubt', async () => {
    const doubt = { check_before: { [keyOf('sub:bob')]: now() + 60 } };
    const tokens = await Promise.all([{ sub: 'bob' }, { sub: 'bob' }, { sub: 'eve' }].map(mint));
    await idle();
    mellon.ended.add(tokens[0]);
    mellon.news = doubt;
    expect(await statusesOf([...tokens, ...tokens])).toEqual([401, 200, 200, 401, 200, 200]);
    expect(server.line.validations).toBe(2);

    mellon.ended.add(tokens[1]);
    mellon.news = doubt;
    await settle(tokens, [401, 401, 200]);
  });

  it('refuses a bound token that comes as a bearer token, or without a proof', async () => {
    const token = await mint({ token_use: 'access', cnf: { jkt: 'thumbprint' } });
    expect(await server.ask('/me', token)).toMatchObject({
      status: 401,
      challenge: expect.stringContaining('error="invalid_token"'),
    });
    expect((await server.ask('/me', undefined, { headers: { authorization: `DPoP ${token}` } })).status).toBe(
      401,
    );
  });

  it('says who is acting, and never takes that for a recent sign-in', async () => {
    const token = await mint({ act: { sub: 'support' } });
    expect((await server.ask('/me', token)).body.actor).toBe('support');
    expect((await server.ask('/strong', await mint())).status).toBe(200);
    expect((await server.ask('/strong', token)).challenge).toContain('insufficient_user_authentication');
  });

  it('goes by what it knows while Mellon is down, unless a fresh feed is required', async () => {
    await using strict = await startServer(adapters[name], mellon, {
      ...settings,
      MELLON_REVOCATIONS: 'require',
    });
    const tokens = [await mint({ sid: 'known' }), await mint()];
    for (const each of [strict, server]) {
      mellon.news = { revoked: [keyOf('sid:known')] };
      await settle(tokens, [401, 200], each);
      each.line.isDown = true;
    }
    await idle();
    expect([await statusesOf(tokens), await statusesOf(tokens, strict)]).toEqual([
      [401, 200],
      [401, 503],
    ]);
    strict.line.isDown = server.line.isDown = false;
    await settle(tokens, [401, 200], strict);
  });

  it('refuses the tokens of a revoked signing key', async () => {
    mellon.news = { revoked: [keyOf('kid:test')] };
    await settle([await mint()], [401]);
  });

  it('does not start with a setting for the feed that it does not know', async () => {
    await expect(
      startServer(adapters[name], mellon, { ...settings, MELLON_REVOCATIONS: 'strict' }),
    ).rejects.toThrow(/revocations/i);
  });
});

it('lets a Python worker that is forked during a poll catch up by itself', async () => {
  mellon.paused = ['sub'];
  const [python, script] = forkedPython;
  const env = { ...settings, MELLON_INTERNAL_URL: mellon.url };
  expect((await run(python, [script, await mint()], { env })).stdout.trim()).toBe('The session has ended.');
});
