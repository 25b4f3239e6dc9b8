import { request as httpRequest } from 'node:http';
import { json } from 'node:stream/consumers';
import { beforeAll, describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { callRoute, eventually } from '@mellon/testing';
import { createRemoteJWKSet, decodeJwt, decodeProtectedHeader, jwtVerify } from 'jose';
import * as oidc from 'openid-client';
import { enroll } from './support/accounts.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { callback, deviceGrant, errorOf, oidcTenant, Visitor } from './support/oidc.js';
import { times } from './support/outcomes.js';

const mellon = useMellon(withoutKafka);

let acme, web, ana;
beforeAll(async () => {
  acme = await oidcTenant(mellon, { settings: { apiAudience: 'https://api.acme.example' } });
  web = await acme.addClient({
    scope: 'openid profile email custom_claims erp:read',
    grantTypes: ['authorization_code', 'refresh_token', 'client_credentials', deviceGrant],
    postLogoutRedirectUris: ['http://localhost:3000/bye'],
  });
  ana = await acme.addPasskeyHolder();
});

const isActive = async (client, token) => (await oidc.tokenIntrospection(client.config, token)).active;
const auditOf = async (userId, type) =>
  (
    await mellon.query(
      'select metadata from identity.audit_entries where target_id = $1 and event_type = $2 order by id',
      [userId, type],
    )
  ).map(({ metadata }) => metadata);

async function giveRole({ userId }, name) {
  const appId = acme.app.id;
  const { data: permission } = await mellon.admin.call(routes.createPermission, {
    appId,
    name,
    slug: `${name}:read`,
  });
  const { data: role } = await mellon.admin.call(routes.createRole, { appId, name });
  await mellon.admin.call(routes.addRolePermissions, {
    appId,
    roleId: role.id,
    permissionIds: [permission.id],
  });
  await mellon.admin.call(routes.assignRoles, { userId, roleIds: [role.id] });
  return role;
}

describe('an issuer', () => {
  it('describes itself by the public URL, whatever the request says its host is', async () => {
    const headers = {
      host: 'evil.example',
      'x-forwarded-host': 'evil.example',
      'x-forwarded-proto': 'https',
    };
    const described = await json(
      await new Promise((resolve) =>
        httpRequest(`${acme.issuer}/.well-known/openid-configuration`, { headers }, resolve).end(),
      ),
    );
    expect(JSON.stringify(described)).not.toContain('evil');
    expect(described).toMatchObject({
      issuer: acme.issuer,
      token_endpoint: `${acme.issuer}/token`,
      response_types_supported: ['code'],
      code_challenge_methods_supported: ['S256'],
    });
    expect(described.grant_types_supported).not.toContain('implicit');

    const root = await (await fetch(`${mellon.url}/.well-known/openid-configuration`)).json();
    const sets = [
      root.jwks_uri,
      described.jwks_uri,
      `${acme.issuer}/.well-known/jwks.json`,
      `${acme.issuer}/api/v1/auth/jwks`,
    ];
    expect(new Set(await Promise.all(sets.map(async (url) => (await fetch(url)).text()))).size).toBe(1);
    expect(await (await fetch(mellon.url)).text()).not.toMatch(/mellon/i);
  });

  it('answers 403 while suspended, and 404 once archived or where there is none', async () => {
    const { orgId, issuer } = await oidcTenant(mellon);
    const status = async (url = issuer) => (await fetch(`${url}/.well-known/openid-configuration`)).status;
    await mellon.admin.call(routes.suspendOrganization, { orgId, action: 'suspend' });
    expect(await status()).toBe(403);
    await mellon.admin.call(routes.archiveOrganization, { orgId, action: 'archive' });
    expect([await status(), await status(`${mellon.url}/nobody`)]).toEqual([404, 404]);
  });
});

describe('the code flow', () => {
  it('gives tokens with roles, permissions and claims, none of which passes for another kind', async () => {
    const person = await acme.addPasskeyHolder();
    const { userId } = person;
    await giveRole(person, 'editor');
    const { data: claim } = await mellon.admin.call(routes.createClaim, {
      appId: acme.app.id,
      name: 'team',
      claimType: 'string',
    });
    await mellon.admin.call(routes.setUserClaim, {
      appId: acme.app.id,
      claimId: claim.id,
      userId,
      value: 'red',
    });
    await mellon.admin.call(routes.updateOrganizationUser, {
      userId,
      email: 'ana@example.com',
      givenName: 'Ana',
    });
    const tokens = await web.signIn(person, {
      scope: 'openid profile email custom_claims erp:read',
      resource: 'https://api.acme.example',
    });

    const keys = createRemoteJWKSet(new URL(`${acme.issuer}/jwks`));
    const { payload } = await jwtVerify(tokens.access_token, keys, {
      issuer: acme.issuer,
      audience: 'https://api.acme.example',
      typ: 'JWT',
    });
    const { slug } = (await mellon.admin.call(routes.getApplication, { appId: acme.app.id })).data;
    const about = {
      sub: userId,
      org_id: acme.orgId,
      role: 'editor',
      roles: ['editor'],
      permissions: ['editor:read'],
      email: 'ana@example.com',
      email_verified: false,
      given_name: 'Ana',
    };
    expect(payload).toMatchObject({
      ...about,
      token_use: 'access',
      aud: ['https://api.acme.example'],
      amr: ['passkey', 'mfa'],
      custom_claims: { [slug]: { team: 'red' } },
    });
    expect(payload.scope.split(' ')).toContain('erp:read');
    expect(payload.tenant_id).toBeUndefined();
    expect(tokens.claims()).toMatchObject({
      ...about,
      token_use: 'id',
      aud: web.clientId,
      sid: payload.sid,
      amr: payload.amr,
      custom_claims: { [slug]: {} },
    });
    expect(await oidc.fetchUserInfo(web.config, tokens.access_token, userId)).toMatchObject({
      ...about,
      custom_claims: payload.custom_claims,
    });

    for (const token of [tokens.access_token, tokens.id_token]) {
      await expect(acme.app.validate(token)).rejects.toMatchObject({ code: 'invalid_token_type' });
      await expect(callRoute(mellon.url, routes.whoAmI, {}, token)).rejects.toMatchObject({ status: 401 });
    }
    for (const token of [tokens.id_token, person.session_token]) {
      expect(await errorOf(oidc.fetchUserInfo(web.config, token, userId))).toBe('invalid_token');
      expect(await isActive(web, token)).toBe(false);
    }

    const { data: sessions } = await mellon.admin.call(routes.listSessions, {
      userId,
      clientId: web.clientId,
    });
    expect(sessions).toMatchObject([{ sessionId: payload.sid, method: 'passkey' }]);
    expect(await auditOf(userId, 'auth.authenticated')).toMatchObject([
      { session_id: payload.sid, client_id: web.clientId },
    ]);
    const stored =
      JSON.stringify(await mellon.query('select * from identity.refresh_tokens')) + mellon.log.join();
    expect(stored).not.toContain(tokens.refresh_token);
  });

  it('redeems a code once, and ends the session when it is shown again', async () => {
    const visitor = await (await web.visit()).usePasskey(ana.passkey);
    const tokens = await visitor.tokens();
    expect(await errorOf(visitor.tokens())).toBe('invalid_grant');
    expect([await errorOf(web.refresh(tokens)), await isActive(web, tokens.access_token)]).toEqual([
      'invalid_grant',
      false,
    ]);

    const racing = await (await web.visit()).usePasskey(ana.passkey);
    expect(
      (await Promise.all(times(8, () => errorOf(racing.tokens())))).filter((each) => each === 'ok').length,
    ).toBeLessThanOrEqual(1);
  });

  it('refuses a PKCE downgrade', async () => {
    const answerTo = async (client, change) => {
      const { url } = await client.request();
      change(url.searchParams);
      return new Visitor(mellon.url).open(url);
    };
    const without = (query) =>
      ['code_challenge', 'code_challenge_method'].forEach((name) => query.delete(name));
    for (const change of [without, (query) => query.set('code_challenge_method', 'plain')])
      expect((await answerTo(web, change)).url.searchParams.get('error')).toBe('invalid_request');

    const lax = await acme.addClient({ requirePkce: false });
    const redeem = (client, { url }, more) =>
      errorOf(
        oidc.genericGrantRequest(client.config, 'authorization_code', {
          code: url.searchParams.get('code'),
          redirect_uri: callback,
          ...more,
        }),
      );
    const bare = await (await answerTo(lax, without)).usePasskey(ana.passkey);
    expect(await redeem(lax, bare, { code_verifier: 'v'.repeat(43) })).toBe('invalid_request');
    expect(await redeem(lax, bare)).toBe('ok');
    expect(await redeem(lax, await (await lax.visit()).usePasskey(ana.passkey))).toBe('invalid_grant');
  });

  it('matches a redirect exactly, but for the port of a native client on loopback', async () => {
    const native = await acme.addClient({
      clientType: 'public',
      applicationType: 'native',
      redirectUris: ['http://127.0.0.1/done', 'https://app.example/done'],
    });
    const pageFor = async (client, redirect_uri) => (await client.visit({ redirect_uri })).page;
    for (const uri of [
      `${callback}/`,
      `${callback}?x=1`,
      `${callback}/../x`,
      'http://localhost:3001/callback',
      callback.toUpperCase(),
    ])
      expect(await pageFor(web, uri)).toBe('message');
    for (const uri of ['https://app.example:8443/done', 'http://127.0.0.1:5000/other'])
      expect(await pageFor(native, uri)).toBe('message');
    expect((await native.signIn(ana, { redirect_uri: 'http://127.0.0.1:53124/done' })).claims().sub).toBe(
      ana.userId,
    );
  });

  it("refuses a scope or an audience that is not the client's, and the implicit flow", async () => {
    const errorFor = async (parameters) => /error=(\w+)/.exec((await web.visit(parameters)).url.href)?.[1];
    expect(await errorFor({ scope: 'openid phone' })).toBe('invalid_scope');
    expect(await errorFor({ resource: 'https://other.example' })).toBe('invalid_target');
    expect(await errorFor({ response_type: 'id_token', nonce: 'n' })).toBe('unsupported_response_type');
  });

  it('takes a pushed request once', async () => {
    const { url, redeem } = await web.request({}, oidc.buildAuthorizationUrlWithPAR);
    const visitor = await (await new Visitor(mellon.url).open(url)).usePasskey(ana.passkey);
    expect((await redeem(visitor.url)).claims().sub).toBe(ana.userId);
    expect((await visitor.open(url)).url.href + visitor.html).toContain('invalid_request_uri');
  });
});

describe('single sign-on', () => {
  it('gives each client a session of its own, heeds prompt and max_age, and stops when one of them is revoked', async () => {
    const other = await acme.addClient();
    expect((await other.visit({ prompt: 'none' })).url.searchParams.get('error')).toBe('login_required');
    const visitor = await (await web.visit()).usePasskey(ana.passkey);
    const first = (await visitor.tokens()).claims();
    const second = (await (await other.visit({ prompt: 'none' }, visitor)).tokens()).claims();
    expect(second).toMatchObject({ sub: first.sub, amr: first.amr, auth_time: first.auth_time });
    expect(second.sid).not.toBe(first.sid);
    expect((await (await other.visit({ max_age: '600' }, visitor)).tokens()).claims().sid).toBe(second.sid);

    for (const parameters of [{ prompt: 'login' }, { max_age: '0' }])
      expect((await other.visit(parameters, visitor)).page).toBe('login');
    expect((await (await acme.addClient({ loginMethods: ['password'] })).visit({}, visitor)).page).toBe(
      'login',
    );
    await mellon.admin.call(routes.endSession, { sessionId: second.sid });
    expect((await other.visit({}, visitor)).page).toBe('login');
    expect((await (await visitor.usePasskey(ana.passkey)).tokens()).claims().sub).toBe(ana.userId);
  });

  it('asks for consent once for each scope, and tells the client of a refusal', async () => {
    const client = await acme.addClient({
      skipConsent: false,
      clientName: 'Ledger <b>',
      scope: 'openid email erp:read',
    });
    const visitor = await (await client.visit({ scope: 'openid email' })).usePasskey(ana.passkey);
    expect([visitor.page, visitor.html.includes('Ledger &lt;b&gt;')]).toEqual(['consent', true]);
    expect((await visitor.submit('cancel')).url.searchParams.get('error')).toBe('access_denied');
    expect(
      (await (await (await client.visit({ scope: 'openid email' }, visitor)).submit('consent')).tokens())
        .scope,
    ).toBe('openid email');

    expect((await client.signIn(ana, { scope: 'openid' })).scope).toBe('openid');
    expect((await client.visit({ scope: 'openid erp:read' }, visitor)).page).toBe('consent');
    expect((await client.visit({ scope: 'openid', prompt: 'consent' }, visitor)).page).toBe('consent');
    expect((await mellon.admin.call(routes.exportUser, { userId: ana.userId })).data.consents).toMatchObject([
      { clientId: client.clientId },
    ]);
  });

  it("ends the browser's sessions at logout, but for offline access", async () => {
    const visitor = await (await web.visit()).usePasskey(ana.passkey);
    const tokens = await visitor.tokens();
    const offline = await acme.addClient();
    const kept = await (
      await (
        await offline.visit({ scope: 'openid offline_access', prompt: 'consent' }, visitor)
      ).submit('consent')
    ).tokens();

    const logout = (post_logout_redirect_uri) =>
      visitor.open(
        oidc.buildEndSessionUrl(web.config, { id_token_hint: tokens.id_token, post_logout_redirect_uri }),
      );
    expect((await logout('http://localhost:3000/other')).status).toBe(400);
    expect(
      (await (await logout('http://localhost:3000/bye')).submit('confirm', { logout: 'yes' })).url.href,
    ).toBe('http://localhost:3000/bye');
    expect([await errorOf(web.refresh(tokens)), await errorOf(offline.refresh(kept))]).toEqual([
      'invalid_grant',
      'ok',
    ]);
    expect((await web.visit({}, visitor)).page).toBe('login');
  });

  it("ends the session that the hint names, though the browser's own is gone, but not an offline one", async () => {
    const offline = await web.visit({ scope: 'openid offline_access', prompt: 'consent' });
    const both = [
      await web.signIn(ana),
      await (await (await offline.usePasskey(ana.passkey)).submit('consent')).tokens(),
    ];
    for (const { id_token: id_token_hint } of both)
      await (
        await new Visitor(mellon.url).open(oidc.buildEndSessionUrl(web.config, { id_token_hint }))
      ).submit('confirm');
    expect([await errorOf(web.refresh(both[0])), await errorOf(web.refresh(both[1]))]).toEqual([
      'invalid_grant',
      'ok',
    ]);
  });

  it("takes no ceremony that ran on an application's own site", async () => {
    await expect((await web.visit()).usePasskey(ana.passkey, { origin: acme.app.origin })).rejects.toThrow(
      /does not allow/,
    );
  });

  it("never serves the CLI, and keeps Mellon's own application from other clients", async () => {
    const { orgId, userId, passkey } = await acme.addPasskeyHolder();
    await mellon.admin.call(routes.setAdminRoles, { orgId, userId, roles: ['auditor'] });
    const visitor = await (await web.visit()).usePasskey(passkey);
    const query = {
      client_id: 'mellon-cli',
      response_type: 'code',
      redirect_uri: 'http://127.0.0.1/callback',
      scope: 'openid',
      code_challenge: 'c'.repeat(43),
      code_challenge_method: 'S256',
    };
    expect((await visitor.open(`${acme.issuer}/auth?${new URLSearchParams(query)}`)).page).toBe('login');

    const [{ id: applicationId }] = await mellon.query(
      "select id from identity.applications where organization_id = $1 and created_by = 'mellon'",
      [orgId],
    );
    await expect(acme.addClient({ applicationId })).rejects.toThrow(/Mellon's own/);
  });

  it.each(['__proto__', 'constructor', 'toString'])('has no client with the id %s', async (clientId) => {
    await expect(acme.addClient({ clientId })).rejects.toThrow(/clientId.*reserved/);
  });

  it('lets another person take the browser over, which signs the first out', async () => {
    const ben = await acme.addPasskeyHolder();
    const visitor = await (await web.visit()).usePasskey(ana.passkey);
    const anas = await visitor.tokens();
    await (await (await web.visit({ prompt: 'login' }, visitor)).usePasskey(ben.passkey)).submit('confirm');
    expect([(await visitor.tokens()).claims().sub, await isActive(web, anas.access_token)]).toEqual([
      ben.userId,
      false,
    ]);
  });
});

describe('a refresh token', () => {
  it('rechecks roles', async () => {
    const person = await acme.addPasskeyHolder();
    const role = await giveRole(person, 'buyer');
    const tokens = await web.signIn(person);
    await mellon.admin.call(routes.removeRoles, { userId: person.userId, roleIds: [role.id] });
    expect(
      [tokens, await web.refresh(tokens)].map(({ access_token }) => decodeJwt(access_token).roles),
    ).toEqual([['buyer'], []]);
  });

  it.each([
    ['suspension', ({ userId }) => mellon.admin.call(routes.changeUserStatus, { userId, action: 'suspend' })],
    [
      'recovery',
      async ({ userId }) =>
        enroll(acme.app, await acme.app.backend(routes.issueRecoveryLink, { user: userId })),
    ],
    [
      'the revocation of its session',
      (_, tokens) => acme.app.backend(routes.revokeSession, { session_id: tokens.claims().sid }),
    ],
    ['its own revocation', (_, tokens) => oidc.tokenRevocation(web.config, tokens.refresh_token)],
    ['a purge', ({ userId }) => mellon.admin.call(routes.purgeUser, { userId, confirmPurge: true })],
  ])('ends, with its access token, on %s', async (_, end) => {
    const person = await acme.addPasskeyHolder();
    const tokens = await web.signIn(person);
    expect([await isActive(web, tokens.access_token), await isActive(web, tokens.refresh_token)]).toEqual([
      true,
      true,
    ]);
    await end(person, tokens);
    expect(await errorOf(web.refresh(tokens))).toBe('invalid_grant');
    expect(await errorOf(oidc.fetchUserInfo(web.config, tokens.access_token, person.userId))).toBe(
      'invalid_token',
    );
  });

  it('keeps two tabs signed in, and ends the family when it is shown again later', async () => {
    const person = await acme.addPasskeyHolder();
    const first = await web.signIn(person);
    const tabs = await Promise.all(
      (await Promise.all([web.refresh(first), web.refresh(first)])).map(web.refresh),
    );
    mellon.clock.advance(11);
    expect(await errorOf(web.refresh(first))).toBe('invalid_grant');
    for (const tab of tabs) expect(await errorOf(web.refresh(tab))).toBe('invalid_grant');
    expect(await auditOf(person.userId, 'session.revoked')).toMatchObject([{ revoked_by: 'token_reuse' }]);
  });
});

it('client credentials give a token that can be introspected and revoked, and stop with their secret', async () => {
  const machine = await acme.addClient({
    grantTypes: ['client_credentials'],
    redirectUris: [],
    scope: 'openid erp:read erp:write',
  });
  const { access_token, scope } = await oidc.clientCredentialsGrant(machine.config);
  expect([scope, (await oidc.clientCredentialsGrant(machine.config, { scope: 'erp:read' })).scope]).toEqual([
    'erp:read erp:write',
    'erp:read',
  ]);
  expect(await oidc.tokenIntrospection(web.config, access_token)).toMatchObject({
    active: true,
    sub: machine.clientId,
    scope,
    token_use: 'access',
  });
  expect(await errorOf(oidc.fetchUserInfo(machine.config, access_token, oidc.skipSubjectCheck))).toBe(
    'invalid_token',
  );
  expect(await isActive(await acme.addClient({ clientType: 'public' }), access_token)).toBe(false);

  await oidc.tokenRevocation(web.config, access_token);
  expect(await isActive(machine, access_token)).toBe(true);
  await oidc.tokenRevocation(machine.config, access_token);
  expect(await isActive(machine, access_token)).toBe(false);

  await mellon.admin.call(routes.revokeClientSecret, { id: machine.id, secretId: machine.secret.id });
  expect(await errorOf(oidc.clientCredentialsGrant(machine.config))).toBe('invalid_client');
  expect(await errorOf(oidc.tokenIntrospection(machine.config, access_token))).toBe('invalid_client');
});

it('a device gets a session of its own, whose amr says so', async () => {
  const { device_code, user_code, verification_uri } = await oidc.initiateDeviceAuthorization(web.config, {
    scope: 'openid erp:read',
  });
  const poll = () => oidc.genericGrantRequest(web.config, deviceGrant, { device_code });
  expect(await errorOf(poll())).toBe('authorization_pending');
  const visitor = await new Visitor(mellon.url).open(verification_uri);
  expect((await visitor.submit('device', { user_code: 'BBBB-BBBB' })).problem).toMatch(/wrong/);
  await (
    await (
      await visitor.submit('device', { user_code: user_code.toLowerCase() })
    ).submit('device', { confirm: 'yes' })
  ).usePasskey(ana.passkey);
  expect(visitor.html).toContain('The device is connected');

  const tokens = await poll();
  await (await visitor.open(`${acme.issuer}/session/end`)).submit('confirm', { logout: 'yes' });
  expect((await web.refresh(tokens)).claims().amr).toEqual(['device', 'mfa']);
  expect(await errorOf(poll())).toBe('invalid_grant');
});

it("a code, a token, a cookie or a login page of one organization's is refused by another", async () => {
  const globex = await oidcTenant(mellon);
  const theirs = await globex.addClient();
  const visitor = await (await web.visit()).usePasskey(ana.passkey);
  const code = {
    code: visitor.url.searchParams.get('code'),
    redirect_uri: callback,
    code_verifier: visitor.pkceCodeVerifier,
  };
  expect(await errorOf(oidc.genericGrantRequest(theirs.config, 'authorization_code', code))).toBe(
    'invalid_grant',
  );
  const tokens = await visitor.tokens();
  expect(await errorOf(theirs.refresh(tokens))).toBe('invalid_grant');
  expect(await errorOf(oidc.fetchUserInfo(theirs.config, tokens.access_token, ana.userId))).toBe(
    'invalid_token',
  );
  expect(await isActive(theirs, tokens.access_token)).toBe(false);
  const abroad = new oidc.Configuration(theirs.config.serverMetadata(), web.clientId, web.secret.plaintext);
  oidc.allowInsecureRequests(abroad);
  expect(await errorOf(oidc.clientCredentialsGrant(abroad))).toBe('invalid_client');

  const login = (await web.visit({ prompt: 'login' }, visitor)).find(/data-here="([^"]*)/);
  const secret = visitor.find(/(data-interaction="[^"]*)/);
  for (const [key, cookie] of [...visitor.cookies])
    visitor.cookies.set(`${key} copied`, { ...cookie, path: cookie.path.replace(acme.slug, globex.slug) });
  expect((await visitor.open(login.replace(acme.slug, globex.slug))).status).toBe(400);
  expect((await theirs.visit({}, visitor)).page).toBe('login');
  visitor.html = visitor.html.replace(/data-interaction="[^"]*" data-challenge="[^"]*/, secret);
  await expect(visitor.usePasskey((await globex.addPasskeyHolder()).passkey)).rejects.toMatchObject({
    code: 'forbidden',
  });
});

describe('the login page', () => {
  const finish = (visitor, credential) =>
    callRoute(
      mellon.url,
      routes.finishLoginWithPasskey,
      { interaction: visitor.find(/data-interaction="([^"]*)/), credential },
      acme.app.publishableKey,
      { origin: mellon.url },
    );
  const answer = (visitor, passkey) =>
    passkey.assert(JSON.parse(visitor.find(/data-challenge="([^"]*)/)), { origin: mellon.url });

  it('is the answer to the authorization request, so that a passkey sign-in takes four requests', async () => {
    const visitor = Object.assign(new Visitor(mellon.url), { follows: false });
    const { tokens } = await web.visit({}, visitor);
    expect([visitor.status, visitor.page]).toEqual([200, 'login']);
    expect(visitor.response.headers.get('cache-control')).toBe('no-store');

    await finish(visitor, answer(visitor, ana.passkey));
    await visitor.open(visitor.find(/data-next="([^"]*)/));
    await visitor.open(visitor.response.headers.get('location'));
    expect((await tokens()).claims().sub).toBe(ana.userId);
  });

  it('holds a challenge that is good once, and only for its own login', async () => {
    const [mine, another] = [await web.visit(), await web.visit()];
    const noChallenge = { code: 'challenge_not_found' };
    await expect(finish(another, answer(mine, ana.passkey))).rejects.toMatchObject(noChallenge);

    const stranger = (await (await oidcTenant(mellon)).addPasskeyHolder()).passkey;
    await expect(finish(mine, answer(mine, stranger))).rejects.toMatchObject({
      code: 'credential_not_found',
    });
    await expect(finish(mine, answer(mine, ana.passkey))).rejects.toMatchObject(noChallenge);

    await mine.open(mine.find(/data-here="([^"]*)/));
    expect((await (await mine.usePasskey(ana.passkey)).tokens()).claims().sub).toBe(ana.userId);
  });
});

it("/oauth/token gives a backend an hour's token for /v1, which stops with its key", async () => {
  const { app } = await oidcTenant(mellon);
  const exchange = async (client_secret, client_id = app.publishableKey) =>
    (
      await fetch(`${mellon.url}/oauth/token`, {
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body: JSON.stringify({ grant_type: 'client_credentials', client_id, client_secret }),
      })
    ).json();
  const { access_token, expires_in, data } = await exchange(app.secretKey);
  expect([expires_in, data.access_token]).toEqual([3600, access_token]);
  expect((await callRoute(mellon.url, routes.listUsers, {}, access_token)).users).toEqual([]);
  const root = await oidc.discovery(
    new URL(mellon.url),
    app.publishableKey,
    undefined,
    oidc.ClientSecretBasic(app.secretKey),
    { execute: [oidc.allowInsecureRequests] },
  );
  expect(await errorOf(oidc.clientCredentialsGrant(root))).toBe('ok');
  for (const wrong of [
    exchange(access_token),
    exchange(app.publishableKey),
    exchange(app.secretKey, acme.app.publishableKey),
  ])
    expect((await wrong).error).toBe('invalid_client');

  const [key] = (await mellon.admin.call(routes.listSecretKeys, { appId: app.id })).data;
  await mellon.admin.call(routes.revokeSecretKey, { appId: app.id, keyId: key.id });
  await expect(callRoute(mellon.url, routes.listUsers, {}, access_token)).rejects.toMatchObject({
    status: 401,
  });
});

it('signs with the next key after a rotation, and still honours what the last one signed', async () => {
  const before = await web.signIn(ana);
  await mellon.admin.call(routes.rotateSigningKey, { algorithm: 'ES256', now: true });
  const after = await (await acme.addClient()).signIn(ana);
  expect([after.access_token, after.id_token].map((token) => decodeProtectedHeader(token).alg)).toEqual([
    'ES256',
    'ES256',
  ]);
  expect(await isActive(web, before.access_token)).toBe(true);
});

// Last, since it takes the clock further from the client library's than that allows.
it('a login serves for a day, a cut-off reaches older sessions, and refreshing ends after 30 days', async () => {
  const post = async (client, { refresh_token }) =>
    (
      await fetch(`${client.config.serverMetadata().token_endpoint}`, {
        method: 'POST',
        body: new URLSearchParams({
          grant_type: 'refresh_token',
          refresh_token,
          client_id: client.clientId,
          client_secret: client.secret.plaintext,
        }),
      })
    ).json();
  const globex = await oidcTenant(mellon);
  const [mine, theirs, stranger] = [
    await acme.addClient(),
    await globex.addClient(),
    await globex.addPasskeyHolder(),
  ];
  const visitor = await (await mine.visit()).usePasskey(ana.passkey);
  const [tokens, cutOff] = [await visitor.tokens(), await theirs.signIn(stranger)];

  mellon.clock.advance(2 * 86_400);
  expect((await mine.visit({}, visitor)).page).toBe('login');
  await mellon.admin.call(routes.endApplicationSessions, { appId: globex.app.id });
  expect((await post(theirs, cutOff)).error).toBe('invalid_grant');
  await eventually(
    'the revocation to be published',
    async () => (await auditOf(stranger.userId, 'session.revoked'))[0],
  );

  const renewed = await post(mine, tokens);
  expect(renewed.error).toBeUndefined();
  mellon.clock.advance(28 * 86_400);
  expect((await post(mine, renewed)).error).toBe('invalid_grant');
});
