import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { eventually } from '@mellon/testing';
import { newAddress } from './support/accounts.js';
import { useBrowser, useClientSite } from './support/browser.js';
import { openComponent } from './support/component.js';
import { deny, startHookService } from './support/hooks.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { expectAccessible } from './support/looks.js';
import { oidcTenant, password } from './support/oidc.js';
import { startQr } from './support/qr.js';

const browser = useBrowser();
const site = useClientSite();
const mellon = useMellon(withoutKafka);
const message = `Ask <b>Ana</b> & <img src=x> about "case" ${'0123456789'.repeat(6)}.`;
const phone = { viewport: { width: 360, height: 740 } };
const broken = [500, 'Out of order'];
let service;
beforeAll(async () => void (service = await startHookService(mellon)));
afterAll(() => service[Symbol.asyncDispose]());

const pressTwice = ({ page }, name) => page.getByRole('button', { name, exact: true }).dblclick();

const holdsPasskeys = ({ authenticator }, count) =>
  eventually(
    `${count} passkeys on the device`,
    async () => (await authenticator('getCredentials')).credentials.length === count,
  );

/** Markup that had been parsed would not be in the text. */
async function expectDenial({ page, problems }, picture?) {
  await page.getByText(message, { exact: true }).waitFor();
  const overflow = await page.getByText(message).evaluate((text) => text.scrollWidth - text.clientWidth);
  const fits = await page.evaluate('document.documentElement.scrollWidth <= innerWidth');
  if (picture) await expectAccessible(page, picture);
  expect([overflow, fits, problems]).toEqual([0, true, []]);
}

/** A phone with a passkey of a user's, and then a hook. */
async function scene(point, answer) {
  const tenant = await oidcTenant(mellon);
  const client = await tenant.addClient({ redirectUris: [site.callback], access: 'everyone' });
  const person = await tenant.addPerson();
  const device = await browser.newDevice(phone);
  const { page } = device;
  page.setDefaultTimeout(15_000);
  const link = await mellon.admin.call(routes.issueUserLink, {
    userId: person.userId,
    purpose: 'enrollment',
  });
  await page.goto(link.data.url);
  await device.click('Create a passkey');
  await device.sees('Your passkey is ready');
  const hook = await service.add(tenant.app, point, answer);

  /** Resolves to the function that waits for the way back, and redeems it. */
  async function begin(parameters = {}) {
    const { url, redeem } = await client.request(parameters);
    await page.goto(url.href);
    return async () => {
      await device.sees('Back at the client');
      return (await redeem(page.url())).claims();
    };
  }
  return Object.assign(device, { app: tenant.app, client, person, hook, begin });
}

/** Autofill would use the virtual authenticator's passkey before anything is pressed. */
const withoutAutofill = ({ page }) =>
  page.addInitScript('PublicKeyCredential.isConditionalMediationAvailable = async () => false');

describe('on the hosted login, a denial is text that survives a reload and the back button', () => {
  async function expectLastingDenial(device, picture) {
    const { page, client } = device;
    await expectDenial(device, picture);
    await page.reload();
    await expectDenial(device);
    await page.goBack();
    expect(page.url()).not.toContain('code=');
    await page.goForward();
    await expectDenial(device);
    await page.goto(`${mellon.url}/health`);
    await page.goBack();
    await expectDenial(device);
    await pressTwice(device, `Back to ${client.clientName}`);
    await device.sees('Back at the client');
    expect(new URL(page.url()).searchParams.get('error')).toBe('access_denied');
  }

  it('after a passkey', async () => {
    await using device = await scene('sign_in', deny(message));
    await withoutAutofill(device);
    await device.begin();
    await pressTwice(device, 'Sign in with a passkey');
    await expectLastingDenial(device, 'hook-denied-login');
  });

  it.each([
    ['passkey', 'sign_up'],
    ['passkey', 'sign_in'],
    ['password', 'sign_up'],
  ])('after a sign-up with a %s, by the %s hook', async (way, point) => {
    await using device = await scene(point, deny(message));
    const { page, app } = device;
    const email = newAddress();
    await withoutAutofill(device);
    await device.begin({ prompt: 'create' });
    await page.getByLabel('E-mail address').fill(email);
    await device.click('Continue');
    await page.locator('[name=code]').fill((await mellon.mail.received(email)).code);
    await page.keyboard.press('Enter');
    if (way === 'password') await page.locator('#password').fill(password);
    await (way === 'password'
      ? page.locator('[name=way][value=password]').dblclick()
      : pressTwice(device, 'Create a passkey'));
    await expectLastingDenial(device, `hook-denied-sign-up-${way}`);
    expect((await app.backend(routes.listUsers, {})).users).toHaveLength(1);
    await holdsPasskeys(device, 1);
  });
});

describe('on the hosted login, a hook that has failed can be tried again', () => {
  it('after a password, which is not asked for twice', async () => {
    await using device = await scene('sign_in', broken);
    const { page, person, hook } = device;
    await withoutAutofill(device);
    const returned = await device.begin();
    await page.getByLabel('E-mail address').fill(person.email);
    const field = page.getByLabel('Password', { exact: true });
    if (await field.isHidden()) await page.locator('summary').click();
    await field.fill(password);
    await pressTwice(device, 'Sign in with password');
    const again = page.getByRole('link', { name: 'Try again' });
    await again.waitFor();
    await expectAccessible(page, 'hook-failed-login');
    await Promise.all([page.waitForEvent('load'), again.click()]);
    expect(await page.content()).not.toContain('Out of order');

    hook.answer({});
    await again.dblclick();
    expect((await returned()).sub).toBe(person.userId);
  });

  it('after a passkey', async () => {
    await using device = await scene('sign_in', broken);
    await withoutAutofill(device);
    const returned = await device.begin();
    await pressTwice(device, 'Sign in with a passkey');
    await device.sees('Something is wrong on our side.');
    device.hook.answer({});
    await device.click('Sign in with a passkey');
    expect((await returned()).sub).toBe(device.person.userId);
  });
});

it("the phone's approval page shows a denial as text, and can try again after a failure", async () => {
  await using device = await scene('sign_in', deny(message));
  const denied = await startQr(device.app);
  await device.page.goto(denied.qr_url);
  await pressTwice(device, 'Approve');
  await expectDenial(device, 'hook-denied-phone');
  await expect(denied.status()).rejects.toMatchObject({ code: 'access_denied', message });

  device.hook.answer(broken);
  const qr = await startQr(device.app);
  await device.page.goto('about:blank');
  await device.page.goto(qr.qr_url);
  await pressTwice(device, 'Approve');
  await device.sees('Waiting for the other device');
  device.hook.answer({});
  expect(await qr.status()).toMatchObject({ session_token: expect.any(String) });
  await device.sees('Approved');
});

it.each(['sign_up', 'sign_in', 'token'])(
  "the dialog shows the %s hook's denial as text, can try again after a failure, and leaves no useless passkey",
  async (point) => {
    const app = await mellon.admin.createTenant();
    const markup = '<mellon-auth-modal KEYS open tab="register" external-user-id="ana"></mellon-auth-modal>';
    await using device = await openComponent({ browser, mellon, app }, markup, phone);
    device.page.setDefaultTimeout(15_000);
    const hook = await service.add(app, point, deny(message));
    await pressTwice(device, 'Create a passkey');
    await expectDenial(device, 'hook-denied-dialog');
    expect(hook.asked()).toHaveLength(1);
    await holdsPasskeys(device, 0);

    hook.answer(broken);
    await device.click('Create a passkey');
    await device.sees('Something went wrong. Try again.');
    await expectAccessible(device.page, 'hook-failed-dialog');
    await holdsPasskeys(device, 0);
    expect((await app.backend(routes.listUsers, {})).users).toEqual([]);
    hook.answer({});
    await device.click('Create a passkey');
    expect(await device.signedIn()).toMatchObject({ external_user_id: 'ana' });
  },
);
