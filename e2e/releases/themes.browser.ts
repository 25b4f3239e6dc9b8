import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { expect, it } from '@jest/globals';
import { workspaceRoot } from '@mellon/testing';
import { newAddress } from '../support/accounts.js';
import { useBrowser, useClientSite } from '../support/browser.js';
import { temporaryFolder } from '../support/dev.js';
import { startInProcess, withoutKafka } from '../support/in-process.js';
import { linkIn, oidcTenant, password } from '../support/oidc.js';

const browser = useBrowser();
const site = useClientSite();

/** Writes every file as `mellon theme` of that release did. */
async function writeTheme(release, folder) {
  const { templates, phrases } = JSON.parse(
    await readFile(`${workspaceRoot}/e2e/releases/themes/${release}.json`, 'utf8'),
  );
  const files = Object.entries(templates).map(([name, text]) => [`templates/${name}`, text]);
  for (const [name, text] of [...files, ['locales/en.json', JSON.stringify(phrases)]]) {
    await mkdir(dirname(join(folder, name)), { recursive: true });
    await writeFile(join(folder, name), text);
  }
  return { MELLON_TEMPLATES_DIR: join(folder, 'templates'), MELLON_LOCALES_DIR: join(folder, 'locales') };
}

it('every template and phrase of 0.1.0 can stay overridden, and the new pages work within them', async () => {
  await using folder = await temporaryFolder();
  await using mellon = await startInProcess({ ...withoutKafka, ...(await writeTheme('0.1.0', folder.path)) });
  const acme = await oidcTenant(mellon);
  const client = await acme.addClient({ access: 'everyone', redirectUris: [site.callback] });
  await using device = await browser.newDevice();
  const { page } = device;
  const fill = (label, text) => page.getByLabel(label, { exact: true }).fill(text);
  const skipOffer = () => page.getByRole('link', { name: 'Not now' }).click();

  async function amrAfter(parameters, steps) {
    const { url, redeem } = await client.request(parameters);
    await page.goto(url.href, { waitUntil: 'commit' });
    await steps();
    await device.sees('Back at the client');
    return (await redeem(page.url())).claims().amr;
  }

  const { email } = await acme.addPerson();
  const again = { prompt: 'login', login_hint: email };
  const byPassword = await amrAfter(again, async () => {
    await fill('Password', password);
    await device.click('Sign in with password');
    await skipOffer();
  });
  const byLink = await amrAfter(again, async () => {
    await device.click('E-mail me a sign-in link');
    await device.sees('a sign-in link is on its way');
    await page.goto(linkIn(await mellon.mail.received(email)));
    await device.click('Continue');
    await skipOffer();
  });
  const bySignUp = await amrAfter({ prompt: 'create' }, async () => {
    const newcomer = newAddress();
    await fill('E-mail address', newcomer);
    await device.click('Continue');
    await fill('Code', (await mellon.mail.received(newcomer)).code);
    await device.click('Continue');
    await device.click('Create a passkey');
  });
  const byAutofill = await amrAfter({ prompt: 'login' }, () => undefined);
  expect([byPassword, byLink, bySignUp, byAutofill]).toEqual([
    ['password'],
    ['magic_link'],
    ['passkey', 'mfa'],
    ['passkey', 'mfa'],
  ]);

  await page.goto(`${acme.issuer}/account`);
  await fill('First name', 'Ana');
  await device.click('Save');
  await device.sees('Saved.');
  expect(device.problems).toEqual([]);
}, 120_000);
