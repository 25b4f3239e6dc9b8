import { expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { eventually } from '@mellon/testing';
import { useBrowser } from './support/browser.js';
import { b2bTenant } from './support/companies.js';
import { useDns } from './support/enterprise.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { expectAccessible } from './support/looks.js';
import { startSamlIdp } from './support/saml-idp.js';
import { startShop } from './support/shop.js';

const browser = useBrowser();
const mellon = useMellon(withoutKafka);
const dns = useDns();
const email = 'ana@globex.example';

it("a customer's IT sets everything up, somebody signs in, and their deactivation signs them out of the app", async () => {
  using idp = await startSamlIdp();
  idp.signInAs({ nameId: 'ana', attributes: { email, firstName: 'Ana <b>', lastName: 'Núñez' } });
  const acme = await b2bTenant(mellon);
  const globex = await acme.addCompany('globex');
  await using shop = await startShop(acme, { company: 'globex' });
  await using staff = await browser.newDevice();
  const { page } = staff;
  const twice = (name) => page.getByRole('button', { name, exact: true }).dblclick();

  await page.goto((await globex.call(routes.createSetupLink)).url);
  await expectAccessible(page, 'setup-start');
  await page.getByRole('link', { name: 'Google Workspace' }).click();
  await page.getByLabel('Metadata XML').fill('<html/>');
  await staff.click('Save');
  await staff.sees('IDPSSODescriptor');
  await page.goBack();
  await page
    .getByLabel('Metadata file')
    .setInputFiles({ name: 'idp.xml', mimeType: 'text/xml', buffer: Buffer.from(`\ufeff${idp.metadata()}`) });
  await eventually('the file to be read', async () =>
    (await page.getByLabel('Metadata XML').inputValue()).includes(idp.entityId),
  );
  await expectAccessible(page, 'setup-metadata');
  await twice('Save');
  await staff.sees(`Connected to ${idp.entityId}`);

  await page.getByLabel('Domain of your addresses').fill(' Globex.Example');
  await twice('Add the domain');
  await staff.click('Check the record');
  await staff.sees('We cannot see the record yet');
  await expectAccessible(page, 'setup-domain');
  await page.reload();
  const [name, value] = await page.locator('#domains code').allTextContents();
  dns.set(name, [[value]]);
  await staff.click('Check the record');
  await staff.sees('globex.example is proved');

  await staff.click('Test a sign-in');
  await staff.click('Sign in');
  await staff.sees('Ana <b> Núñez');
  await page.reload();
  await expectAccessible(page, 'setup-tested');
  await twice('Switch it on');
  await staff.sees('Single sign-on is on');

  await twice('Get a SCIM token');
  await staff.sees('Your SCIM token');
  await page.reload();
  await expectAccessible(page, 'setup-token');
  const [url, token] = await page.locator('dd code').allTextContents();
  const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/scim+json' };
  const scim = async (method, path, body) =>
    (await fetch(url + path, { method, headers, body: JSON.stringify(body) })).json();
  const { id } = await scim('POST', '/Users', { userName: email });
  await scim('POST', '/Users', { userName: email });
  await page.getByRole('link', { name: 'I have saved it' }).click();
  await staff.sees('People: 1');
  await staff.sees('409');
  await expectAccessible(page, 'setup-done');

  await using ana = await browser.newDevice();
  await ana.page.goto(shop.baseURL);
  await ana.page.getByRole('link', { name: 'Continue with GLOBEX' }).click();
  await ana.click('Sign in');
  await ana.sees(email);

  const statusAtShop = async () => (await ana.page.request.get(shop.baseURL, { maxRedirects: 0 })).status();
  expect(await statusAtShop()).toBe(200);
  await scim('PATCH', `/Users/${id}`, { Operations: [{ op: 'Replace', path: 'active', value: 'False' }] });
  await eventually("the app's session to end", async () => (await statusAtShop()) === 302, 5000);
  await ana.page.reload();
  await ana.page.getByRole('link', { name: 'Continue with GLOBEX' }).waitFor();
  expect([...staff.problems, ...ana.problems]).toEqual([]);
}, 90_000);
