import { beforeAll, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { newAddress } from './support/accounts.js';
import { useBrowser } from './support/browser.js';
import { useMellon, withoutKafka } from './support/in-process.js';

const browser = useBrowser();
const server = useMellon(withoutKafka);
let app;
beforeAll(async () => {
  app = await server.admin.createTenant({ settings: { name: 'Acme', enrollmentEnabled: true } });
});

/** A device with an empty page of the application's open, and a way to call the SDK there. */
async function openApp() {
  const device = await browser.newDevice({ permissions: ['local-network-access'] });
  await device.page.route(`${app.origin}/`, (route) =>
    route.fulfill({ contentType: 'text/html', body: '<title>Acme</title>' }),
  );
  await device.page.goto(`${app.origin}/`);
  const config = JSON.stringify({
    apiBaseUrl: server.url,
    appId: app.id,
    publishableKey: app.publishableKey,
  });
  await device.page.evaluate(
    `import('${server.url}/sdk/mellon.js').then(({ Mellon }) => void (window.mellon = Mellon.create(${config}).value))`,
  );
  const call = (method, ...args) =>
    device.page.evaluate(
      `mellon.${method}(...${JSON.stringify(args)}).then((result) => (result.ok ? result.value : result.error.code))`,
    );
  return Object.assign(device, { call });
}

it('a lost device is refused at once after a recovery by code, and so is a QR session that it approved', async () => {
  await using lost = await openApp();
  await using replacement = await openApp();
  const { sessionToken } = await lost.call('signUp', { externalUserId: 'ana' });
  const qr = await lost.call('crossDevice.start');
  expect(await lost.call('crossDevice.approve', qr.session_id)).toBeUndefined();

  const email = newAddress();
  await app.backend(routes.startRecovery, { external_id: 'ana', email });
  const recovery = { externalUserId: 'ana', otp: (await server.mail.received(email)).code };
  // A prompt that fails the first time does not cost the code.
  await replacement.authenticator('setUserVerified', { isUserVerified: false });
  expect(await replacement.call('passkey.recover', recovery)).toBe('USER_CANCELLED');
  await replacement.authenticator('setUserVerified', { isUserVerified: true });
  const [recovered, racing] = await Promise.all([
    replacement.call('passkey.recover', recovery),
    lost.call('signIn'),
  ]);

  // A refusal drops the passkey from the device, so only the first attempt after the recovery reaches Mellon.
  expect([racing, await lost.call('signIn')]).toContain('PASSKEY_NOT_FOUND');
  for (const token of [sessionToken, racing.sessionToken ?? sessionToken]) {
    expect(await lost.call('session.verify', token)).toBe('SESSION_EXPIRED');
  }
  expect(await lost.call('crossDevice.waitForCompletion', qr.session_id)).toBe('FORBIDDEN');
  expect(await replacement.call('session.verify', recovered.sessionToken)).toMatchObject({
    externalUserId: 'ana',
  });
  expect(await replacement.call('signIn')).toMatchObject({ user: { externalUserId: 'ana' } });
});

it('the hosted page recovers by a link, which a scanner does not spoil and which works once', async () => {
  await using scanner = await browser.newDevice();
  await using device = await openApp();
  const lost = await app.signUp('bo');
  const { enrollment_url } = await app.backend(routes.issueRecoveryLink, { user: 'bo' });
  await scanner.page.goto(enrollment_url);
  await scanner.sees('Your old passkeys will stop working');

  await device.page.goto(enrollment_url);
  await device.click('Create a passkey');
  await device.sees('Your passkey is ready');
  await expect(app.signIn(lost.passkey)).rejects.toMatchObject({ code: 'credential_not_found' });
  await scanner.click('Create a passkey');
  await scanner.sees('This link has been used');
  await scanner.page.goto(`${server.url}/enroll#ticket_id=tkt_cut`);
  await scanner.sees('This link is not valid');
  expect([...device.problems, ...scanner.problems]).toEqual([]);
});

it('a newcomer signs in by mail, adds a passkey, and manages it', async () => {
  await using device = await openApp();
  const email = newAddress();
  await app.backend(routes.createUser, { external_user_id: 'cy', email });
  await device.call('otp.send', { userId: 'cy', email });
  const byMail = await device.call('otp.verify', {
    userId: 'cy',
    code: (await server.mail.received(email)).code,
  });
  const { passkeyId } = await device.call('passkey.add', byMail.sessionToken, { name: 'Laptop' });
  expect(await device.call('passkey.rename', byMail.sessionToken, passkeyId, 'No')).toBe('SESSION_NOT_FRESH');

  const { sessionToken } = await device.call('signIn');
  expect(await device.call('passkey.add', sessionToken)).toBe('PASSKEY_ALREADY_EXISTS');
  await device.call('passkey.rename', sessionToken, passkeyId, 'Work');
  expect(await device.call('passkey.list', sessionToken)).toMatchObject([{ passkeyId, name: 'Work' }]);
  await device.call('passkey.revoke', sessionToken, passkeyId);
  expect(await device.call('passkey.list', sessionToken)).toEqual([]);
});

it('a kiosk enrolls with a ticket bound to its tab, and another through the hosted bridge', async () => {
  await using kiosk = await openApp();
  await using other = await openApp();
  const context_hash = await kiosk.page.evaluate('mellon.getContextHash()');
  const { ticket_id: ticketId } = await app.backend(routes.issueTicket, { entity_id: 'kiosk', context_hash });
  expect(await other.call('enroll', { ticketId })).toBe('CHALLENGE_MISMATCH');
  expect(await kiosk.call('enroll', { ticketId })).toMatchObject({ entityId: 'kiosk' });
  expect(await kiosk.call('enroll', { ticketId })).toBe('TICKET_ALREADY_USED');

  const { bridge_url, pin, session_id } = await app.backend(routes.startEnrollmentBridge, {
    entity_id: 'till/é',
  });
  const waiting = kiosk.call('bridge.waitForResult', session_id);
  await other.page.goto(bridge_url);
  await other.page.getByLabel('The PIN').fill(pin);
  await other.click('Approve');
  expect((await waiting).status).toBe('completed');
});
