import { expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { useBrowser, useClientSite } from './support/browser.js';
import { cliOutput } from './support/cli.js';
import { openConsole } from './support/console.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { tenantOnDomain, useLocalDomains } from './support/own-domains.js';

useLocalDomains();
const browser = useBrowser();
const site = useClientSite();
const mellon = useMellon(withoutKafka);

it('a user makes a passkey on the own domain, and signs in to a client with it', async () => {
  const { url, own } = await tenantOnDomain(mellon);
  const { enrollment_url } = await own.app.backend(routes.issueTicket, { external_user_id: 'ana' });
  await using device = await browser.newDevice();
  const { page } = device;
  await page.goto(enrollment_url);
  await Promise.all([
    page.waitForResponse(url + routes.finishEnrollment.path),
    device.click('Create a passkey'),
  ]);

  const request = await (await own.addClient({ redirectUris: [site.callback] })).request();
  // The virtual authenticator answers the page's own request for autofill, with no click.
  await page.goto(request.url.href, { waitUntil: 'commit' });
  await device.sees('Back at the client');
  expect((await request.redeem(page.url())).claims()).toMatchObject({
    iss: own.issuer,
    amr: ['passkey', 'mfa'],
  });
  expect(device.problems).toEqual([]);
});

it('the console moves links back, and the CLI shows that', async () => {
  const { orgId, domain } = await tenantOnDomain(mellon);
  await using device = await openConsole(mellon, browser, orgId, ['super-admin']);
  await device.page.getByRole('link', { name: 'Settings' }).first().click();
  await device.click('Move links back');
  await device.page
    .locator('[role=dialog], [role=alertdialog]')
    .getByRole('button', { name: 'Move links back' })
    .click();
  await device.sees('Move links here');
  const shown = await cliOutput(['org', 'domain', 'show', orgId, '--json'], {
    MELLON_URL: mellon.url,
    MELLON_TOKEN: mellon.adminToken,
  });
  expect(shown).toContain(domain);
  expect(shown).toContain('"verified"');
});
