import { mkdir, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { startLocalKeycloak } from '@mellon/testing';
import { decodeJwt } from 'jose';
import { useBrowser, useClientSite } from './support/browser.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { furnishRealm, portal } from './support/keycloak-realm.js';
import { loginAt, moveRealm } from './support/moved-realm.js';
import { password, Visitor } from './support/oidc.js';

const browser = useBrowser();
const mellon = useMellon(withoutKafka);
const site = useClientSite();
let folder, device, realm, moved;
const before = {};

const sameClaims = ['sub', 'aud', 'email', 'email_verified', 'name', 'preferred_username', 'groups', 'dept'];
// Keycloak leaves an empty list out.
const picked = (claims) => sameClaims.map((name) => [name, claims[name] ?? []]);

async function signInAtKeycloak(keycloak, username) {
  const [{ page }, login] = [device, await loginAt(`${keycloak.url}/realms/corp`, portal, site.callback)];
  await page.goto(login.url.href);
  await page.locator('#username').fill(username);
  await page.locator('#password').fill(password);
  await page.locator('#kc-login').click();
  await device.sees('Back at the client');
  await page.context().clearCookies();
  return login.redeem(page.url());
}

beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), 'mellon-keycloak-'));
  await using keycloak = await startLocalKeycloak(mellon.environment.DATABASE_URL);
  device = await browser.newDevice();
  realm = await furnishRealm(keycloak, device, site.callback);
  for (const username of ['ana', 'gus']) before[username] = await signInAtKeycloak(keycloak, username);

  const exported = join(folder, 'export');
  await mkdir(exported);
  await keycloak.export(`--dir=${exported}`, '--users-per-file=4');
  moved = await moveRealm(mellon, exported, folder, 'corp', ['--realm', 'corp', '--rp-id', 'localhost']);
}, 600_000);
afterAll(() => rm(folder, { recursive: true }));

async function withPassword(username) {
  const login = await loginAt(`${mellon.url}/corp`, portal, site.callback);
  const visitor = await new Visitor(mellon.url).open(login.url);
  await visitor.usePassword({ email: `${username}@corp.example` });
  return Object.assign(visitor, { tokens: () => login.redeem(visitor.url) });
}

it('imports every person, and counts the service account', () => {
  expect(moved.imported.json()).toMatchObject({ created: 7, failed: 0 });
  expect(moved.imported.stdout + moved.imported.stderr).toContain('service accounts');
});

it.each([
  ['ana', 'a composite role and an attribute', ['Team-Lead', 'member', 'portal:approve', 'reader']],
  ['gus', 'a subgroup', ['member', 'portal:deploy', 'reader']],
])('gives %s, who has %s, the claims and roles that Keycloak gave', async (username, _, roles) => {
  const tokens = await (await withPassword(username)).tokens();
  expect(picked(tokens.claims())).toEqual(picked(before[username].claims()));
  expect(decodeJwt(tokens.access_token)).toMatchObject({
    sub: realm.ids[username],
    client_id: 'portal',
    roles,
  });

  const { realm_access, resource_access } = decodeJwt(before[username].access_token);
  const now = decodeJwt(tokens.access_token);
  expect([now.realm_access.roles, now.resource_access.portal.roles]).toEqual([
    roles,
    resource_access.portal.roles,
  ]);
  const held = [...realm_access.roles, ...resource_access.portal.roles.map((role) => `portal:${role}`)];
  const own = held.filter((role) => !/^(default-roles-corp|offline_access|uma_authorization)$/.test(role));
  expect(own.map((role) => role.replace(' ', '-')).sort()).toEqual(roles);
});

it('takes a password that Keycloak hashed with PBKDF2', async () => {
  expect((await (await withPassword('pat')).tokens()).claims().sub).toBe(realm.ids.pat);
});

it('asks for a code of the app that was set up at Keycloak', async () => {
  const visitor = await withPassword('tom');
  expect(visitor.page).toBe('two-factor-verify');
  await visitor.submit('second-factor', {
    code: realm.app.generate({ timestamp: mellon.clock.now().getTime() }),
  });
  if (visitor.page === 'offer') await visitor.follow('Not now');
  expect((await visitor.tokens()).claims()).toMatchObject({ sub: realm.ids.tom, acr: 'mfa' });
});

it('takes the passkey that was made at Keycloak', async () => {
  const [{ page }, login] = [device, await loginAt(`${mellon.url}/corp`, portal, site.callback)];
  // The virtual authenticator answers the address field's offer of a passkey by itself.
  await page.goto(login.url.href, { waitUntil: 'commit' });
  await device.sees('Back at the client');
  expect((await login.redeem(page.url())).claims()).toMatchObject({ sub: realm.ids.pia, acr: 'phr' });
});

it.each([
  ['dan', 'is disabled'],
  ['tim', 'has only a temporary password'],
])('keeps out %s, who %s', async (username) => {
  const visitor = await withPassword(username);
  expect([visitor.page, visitor.problem]).toEqual(['login', expect.stringMatching(/\w/)]);
});

it("keeps a user's link to an identity provider", async () => {
  const { data } = await mellon.admin.call(routes.listUserIdentities, {
    orgId: 'corp',
    userId: realm.ids.ana,
  });
  expect(data).toMatchObject([{ subject: '1089' }]);
});
