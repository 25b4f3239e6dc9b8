import { beforeAll, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { eventually } from '@mellon/testing';
import { newAddress, otherCode, recoveryCode } from './support/accounts.js';
import { useBrowser } from './support/browser.js';
import { openComponent } from './support/component.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { expectAccessible } from './support/looks.js';
import { readQrCode } from './support/qr-image.js';

const browser = useBrowser();
const mellon = useMellon(withoutKafka);
let app;
beforeAll(async () => void (app = await mellon.admin.createTenant()));

const openPage = (markup, options?) => openComponent({ browser, mellon, app }, markup, options);

async function scan({ page }) {
  const picture = (await page.getByRole('img', { name: 'QR code' }).screenshot()).toString('base64');
  const scanned = await page.evaluate(async (encoded) => {
    const image = await createImageBitmap(
      new Blob([Uint8Array.from(atob(encoded), (each) => each.charCodeAt(0))]),
    );
    const canvas = new OffscreenCanvas(image.width, image.height).getContext('2d');
    canvas.drawImage(image, 0, 0);
    const { data, width, height } = canvas.getImageData(0, 0, image.width, image.height);
    return { pixels: btoa(Array.from(data, (byte) => String.fromCharCode(byte)).join('')), width, height };
  }, picture);
  return new URL(readQrCode(scanned)).searchParams.get('session_id');
}

it('registers and signs in by keyboard alone, and tells only the element', async () => {
  await using device = await openPage('<mellon-auth KEYS app-name="Acme <b>$&amp;</b>"></mellon-auth>');
  const press = async (...keys) => {
    for (const key of keys) await device.page.keyboard.press(key);
  };
  expect(await device.run('element.state')).toBe('READY');
  await press('Tab', 'Enter');
  await device.sees('Acme <b>$&</b> — Sign in or register');
  await press('Shift+Tab', 'ArrowRight', 'Tab', 'Enter');
  const { user_id } = await device.signedIn();
  expect(await device.run('heard.splice(0)')).toEqual([
    'open-request',
    'open',
    'context-ready',
    'tab-change',
    'start',
    'success',
    'close',
  ]);
  expect(await device.run('[details.close.reason, element.state]')).toEqual(['success', 'SUCCESS']);

  // The focus is back on the button.
  await press('Enter', 'Enter');
  expect((await device.signedIn()).user_id).toBe(user_id);
  await press('Enter', 'Escape');
  await eventually('the dialog to close', () => device.run('details.close.reason === "user"'));
  expect(device.problems).toEqual([]);
});

it('shows a QR code that a camera can read, signs in when the phone approves, and withdraws one that is left', async () => {
  const { passkey } = await app.signUp('phone-user');
  await using device = await openPage('<mellon-auth-modal KEYS open></mellon-auth-modal>');
  await device.click('Use a phone');
  const left = await scan(device);
  await device.click('Back');
  await eventually('the code to be withdrawn', () =>
    app.browser(routes.getQrContext, { session_id: left }).then(
      () => false,
      () => true,
    ),
  );

  await device.click('Use a phone');
  const denied = await scan(device);
  await app.browser(routes.getQrContext, { session_id: denied });
  await app.browser(routes.denyQr, { session_id: denied });
  await device.click('Show a new code');
  const session_id = await scan(device);
  const { options } = await app.browser(routes.getQrContext, { session_id });
  await device.sees('Scanned. Approve it on your phone.');
  await app.browser(routes.approveQrSignIn, { session_id, credential: passkey.assert(options) });
  expect((await device.signedIn()).external_user_id).toBe('phone-user');
  expect(await device.run('heard.slice(-4)')).toEqual(['fallback', 'start', 'success', 'close']);
  expect(device.problems).toEqual([]);
});

it('signs in with a mailed code, and recovers an account', async () => {
  const email = newAddress();
  await app.backend(routes.createUser, { external_user_id: 'ben', email });
  await using device = await openPage('<mellon-auth-modal KEYS mode="inline"></mellon-auth-modal>');
  await device.click('Get a code by e-mail');
  await device.page.getByLabel('Username').fill(' ben ');
  await device.click('Send the code');
  const { code } = await mellon.mail.received(email);
  await device.page.getByLabel('Code').fill(otherCode(code));
  await device.click('Sign in');
  await device.sees('That code is wrong or too old.');
  await expectAccessible(device.page, 'component-wrong-code');
  await device.page.getByLabel('Code').fill(code);
  await device.click('Sign in');
  await device.click('Continue without a new passkey');
  expect((await device.signedIn()).external_user_id).toBe('ben');
  await device.sees('You are signed in.');

  await device.run('element.reset()');
  await device.click('Lost your passkey?');
  await device.page.getByLabel('Username').fill('ben');
  await device.page.getByLabel('Recovery code').fill(await recoveryCode(mellon, app, 'ben'));
  await device.click('Create a new passkey');
  expect((await device.signedIn()).external_user_id).toBe('ben');
});

it("works as TryMellon's pages use it: a trigger, an attached client and a QR code of the page's own", async () => {
  await using device =
    await openPage(`<trymellon-auth KEYS trigger-only="true" button-label="Enter"></trymellon-auth>
    <trymellon-auth-modal tab-labels="Join,Return" qr-load-timeout-ms="50" external-user-id="cy"></trymellon-auth-modal>`);
  const config = JSON.stringify({
    apiBaseUrl: mellon.url,
    appId: app.id,
    publishableKey: app.publishableKey,
  });
  await device.run(`import('${mellon.url}/sdk/mellon.js').then(({ TryMellon }) => {
    element.attachCore(TryMellon.create(${config}).value);
    document.querySelector('trymellon-auth').addEventListener('mellon:open-request', () => { element.reset(); element.open = true; });
    element.addEventListener('mellon:fallback', (event) => event.preventDefault());
  })`);
  await device.click('Enter');
  await device.click('Use a phone');
  await device.sees('The QR code could not be loaded.');
  await device.run(
    `element.append(Object.assign(document.createElement('p'), { slot: 'cross-device', textContent: 'Our own code' }))`,
  );
  await device.sees('Our own code');
  expect(await device.run('[details.fallback, element.state]')).toEqual([
    { operation: 'signIn', fallbackType: 'qr' },
    'FALLBACK',
  ]);

  await device.run('element.tab = "register"');
  expect(await device.page.getByRole('tab', { selected: true }).textContent()).toBe('Join');
  await device.click('Create a passkey');
  expect((await device.signedIn()).external_user_id).toBe('cy');
});

it.each([
  ['its own code shows', '', 'Scan this'],
  ['it has given up', 'qr-load-timeout-ms="1"', 'The QR code could not be loaded.'],
])("gives way to a page's QR code that comes unannounced when %s", async (_, attribute, text) => {
  await using device = await openPage(`<mellon-auth KEYS ${attribute}></mellon-auth>`);
  await device.click('Sign in');
  await device.click('Use a phone');
  await device.sees(text);
  await device.run(
    `element.append(Object.assign(document.createElement('p'), { slot: 'cross-device', textContent: 'Our own code' }))`,
  );
  await device.sees('Our own code');
  expect(await device.page.getByRole('dialog').innerText()).toMatch(/^Sign in or register\s+Back$/);
  expect(await device.run('[heard.at(-1), element.state]')).toEqual(['fallback', 'FALLBACK']);
  await device.click('Back');
  expect(await device.run('element.state')).toBe('READY_LOGIN');
});

it('stays modal when it is moved, and ends a ceremony that it is closed in', async () => {
  await using device = await openPage('<mellon-auth-modal KEYS open mode="register"></mellon-auth-modal>');
  const dialog = device.page.getByRole('dialog');
  await device.page.getByRole('tab', { name: 'Sign in' }).click();
  await device.sees('Sign in with a passkey');
  await device.run('element.tab = "register"; heard.length = 0');
  await device.authenticator('setAutomaticPresenceSimulation', { enabled: false });
  await device.click('Create a passkey');

  await device.run('document.body.append(element)');
  expect(await dialog.evaluate((each) => each.matches(':modal'))).toBe(true);
  // Its edge, where a scroll bar would be, and then the backdrop.
  const { x, y, width } = await dialog.boundingBox();
  await device.page.mouse.click(x + width - 1, y + 100);
  expect(await device.run('element.state')).toBe('AUTHENTICATING');
  await eventually('a click to close it', async () => {
    await device.page.mouse.click(1, 1);
    return device.run('heard.includes("close")');
  });
  expect(await device.run('[heard, details.close.reason]')).toEqual([
    ['start', 'cancelled', 'close'],
    'cancel',
  ]);
  expect(await device.run('element.open = undefined; element.open')).toBe(false);
  expect(device.problems).toEqual([]);
});

it('opens the preferred fallback in a browser without passkeys, and signs in from the sandbox', async () => {
  await using device = await openPage('<mellon-auth KEYS fallback-type="email"></mellon-auth>');
  await device.run('delete window.PublicKeyCredential');
  await device.click('Sign in');
  await device.sees('Username');
  await device.click('Back');
  await device.sees('This browser cannot use passkeys here.');

  await device.run('element.removeAttribute("api-base-url"); element.setAttribute("sandbox", "")');
  await device.click('Sign in with a passkey');
  const { token } = await eventually('a sign-in', () => device.run('details.success'));
  expect(token).toBe('trymellon_sandbox_session_token_v1');
});

it('starts the ceremony at once with direct-auth, and reports a closed prompt and a bad set-up', async () => {
  await using device = await openPage(
    '<mellon-auth KEYS action="direct-auth" mode="register" external-user-id="di"></mellon-auth>',
  );
  await device.authenticator('setUserVerified', { isUserVerified: false });
  await device.click('Create an account');
  await eventually('a cancellation', () => device.run('details.cancelled'));
  await device.authenticator('setUserVerified', { isUserVerified: true });
  await device.click('Create an account');
  expect((await device.signedIn()).external_user_id).toBe('di');

  await device.run('element.removeAttribute("api-base-url")');
  await device.click('Create an account');
  expect(await device.run('[heard, details.error.error.message]')).toEqual([
    ['start', 'cancelled', 'start', 'success', 'start', 'error'],
    'apiBaseUrl must be the URL of your Mellon.',
  ]);
});

it('speaks Spanish or your own words, takes your colours, and links to onboarding but never to a script', async () => {
  await using device = await openPage(
    '<mellon-auth-modal KEYS mode="inline" lang="es-MX" is-mobile-override="true" fallbacks="qr email"></mellon-auth-modal>',
  );
  const offered = () => device.page.getByRole('tabpanel').locator('button, a').allTextContents();
  expect(await offered()).toEqual(['Entrar con una llave de acceso', 'Recibir un código por correo']);
  await device.run(
    'element.messages = { signIn: "Entrer" }; element.style.setProperty("--mellon-accent", "rgb(1, 2, 3)")',
  );
  expect(
    await device.page
      .getByRole('button', { name: 'Entrer' })
      .evaluate((button) => getComputedStyle(button).backgroundColor),
  ).toBe('rgb(1, 2, 3)');

  await device.run('element.tab = "register"; element.setAttribute("session-id", "abc")');
  expect(await device.page.getByRole('link').getAttribute('href')).toBe(`${mellon.url}/signup/abc`);
  await device.run('element.setAttribute("onboarding-url", "javascript:alert(1)")');
  expect(await offered()).toEqual(['Crear una llave de acceso']);
});

it.each([
  ['light', 1100],
  ['dark', 1100],
  ['light', 360],
  ['dark', 360],
])('gives axe nothing serious in the %s theme, %d pixels wide', async (theme, width) => {
  await using device = await openPage(
    `<mellon-auth KEYS theme="${theme}" app-name="Acme" recovery-url="/help"></mellon-auth>`,
    { viewport: { width, height: 640 } },
  );
  await device.click('Sign in');
  await expectAccessible(device.page, `component-${theme}-${width}-start`);
  for (const [button, screen, text] of [
    ['Use a phone', 'qr', 'Scan this'],
    ['Get a code by e-mail', 'email', 'Username'],
    ['Lost your passkey?', 'recovery', 'Username'],
  ]) {
    await device.click(button);
    await device.sees(text);
    await expectAccessible(device.page, `component-${theme}-${width}-${screen}`);
    await device.click('Back');
  }
});
