import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { useBrowser } from './support/browser.js';
import { openConsole } from './support/console.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { signInByPassword } from './support/login-page.js';
import { expectAccessible } from './support/looks.js';
import { oidcTenant } from './support/oidc.js';
import { addSamlClient } from './support/service-provider.js';

const browser = useBrowser();
const mellon = useMellon(withoutKafka);
let acme, client, library, site;

// It is on 127.0.0.1 and Mellon on localhost, so its forms come from another site and bring no cookie.
const server = createServer(async (incoming, outgoing) => {
  outgoing.setHeader('content-type', 'text/html');
  if (incoming.url === '/login') return outgoing.end(await library.getAuthorizeFormAsync('cart'));
  if (incoming.url !== '/acs') return outgoing.end();
  const form = Object.fromEntries(new URLSearchParams(await text(incoming)));
  const { profile } = await library.validatePostResponseAsync(form);
  return outgoing.end(`Welcome ${profile.nameID} to ${form.RelayState ?? 'the start'}`);
});

beforeAll(async () => {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  site = `http://127.0.0.1:${server.address().port}`;
  acme = await oidcTenant(mellon);
  client = await addSamlClient(mellon, acme, {
    acsEndpoints: [{ url: `${site}/acs` }],
    nameIdFormat: 'emailAddress',
  });
  library = client.library({ validateInResponseTo: 'ifPresent', authnRequestBinding: 'HTTP-POST' });
});
afterAll(() => server.close().closeAllConnections());

it('a passkey signs somebody in to a service provider, and single sign-on does the next time', async () => {
  await using device = await browser.newDevice();
  const [{ page }, person] = [device, await acme.addPerson()];
  await page.goto(`${acme.issuer}/account`);
  await signInByPassword(page, person);
  await page.waitForURL(/\/account/);
  // The page loads anew once it has the passkey.
  await Promise.all([page.waitForEvent('load'), device.click('Create a passkey')]);
  await page.context().clearCookies();

  // The virtual authenticator answers the login page's autofill by itself.
  await page.goto(`${site}/login`);
  await device.sees(`Welcome ${person.email} to cart`);
  await page.goto(`${site}/login`);
  await device.sees(`Welcome ${person.email} to cart`);
  await page.goto(client.link);
  await device.sees(`Welcome ${person.email} to the start`);

  const sessions = await mellon.query(
    'select method from identity.sessions where user_id = $1 and client_id = $2',
    [person.userId, client.clientId],
  );
  expect(sessions).toEqual([{ method: 'passkey' }]);
  expect(device.problems).toEqual([]);
});

it('without scripts, a button sends the response', async () => {
  await using device = await browser.newDevice({ javaScriptEnabled: false });
  const [{ page }, person] = [device, await acme.addPerson()];
  await page.goto(client.link);
  await signInByPassword(page, person);
  await device.click('Continue');
  await device.sees(`Welcome ${person.email}`);
  expect(page.url()).toBe(`${site}/acs`);
});

it('the console makes a client from metadata, changes it, and rotates the key', async () => {
  const { orgId, app } = await oidcTenant(mellon);
  await using admin = await openConsole(mellon, browser, orgId, ['super-admin']);
  await admin.go(`/organizations/${orgId}/applications/${app.id}/clients`);
  await admin.act('Create SAML client', {
    Name: 'Vendor',
    'Metadata of the service provider': library.generateServiceProviderMetadata(null),
  });
  await admin.act('Change', { Attributes: '[{"name":"mail","from":"email"}]' }, { confirm: 'Save' });
  await admin.click('Publish next key');
  await admin.sees('Next certificate');
  await expectAccessible(admin.page, 'saml-client');
  await admin.act('Activate next key');

  expect((await mellon.admin.call(routes.listClients, { applicationId: app.id })).data).toMatchObject([
    { saml: { entityId: client.saml.entityId, attributes: [{ name: 'mail', from: 'email' }] } },
  ]);
  expect((await mellon.admin.call(routes.getSamlProvider, { orgId })).data.keys).toHaveLength(1);
});
