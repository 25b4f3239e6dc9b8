import { expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { Verifier } from '@mellon/node';
import { callRoute, eventually } from '@mellon/testing';
import { decodeJwt } from 'jose';
import * as oidc from 'openid-client';
import { newAddress } from './support/accounts.js';
import { refusal, unique } from './support/admin.js';
import { answerOf, connect, newSubject } from './support/connections.js';
import { publishOwnDomain } from './support/enterprise.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { logoutTokensAt } from './support/logouts.js';
import { errorOf, linkIn, oidcTenant, Visitor } from './support/oidc.js';
import { tenantOnDomain, useLocalDomains } from './support/own-domains.js';
import { startQr } from './support/qr.js';
import { startReceiver } from './support/receiver.js';
import { startUpstream } from './support/upstream.js';

useLocalDomains();
const mellon = useMellon({
  ...withoutKafka,
  MELLON_TRUSTED_PROXIES: '127.0.0.1',
  MELLON_CONSOLE_URL: 'https://console.example.com',
});
const call = (route, input) => mellon.admin.call(route, input);
const statusOf = async (url) => (await fetch(url, { redirect: 'manual' })).status;
const issuerAt = async (base, headers = {}) =>
  (await (await fetch(`${base}/.well-known/openid-configuration`, { headers })).json()).issuer;

it('a domain has no effect until it is proved, and then belongs to one organization', async () => {
  const [{ orgId, slug, issuer, app }, rival] = [await oidcTenant(mellon), await oidcTenant(mellon)];
  const domain = `${unique('login')}.localhost`;
  const url = mellon.url.replace('localhost', domain);
  const check = `${mellon.url}/v1/domains/check?domain=${domain}`;
  for (const reserved of ['localhost', 'console.example.com'])
    await expect(call(routes.addOwnDomain, { orgId, domain: reserved })).rejects.toMatchObject(
      refusal('validation_error', /own hosts/),
    );

  await call(routes.addOwnDomain, { orgId, domain });
  for (const route of [routes.verifyOwnDomain, routes.activateOwnDomain])
    await expect(call(route, { orgId })).rejects.toMatchObject(refusal('domain_not_proved'));
  expect(await issuerAt(`${url}/${slug}`)).toBe(issuer);
  expect(await issuerAt(issuer, { 'x-forwarded-host': domain })).toBe(issuer);
  expect(await statusOf(check)).toBe(404);

  await publishOwnDomain(mellon, orgId, domain);
  expect((await call(routes.verifyOwnDomain, { orgId })).data.status).toBe('verified');
  expect(await issuerAt(`${url}/${slug}`)).toBe(`${url}/${slug}`);
  expect(await issuerAt(issuer, { 'x-forwarded-host': domain })).toBe(`${url}/${slug}`);
  expect(await issuerAt(issuer)).toBe(issuer);
  expect(await statusOf(check)).toBe(200);
  const created = await call(routes.createApplication, { organizationId: app.organizationId, name: 'Early' });
  expect(created.data.rpId).toBe('localhost');

  await publishOwnDomain(mellon, rival.orgId, domain);
  await expect(call(routes.verifyOwnDomain, { orgId: rival.orgId })).rejects.toMatchObject(
    refusal('already_exists'),
  );
  await call(routes.removeOwnDomain, { orgId });
  expect(await issuerAt(`${url}/${slug}`)).toBe(issuer);
  expect((await call(routes.verifyOwnDomain, { orgId: rival.orgId })).data.status).toBe('verified');
});

it('a domain serves nothing of another organization, and no administration', async () => {
  const [{ url, own }, other] = [await tenantOnDomain(mellon), await oidcTenant(mellon)];
  const { session_token } = await other.addPasskeyHolder();
  const { session_id } = await startQr(other.app);
  for (const path of [
    ...[
      `/${other.slug}/jwks`,
      `/.well-known/openid-configuration/${other.slug}`,
      '/console',
      '//api/admin/metadata',
    ],
    `/v1/revocations?issuer=${other.issuer}&audience=${other.app.publishableKey}`,
    `/v1/auth/cross-device/sessions/${session_id}`,
  ])
    expect([path, await statusOf(mellon.url + path), await statusOf(url + path)]).toEqual([path, 200, 404]);
  await expect(callRoute(url, routes.startQrSignIn, {}, other.app.publishableKey)).rejects.toMatchObject(
    refusal('invalid_config', /domain/),
  );
  await expect(callRoute(url, routes.listOwnPasskeys, {}, session_token)).rejects.toMatchObject(
    refusal('invalid_session_token', /domain/),
  );

  const home = await new Visitor(url).open('/');
  expect((await home.usePasskey((await own.addPasskeyHolder()).passkey)).page).toBe('account');
  expect(await (await fetch(`${url}/.well-known/webauthn`)).json()).toEqual({ origins: [mellon.url] });
  expect(await statusOf(`${mellon.url}/.well-known/webauthn`)).toBe(404);
});

it('a session keeps the issuer that it began with, and the domain is not removed from under it', async () => {
  await using receiver = await startReceiver();
  const { orgId, url, old, own } = await tenantOnDomain(mellon);
  const client = await own.addClient({ backchannelLogoutUri: receiver.url });
  const user = await own.addPasskeyHolder();
  const tokens = await client.refresh(await client.signIn(user));
  expect([
    tokens.claims().iss,
    decodeJwt(tokens.access_token).iss,
    decodeJwt(user.session_token).iss,
  ]).toEqual([own.issuer, own.issuer, mellon.url]);
  expect((await oidc.fetchUserInfo(client.config, tokens.access_token, user.userId)).sub).toBe(user.userId);
  expect(await oidc.tokenIntrospection(client.config, tokens.access_token)).toMatchObject({
    active: true,
    iss: own.issuer,
  });
  const atOld = await oidc.discovery(
    new URL(old.issuer),
    client.clientId,
    undefined,
    oidc.ClientSecretBasic(client.secret.plaintext),
    {
      execute: [oidc.allowInsecureRequests],
    },
  );
  expect(await errorOf(oidc.refreshTokenGrant(atOld, tokens.refresh_token))).toBe('invalid_grant');

  const audience = own.app.publishableKey;
  const ofOwn = new Verifier({ issuer: own.issuer, audience, revocations: 'require' });
  const ofBoth = new Verifier({ issuer: old.issuer, domainIssuer: own.issuer, audience });
  await expect(
    Promise.all([
      ofOwn.verify(tokens.access_token),
      ofBoth.validate(tokens.access_token),
      ofBoth.validate(user.session_token),
    ]),
  ).resolves.toHaveLength(3);

  for (const route of [routes.deactivateOwnDomain, routes.removeOwnDomain])
    await expect(call(route, { orgId })).rejects.toMatchObject(refusal('last_way_in', /passkeys/));
  await call(routes.removeOwnDomain, { orgId, force: true });
  expect(await issuerAt(`${url}/${own.slug}`)).toBe(old.issuer);
  const { sid } = tokens.claims();
  await call(routes.endSession, { sessionId: sid });
  expect(decodeJwt(await eventually('a logout token', () => logoutTokensAt(receiver, sid)[0])).iss).toBe(
    own.issuer,
  );
});

it("links follow the RP ID, and passkeys under Mellon's host go on working", async () => {
  const { orgId, url, old, own } = await tenantOnDomain(mellon);
  for (const [{ app }, origin] of [
    [own, url],
    [old, mellon.url],
  ]) {
    const email = newAddress();
    await call(routes.inviteUser, { orgId, email, applicationId: app.id });
    const { enrollment_url } = await app.backend(routes.issueTicket, { external_user_id: unique('user') });
    const links = [enrollment_url, (await startQr(app)).qr_url, linkIn(await mellon.mail.received(email))];
    expect(links.map((link) => new URL(link).origin)).toEqual([origin, origin, origin]);
  }

  const client = await old.addClient();
  expect((await client.signIn(await old.addPasskeyHolder())).claims().iss).toBe(old.issuer);
  const moved = await new Visitor(url).open((await client.request()).url.href.replace(mellon.url, url));
  expect([moved.status, moved.text]).toEqual([
    400,
    expect.stringContaining(`must use the issuer ${old.issuer}`),
  ]);
});

it("a login on the domain comes back from a provider that knows only Mellon's host", async () => {
  await using upstream = await startUpstream();
  const { url, own } = await tenantOnDomain(mellon);
  const { callbackUrl } = await connect(mellon, own, upstream);
  expect(new URL(callbackUrl).origin).toBe(mellon.url);
  const visitor = await new Visitor(url).open('/');
  await visitor.usePasskey((await own.addPasskeyHolder()).passkey);
  await visitor.submit('link', { connection: 'partner' });
  const subject = newSubject();
  upstream.signInAs(subject);
  const comeBack = async (away) => away.open(await answerOf({ url: await answerOf(away) }));
  expect((await comeBack(visitor)).page).toBe('account');

  upstream.signInAs(subject);
  const login = await (await own.addClient()).visit();
  await comeBack(await login.follow('Continue with Partner'));
  expect((await login.tokens()).claims()).toMatchObject({ iss: own.issuer, amr: ['federated'] });
});

it("a browser's session on the domain opens nothing on Mellon's host", async () => {
  const { url, own } = await tenantOnDomain(mellon);
  const visitor = await new Visitor(url).open('/');
  await visitor.usePasskey((await own.addPasskeyHolder()).passkey);
  const cookie = [...visitor.cookies.values()].map(({ pair }) => pair).join('; ');
  const pageAt = async (origin) =>
    (await fetch(`${origin}/${own.slug}/account`, { headers: { cookie }, redirect: 'manual' })).status;
  expect([await pageAt(url), await pageAt(mellon.url)]).toEqual([200, 303]);
});
