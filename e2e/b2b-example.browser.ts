import { join } from 'node:path';
import { expect, it } from '@jest/globals';
import { freePort } from '@mellon/service';
import { launch, workspaceRoot } from '@mellon/testing';
import { newAddress } from './support/accounts.js';
import { useBrowser } from './support/browser.js';
import { runCli } from './support/cli.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { expectAccessible } from './support/looks.js';
import { linkIn } from './support/oidc.js';

const browser = useBrowser();
const mellon = useMellon(withoutKafka);
const folder = join(workspaceRoot, 'examples/b2b');

/** As the example's README says. */
async function startLedger(PORT) {
  const provisioned = await runCli(mellon, ['provision', '-f', join(folder, 'mellon.yaml'), '--json'], {
    env: { PORT },
  });
  expect(provisioned).toMatchObject({ code: 0 });
  const { applications, credentials } = provisioned.json();
  return launch('The example', process.execPath, [join(folder, 'server.js')], {
    env: {
      PORT,
      MELLON_URL: mellon.url,
      MELLON_SECRET_KEY: applications[0].secretKey,
      MELLON_CLIENT_SECRET: credentials[0].secretPlaintext,
    },
  });
}

it('a founder invites somebody from another company, who switches between the two and has other rights in each', async () => {
  const port = String(await freePort());
  const home = `http://localhost:${port}/`;
  await using ledger = await startLedger(port);
  await ledger.until('it to listen', async () => ledger.output().includes('Open'));

  const follow = ({ page }, name) => page.getByRole('link', { name }).click();
  async function found(device, company) {
    const [{ page }, email] = [device, newAddress()];
    page.setDefaultTimeout(10_000);
    await page.goto(home);
    await follow(device, 'Sign up');
    await page.waitForURL(/sign-up/);
    await page.getByLabel('E-mail address').fill(email);
    await device.click('Continue');
    await page.getByLabel('Code', { exact: true }).fill((await mellon.mail.received(email)).code);
    await page.keyboard.press('Enter');
    await page.getByRole('button', { name: /passkey/ }).click();
    await page.getByLabel('Name of the new company').fill(company);
    await device.click('Create the company');
    await page.getByLabel('New invoice').fill(`For ${company}`);
    await device.click('Add');
    await device.sees(`For ${company}`);
    return email;
  }
  async function viewOf({ page }, company) {
    await page.getByRole('heading', { name: company, exact: true }).waitFor();
    return {
      rights: (await page.locator('code').allTextContents()).sort(),
      invoices: await page.getByText(/^For /).allTextContents(),
      writes: await page.getByLabel('New invoice').isVisible(),
      manages: await page.getByRole('link', { name: 'Manage members' }).isVisible(),
    };
  }

  const globex = 'Globex <b>& Co</b>';
  await using bob = await browser.newDevice();
  await using ana = await browser.newDevice();
  const email = await found(bob, 'Initech');
  await found(ana, globex);

  await follow(ana, 'Manage members');
  await ana.page.getByLabel('E-mail address').fill(email);
  await ana.page.getByLabel('Reader').check();
  const nth = mellon.mail.to(email).length;
  await ana.click('Send the invitation');
  await bob.page.goto(linkIn(await mellon.mail.received(email, nth)));
  await bob.click('Accept the invitation');
  await bob.sees('You have joined');
  await bob.page.goto(home);

  await follow(bob, `Switch to ${globex}`);
  expect(await viewOf(bob, globex)).toEqual({
    rights: ['invoices:read', 'reader'],
    invoices: [`For ${globex}`],
    writes: false,
    manages: false,
  });
  await expectAccessible(bob.page, 'b2b-reader');
  const action = await (await ana.page.goto(home)).text().then((html) => /action="([^"]+)/.exec(html)[1]);
  expect((await bob.page.request.post(new URL(action, home).href, { form: { title: 'x' } })).status()).toBe(
    403,
  );

  await follow(bob, 'Switch to Initech');
  expect(await viewOf(bob, 'Initech')).toEqual({
    rights: ['accountant', 'invoices:read', 'invoices:write', 'reader'],
    invoices: ['For Initech'],
    writes: true,
    manages: true,
  });

  await follow(bob, `Switch to ${globex}`);
  await viewOf(bob, globex);
  await follow(ana, 'Manage members');
  await follow(ana, email);
  await ana.click('Remove from the company');
  await ana.sees('The member has been removed.');
  await bob.page.reload();
  expect((await viewOf(bob, 'Initech')).writes).toBe(true);
  expect([...ana.problems, ...bob.problems]).toEqual([]);
}, 120_000);
