import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { AdminApi, startCluster, workspaceRoot } from '@mellon/testing';
import { useBrowser } from './support/browser.js';
import { expectAccessible } from './support/looks.js';
import { readQrCode } from './support/qr-image.js';
import { startQr } from './support/qr.js';

const browser = useBrowser();
const owned = new AsyncDisposableStack();
let cluster, admin, desktopGateway, desktopReplica;

/** Sends each connection to the first of the ports that answers, as a load balancer would. */
async function startBalancer(ports) {
  const server = createServer(async (client) => {
    client.on('error', () => undefined);
    for (const port of ports) {
      const replica = connect(port, '127.0.0.1').on('error', () => undefined);
      if (await once(replica, 'connect').catch(() => false)) {
        replica.on('close', () => client.destroy());
        return client
          .on('close', () => replica.destroy())
          .pipe(replica)
          .pipe(client);
      }
    }
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  owned.defer(() => void server.close());
  return `http://127.0.0.1:${server.address().port}`;
}

// The phone reaches the cluster's own gateway and replica. The desktop has another gateway, and another replica.
beforeAll(async () => {
  cluster = owned.use(await startCluster(process.env));
  admin = new AdminApi(cluster);
  desktopReplica = await cluster.addReplica('cross-device');
  const ports = [desktopReplica.url, cluster.environment.MELLON_CROSS_DEVICE_URL].map(
    (url) => new URL(url).port,
  );
  desktopGateway = await cluster.addReplica('gateway', {
    MELLON_CROSS_DEVICE_URL: await startBalancer(ports),
  });
}, 180_000);
afterAll(() => owned.disposeAsync());

/** The demo is the application's page here. A cluster does not serve it, so the browser is handed its files. */
async function openDemo(app) {
  const device = await browser.newDevice();
  const { url } = desktopGateway;
  await device.page.route(`${url}/demo/*`, (route) => {
    const file = route.request().url().split('/').at(-1);
    if (file === 'config.json')
      return route.fulfill({ json: { url, appId: app.id, publishableKey: app.publishableKey } });
    return file === 'events'
      ? route.abort()
      : route.fulfill({ path: join(workspaceRoot, 'dist/public/demo', file) });
  });
  await device.page.goto(`${url}/demo/index.html`);
  await device.sees(app.publishableKey);
  return device;
}

async function phoneWithPasskey(settings = {}) {
  const app = await admin.createTenant({
    origins: [desktopGateway.url],
    settings: { name: 'Acme <i>Shop</i>', ...settings },
  });
  const phone = await openDemo(app);
  await phone.page.getByLabel('User id').fill('ana');
  await phone.click('Create a passkey');
  await phone.sees('Signed in as ana');
  await phone.page.setViewportSize({ width: 390, height: 800 });
  return Object.assign(phone, { app });
}

async function scanCodeOn(desktop) {
  await desktop.click('Sign in with a phone');
  await desktop.sees('Scan this with a phone');
  const size = 300;
  const pixels = await desktop.page.getByAltText('QR code').evaluate(async (image, side) => {
    await image.decode();
    const canvas = new OffscreenCanvas(side, side).getContext('2d');
    canvas.drawImage(image, 0, 0, side, side);
    const { data } = canvas.getImageData(0, 0, side, side);
    return btoa(Array.from(data, (byte) => String.fromCharCode(byte)).join(''));
  }, size);
  return readQrCode({ pixels, width: size, height: size });
}

describe('the hosted page', () => {
  it('shows what is asked as plain text, and denies it', async () => {
    await using phone = await phoneWithPasskey();
    const qr = await startQr(phone.app, { input: { approval_context: '<img src=x onerror=alert(1)>' } });
    await phone.page.goto(`${cluster.url}/bridge/${qr.session_id}`);
    await phone.sees('Sign in to Acme <i>Shop</i>?');
    await phone.sees('<img src=x onerror=alert(1)>');
    await phone.click("This wasn't me");
    await phone.sees('Request denied');
    await expect(qr.status()).rejects.toMatchObject({ code: 'forbidden' });
    expect(phone.problems).toEqual([]);
  });

  it('has screens for no passkey, a cancelled request and an unknown one', async () => {
    await using phone = await phoneWithPasskey();
    await phone.authenticator('clearCredentials');
    const qr = await startQr(phone.app);
    await phone.page.goto(qr.qr_url);
    await phone.click('Approve');
    await phone.sees('No passkey for Acme');

    await qr.cancel();
    await phone.click('Approve');
    await phone.sees('The request was cancelled');
    await phone.page.goto(`${cluster.url}/mobile-auth`);
    await phone.sees('This code has expired');
  });

  it('says what to set up when it does not lie under the RP ID', async () => {
    await using phone = await browser.newDevice();
    const app = await admin.createTenant({ settings: { rpId: 'acme.localhost' } });
    await phone.page.goto((await startQr(app)).qr_url);
    await phone.click('Approve');
    await phone.sees(`list ${cluster.url} in https://acme.localhost/.well-known/webauthn`);
  });

  it('makes one passkey for a sign-up, though the number is mistyped first', async () => {
    await using phone = await browser.newDevice();
    const app = await admin.createTenant({ settings: { qrNumberMatching: true } });
    const qr = await startQr(app, { route: routes.startQrSignUp });
    await phone.page.goto(qr.qr_url);
    await phone.page.getByLabel('The number').fill(qr.match_number === '11' ? '22' : '11');
    await phone.click('Approve');
    await phone.sees('That is not the number');
    await phone.page.getByLabel('The number').fill(qr.match_number);
    await phone.click('Approve');
    await phone.sees('Go back to the other device');

    expect((await qr.status()).user_id).toBe(qr.external_user_id);
    expect((await phone.authenticator('getCredentials')).credentials).toHaveLength(1);
  });

  it("takes a bridge's PIN", async () => {
    await using phone = await phoneWithPasskey();
    const { bridge_url, pin, session_id } = await phone.app.backend(routes.startAuthBridge, {});
    await phone.page.goto(bridge_url);
    await phone.page.getByLabel('The PIN').fill(pin);
    await phone.click('Approve');
    await phone.sees('Go back to the other device');
    expect((await phone.app.backend(routes.getAuthBridgeStatus, { session_id })).status).toBe('completed');
    const { data } = await admin.call(routes.listSessions, { applicationId: phone.app.id });
    expect(data.map(({ id }) => id)).not.toContain(session_id);
  });
});

describe('a desktop and a phone, on different replicas', () => {
  const pollsBy = ({ page }) => {
    const polls = [];
    page.on('request', (request) => {
      if (request.url().includes('/status/') && request.headers().accept !== 'text/event-stream')
        polls.push(request);
    });
    return polls;
  };

  it('the desktop is signed in by its stream, without polling', async () => {
    await using phone = await phoneWithPasskey();
    await using desktop = await openDemo(phone.app);
    const polls = pollsBy(desktop);
    const url = await scanCodeOn(desktop);
    expect(await desktop.page.getByRole('link', { name: "phone's view" }).getAttribute('href')).toBe(url);

    await phone.page.goto(url);
    await phone.sees('Chrome on Linux');
    await phone.sees('The same as this phone');
    await desktop.sees('Scanned.');
    await phone.click('Approve');
    await desktop.sees('Signed in as ana');
    expect(polls).toEqual([]);

    await phone.page.reload();
    await phone.sees('Already approved');
    expect([...desktop.problems, ...phone.problems]).toEqual([]);
  });

  it('the desktop is signed in though its replica is killed while it waits', async () => {
    await using phone = await phoneWithPasskey();
    await using desktop = await openDemo(phone.app);
    const polls = pollsBy(desktop);
    const url = await scanCodeOn(desktop);
    await desktopReplica.stop('SIGKILL');

    await phone.page.goto(url);
    await phone.click('Approve');
    await desktop.sees('Signed in as ana');
    expect(polls.length).toBeGreaterThan(0);
  });

  it('a link says to try again while identity is away, and keeps its ticket', async () => {
    await using phone = await browser.newDevice({ locale: 'es', viewport: { width: 360, height: 740 } });
    const app = await admin.createTenant();
    const { enrollment_url } = await app.backend(routes.issueTicket, { external_user_id: 'patient' });
    await cluster.processes.get('identity').stop();
    expect((await phone.page.goto(enrollment_url)).status()).toBe(503);
    await expectAccessible(phone.page, 'identity-away');
    await cluster.start('identity');
    await phone.page.getByRole('link', { name: 'Intentarlo de nuevo' }).click();
    await phone.sees('Crea una llave de acceso para');
  }, 120_000);

  it('an open stream does not keep a service from stopping', async () => {
    const app = await admin.createTenant();
    for (const name of ['cross-device', 'gateway']) {
      using _stream = await (await startQr(app)).stream();
      expect(await cluster.processes.get(name).stop()).toBe(0);
      await cluster.start(name);
    }
  });
});
