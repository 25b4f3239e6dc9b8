import { beforeAll, describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { eventually } from '@mellon/testing';
import { newAddress, recoveryCode, signUpByEmail } from './support/accounts.js';
import { useBrowser } from './support/browser.js';
import { openComponent } from './support/component.js';
import { useMellon, withoutKafka } from './support/in-process.js';

const browser = useBrowser();
const mellon = useMellon(withoutKafka);
let app;
beforeAll(async () => void (app = await mellon.admin.createTenant()));

const modal = (attributes = '') => `<mellon-auth-modal KEYS open ${attributes}></mellon-auth-modal>`;
const openPage = (markup, tenant = app) => openComponent({ browser, mellon, app: tenant }, markup);
const button = ({ page }, name) => page.getByRole('button', { name, exact: true });

/** Lets Mellon handle the request, and keeps its answer from the page until `release` is called. */
async function holdAnswer({ page }, path) {
  const [handled, released] = [Promise.withResolvers(), Promise.withResolvers()];
  await page.route(`**${path}`, async (route) => {
    const response = await route.fetch();
    handled.resolve();
    await released.promise;
    await route.fulfill({ response });
  });
  return { handled: handled.promise, release: released.resolve };
}

/** Gives the id of the QR code that the dialog then shows. */
async function showQrCode(device) {
  const started = device.page.waitForResponse(/cross-device\/init/);
  await device.click('Use a phone');
  return (await (await started).json()).data.session_id;
}

describe('a repeat', () => {
  it('of a click opens the dialog once, and presses nothing on the screen that the first click brought', async () => {
    await using device = await openPage('<mellon-auth KEYS></mellon-auth>');
    await button(device, 'Sign in').dblclick();
    expect(await device.run('heard')).toEqual(['open-request', 'open', 'context-ready']);

    await device.click('Get a code by e-mail');
    await button(device, 'Back').dblclick();
    expect(await device.run('[element.state, heard.slice(3)]')).toEqual(['READY_LOGIN', ['fallback']]);
  });

  it('of any form sends one request', async () => {
    await using device = await openPage(
      '<mellon-auth-modal KEYS mode="inline" tab="register"></mellon-auth-modal>',
    );
    const { page } = device;
    const posted = [];
    page.on(
      'request',
      (request) => request.method() === 'POST' && posted.push(new URL(request.url()).pathname),
    );
    const submitTwice = () =>
      page.locator('form').evaluate((form) => [form.requestSubmit(), form.requestSubmit()]);
    const email = newAddress();
    const giveCode = async (nth) => {
      await page.getByLabel('Code', { exact: true }).fill((await mellon.mail.received(email, nth)).code);
      await submitTwice();
    };

    await page.getByLabel('E-mail address').fill(email);
    await submitTwice();
    await giveCode(0);
    await device.signedIn();
    await device.run('element.tab = "login"');
    await device.click('Lost your passkey?');
    await page.getByLabel('E-mail address').fill(email);
    await submitTwice();
    await giveCode(1);
    await button(device, 'Replace my passkeys').evaluate((each) => [each.click(), each.click()]);
    await device.signedIn();
    expect(posted).toEqual([...new Set(posted)]);
    expect(await device.run('heard')).toEqual([
      'start',
      'success',
      'tab-change',
      'fallback',
      'start',
      'success',
    ]);
  });
});

it('a click outside closes an untouched dialog, and never one that holds a code screen or typed text', async () => {
  await using device = await openPage(modal('tab="register"'));
  const { page } = device;
  const isOpenAfterClick = async () => {
    await page.mouse.click(1, 1);
    return device.run('element.open');
  };
  await eventually('a click to close it', async () => !(await isOpenAfterClick()));

  await device.run('element.open = true; window.openedAt = performance.now()');
  await page.waitForFunction(() => performance.now() - globalThis.openedAt > 500);
  await page.getByLabel('E-mail address').fill(newAddress());
  expect(await isOpenAfterClick()).toBe(true);
  await page.keyboard.press('Enter');
  await device.sees('Enter the 6-digit code');
  expect(await isOpenAfterClick()).toBe(true);
});

describe('a dialog that is closed while Mellon is answering reports the session', () => {
  const ceremonies = {
    '/v1/passkeys/register/finish': async (device) => {
      await device.run('element.tab = "register"');
      await device.click('Create a passkey');
    },
    '/v1/passkeys/auth/finish': async (device) => {
      await device.run('element.tab = "register"');
      await device.click('Create a passkey');
      await device.signedIn();
      await device.run('element.tab = "login"; element.open = true; heard.length = 0');
      await device.click('Sign in with a passkey');
    },
    '/v1/fallback/email/verify': async (device) => {
      await giveMailedCode(device, (await signUpByEmail(mellon, app)).email);
    },
    '/v1/enrollment/register': async (device) => {
      await giveMailedCode(device, (await signUpByEmail(mellon, app)).email);
      await device.click('Replace my passkeys');
    },
    '/v1/me/passkeys/finish': async (device) => {
      const email = newAddress();
      await app.backend(routes.createUser, { external_user_id: 'keyless', email });
      await giveMailedCode(device, email);
      await device.click('Create a passkey');
    },
    '/v1/users/recovery/complete': async (device) => {
      const { email, user } = await signUpByEmail(mellon, app);
      await device.click('Lost your passkey?');
      await device.page.getByLabel('E-mail address').fill(email);
      await device.page.getByLabel('Recovery code').fill(await recoveryCode(mellon, app, user.user_id));
      await device.click('Create a new passkey');
    },
  };

  async function giveMailedCode(device, email) {
    const earlier = mellon.mail.to(email).length;
    await device.click('Get a code by e-mail');
    await device.page.getByLabel('E-mail address').fill(email);
    await device.click('Send the code');
    await device.page
      .getByLabel('Code', { exact: true })
      .fill((await mellon.mail.received(email, earlier)).code);
    await device.click('Sign in');
  }

  const expectSuccess = async (device) => {
    await device.signedIn();
    expect(
      await device.run('[heard.slice(heard.indexOf("start")), details.close.reason, element.state]'),
    ).toEqual([['start', 'success', 'close'], 'success', 'SUCCESS']);
  };

  it.each(Object.keys(ceremonies))('of %s', async (path) => {
    await using device = await openPage(modal());
    const answer = await holdAnswer(device, path);
    await ceremonies[path](device);
    await answer.handled;
    await device.click('Close');
    expect(await device.page.getByRole('dialog').count()).toBe(0);
    answer.release();
    await expectSuccess(device);
  });

  it('that a phone has just approved', async () => {
    await using device = await openPage(modal('tab="register"'));
    // The desktop hears nothing until it has tried to withdraw the code.
    await device.page.route(/cross-device\/status/, () => undefined, { times: 1 });
    const session_id = await showQrCode(device);
    const { options } = await app.browser(routes.getQrContext, { session_id });
    await app.browser(routes.approveQrSignUp, { session_id, credential: app.newPasskey().attest(options) });
    await device.click('Close');
    await device.signedIn();
    expect(await device.run('heard')).not.toContain('cancelled');
  });
});

describe('a refusal names its cause', () => {
  it('for a way in that is switched off, unless the page has its own words', async () => {
    const tenant = await mellon.admin.createTenant({
      settings: { qrEnabled: false, emailCodesEnabled: false, otpRecoveryEnabled: false },
    });
    await using device = await openPage(modal('external-user-id="ana"'), tenant);
    for (const steps of [['Use a phone'], ['Get a code by e-mail', 'Send the code']]) {
      for (const step of steps) await device.click(step);
      await device.sees('This way of signing in is not available here.');
      await device.click('Back');
    }
    await device.run('element.messages = { FORBIDDEN: "Not here" }');
    await device.click('Use a phone');
    await device.sees('Not here');
  });

  it('for an id that the page may not choose', async () => {
    const tenant = await mellon.admin.createTenant();
    await mellon.admin.call(routes.updateOrganization, {
      orgId: tenant.organizationId,
      registration: 'anonymous',
    });
    await using device = await openPage(modal('tab="register" external-user-id="ana" lang="es"'), tenant);
    await device.click('Crear una llave de acceso');
    await device.sees('Necesitas una invitación');
  });

  it('for a denial on the phone', async () => {
    await using device = await openPage(modal());
    const session_id = await showQrCode(device);
    await app.browser(routes.getQrContext, { session_id });
    await app.browser(routes.denyQr, { session_id });
    await device.sees('The request was denied on the phone.');
  });

  it('for a user who is suspended', async () => {
    await using device = await openPage(modal('tab="register"'));
    await device.click('Create a passkey');
    const { user_id: userId } = await device.signedIn();
    await mellon.admin.call(routes.changeUserStatuses, {
      ids: [userId],
      action: 'suspend',
      organizationId: app.organizationId,
    });
    await device.run('element.tab = "login"; element.open = true');
    await device.click('Sign in with a passkey');
    await device.sees('This account is not active.');
  });
});
