import { beforeAll, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { builtInLocales } from '@mellon/theme';
import { useBrowser, useClientSite } from './support/browser.js';
import { connect } from './support/connections.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { signInByPassword } from './support/login-page.js';
import { expectAccessible } from './support/looks.js';
import { oidcTenant } from './support/oidc.js';

const browser = useBrowser();
const mellon = useMellon(withoutKafka);
const site = useClientSite();
let partner, acme, shop;

// One organization of this Mellon is the other's upstream provider.
beforeAll(async () => {
  partner = await oidcTenant(mellon, { settings: { name: 'Partner' } });
  acme = await oidcTenant(mellon, {
    settings: { name: 'Acme Shop' },
    organization: { termsUrl: 'https://acme.example/terms' },
  });
  const { clientId, secret } = await partner.addClient({
    redirectUris: [`${acme.issuer}/connections/partner/callback`],
  });
  await connect(mellon, acme, { issuer: partner.issuer, clientId, clientSecret: secret.plaintext });
  shop = await acme.addClient({ access: 'everyone', redirectUris: [site.callback] });
});

async function open(options = {}) {
  const device = await browser.newDevice({ viewport: { width: 375, height: 720 }, ...options });
  const login = await shop.request();
  await device.page.goto(login.url.href);
  async function claims() {
    await device.sees('Back at the client');
    return (await login.redeem(device.page.url())).claims();
  }
  return Object.assign(device, { claims });
}

async function signInAtPartner({ page }, person) {
  await page.getByRole('link', { name: 'Continue with Partner' }).dblclick();
  await page.getByText('to continue to Partner').waitFor();
  await signInByPassword(page, person);
}

it('a newcomer signs up through the provider, accepts the terms and adds a passkey', async () => {
  const ana = await partner.addPerson({ givenName: 'Ana' });
  await using device = await open();
  const { page } = device;
  await expectAccessible(page, 'upstream-login');

  await page.getByRole('link', { name: 'Continue with Partner' }).click();
  await device.sees('to continue to Partner');
  await page.goBack();
  await signInAtPartner(device, ana);
  await device.sees('Create your account');
  await page.reload();
  await expectAccessible(page, 'upstream-welcome');
  await page.getByRole('checkbox').check();
  await page.getByRole('button', { name: 'Continue' }).dblclick();
  await device.click(builtInLocales.en['action.add_passkey']);

  const claims = await device.claims();
  expect(claims).toMatchObject({ amr: ['federated'], given_name: 'Ana', email: ana.email });
  expect((await mellon.admin.call(routes.listPasskeysOfUser, { userId: claims.sub })).data).toHaveLength(1);
  expect(device.problems).toEqual([]);
});

it('somebody who has an account signs in to it once, and later unlinks and links on the account page', async () => {
  const there = await partner.addPerson();
  const ana = await acme.addPerson({ email: there.email });
  await using device = await open();
  const { page } = device;
  await signInAtPartner(device, there);
  await device.sees('Sign in to it once');
  await page.reload();
  expect(await page.getByLabel('E-mail address').inputValue()).toBe(ana.email);
  await expectAccessible(page, 'upstream-linking');
  await signInByPassword(page, ana);
  expect((await device.claims()).sub).toBe(ana.userId);

  await page.goto(`${acme.issuer}/account`);
  await expectAccessible(page, 'upstream-account');
  await page.getByRole('button', { name: 'Unlink' }).dblclick();
  await page.getByRole('button', { name: 'Link Partner' }).dblclick();
  await page.getByRole('button', { name: 'Unlink' }).waitFor();
  expect(device.problems).toEqual([]);
});

it('the button is there in Spanish, and without scripts', async () => {
  await using device = await open({ locale: 'es', javaScriptEnabled: false });
  await device.page.getByRole('link', { name: 'Continuar con Partner' }).click();
  await device.page.waitForURL(`${partner.issuer}/**`);
  expect(await device.page.locator('html').getAttribute('lang')).toBe('es');
});
