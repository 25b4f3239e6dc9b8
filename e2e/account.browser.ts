import { expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { builtInLocales } from '@mellon/theme';
import { newAddress } from './support/accounts.js';
import { useBrowser } from './support/browser.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { expectAccessible } from './support/looks.js';
import { linkIn, oidcTenant } from './support/oidc.js';

const browser = useBrowser();
const mellon = useMellon(withoutKafka);

it.each([
  ['en', 1100],
  ['es', 380],
])(
  'in %s, %i pixels wide, a user changes their address, withdraws a consent, undoes the change and gets back in',
  async (locale, width) => {
    const words = builtInLocales[locale];
    const acme = await oidcTenant(mellon, {
      settings: { name: 'Acme Shop' },
      organization: { branding: { companyName: 'Acme' }, contactEmail: 'help@acme.example' },
    });
    const returnUrl = `${acme.issuer}/account`;
    const client = await acme.addClient({
      clientName: 'Ledger',
      skipConsent: false,
      redirectUris: [`${mellon.url}/livez`],
    });
    const [old, email] = [newAddress(), `zoë.${newAddress('bücher.example')}`];
    await using device = await browser.newDevice({ locale, viewport: { width, height: 720 } });
    const { page } = device;
    const click = (key) => device.click(words[key]);
    const looks = async (name, key) => {
      await device.sees(words[key].split('{')[0]);
      await expectAccessible(page, `account-${name}-${locale}`);
    };
    const read = async (name, address, nth) => {
      const mail = await mellon.mail.received(address, nth);
      const reader = await page.context().newPage();
      await reader.setContent(mail.html);
      await expectAccessible(reader, `mail-${name}-${locale}`);
      await reader.close();
      return mail;
    };
    // The virtual authenticator answers the login page's autofill by itself.
    const createPasskey = async () => {
      await click('action.add_passkey');
      await page.waitForURL(/enroll/);
      await page.getByRole('button', { name: /passkey|llave/ }).click();
      await device.sees(words['account.sessions']);
    };

    await acme.app.backend(routes.sendInvitation, { email: old, locale, return_url: returnUrl });
    await page.goto(linkIn(await mellon.mail.received(old)));
    await createPasskey();
    await mellon.mail.received(old, 1);
    await acme.app.backend(routes.sendInvitation, { email: old });
    await read('sign-in-invitation', old, 2);

    await page.goto((await client.request()).url.href);
    await click('consent.allow');
    await page.waitForURL(/livez/);
    await page.goto(returnUrl);
    await page.getByLabel(words['account.new_email']).fill(email);
    await page.keyboard.press('Enter');
    await looks('pending', 'account.email_pending');
    await page
      .getByLabel(words['field.code'], { exact: true })
      .fill((await read('email-verification', email, 0)).code);
    await page.getByRole('button', { name: words['account.confirm_email'] }).dblclick();
    await device.sees(words['account.email_verified'].replace('{email}', email));
    expect(await page.getByRole('alert').allTextContents()).not.toContain(words['problem.wrong_code']);
    await click('account.withdraw');
    await page.getByText(words['account.consents']).waitFor({ state: 'detached' });

    await page.goto(linkIn(await read('email-changed', old, 3)));
    await looks('undo', 'undo-email.lead');
    await click('undo-email.undo');
    await looks('undone', 'email-undone.title');
    await page.reload();
    await device.authenticator('clearCredentials');
    await createPasskey();
    await device.sees(words['account.email_verified'].replace('{email}', old));
    expect(device.problems).toEqual([]);
  },
  120_000,
);
