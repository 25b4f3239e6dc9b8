import { expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { useBrowser } from './support/browser.js';
import { b2bTenant } from './support/companies.js';
import { openConsole } from './support/console.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { expectAccessible } from './support/looks.js';

const browser = useBrowser();
const mellon = useMellon(withoutKafka);

it("manages the organization's directories, and a company's with its set-up links", async () => {
  const acme = await b2bTenant(mellon);
  const globex = await acme.addCompany('globex');
  await using admin = await openConsole(mellon, browser, acme.orgId, ['super-admin']);
  const { page, dialog } = admin;
  const fact = (label) => admin.panel('Directory').locator(`dt:text-is("${label}") + dd`).textContent();

  await admin.follow('Directories');
  await admin.sees('This organization has no directory.');
  await admin.click('Create directory');
  await admin.fill(dialog, { Name: 'Okta' });
  await dialog.getByRole('button', { name: 'Create directory' }).click();
  await dialog.getByText('Copy the token now.').waitFor();
  const [token, url] = await dialog.locator('code').allTextContents();
  await expectAccessible(page, 'console-new-directory');
  await admin.click('Done');
  await admin.row('Okta').waitFor();
  expect(await page.content()).not.toContain(token);

  async function add(bearer, user) {
    const headers = { authorization: `Bearer ${bearer}`, 'content-type': 'application/scim+json' };
    return (await fetch(`${url}/Users`, { method: 'POST', headers, body: JSON.stringify(user) })).status;
  }
  expect(await add(token, { userName: 'ana' })).toBe(201);
  expect(await add(token, { userName: '<b>bob</b>', shoeSize: 44 })).toBe(400);
  await admin.follow('Okta');
  await admin.row('HTTP 201').waitFor();
  expect([await fact('SCIM URL'), await fact('Users'), await fact('Groups')]).toEqual([url, '1', '0']);
  await expectAccessible(page, 'console-directory');
  await admin.fill(page, { Outcome: { label: 'Refused' } });
  await admin.row('HTTP 201').waitFor({ state: 'detached' });
  expect(await admin.row('HTTP 400').textContent()).toMatch(/<b>bob<\/b>.*User has no attribute shoeSize/);

  const rotated = await admin.act('Rotate token', {}, { shows: true });
  expect([await add(token, { userName: 'cy' }), await add(rotated, { userName: 'cy' })]).toEqual([401, 201]);
  await admin.act('Delete');
  await admin.sees('This organization has no directory.');
  expect(await add(rotated, { userName: 'di' })).toBe(401);

  await admin.go(`/organizations/${acme.orgId}/companies/globex`);
  await admin.act('Create directory', { Name: 'Entra' }, { shows: true });
  expect(await acme.admin(routes.listDirectories, { company: 'globex' })).toMatchObject([{ name: 'Entra' }]);
  await admin.follow('Entra');
  await admin.sees('The provider has sent no request lately.');
  await admin.act('Delete');
  await admin.sees('This company has no directory.');

  const links = admin.panel('Set-up links');
  const link = await admin.act('Create link', { Days: '2' }, { shows: true });
  await links.getByText('Open', { exact: true }).waitFor();
  expect(new URL(link).origin).toBe(mellon.url);
  expect(await page.content()).not.toContain(link);
  await expectAccessible(page, 'console-setup-links');
  await admin.act('Revoke', {}, { within: links });
  await links.getByText('Revoked', { exact: true }).waitFor();
  expect(await links.getByRole('button', { name: 'Revoke' }).count()).toBe(0);
  const [{ status, createdAt, expiresAt }] = await globex.call(routes.listSetupLinks);
  expect([status, Math.round((Date.parse(expiresAt) - Date.parse(createdAt)) / 86_400_000)]).toEqual([
    'revoked',
    2,
  ]);
  expect(admin.problems).toEqual([]);
});
