import { beforeAll, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { eventually } from '@mellon/testing';
import { newAddress, otherCode, signUpByEmail } from './support/accounts.js';
import { useBrowser } from './support/browser.js';
import { openComponent } from './support/component.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { expectAccessible } from './support/looks.js';

const browser = useBrowser();
const mellon = useMellon(withoutKafka);
let app;
beforeAll(async () => void (app = await mellon.admin.createTenant()));

const inline = (attributes = '') =>
  `<mellon-auth-modal KEYS mode="inline" ${attributes}></mellon-auth-modal>`;
const openPage = (markup, tenant = app, options = {}) =>
  openComponent({ browser, mellon, app: tenant }, markup, options);

async function tenantWith(settings) {
  const tenant = await mellon.admin.createTenant();
  await mellon.admin.call(routes.updateOrganization, { orgId: tenant.organizationId, ...settings });
  return tenant;
}

/** Submits the form that has a code mailed, and gives that mail. */
async function mailAfterEnter({ page }, email) {
  const earlier = mellon.mail.to(email).length;
  await page.keyboard.press('Enter');
  return eventually('a code', () =>
    mellon.mail
      .to(email)
      .slice(earlier)
      .find(({ code }) => code),
  );
}

async function enterCode({ page }, code, label = 'Code') {
  await page.getByLabel(label, { exact: true }).fill(code);
  await page.keyboard.press('Enter');
}

async function signInByCode(device, email) {
  await device.click('Get a code by e-mail');
  await device.page.getByLabel('E-mail address').fill(email);
  await enterCode(device, (await mailAfterEnter(device, email)).code);
}

const words = {
  en: {
    open: 'Sign in',
    register: 'Register',
    address: 'E-mail address',
    code: 'Code',
    inMail: /code/,
    wrong: 'That code is wrong',
    passkey: 'Sign in with a passkey',
    none: 'No passkey was used',
    lost: 'Lost your passkey?',
    warning: 'Your old passkeys will stop working',
    replace: 'Replace my passkeys',
  },
  es: {
    open: 'Iniciar sesión',
    register: 'Registrarse',
    address: 'Correo electrónico',
    code: 'Código',
    inMail: /código/,
    wrong: 'El código es incorrecto',
    passkey: 'Entrar con una llave de acceso',
    none: 'No se usó ninguna llave',
    lost: '¿Perdiste tu llave de acceso?',
    warning: 'Tus llaves anteriores dejarán de funcionar',
    replace: 'Sustituir mis llaves',
  },
};

it.each([
  ['en', 1100],
  ['en', 360],
  ['es', 1100],
  ['es', 360],
])(
  'a person signs up, out and in, changes their address, loses the passkey and gets back in: %s, %d pixels wide',
  async (lang, width) => {
    const say = words[lang];
    // The browser prefers the other language, and the page's must win.
    await using device = await openPage(
      `<mellon-auth KEYS lang="${lang}" app-name="Acme"></mellon-auth>`,
      app,
      {
        viewport: { width, height: 680 },
        locale: lang === 'en' ? 'es' : 'en',
      },
    );
    const { page } = device;
    const look = (screen) => expectAccessible(page, `dialog-${lang}-${width}-${screen}`);
    const session = async () => {
      const success = await eventually('a sign-in', () => device.run('details.success'));
      await device.run('delete details.success');
      return success;
    };
    const config = JSON.stringify({
      apiBaseUrl: mellon.url,
      appId: app.id,
      publishableKey: app.publishableKey,
    });
    const sdk = (method, ...values) =>
      device.run(`import('${mellon.url}/sdk/mellon.js')
      .then(({ Mellon }) => new Mellon(${config}).${method}(...${JSON.stringify(values)})).then(({ ok }) => ok)`);
    const sessions = (method, { token }) => sdk(`session.${method}`, token);
    const email = newAddress();

    await device.click(say.open);
    await page.getByRole('tab', { name: say.register }).click();
    await look('register');
    await page.getByLabel(say.address).fill(email);
    await look('register-filled');
    const welcome = await mailAfterEnter(device, email);
    expect(welcome.text).toMatch(say.inMail);
    await enterCode(device, otherCode(welcome.code), say.code);
    await device.sees(say.wrong);
    await look('register-code');
    await enterCode(device, welcome.code, say.code);
    const first = await session();
    expect([await sessions('logOut', first), await sessions('verify', first)]).toEqual([true, false]);

    await device.click(say.open);
    await device.click(say.passkey);
    const second = await session();
    expect(second.user).toEqual(first.user);

    const newEmail = newAddress();
    expect(await sdk('email.change', second.token, newEmail)).toBe(true);
    expect(await sdk('email.confirm', second.token, (await mellon.mail.received(newEmail)).code)).toBe(true);

    await device.authenticator('clearCredentials');
    await device.click(say.open);
    await device.click(say.passkey);
    await device.sees(say.none);
    await device.click(say.lost);
    await page.getByLabel(say.address).fill(newEmail);
    await look('lost');
    const mail = await mailAfterEnter(device, newEmail);
    expect(mail.text).toMatch(say.inMail);
    await page.getByLabel(say.code, { exact: true }).waitFor();
    await look('lost-code');
    await enterCode(device, mail.code, say.code);
    await device.sees(say.warning);
    await look('replace');
    await device.click(say.replace);
    const recovered = await session();
    expect([await sessions('verify', recovered), await sessions('verify', second)]).toEqual([true, false]);

    await device.click(say.open);
    await device.click(say.passkey);
    expect([recovered.user, (await session()).user]).toEqual([first.user, first.user]);
    expect(device.problems).toEqual([]);
  },
);

it('asks for the names, the terms and the domain that the organization wants, and keeps them over a step back', async () => {
  const termsUrl = 'https://acme.example/terms';
  const strict = await tenantWith({
    signUpNames: 'required',
    termsUrl,
    privacyUrl: 'https://acme.example/privacy',
    allowedEmailDomains: ['acme.example'],
  });
  await using device = await openPage(inline('tab="register" theme="dark"'), strict, {
    viewport: { width: 360, height: 760 },
  });
  const { page } = device;
  const address = page.getByLabel('E-mail address', { exact: true });
  await address.fill(newAddress());
  await page.getByLabel('First name').fill('Zoë');
  await page.getByLabel('Last name').fill('Quill');
  expect(await page.getByRole('link', { name: 'terms of service' }).getAttribute('href')).toBe(termsUrl);
  expect(await page.getByRole('button').allInnerTexts()).toEqual(['Send the code']);
  expect(await page.locator('input:invalid').getAttribute('name')).toBe('terms');
  await page.getByRole('checkbox').check();
  await device.click('Send the code');
  await device.sees('Addresses at that domain cannot sign up here.');
  await expectAccessible(page, 'dialog-register-strict');

  await address.fill(newAddress('acme.example'));
  await device.click('Send the code');
  await device.click('Back');
  const email = newAddress('acme.example');
  await address.fill(email);
  await enterCode(device, (await mailAfterEnter(device, email)).code);
  const { user_id: userId } = await device.signedIn();
  const { data } = await mellon.admin.call(routes.getOrganizationUser, {
    orgId: strict.organizationId,
    userId,
  });
  expect(data).toMatchObject({ email, emailVerified: true, givenName: 'Zoë', familyName: 'Quill', termsUrl });
});

it('hands on the accepted terms of a sign-up without an address', async () => {
  await using device = await openPage(
    inline('tab="register"'),
    await tenantWith({ termsUrl: 'https://acme.example/terms' }),
  );
  await device.page.getByRole('checkbox').check();
  await device.click('Create a passkey');
  await device.signedIn();
});

it('asks for no address where the application mails no codes', async () => {
  const tenant = await mellon.admin.createTenant({ settings: { emailCodesEnabled: false } });
  await using device = await openPage(inline('tab="register"'), tenant);
  await device.page.getByLabel('E-mail address').waitFor({ state: 'hidden' });
  await device.click('Create a passkey');
  await device.signedIn();
});

it('only signs in by a code where recovery is left to the backend', async () => {
  const tenant = await mellon.admin.createTenant({ settings: { selfRecoveryEnabled: false } });
  const { email, user } = await signUpByEmail(mellon, tenant);
  await using device = await openPage(inline(), tenant);
  await signInByCode(device, email);
  expect((await device.signedIn()).user_id).toBe(user.user_id);
});

it('says so where sign-up is closed', async () => {
  await using device = await openPage(inline('tab="register"'), await tenantWith({ registration: 'ticket' }));
  await device.sees('You need an invitation');
  expect(await device.page.getByRole('button').count()).toBe(0);
});

it('leads the owner of a known address to sign in, once they have given the code', async () => {
  const { email, user } = await signUpByEmail(mellon, app);
  await using device = await openPage(inline('tab="register" passkey-offer="false"'));
  await device.page.getByLabel('E-mail address').fill(email);
  await enterCode(device, (await mailAfterEnter(device, email)).code);
  await device.sees('You already have an account with this address.');
  await expectAccessible(device.page, 'dialog-known-address');
  await device.click('Get a code by e-mail');
  await enterCode(device, (await mailAfterEnter(device, email)).code);
  expect((await device.signedIn()).user_id).toBe(user.user_id);
});

it('takes the same code again after a cancelled prompt', async () => {
  await using device = await openPage(inline('tab="register"'));
  const email = newAddress();
  await device.page.getByLabel('E-mail address').fill(email);
  await device.authenticator('setUserVerified', { isUserVerified: false });
  await enterCode(device, (await mailAfterEnter(device, email)).code);
  await device.sees('No passkey was used.');
  await device.authenticator('setUserVerified', { isUserVerified: true });
  await device.click('Create a passkey');
  await device.signedIn();
  expect(await device.run('heard')).toEqual(['start', 'cancelled', 'start', 'success']);
});

it('adds a first passkey after a code, and then keeps the session that the code gave', async () => {
  const email = newAddress();
  const { user_id } = await app.backend(routes.createUser, { external_user_id: 'imported', email });
  await using device = await openPage(inline());
  await signInByCode(device, email);
  await device.sees('next time you will need no code');
  await expectAccessible(device.page, 'dialog-add');
  await device.click('Create a passkey');
  await device.signedIn();
  await device.run('element.reset()');
  await device.click('Sign in with a passkey');
  expect((await device.signedIn()).user_id).toBe(user_id);
});

it.each(['Continue without a new passkey', 'Close'])(
  'signs in and keeps the old passkey when a replacement is cancelled and "%s" is pressed',
  async (button) => {
    const { email, passkey, user } = await signUpByEmail(mellon, app);
    await using device = await openPage('<mellon-auth-modal KEYS open></mellon-auth-modal>');
    await signInByCode(device, email);
    await device.sees('Your old passkeys will stop working');
    await expectAccessible(device.page, 'dialog-add-replace');
    await device.authenticator('setUserVerified', { isUserVerified: false });
    await device.click('Replace my passkeys');
    await device.sees('No passkey was used.');
    await device.click(button);
    expect((await device.signedIn()).user_id).toBe(user.user_id);
    expect(await device.run('[heard, details.close.reason]')).toEqual([
      ['fallback', 'start', 'success', 'close'],
      'success',
    ]);
    expect((await app.signIn(passkey)).authenticated).toBe(true);
  },
);

it("gives the page no dead session when a replacement's answer is lost", async () => {
  const { email, user } = await signUpByEmail(mellon, app);
  await using device = await openPage(inline());
  await device.page.route('**/v1/enrollment/register', async (route) => {
    await route.fetch();
    await route.abort();
  });
  await signInByCode(device, email);
  await device.click('Replace my passkeys');
  await device.sees('There is no connection.');
  await device.click('Continue without a new passkey');
  await device.sees('If you created a passkey, sign in with it.');
  await eventually('the end of the ceremony', () => device.run('heard.includes("error")'));
  await device.click('Sign in with a passkey');
  expect((await device.signedIn()).user_id).toBe(user.user_id);
  expect(await device.run('heard')).toEqual(['fallback', 'start', 'error', 'start', 'success']);
});

it('does not say that a code is on its way when a limit held it back', async () => {
  const email = newAddress();
  for (let asked = 0; asked < 3; asked++) await app.browser(routes.sendEmailCode, { user_id: email });
  for (let asked = 0; asked < 5; asked++) await app.browser(routes.startEmailSignUp, { email });
  await using device = await openPage(inline());
  await device.click('Get a code by e-mail');
  await device.page.getByLabel('E-mail address').fill(email);
  await device.click('Send the code');
  await device.sees(/^No new code was sent.* \d+ min\.$/);
  await expectAccessible(device.page, 'dialog-held-back');

  await device.run('element.tab = "register"');
  await device.click('Send the code');
  await device.sees(/Try again in \d+ minutes/);
});
