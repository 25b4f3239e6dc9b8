import { beforeAll, describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { callRoute } from '@mellon/testing';
import { decodeJwt } from 'jose';
import * as oidc from 'openid-client';
import { useMellon, withoutKafka } from './support/in-process.js';
import { callback, codeOf, errorOf, oidcTenant, Visitor } from './support/oidc.js';

const mellon = useMellon(withoutKafka);

let acme, web, ana;
beforeAll(async () => {
  acme = await oidcTenant(mellon);
  web = await acme.addClient({ scope: 'openid profile email phone address' });
  ana = await acme.addPasskeyHolder();
});

const answerIn = ({ url }) => Object.fromEntries(url.searchParams);
const userinfo = ({ config }, tokens) =>
  oidc.fetchUserInfo(config, tokens.access_token, oidc.skipSubjectCheck);
const byPassword = async (client, person, parameters?) =>
  (await (await client.visit(parameters)).usePassword(person)).tokens();

describe('PKCE', () => {
  const ask = ({ config }, parameters = {}) =>
    new Visitor(mellon.url).open(
      oidc.buildAuthorizationUrl(config, { redirect_uri: callback, scope: 'openid', ...parameters }),
    );

  it('may be left out by a new confidential client that sends a nonce', async () => {
    const { url } = await (await ask(web, { nonce: 'n-1' })).usePasskey(ana.passkey);
    expect((await oidc.authorizationCodeGrant(web.config, url, { expectedNonce: 'n-1' })).claims().sub).toBe(
      ana.userId,
    );
  });

  it('is checked when a challenge was sent beside the nonce', async () => {
    const { url } = await (await web.visit({ nonce: 'n-1' })).usePasskey(ana.passkey);
    expect(
      await errorOf(oidc.authorizationCodeGrant(web.config, url, { expectedState: oidc.skipStateCheck })),
    ).toBe('invalid_grant');
  });

  it.each([
    [
      {},
      {},
      /neither a code_challenge nor a nonce.*PKCE \(S256\) in the app.*requirePkce for this client in Mellon/,
    ],
    [{ requirePkce: true }, { nonce: 'n-1' }, /PKCE \(S256\) in the app.*nonceReplacesPkce/],
    [{ clientType: 'public' }, { nonce: 'n-1' }, /A public client must send a code_challenge/],
    [
      { clientType: 'public', requirePkce: false },
      { nonce: 'n-1' },
      /A public client must send a code_challenge/,
    ],
  ])('is demanded of the client %j that sends %j, with what to set', async (wishes, parameters, advice) => {
    expect(answerIn(await ask(await acme.addClient(wishes), parameters))).toMatchObject({
      error: 'invalid_request',
      error_description: expect.stringMatching(advice),
    });
  });
});

describe('an authorization request', () => {
  it('is refused without its redirect_uri, although the client has only one', async () => {
    const { url } = await web.request();
    url.searchParams.delete('redirect_uri');
    const { status, text } = await new Visitor(mellon.url).open(url);
    expect([status, text]).toEqual([400, expect.stringContaining('redirect_uri')]);
  });

  it('may be a form, and then has single sign-on too', async () => {
    const visitor = new Visitor(mellon.url);
    const post = async () => {
      const { url, redeem } = await web.request();
      await visitor.open(url.pathname, Object.fromEntries(url.searchParams));
      return redeem;
    };
    const first = await post();
    await visitor.usePasskey(ana.passkey);
    expect((await first(visitor.url)).claims().sub).toBe(ana.userId);
    const second = await post();
    const { id_token } = await second(visitor.url);

    await visitor.open(`${acme.issuer}/session/end`, { id_token_hint: id_token });
    expect(visitor.page).toBe('logout');
    await visitor.open(`${acme.issuer}/auth`, { state: 'x'.repeat(13_000) });
    expect([visitor.status, visitor.text]).toEqual([400, expect.stringContaining('longer than 12000 bytes')]);
  });

  it('loses a scope that Mellon does not know, before consent, and the answer says so', async () => {
    const client = await acme.addClient({ skipConsent: false });
    const visitor = await (await client.visit({ scope: 'openid email made:up' })).usePasskey(ana.passkey);
    expect(visitor.text).toMatch(/Know who you are See your e-mail address Allow/);
    expect((await (await visitor.submit('consent')).tokens()).scope).toBe('openid email');
    expect(answerIn(await client.visit({ scope: 'made:up' })).error).toBe('invalid_scope');
    expect(answerIn(await client.visit({ scope: 'openid phone' })).error).toBe('invalid_scope');
  });

  it('with prompt=select_account lets the user keep their account or change it', async () => {
    const ben = await acme.addPerson({ givenName: 'Ben' });
    const choose = (visitor?) => web.visit({ prompt: 'select_account' }, visitor);
    const visitor = await (await choose()).usePassword(ben);
    expect((await visitor.tokens()).claims().sub).toBe(ben.userId);

    expect((await choose(visitor)).text).toContain(`Ben ${ben.email}`);
    expect((await (await visitor.submit('keep-account')).tokens()).claims().sub).toBe(ben.userId);

    await (await (await choose(visitor)).follow('Use another account')).usePasskey(ana.passkey);
    // The library signs the earlier user out with a form that submits itself.
    await visitor.submit('confirm');
    expect((await visitor.tokens()).claims().sub).toBe(ana.userId);
  });

  it('cannot get round a login by keeping the account', async () => {
    const visitor = await (await web.visit()).usePasskey(ana.passkey);
    await web.visit({ prompt: 'login select_account' }, visitor);
    const csrf = visitor.find(/data-interaction="([^"]*)/);
    expect((await visitor.open(`${visitor.url.pathname}/keep-account`, { csrf })).page).toBe('login');
  });
});

describe('acr', () => {
  const acrsOf = (tokens) => [tokens.claims().acr, decodeJwt(tokens.access_token).acr];
  const multiFactor = 'http://schemas.openid.net/pape/policies/2007/06/multi-factor';

  it.each([
    [undefined, 'phr'],
    ['mfa phr', 'mfa'],
    [multiFactor, multiFactor],
    ['1 2', 'phr'],
  ])('of a passkey is, for acr_values=%s, %s, also after a refresh', async (acr_values, acr) => {
    const tokens = await web.signIn(ana, acr_values ? { acr_values } : {});
    expect([...acrsOf(tokens), ...acrsOf(await web.refresh(tokens))]).toEqual([acr, acr, acr, acr]);
  });

  it('steps a password up to two factors', async () => {
    const ben = await acme.addPerson();
    const visitor = await (await web.visit({ acr_values: 'phr mfa sfa' })).usePassword(ben);
    expect(acrsOf(await visitor.tokens())).toEqual(['sfa', 'sfa']);
    expect(answerIn(await web.visit({ acr_values: 'mfa', prompt: 'none' }, visitor)).error).toBe(
      'login_required',
    );

    await (await web.visit({ acr_values: 'mfa' }, visitor)).usePassword(ben);
    const login = visitor.url.pathname;
    await visitor.submit('authenticator', {
      code: codeOf(visitor.find(/id="secret">([^<]*)/), mellon.clock),
    });
    await visitor.follow('I have saved');
    expect([login, acrsOf(await visitor.tokens())]).toEqual([
      expect.stringContaining('/interaction/'),
      ['mfa', 'mfa'],
    ]);
    expect((await web.visit({ acr_values: 'mfa' }, visitor)).page).toBe('elsewhere');
  });

  it('phr takes nothing but a passkey', async () => {
    const ben = await acme.addPerson();
    const visitor = await web.visit({ acr_values: 'phr' });
    expect(visitor.html).not.toContain('type="password"');
    const csrf = visitor.find(/data-interaction="([^"]*)/);
    await visitor.open(`${visitor.url.pathname}/password`, {
      csrf,
      email: ben.email,
      password: ben.password,
    });
    expect(visitor.page).not.toBe('elsewhere');
  });

  it('that cannot be had is said to be unmet', async () => {
    const claims = JSON.stringify({ id_token: { acr: { essential: true, values: ['gold'] } } });
    const withoutPasskeys = await acme.addClient({ loginMethods: ['password'] });
    for (const visitor of [await web.visit({ claims }), await withoutPasskeys.visit({ acr_values: 'phr' })])
      expect(answerIn(visitor).error).toBe('unmet_authentication_requirements');
  });
});

describe('claims', () => {
  it('of the address and phone scopes follow the profile, in which a new number is not verified', async () => {
    const ben = await acme.addPerson({
      phoneNumber: '+34 600',
      phoneNumberVerified: true,
      addressLocality: 'León',
      addressCountry: 'ES',
    });
    const tokens = await byPassword(web, ben, { scope: 'openid phone address' });
    const said = {
      phone_number: '+34 600',
      phone_number_verified: true,
      address: { locality: 'León', country: 'ES' },
    };
    expect([tokens.claims(), await userinfo(web, tokens)]).toMatchObject([said, said]);
    expect(JSON.stringify(await userinfo(web, await byPassword(web, ben)))).not.toMatch(/León|\+34/);

    await mellon.admin.call(routes.updateOrganizationUser, {
      orgId: ben.orgId,
      userId: ben.userId,
      phoneNumber: '+34 601',
    });
    expect((await userinfo(web, tokens)).phone_number_verified).toBe(false);
    await expect(
      callRoute(mellon.url, routes.updateMe, { phone_number_verified: true }, ana.session_token),
    ).rejects.toThrow(/phone_number_verified/);
  });

  it('that the claims parameter names are given where it says, with consent, and within what the client may have', async () => {
    const ben = await acme.addPerson({ givenName: 'Ben', phoneNumber: '+34 600' });
    const client = await acme.addClient({ skipConsent: false });
    const claims = JSON.stringify({
      userinfo: { name: { essential: true }, phone_number: null },
      id_token: { email: null },
    });
    const visitor = await (await client.visit({ scope: 'openid', claims })).usePassword(ben);
    expect(visitor.text).toMatch(/Know who you are See your name and profile See your e-mail address Allow/);
    const tokens = await client.refresh(await (await visitor.submit('consent')).tokens());

    const personal = ({ name, given_name, email, phone_number }) => ({
      name,
      given_name,
      email,
      phone_number,
    });
    expect(personal(await userinfo(client, tokens))).toEqual({ name: 'Ben' });
    expect(personal(tokens.claims())).toEqual({ email: ben.email });
    expect(answerIn(await client.visit({ claims: '{"id_token":{"acr":{"values":"mfa"}}}' })).error).toBe(
      'invalid_request',
    );
  });

  it('come under the names that a client maps, and any client may ask for groups', async () => {
    const { id: appId } = acme.app;
    const [ben, cy] = [
      await acme.addPerson({ nickname: 'benny', phoneNumber: '+34 600' }),
      await acme.addPerson(),
    ];
    const role = (await mellon.admin.call(routes.createRole, { appId, name: 'ops' })).data;
    await mellon.admin.call(routes.assignRoles, { orgId: ben.orgId, userId: ben.userId, roleIds: [role.id] });
    await mellon.admin.call(routes.createClaim, { appId, claimName: 'quota', claimType: 'number' });
    await mellon.admin.call(routes.setUserClaim, { userId: ben.userId, appId, claimId: 'quota', value: 50 });
    const client = await acme.addClient({
      claimMappings: [
        { claim: 'https://app.example/teams', from: 'groups', default: ['guests'] },
        { claim: 'storage', from: 'custom_claims.quota', default: 5 },
        { claim: 'preferred_username', from: 'nickname' },
        { claim: 'mobile', from: 'phone_number', default: 'none' },
        { claim: 'role', default: 'Viewer' },
      ],
    });

    const tokens = await byPassword(client, ben, { scope: 'openid profile groups' });
    const mapped = {
      groups: ['ops'],
      'https://app.example/teams': ['ops'],
      storage: 50,
      preferred_username: 'benny',
    };
    for (const claims of [tokens.claims(), await userinfo(client, tokens)]) {
      expect(claims).toMatchObject({ ...mapped, role: 'Viewer' });
      expect(claims).not.toHaveProperty('mobile');
    }
    expect(decodeJwt(tokens.access_token)).toMatchObject({ ...mapped, role: 'ops' });
    expect((await byPassword(client, cy)).claims()).toMatchObject({
      'https://app.example/teams': ['guests'],
      storage: 5,
    });
    await expect(acme.addClient({ claimMappings: [{ claim: 'email', from: 'nickname' }] })).rejects.toThrow(
      /is reserved/,
    );
  });
});

it('userinfo tells a request without a token no error', async () => {
  const response = await fetch(`${acme.issuer}/me`);
  expect([response.status, await response.json()]).toEqual([401, {}]);
  expect(response.headers.get('www-authenticate')).toMatch(/^Bearer (?!.*error)/);
});

it.each(['oauth-authorization-server', 'openid-configuration'])(
  'discovery is also at /.well-known/%s/<slug>, for any page',
  async (name) => {
    const url = `${mellon.url}/.well-known/${name}/${acme.slug}`;
    const origin = 'https://inspector.example';
    const response = await fetch(url, { headers: { origin } });
    expect(await response.json()).toEqual(web.config.serverMetadata());
    expect(response.headers.get('access-control-allow-origin')).toBe(origin);
    const preflight = await fetch(url, { method: 'OPTIONS', headers: { origin } });
    expect(preflight.headers.get('access-control-allow-headers')).toContain('MCP-Protocol-Version');
    expect((await fetch(`${url}-gone`)).status).toBe(404);
  },
);

it("a web view's origin can be listed for a client and for an application, and gets CORS headers", async () => {
  const app = await acme.addClient({ clientType: 'public', allowedOrigins: ['Capacitor://localhost/'] });
  const { refresh_token } = await app.signIn(ana);
  const refreshFrom = (origin) =>
    fetch(`${acme.issuer}/token`, {
      method: 'POST',
      headers: { origin },
      body: new URLSearchParams({ grant_type: 'refresh_token', client_id: app.clientId, refresh_token }),
    });
  expect((await refreshFrom('ionic://localhost')).status).toBe(400);
  const response = await refreshFrom('capacitor://localhost');
  expect([response.status, response.headers.get('access-control-allow-origin')]).toEqual([
    200,
    'capacitor://localhost',
  ]);
  await expect(acme.addClient({ allowedOrigins: ['file://localhost'] })).rejects.toThrow(/must be an origin/);

  const origin = 'tauri://localhost';
  await mellon.admin.call(routes.updateApplication, {
    appId: acme.app.id,
    allowedOrigins: [acme.app.origin, origin],
  });
  expect((await callRoute(mellon.url, routes.getMe, {}, ana.session_token, { origin })).user_id).toBe(
    ana.userId,
  );
});
