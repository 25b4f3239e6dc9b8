import { beforeAll, describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { callRoute } from '@mellon/testing';
import { decodeJwt } from 'jose';
import * as oidc from 'openid-client';
import { useMellon, withoutKafka } from './support/in-process.js';
import { errorOf, oidcTenant } from './support/oidc.js';

const mellon = useMellon(withoutKafka);

const orders = 'https://orders.example';
const billing = 'https://billing.example/v2';
const own = 'https://api.acme.example';

const register = (app, audience, scopes?) =>
  mellon.admin.call(routes.createResource, { appId: app.id, audience, name: audience, scopes });
const refusalOf = (promise) =>
  promise.then(
    () => 'ok',
    ({ code, message }) => `${code}: ${message}`,
  );
const validate = (token, input) => refusalOf(callRoute(mellon.url, routes.validateToken, input, token));
const answerTo = async (client, parameters) => (await client.visit(parameters)).url.searchParams.get('error');

async function giveRole(app, { orgId, userId }, slug) {
  const role = (await mellon.admin.call(routes.createRole, { appId: app.id, name: slug, slug })).data;
  await mellon.admin.call(routes.assignRoles, { orgId, userId, roleIds: [role.id] });
}

let acme, accounts, web, ana;
beforeAll(async () => {
  acme = await oidcTenant(mellon, { settings: { apiAudience: own } });
  accounts = (
    await mellon.admin.call(routes.createApplication, { organizationId: acme.orgId, name: 'Accounts' })
  ).data;
  await register(acme.app, orders, ['orders:read', 'orders:write']);
  await register(accounts, billing, ['billing:read']);
  await register(acme.app, 'https://unlisted.example');
  web = await acme.addClient({
    scope: 'openid email orders:read billing:read',
    resources: [orders, billing],
    grantTypes: ['authorization_code', 'refresh_token', 'client_credentials'],
  });
  ana = await acme.addPasskeyHolder();
  await giveRole(acme.app, ana, 'admin');
  await giveRole(accounts, ana, 'viewer');
});

describe('a token', () => {
  it.each([
    [{ resource: orders }, [orders]],
    [{ audience: orders }, [orders]],
    [{ audience: orders, resource: orders }, [orders]],
    [{ resource: `${orders}/` }, [orders]],
    [{ audience: own }, [own]],
  ])('that is asked for with %j is for %j alone, also after a refresh', async (parameters, aud) => {
    const tokens = await web.signIn(ana, { scope: 'openid', ...parameters });
    expect(decodeJwt(tokens.access_token).aud).toEqual(aud);
    expect(decodeJwt((await web.refresh(tokens)).access_token).aud).toEqual(aud);
  });

  it('is for the application when nothing is named, and for its key alone when that is', async () => {
    const { publishableKey } = acme.app;
    const audienceFor = async (parameters) =>
      decodeJwt((await web.signIn(ana, { scope: 'openid', ...parameters })).access_token).aud;
    expect(await audienceFor({})).toEqual([publishableKey, own]);
    expect(await audienceFor({ audience: publishableKey })).toEqual([publishableKey]);
  });

  it("has only its API's scopes, and none that the client lacks", async () => {
    const tokens = await web.signIn(ana, { resource: orders, scope: 'openid orders:read billing:read' });
    expect(tokens.scope).toBe('openid orders:read');
    expect(await answerTo(web, { resource: orders, scope: 'openid orders:write' })).toBe('invalid_scope');
  });

  it("for another application's API has that application's roles, while that is active", async () => {
    const tokens = await web.signIn(ana, { resource: billing, scope: 'openid billing:read' });
    const asApiSees = { app_id: accounts.id, roles: ['viewer'], client_id: web.clientId };
    expect(decodeJwt(tokens.access_token)).toMatchObject(asApiSees);
    expect(await oidc.tokenIntrospection(web.config, tokens.access_token)).toMatchObject(asApiSees);
    expect(tokens.claims()).toMatchObject({ app_id: acme.app.id, roles: ['admin'] });

    await mellon.admin.call(routes.switchApplication, { appId: accounts.id, action: 'deactivate' });
    expect((await oidc.tokenIntrospection(web.config, tokens.access_token)).active).toBe(false);
    expect(await errorOf(web.refresh(tokens))).toBe('invalid_target');
    await mellon.admin.call(routes.switchApplication, { appId: accounts.id, action: 'activate' });
  });

  it('is chosen at the token endpoint among the APIs of the sign-in, and no others', async () => {
    const { url, pkceCodeVerifier } = await web.request({
      scope: 'openid orders:read billing:read',
      resource: orders,
    });
    url.searchParams.append('resource', billing);
    const visitor = await (await (await web.visit({ scope: 'openid' })).open(url)).usePasskey(ana.passkey);
    const checks = { pkceCodeVerifier, expectedState: url.searchParams.get('state') };
    const first = await oidc.authorizationCodeGrant(web.config, visitor.url, checks, { resource: orders });
    const second = await oidc.refreshTokenGrant(web.config, first.refresh_token, { audience: billing });
    expect([first.scope, second.scope]).toEqual(['openid orders:read', 'openid billing:read']);
    for (const wider of [{ audience: own }, { resource: own }, {}])
      expect(await errorOf(oidc.refreshTokenGrant(web.config, second.refresh_token, wider))).toBe(
        'invalid_target',
      );

    const single = await web.signIn(ana, { resource: orders, scope: 'openid' });
    expect(
      await errorOf(oidc.refreshTokenGrant(web.config, single.refresh_token, { audience: billing })),
    ).toBe('invalid_target');
  });

  it.each(['resource', 'audience'])('of a client for itself is chosen by %s', async (name) => {
    const { access_token, scope } = await oidc.clientCredentialsGrant(web.config, { [name]: billing });
    expect([decodeJwt(access_token), scope]).toMatchObject([
      { aud: [billing], app_id: accounts.id },
      'billing:read',
    ]);
  });

  it.each([
    { audience: 'https://nowhere.example' },
    { audience: 'no uri' },
    { resource: 'https://nowhere.example' },
    { resource: 'https://unlisted.example' },
    { audience: 'urn:mellon:admin' },
    { audience: orders, resource: billing },
  ])('is refused for %j', async (parameters) => {
    expect(await answerTo(web, { scope: 'openid', ...parameters })).toBe('invalid_target');
    expect(await errorOf(oidc.clientCredentialsGrant(web.config, parameters))).toBe('invalid_target');
  });
});

describe('an audience', () => {
  it('is unique in its organization, whatever has it', async () => {
    const taken = /^already_exists/;
    expect(await refusalOf(register(acme.app, orders))).toMatch(taken);
    expect(await refusalOf(register(accounts, orders))).toMatch(taken);
    expect(await refusalOf(register(accounts, own))).toMatch(taken);
    expect(
      await refusalOf(
        mellon.admin.call(routes.updateApplication, { appId: accounts.id, apiAudience: orders }),
      ),
    ).toMatch(taken);
  });

  it("may be another organization's too, whose tokens do not pass for this one's", async () => {
    const rival = await oidcTenant(mellon, { settings: { apiAudience: own } });
    await register(rival.app, orders);
    const theirs = await rival.addClient({ resources: [orders], grantTypes: ['client_credentials'] });
    const tokenOf = async ({ config }, audience) =>
      (await oidc.clientCredentialsGrant(config, { audience })).access_token;

    for (const audience of [orders, own]) {
      const [ours, forged] = [await tokenOf(web, audience), await tokenOf(theirs, audience)];
      expect(await validate(ours, { audience, issuer: acme.issuer })).toBe('ok');
      expect(await validate(forged, { audience, issuer: acme.issuer })).toMatch(/another issuer's/);
      expect(await validate(forged, { audience })).toMatch(/add &issuer=/);
    }
    expect(await validate(await tokenOf(web, own), { audience: own })).toBe('ok');
    expect(await validate(await tokenOf(web, orders), { audience: orders })).toMatch(/add &issuer=/);
    const audience = acme.app.publishableKey;
    expect(await validate(ana.session_token, { audience, issuer: acme.issuer })).toBe('ok');
    expect(await validate(ana.session_token, { audience, issuer: rival.issuer })).toMatch(/another issuer's/);
  });

  it('is not inherited by an organization that has waited with it, and is freed by archiving', async () => {
    const apiAudience = 'https://moving.example';
    const [first, second] = [
      await oidcTenant(mellon, { settings: { apiAudience } }),
      await oidcTenant(mellon, { settings: { apiAudience } }),
    ];
    await mellon.admin.call(routes.updateApplication, { appId: first.app.id, apiAudience: null });
    await register(first.app, apiAudience);
    const { config } = await second.addClient({ grantTypes: ['client_credentials'] });
    expect(
      await validate((await oidc.clientCredentialsGrant(config)).access_token, { audience: apiAudience }),
    ).toMatch(/add &issuer=/);

    await mellon.admin.call(routes.archiveApplication, { appId: first.app.id });
    const successor = await mellon.admin.call(routes.createApplication, {
      organizationId: first.orgId,
      name: 'Successor',
    });
    expect(await refusalOf(register(successor.data, apiAudience))).toBe('ok');
  });

  it('needs a consent of its own', async () => {
    const client = await acme.addClient({ resources: [orders, billing], skipConsent: false });
    const visitor = await (await client.visit({ resource: orders })).usePasskey(ana.passkey);
    await visitor.submit('consent');
    expect((await client.visit({ resource: orders }, visitor)).page).toBe('elsewhere');
    expect((await client.visit({ resource: billing }, visitor)).text).toContain(`Use ${billing} as you`);
  });

  it('must be registered for a client to list it, and is deleted from under one only by force', async () => {
    const audience = 'https://brief.example';
    expect(await refusalOf(acme.addClient({ resources: [audience] }))).toMatch(
      /brief.example is not a registered API/,
    );
    await register(acme.app, audience);
    const client = await acme.addClient({ resources: [audience] });
    const tokens = await client.signIn(ana, { audience });

    const remove = (force) =>
      mellon.admin.call(routes.deleteResource, { appId: acme.app.id, resourceId: audience, force });
    expect(await refusalOf(remove(false))).toMatch(/^in_use/);
    await remove(true);
    expect(await errorOf(client.refresh(tokens))).toBe('invalid_target');
  });
});
