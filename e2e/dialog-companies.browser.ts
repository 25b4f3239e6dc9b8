import { expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { eventually } from '@mellon/testing';
import { newAddress } from './support/accounts.js';
import { useBrowser } from './support/browser.js';
import { b2bTenant } from './support/companies.js';
import { openComponent } from './support/component.js';
import { connect } from './support/connections.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { expectAccessible } from './support/looks.js';
import { startUpstream } from './support/upstream.js';

const browser = useBrowser();
const mellon = useMellon(withoutKafka);
const marked = '<img src=x> & <b>Sons</b>';
const modal = '<mellon-auth-modal KEYS></mellon-auth-modal>';

/** The device has the passkey of a user who is in Globex and Initech. Only then is a company required. */
async function member(markup, settings = { companyRequired: true }) {
  const acme = await b2bTenant(mellon);
  const device = await openComponent({ browser, mellon, app: acme.app }, markup);
  const { id: appId, publishableKey } = acme.app;
  const { userId } = await device.run(`import('${mellon.url}/sdk/mellon.js').then(async ({ Mellon }) =>
    (await new Mellon(${JSON.stringify({ appId, publishableKey, apiBaseUrl: mellon.url })}).signUp()).value.user)`);
  const email = newAddress();
  await acme.app.backend(routes.updateUser, { user: userId, email });
  const [globex, initech] = [
    await acme.addCompany('globex', { name: marked }),
    await acme.addCompany('initech'),
  ];
  for (const company of [globex, initech]) await company.put({ userId });
  await acme.admin(routes.updateApplication, settings);
  await device.run('element.open = true');
  const ceremony = async () =>
    (await device.run('heard')).filter((name) => ['start', 'success', 'error', 'cancelled'].includes(name));
  return Object.assign(device, { acme, globex, userId, email, ceremony });
}

it('a member of two chooses, and the page hears of no session before that', async () => {
  await using device = await member(modal);
  await device.click('Sign in with a passkey');
  await device.sees('Choose the company');
  await expectAccessible(device.page, 'dialog-company-chooser');
  expect(await device.page.getByRole('textbox').count()).toBe(0);
  await device.page.keyboard.press('Escape');
  await eventually('the end', () => device.run('details.close'));
  expect([await device.ceremony(), await device.run('details.close.reason')]).toEqual([
    ['start', 'cancelled'],
    'cancel',
  ]);

  await device.run('heard.length = 0; element.open = true');
  await device.click('Sign in with a passkey');
  await device.page.getByRole('button', { name: marked }).dblclick();
  expect((await device.signedIn()).company.slug).toBe('globex');
  expect([await device.ceremony(), device.problems]).toEqual([['start', 'success'], []]);
});

it('a newcomer creates one company in Spanish, even if the first switch is lost', async () => {
  const { app } = await b2bTenant(mellon, {
    settings: { companyRequired: true, companyCreationEnabled: true },
  });
  await using device = await openComponent(
    { browser, mellon, app },
    '<mellon-auth KEYS lang="es" mode="register" action="direct-auth" button-label="Alta"></mellon-auth>',
    { viewport: { width: 360, height: 640 } },
  );
  const { page } = device;
  await device.click('Alta');
  await page.getByLabel('Nombre de la nueva empresa').fill(marked);
  await expectAccessible(page, 'dialog-company-first-es');
  await page.route('**/switch-company', (route) => route.abort(), { times: 1 });
  await page.getByRole('button', { name: 'Crear la empresa' }).dblclick();
  await device.sees('No hay conexión');
  await device.click('Crear la empresa');
  const { company } = await device.signedIn();
  expect((await app.backend(routes.listBackendCompanies, {})).companies).toMatchObject([
    { company_id: company.id, name: marked },
  ]);
  expect(await device.run('heard')).toEqual(['start', 'open', 'context-ready', 'success', 'close']);
});

it('somebody in no company is told to ask for an invitation', async () => {
  const { app } = await b2bTenant(mellon, { settings: { companyRequired: true } });
  await using device = await openComponent(
    { browser, mellon, app },
    '<mellon-auth-modal KEYS open tab="register"></mellon-auth-modal>',
  );
  await device.click('Create a passkey');
  await device.sees('You must be a member of a company');
  await device.click('Back');
  await eventually('the end', () => device.run('details.cancelled'));
  expect(await device.run('heard')).toEqual(['start', 'cancelled']);
});

it('a member of many pages through them and searches', async () => {
  await using device = await member(modal);
  for (let count = 10; count < 35; count++) await (await device.acme.addCompany(`shop-${count}`)).put(device);
  await device.click('Sign in with a passkey');
  await device.click('Show more');
  await device.sees('SHOP-34');
  expect(await device.page.locator('bdi').count()).toBe(27);
  await device.page.getByLabel('Search your companies').fill('initech');
  await device.page.keyboard.press('Enter');
  await device.page.getByText('SHOP-34').waitFor({ state: 'detached' });
  await device.click('INITECH');
  expect((await device.signedIn()).company.slug).toBe('initech');
});

it('the attribute names the company, and a stranger to it is told so', async () => {
  await using device = await member('<mellon-auth-modal KEYS company="hooli"></mellon-auth-modal>', {});
  await device.acme.addCompany('hooli');
  await device.click('Sign in with a passkey');
  await device.sees('not a member of that company');
  await device.run('element.setAttribute("company", "initech")');
  await device.click('Sign in with a passkey');
  expect((await device.signedIn()).company.slug).toBe('initech');
});

it('a company that takes only its own provider says so, and shows its button', async () => {
  await using device = await member(modal);
  const upstream = await startUpstream();
  await using _ = { [Symbol.asyncDispose]: () => upstream.close() };
  await connect(mellon, device.acme, upstream, { enterprise: true, company: 'globex' });
  await device.globex.call(routes.updateCompany, { ssoOnly: true });
  await device.click('Sign in with a passkey');
  await device.click(marked);
  await device.sees('sign in through its own provider');
  await device.sees('Continue with Partner');
  await expectAccessible(device.page, 'dialog-company-sso');
  await device.click('INITECH');
  expect((await device.signedIn()).company.slug).toBe('initech');

  await device.run('element.setAttribute("company", "globex"); element.open = true');
  await device.page.getByRole('button', { name: 'Continue with Partner' }).waitFor();
});

it.each([
  ['is chosen', modal, { companyRequired: true }],
  ['is kept', '<mellon-auth-modal KEYS company="initech"></mellon-auth-modal>', {}],
])('after a passkey is replaced, the company %s', async (_, markup, settings) => {
  await using device = await member(markup, settings);
  const { page, email } = device;
  await device.authenticator('clearCredentials');
  const nth = mellon.mail.to(email).length;
  await device.click('Get a code by e-mail');
  await page.getByLabel('E-mail address or username').fill(email);
  await device.click('Send the code');
  await page.getByLabel('Code', { exact: true }).fill((await mellon.mail.received(email, nth)).code);
  await page.keyboard.press('Enter');
  await device.click('Replace my passkeys');
  if (settings.companyRequired) await device.click('INITECH');
  expect((await device.signedIn()).company.slug).toBe('initech');
  expect(await device.ceremony()).toEqual(['start', 'success']);
});
