import { afterEach, beforeAll, beforeEach, expect, it, jest } from '@jest/globals';
import { Verifier } from './index.js';
import { keysOf } from './protect/revocation-rules.js';
import { createTestIssuer } from './testing.js';

const [, revoked] = keysOf({ sid: 'ended' });
let issuer, mellon, now, good, ended;

beforeAll(async () => {
  issuer = await createTestIssuer();
  [good, ended] = [
    await issuer.mint({ sid: 'live', jti: 'a' }),
    await issuer.mint({ sid: 'ended', jti: 'b' }),
  ];
});

beforeEach(() => {
  now = Date.now();
  mellon = {
    news: {},
    calls: [],
    isDown: false,
    stands: true,
    warnings: jest.spyOn(process, 'emitWarning').mockReturnValue(),
  };
  jest.spyOn(Date, 'now').mockImplementation(() => now);
  jest.spyOn(globalThis, 'fetch').mockImplementation(async (url) => {
    const { pathname, searchParams } = new URL(url);
    const { news, held } = mellon;
    mellon.calls.push(pathname.split('/').at(-1));
    if (pathname.endsWith('/validate')) return new Response(null, { status: mellon.stands ? 200 : 401 });
    await held;
    if (mellon.isDown) throw new Error('No connection');
    if (mellon.news === news) mellon.news = {};
    const empty = { paused: [], revoked: [], refuse_before: {}, check_before: {} };
    return Response.json({ data: { cursor: 'next', whole: !searchParams.has('cursor'), ...empty, ...news } });
  });
});
afterEach(() => jest.restoreAllMocks());

function guard(revocations = 'follow') {
  const verifier = new Verifier({ ...issuer.options, revocations });
  return (token) =>
    verifier.verify(token).then(
      () => 'ok',
      ({ code }) => code,
    );
}

it('reads the feed before it takes a first token, and makes no call per request', async () => {
  mellon.news = { revoked: [revoked] };
  const judge = guard();
  expect(await Promise.all([ended, good, good].map(judge))).toEqual(['invalid_token', 'ok', 'ok']);
  expect([await judge(good), mellon.calls]).toEqual(['ok', ['revocations']]);
});

it('does not go by an old feed after being idle', async () => {
  const judge = guard();
  await judge(ended);
  mellon.news = { revoked: [revoked] };
  now += 4100;
  expect(await judge(ended)).toBe('invalid_token');
});

it('does not wait for a poll while the feed is fresh, nor go by one from before it was frozen', async () => {
  const judge = guard();
  await judge(ended);
  let release;
  mellon.held = new Promise((resolve) => (release = resolve));
  now += 2100;
  expect(await judge(ended)).toBe('ok');

  mellon.news = { revoked: [revoked] };
  now += 60_000;
  const verdict = judge(ended);
  release();
  expect(await verdict).toBe('invalid_token');
});

it.each([
  ['follow', 'ok'],
  ['require', 'temporarily_unavailable'],
])('while Mellon is down, and set to %s, answers a good token with %s', async (mode, answer) => {
  mellon.news = { revoked: [revoked] };
  const judge = guard(mode);
  await judge(good);
  mellon.isDown = true;
  now += 10_000;
  expect([await judge(good), await judge(ended), await guard(mode)(good)]).toEqual([
    answer,
    'invalid_token',
    answer,
  ]);
  now += 10_000;
  await judge(good);
  // One for each of the two guards.
  expect(mellon.warnings).toHaveBeenCalledTimes(2);

  mellon.isDown = false;
  now += 10_000;
  expect(await judge(good)).toBe('ok');
});

it('asks once about a token that is in doubt, and again when there is a new doubt', async () => {
  const doubt = { check_before: { sid: now / 1000 + 60 } };
  mellon.news = doubt;
  const judge = guard();
  expect([await judge(good), await judge(good), mellon.calls]).toEqual([
    'ok',
    'ok',
    ['revocations', 'validate'],
  ]);

  Object.assign(mellon, { news: doubt, stands: false });
  now += 5000;
  expect(await judge(good)).toBe('invalid_token');
  mellon.stands = true;
  expect(await judge(good)).toBe('invalid_token');
  now += 31_000;
  expect(await judge(good)).toBe('ok');
});

it('follows no feed when it is off, or with fixed keys, and takes no other setting', async () => {
  await new Verifier(issuer.options).verify(good);
  expect([await guard('off')(good), mellon.calls]).toEqual(['ok', []]);
  expect(() => guard('strict')).toThrow('follow, require, off');
});
