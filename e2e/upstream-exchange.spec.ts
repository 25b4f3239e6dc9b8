import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { eventually } from '@mellon/testing';
import { connect, failed, locationAfter, visit } from './support/connection-tests.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { json, signingKeys, startUpstream } from './support/upstream.js';

const mellon = useMellon(withoutKafka);
let orgId, upstream, connection;

beforeAll(async () => {
  orgId = (await mellon.admin.createTenant()).organizationId;
  upstream = await startUpstream();
  connection = await connect(mellon, orgId, upstream);
});
afterAll(() => upstream.close());

const ada = { sub: 'ada' };
const requestsTo = (path, double = upstream) => double.requests.filter((request) => request.path === path);
const expired = /^\/[\w-]+\/upstream-expired$/;

describe('an OpenID provider', () => {
  it('is asked with state, nonce and PKCE, and its ID token and userinfo are merged', async () => {
    const own = await connect(mellon, orgId, upstream, { scopes: ['groups', 'email'] });
    const { identity } = await own.testAs(
      { sub: 'ada', email: ' Ada@Example.COM', email_verified: true, given_name: 'Ada' },
      { userinfo: { given_name: 'Other', family_name: 'Lovelace', groups: ['/staff/ops'] } },
    );
    expect(identity).toEqual({
      subject: 'ada',
      email: 'ada@example.com',
      isEmailTrusted: false,
      profile: { givenName: 'Ada', familyName: 'Lovelace' },
      claims: expect.objectContaining({ iss: upstream.issuer, groups: ['/staff/ops'] }),
    });
    const secret = expect.stringMatching(/^[\w-]{43}$/);
    expect(requestsTo('/authorize').at(-1).parameters).toEqual({
      ...{ client_id: upstream.clientId, redirect_uri: own.callbackUrl, response_type: 'code' },
      ...{ scope: 'openid email profile groups', code_challenge_method: 'S256' },
      ...{ state: secret, nonce: secret, code_challenge: secret },
    });
  });

  it('has its discovery document and keys read once, and gets the secret in the way that it offers', async () => {
    await using double = await startUpstream(() => ({
      metadata: {
        token_endpoint_auth_methods_supported: ['client_secret_post'],
        userinfo_endpoint: undefined,
      },
    }));
    const own = await connect(mellon, orgId, double);
    expect([(await own.test()).status, (await own.test()).status]).toEqual(['passed', 'passed']);
    expect(double.requests.map(({ path }) => path).join(' ')).toBe(
      '/.well-known/openid-configuration /authorize /token /jwks /authorize /token',
    );
    expect(double.requests.at(-1).parameters.client_secret).toBe(double.clientSecret);
  });

  it('has what Mellon cannot store left out: bad fields, tokens and oversized claims', async () => {
    const { identity } = await connection.testAs(
      {
        sub: 'ada',
        email: 'no address',
        given_name: 'A\u202Eda',
        family_name: 'Lovelace',
        picture: 'javascript:1',
        locale: 7,
      },
      {
        userinfo: {
          access_token: 'x',
          _claim_sources: { a: { JWT: 'x' } },
          app: { id: 1, refresh_token: 'x' },
          groups: Array(3000).fill('a group'),
        },
      },
    );
    expect(identity.email).toBeUndefined();
    expect(identity.profile).toEqual({ familyName: 'Lovelace' });
    expect(identity.claims.app).toEqual({ id: 1 });
    for (const name of ['access_token', '_claim_sources', 'groups', 'nonce'])
      expect(identity.claims).not.toHaveProperty(name);
  });

  it.each([
    ['a token of another issuer', { idToken: { iss: 'https://other.example' } }, 'id_token', /"iss"/],
    ['a token for another audience', { idToken: { aud: 'other' } }, 'id_token', /"aud"/],
    ['a token with another nonce', { idToken: { nonce: 'other' } }, 'id_token', /"nonce"/],
    ['a token with no nonce', { idToken: { nonce: undefined } }, 'id_token', /"nonce"/],
    ['an expired token', { idToken: { exp: 1000 } }, 'id_token', /"exp"/],
    ['no ID token', { tokens: { id_token: undefined } }, 'id_token', /id_token/],
    ["another issuer's answer", { answer: { iss: 'https://other.example' } }, 'authorization', /"iss"/],
    ['an answer without the promised issuer', { answer: { iss: undefined } }, 'authorization', /"iss"/],
    [
      'a code that it never gave',
      { answer: { code: 'made-up' } },
      'token',
      /invalid_grant: The code \[hidden\] is/,
    ],
    ['userinfo of another subject', { userinfo: { sub: 'eve' } }, 'userinfo', /"sub"/],
    [
      'a subject that is too long',
      { idToken: { sub: 'a'.repeat(501) }, userinfo: { sub: 'a'.repeat(501) } },
      'rules',
      /no id/,
    ],
  ])('is refused for %s', async (_, faults, step, detail) => {
    expect(await connection.testAs(ada, faults)).toMatchObject(failed(step, 'refused', detail));
  });

  it('is refused for a token that another key signed', async () => {
    const [, { privateKey: key }] = await signingKeys();
    expect(await connection.testAs(ada, { key })).toMatchObject(failed('id_token', 'refused', /signature/));
  });

  it.each([
    ['access_denied', 'cancelled'],
    ['temporarily_unavailable', 'unavailable'],
    ['invalid_scope', 'refused'],
  ])('that answers %s is reported as %s', async (error, reason) => {
    upstream.deny(error);
    expect(await connection.test()).toMatchObject(failed('authorization', reason, error));
  });

  it('says so when the secret is wrong', async () => {
    const own = await connect(mellon, orgId, upstream, { clientSecret: 'mistyped' });
    expect(await own.testAs(ada)).toMatchObject(failed('token', 'refused', /invalid_client/));
  });
});

describe('state', () => {
  beforeAll(() => upstream.signInAs(ada));

  it('works once, and a replay during or after the first callback changes nothing', async () => {
    await using double = await startUpstream();
    const run = await (await connect(mellon, orgId, double)).begin();
    const callback = await run.callbackUrl();
    const release = double.hang();
    const first = run.follow(callback);
    await eventually('the exchange', () => requestsTo('/token', double).length === 1);
    expect((await locationAfter(callback)).pathname).toMatch(expired);
    release();
    expect((await first).status).toBe('passed');
    for (const url of [callback, run.url]) expect((await locationAfter(url)).pathname).toMatch(expired);
    expect(requestsTo('/token', double)).toHaveLength(1);
    expect((await run.result()).status).toBe('passed');
  });

  it("is unknown at another connection's or organization's address, and is not spent there", async () => {
    const elsewhere = (await mellon.admin.createTenant()).organizationId;
    const others = [
      await connect(mellon, orgId, upstream),
      await connect(mellon, elsewhere, upstream, { slug: connection.slug }),
    ];
    const run = await connection.begin();
    const callback = await run.callbackUrl();
    for (const { callbackUrl } of others)
      expect((await locationAfter(callbackUrl + callback.search)).pathname).toMatch(expired);
    expect((await run.follow(callback)).status).toBe('passed');
  });

  it("does not take another attempt's code", async () => {
    const [mine, theirs] = [await connection.begin(), await connection.begin()];
    const callback = await mine.callbackUrl();
    callback.searchParams.set('code', (await theirs.callbackUrl()).searchParams.get('code'));
    expect(await mine.follow(callback)).toMatchObject(failed('token', 'refused', /invalid_grant/));
  });

  it('survives a second start and a HEAD request, and stays out of the log', async () => {
    const run = await connection.begin();
    const callback = await run.callbackUrl();
    expect((await visit(run.url)).status).toBe(303);
    await visit(callback, { method: 'HEAD' });
    expect((await run.follow(callback)).status).toBe('passed');
    for (const secret of [
      callback.searchParams.get('state'),
      callback.searchParams.get('code'),
      upstream.clientSecret,
    ])
      expect(mellon.log.join()).not.toContain(secret);
  });

  it('leads to a page that says so when it is missing or made up', async () => {
    for (const [query, options] of [
      [''],
      ['?state=made-up&code=1'],
      ['?state=%00%ff'],
      ['', { method: 'POST' }],
    ]) {
      const page = await locationAfter(connection.callbackUrl + query, options);
      expect(page.pathname).toMatch(expired);
      expect((await visit(page)).status).toBe(410);
    }
    expect((await visit(connection.callbackUrl, { method: 'POST', body: 'a'.repeat(20_000) })).status).toBe(
      413,
    );
  });
});

describe('a provider in trouble', () => {
  const discovery = '/.well-known/openid-configuration';

  it('is unavailable when it is down', async () => {
    const double = await startUpstream();
    await double.close();
    expect(await (await connect(mellon, orgId, double)).test()).toMatchObject(
      failed('discovery', 'unavailable', /ECONNREFUSED/),
    );
  });

  it.each([
    ['fails', { routes: { '/token': () => json({}, 503) } }, 'token', 'unavailable', /HTTP 503/],
    [
      'says too much',
      { routes: { '/jwks': () => json('a'.repeat(300_000)) } },
      'id_token',
      'unavailable',
      /larger than/,
    ],
    [
      'redirects',
      { routes: { [discovery]: () => ({ status: 302, headers: { location: '/jwks' } }) } },
      'discovery',
      'refused',
      /HTTP 302/,
    ],
    [
      'names another issuer',
      { metadata: { issuer: 'https://other.example' } },
      'discovery',
      'refused',
      /issuer/,
    ],
    [
      'has a login page without https',
      { metadata: { authorization_endpoint: 'http://other.example/' } },
      'discovery',
      'refused',
      /not https/,
    ],
  ])('is reported when it %s', async (_, quirks, step, reason, detail) => {
    await using double = await startUpstream(() => quirks);
    expect(await (await connect(mellon, orgId, double)).test()).toMatchObject(failed(step, reason, detail));
  });

  it('is given up on when it hangs, and holds up no other connection', async () => {
    await using double = await startUpstream();
    const slow = await connect(mellon, orgId, double);
    double.hang();
    const waiting = slow.test();
    await eventually('the request', () => double.requests.length === 1);
    expect((await connection.testAs(ada)).status).toBe('passed');
    expect(await waiting).toMatchObject(failed('discovery', 'unavailable', /within 5 seconds/));
  });

  it('is not called at a private address that the operator has not allowed', async () => {
    await using double = await startUpstream();
    const own = await connect(mellon, orgId, double);
    await mellon.restart({ MELLON_WEBHOOK_ALLOWED_RANGES: '' });
    expect(await own.test()).toMatchObject(
      failed('discovery', 'unavailable', /MELLON_WEBHOOK_ALLOWED_RANGES/),
    );
    expect(double.requests).toEqual([]);
  });
});
