import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { workspaceRoot } from '@mellon/testing';
import { useBrowser } from './support/browser.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { signInByPassword } from './support/login-page.js';
import { oidcTenant } from './support/oidc.js';

const browser = useBrowser();
const mellon = useMellon(withoutKafka);
const library = readFileSync(
  join(workspaceRoot, 'node_modules/oidc-client-ts/dist/browser/oidc-client-ts.min.js'),
);
let server, origin, tenant, settings;

beforeAll(async () => {
  server = createServer(({ url }, outgoing) =>
    url === '/oidc.js'
      ? outgoing.writeHead(200, { 'content-type': 'text/javascript' }).end(library)
      : outgoing.writeHead(200, { 'content-type': 'text/html' }).end(
          `<script src="/oidc.js"></script>
           <script>var manager = new oidc.UserManager(${JSON.stringify(settings)})</script>
           <p>The app at ${url.startsWith('/callback') ? 'its callback' : 'home'}</p>`,
        ),
  ).listen(0, '127.0.0.1');
  await once(server, 'listening');
  // Another site than Mellon's, so that no request from the page carries Mellon's cookies.
  origin = `http://127.0.0.1:${server.address().port}`;
  tenant = await oidcTenant(mellon);
});
afterAll(() => server.close().closeAllConnections());

/** The library has no default for the first three settings, and gets no other but those given. */
async function signedIn(more = {}) {
  const redirect_uri = `${origin}/callback`;
  const { clientId } = await tenant.addClient({
    clientType: 'public',
    applicationType: 'spa',
    redirectUris: [redirect_uri],
    postLogoutRedirectUris: [`${origin}/`],
  });
  settings = { authority: tenant.issuer, client_id: clientId, redirect_uri, ...more };

  const [device, person] = [await browser.newDevice(), await tenant.addPerson({ givenName: 'Ana' })];
  await device.page.goto(origin);
  await device.page.evaluate('void manager.signinRedirect()');
  await signInByPassword(device.page, person);
  await device.sees('The app at its callback');
  return Object.assign(device, { person, user: await device.page.evaluate('manager.signinCallback()') });
}

it('signs in, renews by refresh token and signs out, with its default settings', async () => {
  await using app = await signedIn();
  const { page, person, user } = app;
  expect(user).toMatchObject({ scope: 'openid', profile: { sub: person.userId } });

  const renewed = await page.evaluate('manager.signinSilent()');
  expect(renewed.profile.sub).toBe(person.userId);
  expect(renewed.access_token).not.toBe(user.access_token);
  expect(renewed.refresh_token).not.toBe(user.refresh_token);

  await page.evaluate('void manager.signoutRedirect()');
  await app.click('Sign out');
  await app.sees('signed out');
  const headers = { authorization: `Bearer ${renewed.access_token}` };
  expect((await fetch(`${tenant.issuer}/me`, { headers })).status).toBe(401);
  expect(app.problems).toEqual([]);
});

it('loads userinfo, and comes back from signing out, when it is told to', async () => {
  await using app = await signedIn({
    scope: 'openid profile email',
    loadUserInfo: true,
    post_logout_redirect_uri: `${origin}/`,
  });
  const { page, person, user } = app;
  expect(user.profile).toMatchObject({ email: person.email, given_name: 'Ana' });

  const answer = page.waitForResponse(`${tenant.issuer}/me`);
  await page.evaluate('manager.signinSilent()');
  expect(await (await answer).json()).toMatchObject({ sub: person.userId, email: person.email });

  await page.evaluate('void manager.signoutRedirect()');
  await app.click('Sign out');
  await app.sees('The app at home');
  expect(await page.evaluate('manager.getUser()')).toBeNull();
});

it('renews by itself a minute before the token expires, and stops once the user is suspended', async () => {
  await using app = await signedIn();
  const { page, person, user } = app;
  await page.clock.install();
  await page.goto(origin);
  await page.evaluate('manager.getUser()');
  const refreshed = page.waitForResponse(`${tenant.issuer}/token`);
  await page.clock.fastForward((user.expires_at - 30) * 1000 - Date.now());
  expect((await refreshed).status()).toBe(200);

  await mellon.admin.call(routes.changeUserStatus, { userId: person.userId, action: 'suspend' });
  expect(await page.evaluate('manager.signinSilent().catch(({ error }) => error)')).toBe('invalid_grant');
});
