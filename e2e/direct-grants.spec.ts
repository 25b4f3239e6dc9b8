import { afterAll, beforeAll, describe, expect, it, jest } from '@jest/globals';
import { routes } from '@mellon/contracts';
import * as fc from 'fast-check';
import { createRemoteJWKSet, jwtVerify } from 'jose';
import { randomPKCECodeVerifier } from 'openid-client';
import { standalone, useMellon } from './support/in-process.js';
import { callback, oidcTenant } from './support/oidc.js';
import { times } from './support/outcomes.js';
import { addTwoApis } from './support/two-apis.js';

const mellon = useMellon(standalone);
const { Provider } = globalThis.outsideJest.require('oidc-provider');
const reachedLibrary = jest.spyOn(Provider.prototype, 'createContext');

const orders = 'https://orders.example';
const billing = 'https://billing.example';
// The library passes over a field that it does not know, and only the library takes one.
const forLibrary = { unknown: 'field' };

let acme, keys, clients, ana, browser;
beforeAll(async () => {
  acme = await oidcTenant(mellon, { settings: { apiAudience: 'https://api.acme.example' } });
  keys = createRemoteJWKSet(new URL(`${acme.issuer}/jwks`));
  await addTwoApis(mellon, acme, { orders, billing });

  const wide = {
    scope: 'openid profile email orders:read orders:write billing:read',
    resources: [orders, billing],
  };
  clients = {
    web: await acme.addClient(wide),
    external: await acme.addClient({ ...wide, subject: 'external_user_id' }),
    once: await acme.addClient({ ...wide, grantTypes: ['authorization_code'] }),
    lax: await acme.addClient({ ...wide, requirePkce: false }),
  };
  ana = await acme.addPasskeyHolder();
  browser = await (await clients.web.visit()).usePasskey(ana.passkey);
});

/** The fields that redeem a new code. A browser keeps its session at each client, so all codes of one give the same claims. */
async function newCode(client, parameters = {}, visitor = browser) {
  const given = Object.fromEntries(Object.entries(parameters).filter(([, value]) => value !== undefined));
  const { url, pkceCodeVerifier } = await client.request(given);
  if (client === clients.lax)
    for (const name of ['code_challenge', 'code_challenge_method']) url.searchParams.delete(name);
  const code = (await visitor.open(url)).url.searchParams.get('code');
  const code_verifier = client === clients.lax ? undefined : pkceCodeVerifier;
  return code && { grant_type: 'authorization_code', code, code_verifier, redirect_uri: callback };
}

const refreshing = ({ body }) => ({ grant_type: 'refresh_token', refresh_token: body.refresh_token });

async function send({ clientId, secret }, fields, issuer = acme.issuer) {
  reachedLibrary.mockClear();
  const response = await fetch(`${issuer}/token`, {
    method: 'POST',
    headers: { authorization: `Basic ${btoa(`${clientId}:${secret.plaintext}`)}` },
    body: new URLSearchParams(Object.entries(fields).filter(([, value]) => value !== undefined)),
  });
  const compared = ['cache-control', 'content-type', 'vary', 'access-control-allow-origin'];
  return {
    status: response.status,
    headers: compared.map((name) => response.headers.get(name)),
    body: await response.json(),
    isDirect: reachedLibrary.mock.calls.length === 0,
  };
}

async function claimsIn(token) {
  const { payload, protectedHeader } = await jwtVerify(token, keys);
  const { jti, iat, exp, ...claims } = payload;
  return { protectedHeader, claims, lasts: exp - iat, idLength: jti?.length };
}

/** With what each token says or stands for in place of the token, less what differs between any two. */
async function opened({ status, headers, body }) {
  const { access_token: access, id_token: id, refresh_token: refresh, ...rest } = body;
  const [stored] = await mellon.query(
    `select payload, session_id, used_at from identity.refresh_tokens
     where digest = translate(encode(sha256(convert_to($1, 'utf8')), 'base64'), '+/=', '-_')`,
    [refresh],
  );
  expect(stored === undefined).toBe(refresh === undefined);
  if (stored)
    Object.assign(stored.payload, {
      iat: undefined,
      exp: Math.round((stored.payload.exp - stored.payload.iat) / 3600),
    });
  return {
    status,
    headers,
    rest,
    stored,
    access: access && (await claimsIn(access)),
    id: id && (await claimsIn(id)),
  };
}

async function expectAlike(about, [answer, ofLibrary]) {
  expect(ofLibrary.isDirect).toBe(false);
  expect({ about, ...(await opened(answer)) }).toEqual({ about, ...(await opened(ofLibrary)) });
  return answer;
}

/** Redeems two codes, one on each way, and then refreshes each answer on the other way. */
async function compare(about) {
  const { client: name = 'web', sender = name, parameters, changes } = about;
  const codes = [await newCode(clients[name], parameters), await newCode(clients[name], parameters)];
  if (!codes[0]) return [];
  const answers = [
    await send(clients[sender], { ...codes[0], ...changes }),
    await send(clients[sender], { ...codes[1], ...changes, ...forLibrary }),
  ];
  const redeemed = await expectAlike(about, answers);
  if (!redeemed.body.refresh_token) return [redeemed];
  const refresher = clients[about.refresher ?? name];
  return [
    redeemed,
    await expectAlike(about, [
      await send(refresher, refreshing(answers[1])),
      await send(refresher, { ...refreshing(answers[0]), ...forLibrary }),
    ]),
  ];
}

const mostly = (common, rare) =>
  fc.oneof({ arbitrary: fc.constantFrom(...common), weight: 7 }, fc.constantFrom(...rare));

describe('a code and its refresh token', () => {
  it.each([
    [{ parameters: { nonce: 'n-1' } }, 'openid profile email'],
    [{ client: 'external', parameters: { scope: 'email openid' } }, 'openid email'],
    [
      { client: 'lax', parameters: { scope: 'orders:write orders:read', resource: orders } },
      'orders:read orders:write',
    ],
    [{ parameters: { scope: 'openid billing:read', resource: `${billing}/` } }, 'openid billing:read'],
  ])('for %j are answered directly, as the library would', async (about, scope) => {
    expect(await compare(about)).toMatchObject(
      times(2, () => ({ isDirect: true, status: 200, body: { scope } })),
    );
  });

  it.each([{ acr_values: 'sfa' }, { claims: '{"id_token":{"email":null}}' }, { dpop_jkt: 'a'.repeat(43) }])(
    'for %j are left to the library',
    async (parameters) =>
      expect((await compare({ parameters })).map(({ isDirect }) => isDirect)).toEqual(
        parameters.dpop_jkt ? [false] : [false, false],
      ),
  );

  it('are answered or refused alike on both ways, whatever is asked', async () => {
    const names = Object.keys(clients);
    const cases = fc.record({
      client: fc.constantFrom(...names),
      sender: mostly([undefined], names),
      refresher: mostly([undefined], names),
      parameters: fc.record({
        scope: fc.constantFrom(
          'openid',
          'profile',
          'openid email groups',
          'openid orders:read billing:read offline_access',
        ),
        resource: fc.constantFrom(undefined, undefined, orders, billing),
        audience: mostly([undefined], [acme.app.publishableKey]),
        nonce: fc.constantFrom(undefined, 'ñ "1"\0'),
      }),
      changes: mostly(
        [{}],
        [
          ...[undefined, 'short', randomPKCECodeVerifier()].map((code_verifier) => ({ code_verifier })),
          ...[undefined, `${callback}/`].map((redirect_uri) => ({ redirect_uri })),
          { code: 'unknown' },
          { resource: orders },
        ],
      ),
    });
    const answers = [];
    for (const about of await fc.sample(fc.noBias(cases), { seed: 1, numRuns: 50 }))
      answers.push(...(await compare(about)));
    const direct = answers.filter(({ isDirect }) => isDirect);
    expect(direct.length).toBeGreaterThan(30);
    expect(answers.filter(({ status }) => status !== 200).length).toBeGreaterThan(5);
    expect(new Set(direct.map(({ status }) => status))).toEqual(new Set([200]));
  });
});

describe('on the direct way', () => {
  const refused = { status: 400, body: { error: 'invalid_grant' } };

  let replica;
  beforeAll(async () => {
    replica = await mellon.addReplica();
    // Its gateway learns the organization's id from the first request that it relays.
    await fetch(`${replica.url}/${acme.slug}/jwks`);
  });
  afterAll(() => replica[Symbol.asyncDispose]());

  async function signedIn() {
    const client = await acme.addClient();
    const user = await acme.addPasskeyHolder();
    const visitor = await (await client.visit()).usePasskey(user.passkey);
    const code = await newCode(client, {}, visitor);
    return { client, user, visitor, code };
  }

  it.each([
    ['a wrong verifier', { code_verifier: randomPKCECodeVerifier() }],
    ['no verifier', { code_verifier: undefined }],
    ['another redirect', { redirect_uri: `${callback}/` }],
  ])('%s is refused, and spends nothing', async (_, changes) => {
    const code = await newCode(clients.web);
    expect(await send(clients.web, { ...code, ...changes })).toMatchObject(refused);
    expect(await send(clients.web, code)).toMatchObject({ status: 200, isDirect: true });
  });

  it('one of many requests with a code gets tokens, and showing it again ends the session', async () => {
    const { client, code } = await signedIn();
    const [won, ...others] = (
      await Promise.all(times(8, (index) => send(client, { ...code, ...(index % 2 && forLibrary) })))
    ).filter(({ status }) => status === 200);
    expect(others).toEqual([]);
    expect(await send(client, code)).toMatchObject(refused);
    expect(await send(client, refreshing(won))).toMatchObject(refused);
  });

  it('a refresh that fails for want of the keys spends nothing', async () => {
    const { client, code } = await signedIn();
    const first = await send(client, code);
    await mellon.query('alter table identity.events rename to hidden');
    mellon.clock.advance(2);
    const failed = await send(client, refreshing(first)).finally(() =>
      mellon.query('alter table identity.hidden rename to events'),
    );
    expect(failed).toMatchObject({ status: 500, isDirect: true });
    mellon.clock.advance(11);
    expect(await send(client, refreshing(first))).toMatchObject({ status: 200, isDirect: true });
  });

  it('a session whose nonce holds a NUL can be named in signing out', async () => {
    const { client, user, visitor } = await signedIn();
    const { body } = await send(client, await newCode(client, { nonce: '\0' }, visitor));
    const elsewhere = await (await client.visit()).usePasskey(user.passkey);
    expect((await elsewhere.open(`${acme.issuer}/session/end?id_token_hint=${body.id_token}`)).page).toBe(
      'logout',
    );
  });

  it('a refresh token that is shown again after its grace ends the session', async () => {
    const { client, code } = await signedIn();
    const first = await send(client, code);
    const second = await send(client, refreshing(first));
    expect(second).toMatchObject({ status: 200, isDirect: true });
    mellon.clock.advance(11);
    expect(await send(client, refreshing(first))).toMatchObject(refused);
    expect(await send(client, refreshing(second))).toMatchObject(refused);
  });

  it.each([
    [
      'the user is suspended',
      ({ user }) => [routes.changeUserStatus, { orgId: user.orgId, userId: user.userId, action: 'suspend' }],
    ],
    [
      'the client asks for a role',
      ({ client }) => [routes.updateClient, { id: client.id, access: 'assigned' }],
    ],
    ['the client needs DPoP', ({ client }) => [routes.updateClient, { id: client.id, requireDpop: true }]],
    [
      'the client may no longer refresh',
      ({ client }) => [routes.updateClient, { id: client.id, grantTypes: ['authorization_code'] }],
    ],
    [
      'its secret is revoked',
      ({ client }) => [routes.revokeClientSecret, { id: client.id, secretId: client.secret.id }],
    ],
  ])('another replica refuses a refresh as soon as %s', async (_, change) => {
    const held = await signedIn();
    const issuer = `${replica.url}/${acme.slug}`;
    const tokens = await send(held.client, held.code, issuer);
    expect(tokens).toMatchObject({ status: 200, isDirect: true });
    await mellon.admin.call(...change(held));
    expect([400, 401]).toContain((await send(held.client, refreshing(tokens), issuer)).status);
  });

  it('nothing is issued under the id in place of the slug, or for a suspended organization', async () => {
    const other = await oidcTenant(mellon);
    const client = await other.addClient({ grantTypes: ['client_credentials'] });
    const ask = (issuer) => send(client, { grant_type: 'client_credentials' }, issuer);
    expect(await ask(other.issuer)).toMatchObject({ status: 200, isDirect: true });
    expect((await ask(`${mellon.url}/${other.orgId}`)).status).toBe(404);
    await mellon.admin.call(routes.suspendOrganization, { orgId: other.orgId, action: 'suspend' });
    expect((await ask(other.issuer)).status).toBe(403);
  });
});
