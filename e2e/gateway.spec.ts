import { beforeAll, describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { callRoute } from '@mellon/testing';
import { Validator } from '@seriousme/openapi-schema-validator';
import { startInProcess, useMellon, withoutKafka } from './support/in-process.js';
import { outcomesOf, times } from './support/outcomes.js';

const mellon = useMellon(withoutKafka);
let app;
beforeAll(async () => void (app = await mellon.admin.createTenant()));

function post(body, headers = {}, path = '/v1/passkeys/auth/start') {
  return fetch(mellon.url + path, {
    method: 'POST',
    headers: {
      authorization: `Bearer ${app.publishableKey}`,
      'content-type': 'application/json',
      origin: app.origin,
      ...headers,
    },
    body,
  });
}

describe('origins and CORS', () => {
  it('answers a preflight from anywhere, since it carries no key', async () => {
    const response = await fetch(`${mellon.url}/v1/passkeys/auth/start`, {
      method: 'OPTIONS',
      headers: { origin: 'https://any.example', 'access-control-request-method': 'POST' },
    });
    expect(response.status).toBe(204);
    expect(response.headers.get('access-control-allow-origin')).toBe('https://any.example');
    expect(response.headers.get('access-control-allow-headers')).toMatch(
      /Authorization.*X-Request-Id.*X-Polling-Token/,
    );
    expect(response.headers.get('access-control-allow-credentials')).toBeNull();
  });

  it.each([
    [
      'an origin that is not allowed',
      () => post('{}', { origin: 'https://evil.example' }),
      403,
      'origin_not_allowed',
    ],
    ['an unknown key', () => post('{}', { authorization: 'Bearer cli_nope' }), 401, 'invalid_config'],
    ['a key without its prefix', () => post('{}', { authorization: 'Bearer nope' }), 401, 'invalid_config'],
    ['no key', () => post('{}', { authorization: '' }), 401, 'unauthorized'],
    ['an unknown route', () => post('{}', {}, '/v1/nope'), 404, 'route_not_found'],
    [
      'an unknown method',
      () =>
        fetch(`${mellon.url}/v1/passkeys/auth/start`, { method: 'DELETE', headers: { origin: app.origin } }),
      404,
      'route_not_found',
    ],
    ['a malformed URL', () => post('{}', {}, '/v1/sessions/%E0%A4%A/logout'), 400, 'validation_error'],
    ['broken JSON', () => post('{"a":'), 400, 'validation_error'],
    ['a body that is no object', () => post('[]'), 400, 'validation_error'],
    ['a body of null', () => post('null'), 400, 'validation_error'],
    ['deep nesting', () => post(`{"a":${'['.repeat(40_000)}${']'.repeat(40_000)}}`), 400, 'validation_error'],
    ['a form', () => post('a=1', { 'content-type': 'text/plain' }), 415, 'unsupported_media_type'],
    ['a body past 100 KB', () => post(JSON.stringify({ a: 'x'.repeat(102_400) })), 413, 'payload_too_large'],
  ])('lets a page read why %s is refused', async (_, send, status, code) => {
    const response = await send();
    expect([response.status, await response.json()]).toMatchObject([status, { ok: false, error: { code } }]);
    expect(response.headers.get('access-control-allow-origin')).toMatch(/^http/);
    expect(response.headers.get('x-content-type-options')).toBe('nosniff');
  });

  it('does not open the admin API to other sites', async () => {
    const response = await post('{}', {}, '/api/admin/organizations');
    expect(response.headers.get('access-control-allow-origin')).toBeNull();
  });

  it('accepts a request with no origin, an empty body, or a doubled slash', async () => {
    await callRoute(mellon.url, routes.startSignIn, {}, app.publishableKey);
    expect((await post('')).status).toBe(200);
    expect((await post('{}', {}, '//v1/passkeys/auth/start')).status).toBe(200);
  });
});

it.each([
  '{"__proto__":{"external_user_id":"a"}}',
  '{"a":{"__proto__":1}}',
  '{"constructor":{"prototype":{}}}',
])('refuses the fields in %s as it does any unknown one', async (body) =>
  expect((await (await post(body)).json()).error.message).toMatch(/^\w+: is not a field/),
);

describe('every response', () => {
  it("carries the caller's request id, or a new one in place of a strange one", async () => {
    const idFor = async (given) => (await post('{}', { 'x-request-id': given })).headers.get('x-request-id');
    expect(await idFor('abc-123')).toBe('abc-123');
    expect(await idFor('<script>')).toMatch(/^[0-9a-f-]{36}$/);
  });

  it('is kept out of caches, but for the JWKS', async () => {
    expect((await post('{}')).headers.get('cache-control')).toBe('no-store');
    const jwks = await fetch(`${mellon.url}/.well-known/jwks.json`);
    expect(jwks.headers.get('cache-control')).toBe('public, max-age=3600');
    expect(jwks.headers.get('access-control-allow-origin')).toBe('*');
  });
});

describe('what the gateway serves itself', () => {
  it('health and readiness', async () => {
    expect(await (await fetch(`${mellon.url}/health`)).json()).toEqual({ status: 'ok' });
    expect(await (await fetch(`${mellon.url}/ready`)).json()).toMatchObject({ status: 'ready' });
  });

  it('a valid OpenAPI document with every route', async () => {
    const document = await (await fetch(`${mellon.url}/openapi.json`)).json();
    expect(await new Validator().validate(document)).toEqual({ valid: true });
    const ids = Object.values(document.paths).flatMap((methods) =>
      Object.values(methods).map((each) => each.operationId),
    );
    expect(new Set(ids).size).toBe(ids.length);
    expect(new Set(ids.map((id) => id.split('_')[0]))).toEqual(new Set(Object.keys(routes)));
  });

  it.each(['/demo', '/dev/mail', '/calls', '/assets/..%2fdemo/index.html'])('and not %s', async (path) => {
    expect((await fetch(mellon.url + path)).status).toBe(404);
  });
});

describe('rate limits', () => {
  const limits = { MELLON_RATE_LIMIT_BROWSER: '5', MELLON_RATE_LIMIT_BACKEND: '40' };
  const start = (tenant, address) => tenant.browser(routes.startSignIn, {}, { 'x-forwarded-for': address });

  it('count browsers by address, whatever they claim, and backends by key', async () => {
    await using limited = await startInProcess({ ...withoutKafka, ...limits });
    const [one, two] = [await limited.admin.createTenant(), await limited.admin.createTenant()];
    await start(one, '198.51.100.1');
    expect(await outcomesOf(times(9, (index) => start(one, `198.51.100.${index}`)))).toEqual({
      ok: 4,
      rate_limit_exceeded: 5,
    });
    const refusal = await start(one, '198.51.100.1').catch((error) => error);
    expect(Number(refusal.headers.get('retry-after'))).toBeGreaterThan(0);

    const revoke = (tenant) => tenant.backend(routes.revokeSession, { session_id: 'none' });
    await outcomesOf([revoke(one)]);
    expect(await outcomesOf(times(41, () => revoke(one)))).toEqual({
      session_not_found: 39,
      rate_limit_exceeded: 2,
    });
    expect(await outcomesOf([revoke(two)])).toEqual({ session_not_found: 1 });
  });

  it('believe a trusted proxy about the last hop, and count an IPv6 network as one', async () => {
    await using proxied = await startInProcess({
      ...withoutKafka,
      MELLON_RATE_LIMIT_BROWSER: '5',
      MELLON_RATE_LIMIT_BACKEND: '3',
      MELLON_TRUSTED_PROXIES: '127.0.0.0/8',
    });
    const tenant = await proxied.admin.createTenant();
    const seven = (addressOf) => outcomesOf(times(7, (index) => start(tenant, addressOf(index))));
    expect(await seven((index) => `198.51.100.${index}`)).toEqual({ ok: 7 });
    expect(await seven((index) => `192.0.2.${index}, 203.0.113.9`)).toEqual({
      ok: 5,
      rate_limit_exceeded: 2,
    });
    expect(await seven((index) => `2001:db8::${index}`)).toEqual({ ok: 5, rate_limit_exceeded: 2 });

    // A key that has to be looked up is counted once, and by the browser's limit.
    const guess = () =>
      callRoute(proxied.url, routes.startSignIn, {}, `cli_${'0'.repeat(32)}`, {
        'x-forwarded-for': '192.0.2.77',
      });
    expect(await outcomesOf(times(7, guess))).toEqual({ invalid_config: 5, rate_limit_exceeded: 2 });
  });
});

it('refuses an address at sign-up, and says how to set one', async () => {
  const response = await post('{"email": "ana@example.com"}', {}, routes.startSignUp.path);
  expect([response.status, (await response.json()).error.details]).toEqual([
    400,
    [{ path: 'email', message: expect.stringContaining('PUT /v1/users/{user}') }],
  ]);
});
