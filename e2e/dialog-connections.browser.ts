import { once } from 'node:events';
import { createServer } from 'node:http';
import { afterAll, beforeAll, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { eventually } from '@mellon/testing';
import { newAddress } from './support/accounts.js';
import { useBrowser } from './support/browser.js';
import { connect, newSubject, ownIdentities } from './support/connections.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { expectAccessible } from './support/looks.js';
import { startUpstream } from './support/upstream.js';

const browser = useBrowser();
const mellon = useMellon(withoutKafka);
// A real server, since the browser's own interception does not see the end of a redirect.
const site = createServer((_, response) => response.setHeader('content-type', 'text/html').end(html));
let upstream, origin, html;
beforeAll(async () => {
  upstream = await startUpstream();
  await once(site.listen(0, '127.0.0.1'), 'listening');
  origin = `http://localhost:${site.address().port}`;
});
afterAll(async () => {
  site.close().closeAllConnections();
  await upstream.close();
});

async function open(markup, organization?) {
  const app = await mellon.admin.createTenant({ origins: [origin] });
  const orgId = app.organizationId;
  if (organization) await mellon.admin.call(routes.updateOrganization, { orgId, ...organization });
  await connect(mellon, { orgId }, upstream);
  const keys = `app-id="${app.id}" publishable-key="${app.publishableKey}" api-base-url="${mellon.url}"`;
  html = `<!doctype html><html lang="en"><meta charset="utf-8"><title>Acme</title>
    <script>document.addEventListener('mellon:success', ({ detail }) => (window.success = detail), true)</script>
    <script type="module" src="${mellon.url}/sdk/mellon-ui.js"></script><main>${markup.replace('KEYS', keys)}</main>`;
  const device = await browser.newDevice();
  await device.page.goto(`${origin}/shop?item=1`);
  const signedIn = () =>
    eventually('a sign-in', () => device.page.evaluate('window.success').catch(() => null));
  return Object.assign(device, { app, signedIn });
}

it('a newcomer comes back to the button, accepts the terms in Spanish, and is signed in', async () => {
  await using device = await open('<mellon-auth KEYS lang="es" button-label="Entrar"></mellon-auth>', {
    termsUrl: 'https://acme.example/terms',
  });
  upstream.signInAs(newSubject());
  await device.click('Entrar');
  await device.page.getByRole('button', { name: 'Continuar con Partner' }).dblclick();
  await device.page.getByRole('checkbox').check();
  expect(device.page.url()).toBe(`${origin}/shop?item=1`);
  await expectAccessible(device.page, 'dialog-provider-welcome');
  await device.page.keyboard.press('Enter');
  await device.page.getByRole('button', { name: 'Continuar sin una llave nueva' }).click();
  expect(await ownIdentities(mellon, (await device.signedIn()).token)).toHaveLength(1);
  expect(device.problems).toEqual([]);
});

it('somebody whose address has an account is told so, signs in to it, and is linked', async () => {
  await using device = await open('<mellon-auth-modal KEYS open tab="register"></mellon-auth-modal>');
  await device.click('Create a passkey');
  const [{ user }, email] = [await device.signedIn(), newAddress()];
  await device.app.backend(routes.updateUser, { user: user.userId, email });
  await device.page.reload();

  upstream.deny();
  await device.click('Continue with Partner');
  await device.sees('That sign-in was cancelled');
  upstream.signInAs(newSubject({ email }));
  await device.click('Continue with Partner');
  await device.sees('already has an account');
  await device.click('Sign in with a passkey');
  const { token, ...outcome } = await device.signedIn();
  expect(outcome).toMatchObject({ user, linked: true });
  expect(await ownIdentities(mellon, token)).toMatchObject([{ connection: 'partner', email }]);
  expect(device.problems).toEqual([]);
});

it('a page links and unlinks with the SDK', async () => {
  await using device = await open('');
  const { page, app } = device;
  const token = JSON.stringify((await app.signUp()).session_token);
  const config = JSON.stringify({
    appId: app.id,
    publishableKey: app.publishableKey,
    apiBaseUrl: mellon.url,
  });
  const run = (script) =>
    page.evaluate(`(async () => {
      const { Mellon } = await import('${mellon.url}/sdk/mellon.js');
      const { Connections } = await import('${mellon.url}/sdk/mellon-connections.js');
      const connections = new Connections(new Mellon(${config}));
      ${script}
    })()`);
  upstream.signInAs(newSubject());
  await run(`void connections.link(${token}, { connection: 'partner', redirectUrl: '/settings' })`);
  await page.waitForURL(/settings\?mellon_result=/);
  expect(await run('return connections.returning()')).toBe('link');
  expect((await run(`return connections.completeLink(${token})`)).value).toMatchObject([
    { connectionName: 'Partner' },
  ]);
  expect((await run(`return connections.unlink(${token}, 'partner')`)).ok).toBe(true);
  expect(await run(`return (await connections.unlink(${token}, 'partner')).error.code`)).toBe('NOT_FOUND');
});
