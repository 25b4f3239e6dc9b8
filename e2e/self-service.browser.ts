import { beforeAll, expect, it } from '@jest/globals';
import { builtInLocales } from '@mellon/theme';
import * as oidc from 'openid-client';
import { newAddress, otherCode } from './support/accounts.js';
import { useBrowser, useClientSite } from './support/browser.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { expectAccessible } from './support/looks.js';
import { codeOf, oidcTenant, password } from './support/oidc.js';

const browser = useBrowser();
const mellon = useMellon(withoutKafka);
const site = useClientSite();
let acme, shop;

beforeAll(async () => {
  acme = await oidcTenant(mellon, {
    settings: { name: 'Acme Shop' },
    organization: {
      branding: { companyName: 'Acme' },
      signUpNames: 'optional',
      termsUrl: 'https://acme.example/terms',
      privacyUrl: 'https://acme.example/privacy',
    },
  });
  shop = await acme.addClient({
    access: 'everyone',
    redirectUris: [site.callback],
  });
});

/** A person who knows the pages only by their words, and clicks everything twice. */
async function newPerson({ locale = 'en', width = 375, ...options } = {}) {
  const device = await browser.newDevice({ locale, viewport: { width, height: 720 }, ...options });
  const { page } = device;
  const say = (key) => builtInLocales[locale][key];
  const named = (role, key) => page.getByRole(role, { name: say(key), exact: true });
  const hasScripts = options.javaScriptEnabled !== false;
  let login;
  return Object.assign(device, {
    named,
    press: (key, role = 'button') => named(role, key).first().dblclick(),
    showOtherWays: () => page.getByText(say('login.others')).click(),
    type: (key, text) => page.getByLabel(say(key)).first().fill(text),
    async at(key, name = key) {
      await named('heading', key).waitFor();
      await page.waitForLoadState();
      if (hasScripts) await expectAccessible(page, `self-${name}-${locale}-${width}`);
    },
    async begin(parameters = {}) {
      login = await shop.request(parameters);
      await page.goto(login.url.href);
    },
    async returned() {
      await device.sees('Back at the client');
      return login.redeem(page.url());
    },
    async read(email, nth, kind) {
      const mail = await mellon.mail.received(email, nth);
      expect(mail.subject).toBe(
        say(`mail.${kind}.subject`).replace('{application}', 'Acme Shop').replace('{organization}', 'Acme'),
      );
      if (!hasScripts) return mail;
      await using reader = await page.context().newPage();
      await reader.setContent(mail.html);
      await expectAccessible(reader, `mail-${kind}-${locale}-${width}`);
      return mail;
    },
    async enter({ code }) {
      await this.type('field.code', code);
      await this.press('action.continue');
    },
  });
}

it.each([
  ['en', 375],
  ['es', 375],
  ['en', 1280],
  ['es', 1280],
])(
  'in %s at %i pixels, somebody signs up, out and in, changes their address, and gets back in without their passkey',
  async (locale, width) => {
    await using person = await newPerson({ locale, width });
    const { page } = person;
    const email = newAddress();

    await person.begin();
    await person.at('login.title');
    expect(
      await page
        .locator('input:visible, button.primary:visible')
        .evaluateAll((all) => all.map(({ id }) => id)),
    ).toEqual(['email', 'use-passkey']);
    await person.press('action.sign_up', 'link');
    await person.at('sign-up.title');
    await person.type('field.email', email);
    await person.type('field.given_name', 'Zoë');
    await page.getByRole('checkbox').check();
    await person.press('action.continue');
    await person.at('message.link_sent.title', 'code');
    await page.reload();
    const mail = await person.read(email, 0, 'sign_up_code');
    await person.enter({ code: otherCode(mail.code) });
    await person.sees(builtInLocales[locale]['problem.wrong_code']);
    await person.at('message.link_sent.title', 'wrong-code');
    // Each of these would spend a guess if it sent the form again.
    for (let reloads = 0; reloads < 5; reloads++) await page.reload();
    await person.enter(mail);
    await person.at('sign-up-finish.title');
    await page.goBack();
    await person.enter(mail);
    await person.press('action.add_passkey');
    const signedUp = await person.returned();
    expect(signedUp.claims()).toMatchObject({ email, email_verified: true, given_name: 'Zoë' });
    await page.goBack();
    await person.at('message.login_over.title');

    await page.goto(oidc.buildEndSessionUrl(shop.config, { id_token_hint: signedUp.id_token }).href);
    await person.press('action.sign_out');
    await person.at('message.signed_out.title');

    // The virtual authenticator takes the passkey that autofill offers, with no click.
    await person.begin();
    expect((await person.returned()).claims()).toMatchObject({
      sub: signedUp.claims().sub,
      amr: ['passkey', 'mfa'],
    });

    const newEmail = newAddress();
    await page.goto(`${acme.issuer}/account`);
    await person.type('account.new_email', newEmail);
    await person.press('account.send_code');
    await person.type('field.code', (await person.read(newEmail, 0, 'email_verification')).code);
    await person.at('account.title');
    await person.press('account.confirm_email');
    await person.sees(builtInLocales[locale]['account.email_verified'].replace('{email}', newEmail));
    await person.read(email, 1, 'email_changed');

    await person.authenticator('clearCredentials');
    await page.context().clearCookies();
    await person.begin();
    await person.showOtherWays();
    await person.at('login.title', 'other-ways');
    await person.press('login.lost_passkey', 'link');
    await person.at('recover.title');
    await person.type('field.email', newEmail);
    await person.press('action.continue');
    await person.at('message.link_sent.title', 'recovery-code');
    await person.enter(await person.read(newEmail, 1, 'recovery_code'));
    await person.at('recover-finish.title');
    await person.press('action.add_passkey');
    expect((await person.returned()).claims()).toMatchObject({
      sub: signedUp.claims().sub,
      email: newEmail,
      amr: ['passkey', 'mfa'],
    });
    await person.read(newEmail, 2, 'account_recovered');
    expect(person.problems).toEqual([]);
  },
  120_000,
);

it('without scripts, somebody signs up with a password, and signs in with a code and then with that', async () => {
  await using person = await newPerson({ javaScriptEnabled: false });
  const { page } = person;
  const email = newAddress();
  const typeAndEnter = async (key, text) => {
    await person.type(key, text);
    await page.keyboard.press('Enter');
  };

  await person.begin({ prompt: 'create' });
  await page.getByRole('checkbox').check();
  await typeAndEnter('field.email', email);
  await typeAndEnter('field.code', (await person.read(email, 0, 'sign_up_code')).code);
  await typeAndEnter('field.new_password', password);
  expect((await person.returned()).claims().amr).toEqual(['password']);

  await page.context().clearCookies();
  await person.begin();
  await typeAndEnter('field.email', email);
  await typeAndEnter('field.code', (await person.read(email, 1, 'magic_link')).code);
  await person.named('link', 'offer.skip').click();
  expect((await person.returned()).claims().amr).toEqual(['magic_link']);

  await page.context().clearCookies();
  await person.begin({ login_hint: email });
  await person.showOtherWays();
  await typeAndEnter('field.password', password);
  await person.named('link', 'offer.skip').click();
  expect((await person.returned()).claims().amr).toEqual(['password']);
});

it('the login page leads with what this browser used last, and a known address is led there from the sign-up', async () => {
  await using person = await newPerson();
  const { page } = person;
  const { email } = await acme.addPerson();
  const primary = () => page.locator('button.primary:visible').allTextContents();

  await person.begin({ screen_hint: 'signup', login_hint: email });
  await page.getByRole('checkbox').check();
  await person.press('action.continue');
  await person.enter(await person.read(email, 0, 'account_exists'));
  await person.at('login.title', 'known');
  expect(await primary()).toEqual(['Continue']);
  await person.press('action.continue');
  await person.at('message.link_sent.title', 'sign-in-code');
  await person.enter(await person.read(email, 1, 'magic_link'));
  await person.press('offer.skip', 'link');
  await person.returned();

  await person.begin({ prompt: 'login', login_hint: email });
  expect(await primary()).toEqual(['E-mail me a code or link']);
  await person.showOtherWays();
  await person.type('field.password', password);
  await page.keyboard.press('Enter');
  await person.press('offer.skip', 'link');
  await person.returned();

  await person.begin({ prompt: 'login' });
  await person.at('login.title', 'password-first');
  expect(await primary()).toEqual(['Sign in with password']);
  expect(mellon.mail.to(email)).toHaveLength(2);
});

it("an authenticator app's key and the recovery codes can be copied, and the key opens an app", async () => {
  await using person = await newPerson({ permissions: ['clipboard-read', 'clipboard-write'] });
  const { page } = person;
  const copied = async () => {
    await person.press('action.copy');
    await person.sees('Copied');
    return page.evaluate('navigator.clipboard.readText()');
  };
  await page.goto(`${acme.issuer}/account`);
  await person.type('field.email', (await acme.addPerson()).email);
  await person.showOtherWays();
  await person.type('field.password', password);
  await person.press('login.password');
  await person.press('offer.skip', 'link');
  await person.press('account.use_totp');
  await person.at('two-factor-setup.title');

  const secret = await copied();
  expect(await page.locator('a[href^="otpauth://totp/"]').getAttribute('href')).toContain(`secret=${secret}`);
  await person.enter({ code: codeOf(secret, mellon.clock) });
  await person.at('recovery-codes.title');
  expect((await copied()).split('\n')).toEqual(await page.locator('.codes li').allTextContents());
});
