import { beforeAll, describe, expect, it } from '@jest/globals';
import { grants, routes, tokenTypes } from '@mellon/contracts';
import { callRoute } from '@mellon/testing';
import { createRemoteJWKSet, decodeJwt, jwtVerify } from 'jose';
import * as oidc from 'openid-client';
import { prepareAction } from './support/actions.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { oidcTenant, Visitor } from './support/oidc.js';
import { answerTo, exchange, exchanging, isActive } from './support/token-exchange.js';

const mellon = useMellon(withoutKafka);
const call = (route, input) => mellon.admin.call(route, input);
const [orders, stock, billing] = ['orders', 'stock', 'billing'].map((name) => `https://${name}.example/api`);
const scope = 'openid email custom_claims read write';
const claimsOf = ({ access_token }) => decodeJwt(access_token);

// The shop's page calls its orders API, which calls the shop's stock API and another application's billing API.
let shop, finance, page, service, ana, token;
const addService = (wishes = {}, tenant = shop) =>
  tenant.addClient({
    ...exchanging,
    scope: `${scope} refund`,
    resources: [orders, stock, billing],
    ...wishes,
  });
const signIn = async (user = ana, parameters = {}) =>
  (await page.signIn(user, { scope, resource: orders, ...parameters })).access_token;
const assign = ({ userId }, { app }, ...roleIds) =>
  call(routes.assignRoles, { userId, roleIds, applicationId: app.id });

beforeAll(async () => {
  shop = await oidcTenant(mellon);
  finance = await oidcTenant(mellon, {
    app: await mellon.admin.createTenant({ organizationId: shop.orgId }),
  });
  await call(routes.createResource, { appId: shop.app.id, audience: orders, name: 'Orders' });
  await call(routes.createResource, { appId: shop.app.id, audience: stock, name: 'Stock', scopes: ['read'] });
  await call(routes.createResource, { appId: finance.app.id, audience: billing, name: 'Billing' });
  for (const { app } of [shop, finance])
    for (const name of ['admin', 'clerk']) {
      await call(routes.createRole, { appId: app.id, name });
      await call(routes.createPermission, { appId: app.id, name, slug: `as:${name}` });
      await call(routes.addRolePermissions, { appId: app.id, roleId: name, permissionIds: [`as:${name}`] });
    }
  page = await shop.addClient({ scope, resources: [orders], access: 'everyone' });
  service = await addService();
  ana = await shop.addPasskeyHolder();
  await assign(ana, shop, 'admin');
  await assign(ana, finance, 'admin');
  token = await signIn();
});

describe('an exchange', () => {
  it('gives a token for another API that names its actor, and that Mellon itself takes', async () => {
    const metadata = service.config.serverMetadata();
    expect(metadata.grant_types_supported).toContain(grants.tokenExchange);
    const answer = await exchange(service, token, { resource: stock, scope: 'openid read' });
    expect({ ...answer }).toEqual({
      ...{ access_token: expect.any(String), expires_in: expect.any(Number) },
      ...{ issued_token_type: tokenTypes.access, token_type: 'bearer', scope: 'openid read' },
    });

    const keys = createRemoteJWKSet(new URL(metadata.jwks_uri));
    const { payload } = await jwtVerify(answer.access_token, keys, { issuer: shop.issuer, typ: 'JWT' });
    const { sid, exp, auth_time, amr } = decodeJwt(token);
    const expected = {
      ...{ sub: ana.userId, aud: [stock], client_id: service.clientId, act: { sub: service.clientId } },
      ...{ sid, exp, auth_time, amr, token_use: 'access', roles: ['admin'], permissions: ['as:admin'] },
    };
    expect(payload).toMatchObject(expected);
    expect(await oidc.tokenIntrospection(service.config, answer.access_token)).toMatchObject({
      active: true,
      ...expected,
    });
    expect(await oidc.fetchUserInfo(service.config, answer.access_token, ana.userId)).not.toHaveProperty(
      'custom_claims',
    );
    const validation = { audience: stock, issuer: shop.issuer };
    expect((await callRoute(mellon.url, routes.validateToken, validation, answer.access_token)).valid).toBe(
      true,
    );
  });

  it('keeps the audience and the scopes in common, unless asked for less', async () => {
    expect(claimsOf(await exchange(service, token))).toMatchObject({ aud: [orders], scope });
    expect((await exchange(service, token, { audience: stock })).scope).toBe(
      'openid email custom_claims read',
    );
    expect((await exchange(service, token, { requested_token_type: tokenTypes.jwt })).issued_token_type).toBe(
      tokenTypes.jwt,
    );
  });

  it.each([
    [{ scope: 'refund' }, /^invalid_scope.*refund/],
    [{ scope: 'offline_access' }, /^invalid_scope/],
    [{ scope: 'write', resource: stock }, /^invalid_scope.*write/],
    [{ scope: 'custom_claims', resource: billing }, /^invalid_scope/],
    [{ resource: 'https://other.example' }, /^invalid_target/],
    [{ audience: 'urn:mellon:admin' }, /^invalid_target/],
    [{ resource: 'urn:mellon:api' }, /^invalid_target.*whole application/],
    [{ resource: stock, audience: billing }, /^invalid_target.*several/],
    [{ subject_token: '' }, /^invalid_request: subject_token is required/],
    [{ subject_token: 'no.such.token' }, /^invalid_request.*not one that Mellon issued/],
    [
      { subject_token_type: 'urn:ietf:params:oauth:token-type:id_token' },
      /^invalid_request: subject_token_type/,
    ],
    [
      { requested_token_type: 'urn:ietf:params:oauth:token-type:refresh_token' },
      /^invalid_request: requested_token_type/,
    ],
    [{ actor_token: 'any' }, /^invalid_request: actor_token_type/],
    [{ actor_token_type: tokenTypes.access }, /^invalid_request: actor_token_type/],
    [{ authorization_details: '[]' }, /^invalid_request: authorization_details/],
  ])('with %j is refused', async (parameters, refusal) => {
    expect(await answerTo(exchange(service, token, parameters))).toMatch(refusal);
  });

  it('keeps the acr that was asked for', async () => {
    expect(claimsOf(await exchange(service, await signIn(ana, { acr_values: 'mfa' }))).acr).toBe('mfa');
  });

  it('is only for a client that has the grant, the scope and the API', async () => {
    const modest = await addService({ scope: 'openid', resources: [stock] });
    expect(await answerTo(exchange(page, token))).toMatch(/not allowed/);
    expect(await answerTo(exchange(modest, token))).toMatch(/^invalid_target/);
    expect(await answerTo(exchange(modest, token, { resource: billing }))).toMatch(/^invalid_target/);
    expect(await answerTo(exchange(modest, token, { resource: stock, scope: 'read' }))).toMatch(
      /^invalid_scope/,
    );
  });

  it('gains no role, neither later nor in another application nor on the way back', async () => {
    const ben = await shop.addPasskeyHolder();
    await assign(ben, shop, 'clerk');
    await assign(ben, finance, 'admin', 'clerk');
    const asClerk = await signIn(ben);
    await assign(ben, shop, 'admin');
    const rightsIn = async ({ access_token }) =>
      [
        decodeJwt(access_token),
        await oidc.tokenIntrospection(service.config, access_token),
        await oidc.fetchUserInfo(service.config, access_token, ben.userId),
      ].map(({ roles, permissions }) => [...roles, ...permissions].join());

    const [near, far] = [
      await exchange(service, asClerk),
      await exchange(service, asClerk, { resource: billing }),
    ];
    expect(await rightsIn(near)).toEqual(Array(3).fill('clerk,as:clerk'));
    expect(claimsOf(far)).toMatchObject({ app_id: finance.app.id, scope: 'openid email read write' });
    expect(await rightsIn(far)).toEqual(['', '', '']);
    expect(await rightsIn(await exchange(service, far.access_token, { resource: orders }))).toEqual([
      '',
      '',
      '',
    ]);
    await call(routes.removeRoles, { userId: ben.userId, roleIds: ['clerk'], applicationId: shop.app.id });
    expect(claimsOf(await exchange(service, asClerk)).roles).toEqual([]);
  });

  it('nests its actors, five at most', async () => {
    const accountant = await addService({}, finance);
    let answer = await exchange(
      accountant,
      (await exchange(service, token, { resource: billing })).access_token,
    );
    expect(claimsOf(answer).act).toEqual({ sub: accountant.clientId, act: { sub: service.clientId } });
    for (let actors = 2; actors < 5; actors++) answer = await exchange(accountant, answer.access_token);
    expect(await answerTo(exchange(accountant, answer.access_token))).toMatch(/5 exchanges/);
  });

  it("takes no actor_token but the client's own", async () => {
    const withActor = (actor_token) =>
      answerTo(exchange(service, token, { actor_token, actor_token_type: tokenTypes.access }));
    const ownOf = async ({ config }) => (await oidc.clientCredentialsGrant(config)).access_token;
    expect(await withActor(await ownOf(service))).toBe('ok');
    for (const other of [token, await ownOf(await addService())])
      expect(await withActor(other)).toMatch(/^invalid_request: actor_token/);
  });

  it('keeps a token bound to its key', async () => {
    const withKey = async () => ({
      DPoP: oidc.getDPoPHandle(service.config, await oidc.randomDPoPKeyPair()),
    });
    const [own, other] = [await withKey(), await withKey()];
    const bound = await exchange(service, token, {}, own);
    expect(bound.token_type).toBe('dpop');
    for (const options of [undefined, other])
      expect(await answerTo(exchange(service, bound.access_token, {}, options))).toMatch(/bound to a key/);
    const again = await exchange(service, bound.access_token, {}, own);
    expect(claimsOf(again).cnf).toEqual({ jkt: await own.DPoP.calculateThumbprint() });
    expect((await oidc.fetchUserInfo(service.config, again.access_token, ana.userId, own)).sub).toBe(
      ana.userId,
    );
    expect(await answerTo(exchange(await addService({ requireDpop: true }), token))).toMatch(
      /^invalid_grant/,
    );
  });
});

describe('the subject', () => {
  it('may be a session token, whose logout ends the new one', async () => {
    const { session_token } = await shop.app.signIn(ana.passkey);
    const near = await exchange(service, session_token, { resource: stock, scope: 'openid read' });
    expect(claimsOf(near)).toMatchObject({ sid: decodeJwt(session_token).sid, roles: ['admin'] });
    expect(near.expires_in).toBeLessThanOrEqual(3600);
    expect((await oidc.fetchUserInfo(service.config, near.access_token, ana.userId)).roles).toEqual([
      'admin',
    ]);
    expect((await exchange(service, session_token, { resource: billing })).scope).toBe('openid email');
    const atHome = await exchange(service, session_token, { resource: orders });
    expect((await exchange(service, atHome.access_token, { resource: billing })).scope).toBe('openid email');

    await callRoute(mellon.url, routes.logOut, { session_id: 'current' }, session_token);
    expect(await isActive(service, near)).toBe(false);
    expect(await answerTo(exchange(service, session_token))).toMatch(/session has ended/);
  });

  it("may be another client's token for itself, for as long as that client is active", async () => {
    const robot = await addService();
    const { access_token } = await oidc.clientCredentialsGrant(robot.config, {
      resource: orders,
      scope: 'read',
    });
    const answer = await exchange(service, access_token, { resource: billing });
    expect(claimsOf(answer)).toMatchObject({
      sub: robot.clientId,
      act: { sub: service.clientId },
      scope: 'read',
    });
    expect(await isActive(service, answer)).toBe(true);
    await call(routes.switchClient, { id: robot.id, action: 'deactivate' });
    expect(await isActive(service, answer)).toBe(false);
  });

  it("is never another application's or organization's", async () => {
    const strangers = [await addService({}, finance), await (await oidcTenant(mellon)).addClient(exchanging)];
    for (const stranger of strangers)
      for (const each of [token, ana.session_token])
        expect(await answerTo(exchange(stranger, each))).toMatch(/neither issued to this client/);
  });

  it('is never an ID, action, page or admin token', async () => {
    const user = await shop.addPasskeyHolder();
    const account = await (
      await new Visitor(mellon.url).open(`/${shop.slug}/account`)
    ).usePasskey(user.passkey);
    const others = [
      (await service.signIn(user, { scope })).id_token,
      (await (await prepareAction(shop.app, user.session_token, user.passkey))()).token,
      account.find(/data-token="([^"]*)/),
    ];
    for (const other of others)
      expect(await answerTo(exchange(service, other))).toMatch(/must be an access token/);

    await call(routes.setAdminRoles, { orgId: shop.orgId, userId: user.userId, roles: ['auditor'] });
    const config = new oidc.Configuration(
      service.config.serverMetadata(),
      'mellon-cli',
      undefined,
      oidc.None(),
    );
    oidc.allowInsecureRequests(config);
    const pkceCodeVerifier = oidc.randomPKCECodeVerifier();
    const visitor = await new Visitor(mellon.url).open(
      oidc.buildAuthorizationUrl(config, {
        ...{ redirect_uri: 'http://127.0.0.1/callback', scope: 'openid', code_challenge_method: 'S256' },
        code_challenge: await oidc.calculatePKCECodeChallenge(pkceCodeVerifier),
      }),
    );
    await (await visitor.usePasskey(user.passkey)).submit('consent');
    const { access_token } = await oidc.authorizationCodeGrant(config, visitor.url, { pkceCodeVerifier });
    expect(await answerTo(exchange(service, access_token))).toMatch(/admin API/);
  });
});

describe('the new token', () => {
  it("needs the client's access, then and later", async () => {
    const [choosy, cem] = [await addService({ access: 'assigned' }), await shop.addPasskeyHolder()];
    const subject = await signIn(cem);
    expect(await answerTo(exchange(choosy, subject))).toMatch(/access \(assigned\)/);
    await assign(cem, shop, 'clerk');
    const answer = await exchange(choosy, subject);
    expect(await isActive(service, answer)).toBe(true);
    await call(routes.removeRoles, { userId: cem.userId, roleIds: ['clerk'], applicationId: shop.app.id });
    expect(await isActive(service, answer)).toBe(false);
  });

  it('ends with its own revocation, its client and its session', async () => {
    const [subject, other] = [await signIn(), await addService()];
    const answers = [
      await exchange(service, subject),
      await exchange(other, subject),
      await exchange(service, subject),
    ];
    const standing = () => Promise.all(answers.map((each) => isActive(service, each)));
    await oidc.tokenRevocation(service.config, answers[0].access_token);
    expect(await answerTo(exchange(service, answers[0].access_token))).toMatch(/revoked/);
    await call(routes.switchClient, { id: other.id, action: 'deactivate' });
    expect(await standing()).toEqual([false, false, true]);
    await call(routes.endSession, { sessionId: decodeJwt(subject).sid });
    expect(await standing()).toEqual([false, false, false]);
  });

  it('does not outlive its subject', async () => {
    mellon.clock.advance(600);
    expect(claimsOf(await exchange(service, token)).exp).toBe(decodeJwt(token).exp);
    mellon.clock.advance(3600);
    expect(await answerTo(exchange(service, token))).toMatch(/has expired/);
  });
});
