import { afterAll, beforeAll, describe, expect, it, jest } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { eventually } from '@mellon/testing';
import { decodeJwt, decodeProtectedHeader, generateKeyPair, SignJWT, UnsecuredJWT } from 'jose';
import {
  clientCredentialsGrant,
  fetchProtectedResource,
  getDPoPHandle,
  randomDPoPKeyPair,
} from 'openid-client';
import { prepareAction } from '../support/actions.js';
import { b2bTenant } from '../support/companies.js';
import { useMellon } from '../support/in-process.js';
import { oidcTenant } from '../support/oidc.js';
import { times } from '../support/outcomes.js';
import { startReceiver } from '../support/receiver.js';
import { adapters, startServer, strangers } from './servers.js';

jest.setTimeout(120_000);
const mellon = useMellon();
const call = async (route, input) => (await mellon.admin.call(route, input)).data;
const scope = 'openid profile email custom_claims erp:read';
const tokens = {};
const spareAccessTokens = [];
let acme, service, web, ana, settings, webhook, companies;

async function userWith(...roles) {
  const user = await acme.addPasskeyHolder();
  if (roles.length > 0)
    await call(routes.assignRoles, {
      orgId: acme.orgId,
      userId: user.userId,
      roleIds: roles.map(({ id }) => id),
    });
  return user;
}
const sessionOf = async ({ passkey }) => (await acme.app.signIn(passkey)).session_token;
const approval = async ({ passkey }, session) =>
  (await (await prepareAction(acme.app, session, passkey))()).token;

/** Bea is an admin in Globex and holds nothing in Initech. She is in a group of the organization, and in one of Globex. */
async function addCompanies() {
  const { admin, addCompany, addUser, signInTo } = await b2bTenant(mellon, { app: acme.app });
  const [globex, initech, bea] = [await addCompany('globex'), await addCompany('initech'), await addUser()];
  await globex.put(bea, ['admin']);
  await initech.put(bea);
  for (const group of [{ name: 'Staff' }, { name: 'Finance', company: 'globex' }]) {
    const { id: groupId } = await admin(routes.createGroup, group);
    await admin(routes.addGroupMember, { groupId, userId: bea.userId });
  }
  const sessionIn = async (company) => (await signInTo(company, bea)).session_token;
  const client = await acme.addClient({ scope: 'openid groups' });
  const accessIn = async (company) =>
    (await client.signIn(bea, { scope: 'openid groups', company })).access_token;
  Object.assign(tokens, {
    'in Globex': await sessionIn('globex'),
    'in Globex, by OIDC': await accessIn('globex'),
    'in Initech': await sessionIn('initech'),
    'in Initech, by OIDC': await accessIn('initech'),
    "a member's, in no company": await sessionIn(undefined),
  });
  // Each guard gets one that she can be removed from.
  const toLeave = [];
  for (const each of Object.keys(adapters).keys()) {
    const company = await addCompany(`former-${each}`);
    await company.put(bea);
    toLeave.push({ company, held: [await sessionIn(company.slug), await accessIn(company.slug)] });
  }
  return { globex, initech, bea, toLeave };
}

async function forgeries(genuine) {
  const [claims, { kid }] = [decodeJwt(genuine), decodeProtectedHeader(genuine)];
  const [{ privateKey }, jwks] = [
    await generateKeyPair('RS256'),
    await (await fetch(`${mellon.url}/.well-known/jwks.json`)).text(),
  ];
  const signed = (header, key) =>
    new SignJWT(claims).setProtectedHeader({ typ: 'JWT', kid, ...header }).sign(key);
  return {
    'alg: none': new UnsecuredJWT(claims).encode(),
    HS256: await signed({ alg: 'HS256' }, Buffer.from(jwks)),
    'a wrong signature': await signed({ alg: 'RS256' }, privateKey),
    'an unknown key': await signed({ alg: 'RS256', kid: 'unknown' }, privateKey),
  };
}

beforeAll(async () => {
  // This namespace is also where an access token has them, in another shape.
  acme = await oidcTenant(mellon, { settings: { claimsNamespace: 'custom_claims' } });
  web = await acme.addClient({ scope });
  const { id: appId, publishableKey } = acme.app;
  const [admin, editor] = [
    await call(routes.createRole, { appId, name: 'Admin' }),
    await call(routes.createRole, { appId, name: 'Chief editor' }),
  ];
  const read = await call(routes.createPermission, { appId, name: 'Read' });
  await call(routes.addRolePermissions, { appId, roleId: admin.id, permissionIds: [read.id] });
  const plan = await call(routes.createClaim, {
    appId,
    name: 'plan',
    claimType: 'string',
    includeInAccessToken: true,
  });
  ana = await userWith(admin);
  await call(routes.setUserClaim, { appId, userId: ana.userId, claimId: plan.id, value: 'gold' });

  const [nobody, oidc, globex] = [
    await userWith(),
    await web.signIn(ana, { scope }),
    await oidcTenant(mellon),
  ];
  const sibling = await mellon.admin.createTenant({ organizationId: acme.orgId });
  const stranger = await globex.addPasskeyHolder();
  Object.assign(tokens, {
    session: await sessionOf(ana),
    access: oidc.access_token,
    'an ID token': oidc.id_token,
    'no role': nobody.session_token,
    'no role, by OIDC': (await web.signIn(nobody)).access_token,
    'two roles': await sessionOf(await userWith(admin, editor)),
    'one factor': (await (await (await web.visit()).usePassword(await acme.addPerson())).tokens())
      .access_token,
    "another application's": (await sibling.signUp()).session_token,
    "another application's, by OIDC": (
      await (await acme.addClient({ applicationId: sibling.id })).signIn(ana)
    ).access_token,
    "another organization's": stranger.session_token,
    "another organization's, by OIDC": (await (await globex.addClient()).signIn(stranger)).access_token,
    'not a JWT': 'rubbish',
    ...(await forgeries(oidc.access_token)),
  });
  // The client's library would not take the ES256 ID tokens that come after a rotation.
  for (let each = 0; each < Object.keys(adapters).length; each++)
    spareAccessTokens.push((await web.signIn(ana)).access_token);
  companies = await addCompanies();
  mellon.clock.advance(-2 * 86_400);
  tokens.expired = await sessionOf(ana);
  mellon.clock.advance(2 * 86_400);

  service = await acme.addClient({ grantTypes: ['client_credentials'], scope: 'erp:read erp:write' });
  const receiver = await startReceiver();
  const endpoint = await acme.app.backend(routes.createWebhookEndpoint, {
    url: receiver.url,
    events: ['config.updated'],
  });
  webhook = { receiver, endpoint_id: endpoint.id };
  settings = {
    MELLON_CLAIMS_NAMESPACE: 'custom_claims',
    ...{ MELLON_ISSUER: acme.issuer, MELLON_AUDIENCE: publishableKey, WEBHOOK_SECRET: endpoint.secret },
    ...{ MELLON_CLIENT_ID: service.clientId, MELLON_CLIENT_SECRET: service.secret.plaintext },
  };
});
afterAll(() => webhook.receiver[Symbol.asyncDispose]());

const refusedEverywhere = [
  ...['expired', 'alg: none', 'HS256', 'a wrong signature', 'an unknown key', 'not a JWT', 'an ID token'],
  ...[
    "another application's",
    "another application's, by OIDC",
    "another organization's",
    "another organization's, by OIDC",
  ],
];
const [invalid, lacking, weak] = [
  /^Bearer.* error="invalid_token"/,
  /error="insufficient_scope"/,
  /error="insufficient_user_authentication"/,
];

const cases = [
  ['/open', 'none', 200],
  ['/maybe', 'none', 200],
  ['/maybe', 'expired', 401, invalid],
  ['/me', 'none', 401, /^Bearer(?!.*error=)/],
  ['/admin', 'none', 401, /^Bearer/],
  ...refusedEverywhere.map((token) => ['/me', token, 401, invalid]),
  ...['/admin', '/either', '/read', '/strong', '/online'].flatMap((path) => [
    [path, 'session', 200],
    [path, 'access', 200],
  ]),
  ...['/admin', '/either', '/read'].map((path) => [path, 'no role', 403, lacking]),
  ['/admin', 'no role, by OIDC', 403, lacking],
  ['/both', 'session', 403, lacking],
  ['/both', 'two roles', 200],
  ['/scoped', 'access', 200],
  ['/scoped', 'session', 403, lacking],
  ['/strong', 'one factor', 401, weak],
  ['/recent', 'session', 401, /insufficient_user_authentication", max_age="1"/],
  ...['/company', '/globex', '/companies/globex', '/online-company?company=globex'].flatMap((path) => [
    [path, 'in Globex', 200],
    [path, 'in Globex, by OIDC', 200],
    ...['in Initech', 'in Initech, by OIDC'].map((token) =>
      path === '/company' ? [path, token, 200] : [path, token, 403, lacking],
    ),
    [path, "a member's, in no company", 403, lacking],
    // Ana is an admin, but of no company.
    [path, 'session', 403, lacking],
    [path, 'none', 401, /^Bearer(?!.*error=)/],
  ]),
  ...[
    '/companies/GLOBEX',
    '/companies/glob',
    '/companies/true',
    '/online-company',
    '/online-company?company=',
  ].map((path) => [path, 'in Globex', 403, lacking]),
  ['/admin', 'in Initech', 403, lacking],
];

describe.each(Object.entries(strangers))('%s', (_, command) => {
  it("takes an access token, grants its role, and refuses others'", async () => {
    await using server = await startServer(command, mellon, settings);
    expect((await server.ask('/admin', tokens.access)).body).toEqual({ sub: ana.userId });
    const statuses = [];
    for (const name of ['no role, by OIDC', "another application's, by OIDC", 'an ID token'])
      statuses.push((await server.ask('/admin', tokens[name])).status);
    expect(statuses).toEqual([403, 401, 401]);
  });
});

describe.each(Object.entries(adapters))('%s', (name, command) => {
  let server;
  beforeAll(async () => void (server = await startServer(command, mellon, settings)));
  afterAll(() => server?.[Symbol.asyncDispose]());
  const statusOf = async (path, token, from = server) => (await from.ask(path, token)).status;
  const post = (path, token, body, headers) =>
    server.ask(path, token, {
      method: 'POST',
      body,
      headers: { 'content-type': 'application/json', ...headers },
    });

  it.each(cases.map(([path, token, status, challenge]) => ({ path, token, status, challenge })))(
    'answers $path with the token "$token" by $status',
    async ({ path, token, status, challenge }) => {
      expect(token === 'none' || token in tokens).toBe(true);
      expect(await server.ask(path, tokens[token])).toMatchObject({
        status,
        challenge: challenge ? expect.stringMatching(challenge) : null,
      });
    },
  );

  it('gives each of many requests at once its own caller', async () => {
    const caller = { sub: ana.userId, roles: ['admin'], groups: [], custom: { plan: 'gold' } };
    const asked = times(10, () => [
      ['/me', 'session', caller],
      ['/maybe', 'access', caller],
      ['/maybe', 'none', {}],
    ]).flat();
    const answers = await Promise.all(asked.map(([path, token]) => server.ask(path, tokens[token])));
    expect(answers.map(({ body }) => body)).toEqual(asked.map(([, , body]) => body));
  });

  it('sees that a session has ended, at once online and soon from the feed', async () => {
    for (const token of [await sessionOf(ana), spareAccessTokens.pop()]) {
      await acme.app.backend(routes.revokeSession, { session_id: decodeJwt(token).sid });
      expect(await statusOf('/online', token)).toBe(401);
      await eventually('the feed', async () => (await statusOf('/me', token)) === 401);
    }
  });

  it('takes the id of a company too, and gives the handler the company and the groups, also online', async () => {
    const { globex, initech, bea } = companies;
    for (const token of [tokens['in Globex'], tokens['in Globex, by OIDC']]) {
      for (const path of ['/me', `/companies/${globex.id}`, `/online-company?company=${globex.id}`])
        expect((await server.ask(path, token)).body).toMatchObject({
          sub: bea.userId,
          company: { id: globex.id, slug: 'globex' },
          groups: ['globex/finance', 'staff'],
          roles: ['admin'],
        });
      expect(await statusOf(`/companies/${initech.id}`, token)).toBe(403);
    }
    const { company, groups } = (await server.ask('/me', tokens["a member's, in no company"])).body;
    expect([company, groups]).toEqual([undefined, ['staff']]);
  });

  it('sees that a member has been removed from a company, and still takes their tokens for another', async () => {
    const { company, held } = companies.toLeave.pop();
    const statuses = (path, asked = held) => Promise.all(asked.map((token) => statusOf(path, token)));
    expect(await statuses('/company')).toEqual([200, 200]);
    await company.call(routes.removeMember, { userId: companies.bea.userId });
    expect(await statuses(`/online-company?company=${company.slug}`)).toEqual([401, 401]);
    await eventually('the feed', async () => String(await statuses('/company')) === '401,401');
    expect(await statuses('/globex', [tokens['in Globex'], tokens['in Globex, by OIDC']])).toEqual([
      200, 200,
    ]);
  });

  it('takes a bound token only with its proof, which only Node checks', async () => {
    const { config } = service;
    const newHandle = async () => getDPoPHandle(config, await randomDPoPKeyPair());
    const holder = await newHandle();
    const token = (await clientCredentialsGrant(config, {}, { DPoP: holder })).access_token;
    const send = (path, DPoP) =>
      fetchProtectedResource(
        config,
        token,
        new URL(`${server.url}${path}?page=2`),
        'GET',
        null,
        new Headers({ connection: 'close' }),
        { DPoP },
      ).then(
        ({ status }) => status,
        ({ status }) => status,
      );
    expect([
      await send('/scoped', holder),
      await send('/online', holder),
      await send('/admin', holder),
      await send('/me', await newHandle()),
      await statusOf('/me', token),
    ]).toEqual([...(command[0] === process.execPath ? [200, 200, 403] : [401, 401, 401]), 401, 401]);
  });

  it('takes an action token for its user and payload, and for nothing else', async () => {
    const token = await approval(ana, tokens.session);
    const act = (bearer, body = '{"amount":5}', approved = token) =>
      post('/action', tokens[bearer], body, { 'x-action': approved });
    expect((await act('access')).body).toEqual({ id: decodeJwt(token).jti });
    const refused = [
      await act('session', '{"amount":50}'),
      await act('no role'),
      await act('session', undefined, tokens.session),
      await server.ask('/me', token),
    ];
    expect(refused.map(({ status }) => status)).toEqual([401, 401, 401, 401]);
  });

  it('verifies a webhook', async () => {
    const { receiver, endpoint_id } = webhook;
    const nth = receiver.requests.length;
    await acme.app.backend(routes.testWebhookEndpoint, { endpoint_id });
    const { headers, body, json } = await eventually('the webhook', () => receiver.requests[nth]);
    const signed = Object.fromEntries(
      Object.entries(headers).filter(([header]) => header.startsWith('webhook-')),
    );
    expect((await post('/webhook', undefined, body, signed)).body).toEqual({ type: json.type });
    expect([
      (await post('/webhook', undefined, `${body} `, signed)).status,
      (await post('/webhook', undefined, body, {})).status,
    ]).toEqual([400, 400]);
  });

  // Spring has a client of its own for this.
  if (name !== 'Spring')
    it('gets a token for itself once, which its guards take', async () => {
      const { token } = (await server.ask('/service')).body;
      expect([decodeJwt(token).scope, (await server.ask('/service')).body.token]).toEqual([
        'erp:read',
        token,
      ]);
      const statuses = await Promise.all(
        ['/scoped', '/online', '/admin', '/recent'].map((path) => statusOf(path, token)),
      );
      expect(statuses).toEqual([200, 200, 403, 401]);
    });

  it('fetches keys at a bounded rate, however many unknown ones come', async () => {
    const [before, start] = [server.line.keyFetches.length, Date.now()];
    for (let sent = 0; sent < 50; sent++) expect(await statusOf('/me', tokens['an unknown key'])).toBe(401);
    expect(server.line.keyFetches.length - before).toBeLessThanOrEqual(
      2 * Math.ceil((Date.now() - start) / 5000 + 1),
    );
  });

  it('drops no request when a key that it has never seen takes over', async () => {
    await eventually('the rate to allow a fetch', () => Date.now() - server.line.keyFetches.at(-1) > 6000);
    const { kid } = await call(routes.rotateSigningKey, {
      now: true,
      algorithm: 'ES256',
    });
    const fresh = await eventually('the new key to sign', async () => {
      const token = await sessionOf(ana);
      return decodeProtectedHeader(token).kid === kid && token;
    });
    const statuses = await Promise.all(
      times(20, (index) => statusOf('/admin', index % 2 ? fresh : tokens.session)),
    );
    expect(statuses).toEqual(times(20, () => 200));
  });

  it('keeps its keys past their age while Mellon is down, and says when it has none', async () => {
    await using brief = await startServer(command, mellon, settings, 6);
    const { line } = brief;
    line.isDown = true;
    expect(await statusOf('/me', tokens.session, brief)).toBe(503);
    line.isDown = false;
    await eventually(
      'it to fetch them again',
      async () => (await statusOf('/me', tokens.session, brief)) === 200,
    );

    line.isDown = true;
    const [fetched, statuses] = [line.keyFetches.at(-1), new Set()];
    await eventually('a failed fetch, and the keys to be old', async () => {
      statuses.add(await statusOf('/me', tokens.session, brief));
      return line.keyFetches.at(-1) > fetched && Date.now() - fetched > 7500;
    });
    expect([...statuses, await statusOf('/online', tokens.session, brief)]).toEqual([200, 503]);
  });

  it.each(['MELLON_ISSUER', 'MELLON_AUDIENCE'])('does not start without %s', async (variable) => {
    await expect(startServer(command, mellon, { ...settings, [variable]: undefined })).rejects.toThrow(
      variable,
    );
  });
});
