import { expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { useBrowser } from './support/browser.js';
import { connect, useProvider } from './support/connections.js';
import { openConsole } from './support/console.js';
import { passTest, useDns } from './support/enterprise.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { expectAccessible } from './support/looks.js';
import { oidcTenant } from './support/oidc.js';
import { startUpstream } from './support/upstream.js';

const browser = useBrowser();
const mellon = useMellon(withoutKafka);
const dns = useDns();

it('connects a provider, finds a wrong secret by a test, mends it, and deletes the connection', async () => {
  await using upstream = await startUpstream();
  upstream.signInAs({ sub: 'ana', team: '<b>red</b>' });
  const tenant = await oidcTenant(mellon);
  const { orgId } = tenant;
  const client = await tenant.addClient({ access: 'everyone' });
  const { id } = client;
  await using admin = await openConsole(mellon, browser, orgId, ['super-admin']);
  const { page, dialog } = admin;
  const stored = async () => (await mellon.admin.call(routes.listConnections, { orgId })).data;

  async function expectTest(picture, ...texts) {
    await admin.click('Test this connection');
    await dialog.getByRole('button', { name: 'Test this connection' }).dblclick();
    await dialog.getByRole('link', { name: 'Sign in at the provider' }).click();
    for (const text of texts) await dialog.getByText(text).waitFor();
    await page.bringToFront();
    await expectAccessible(page, picture);
    await admin.click('Done');
  }

  await admin.follow('Connections');
  await admin.click('Connect Apple');
  await dialog.getByLabel('Team ID').waitFor();
  expect(await dialog.getByLabel(/^(Issuer|Client secret|Enterprise)/).count()).toBe(0);
  await expectAccessible(page, 'console-new-connection');
  await admin.click('Cancel');
  const fields = {
    Name: 'Corp',
    Slug: 'corp',
    Issuer: upstream.issuer,
    'Client id': upstream.clientId,
    'Client secret': 'wrong',
  };
  const callbackUrl = await admin.act('Connect OpenID Connect', fields, { shows: true });
  expect(await stored()).toMatchObject([{ callbackUrl, type: 'oidc', enabled: true }]);
  await admin.row(callbackUrl).waitFor();
  await expectAccessible(page, 'console-connections');

  await admin.follow('Corp');
  await expectTest('console-connection-failed', 'Exchanging the code for tokens', 'invalid_client');
  await admin.act('Replace secret', { 'Client secret': upstream.clientSecret });
  await expectTest('console-connection-passed', 'The test passed.', '"<b>red</b>"');

  await useProvider(await client.visit(), upstream, undefined, 'Corp');
  await admin.act('Switch off');
  await page.getByRole('button', { name: 'Switch on' }).waitFor();
  expect(await admin.save('Settings of the connection', { Name: 'Company' })).toBe(200);
  expect(await stored()).toMatchObject([{ name: 'Company', enabled: false }]);
  await expectAccessible(page, 'console-connection');
  expect(admin.problems).toEqual([]);

  const connectionPage = page.url();
  await admin.go(`/organizations/${orgId}/applications/${tenant.app.id}/clients/${id}`);
  for (const [typed, connections] of [
    ['corp', ['corp']],
    ['-', []],
    ['', null],
  ]) {
    await admin.save('Settings of the client', { Connections: typed });
    expect((await mellon.admin.call(routes.getClient, { id })).data.connections).toEqual(connections);
  }

  await page.goto(connectionPage);
  await admin.click('Delete');
  await dialog.getByRole('button', { name: 'Delete' }).click();
  await dialog.getByText('linked to this connection: 1, of whom 1 have no passkey').waitFor();
  await admin.click('Cancel');
  await admin.act('Delete', { 'Also if users': true });
  await admin.sees('This organization has no connection.');
});

it('proves a domain, maps a claim, and makes the connection the only way in', async () => {
  await using upstream = await startUpstream();
  const tenant = await oidcTenant(mellon);
  const { orgId } = tenant;
  const named = { orgId, connectionId: (await connect(mellon, tenant, upstream, { enterprise: true })).id };
  const stored = async () => (await mellon.admin.call(routes.getConnection, named)).data;
  const { email, userId } = await tenant.addPerson({ email: 'rescue@corp.example' });
  await passTest(mellon, named, upstream);
  await using admin = await openConsole(mellon, browser, orgId, ['super-admin']);
  await admin.follow('Connections');
  await admin.follow('Partner');

  await admin.act('Add a domain', { Domain: 'corp.example' });
  await admin.sees('_mellon-challenge.corp.example');
  await expectAccessible(admin.page, 'console-connection-domains');
  const [{ recordName, recordValue }] = (await stored()).domains;
  dns.set(recordName, [[recordValue]]);
  await admin.click('Verify');
  await admin.page.getByText(recordName).waitFor({ state: 'detached' });

  expect(await admin.save('Claims', { 'Profile fields': '{"nickname":"alias"}' })).toBe(200);
  await admin.act('Change SSO only', { 'only way in': true, 'Exempt users': email });
  expect(await stored()).toMatchObject({
    ssoOnly: true,
    exemptUserIds: [userId],
    profileMappings: { nickname: 'alias' },
  });
  await admin.act('Change SSO only', { 'Exempt users': '' });
  expect(await stored()).toMatchObject({ ssoOnly: true, exemptUserIds: [] });
  expect(admin.problems).toEqual([]);
});
