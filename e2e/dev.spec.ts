import { once } from 'node:events';
import { readFile, rename, writeFile } from 'node:fs/promises';
import { connect } from 'node:net';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { createNamespace, eventually, mellon, queryOnce } from '@mellon/testing';
import pg from 'pg';
import { Webhook } from 'standardwebhooks';
import { useBrowser } from './support/browser.js';
import { startDev, temporaryFolder } from './support/dev.js';
import { expectAccessible } from './support/looks.js';
import { outcomesOf, times } from './support/outcomes.js';
import { startReceiver } from './support/receiver.js';
import { subscribe } from './support/subscriber.js';

const browser = useBrowser();
const owned = new AsyncDisposableStack();
let folder, dev;

// A first start costs as much as three later ones, so the tests share a folder. Each leaves `dev` running in it.
async function start(options?) {
  dev = owned.use(await startDev(folder.path, options));
  return dev;
}

beforeAll(async () => {
  folder = owned.use(await temporaryFolder());
  await start();
}, 120_000);
afterAll(() => owned.disposeAsync());

it('the demo signs a person up and in, shows the token and the events, and survives a restart', async () => {
  await using receiver = await startReceiver();
  await using device = await browser.newDevice();
  const { secret } = await dev.tenant.backend(routes.createWebhookEndpoint, { url: receiver.url });
  const name = '<b>zoë</b>';

  await device.page.goto(`${dev.url}/demo`);
  await device.sees('live');
  await device.page.getByLabel('User id').fill(name);
  await device.click('Create a passkey');
  await device.sees(`Signed in as ${name}`);
  await device.sees('auth.registered');
  expect(JSON.parse(await device.page.getByLabel('Claims').textContent())).toMatchObject({
    external_user_id: name,
    app_id: dev.app_id,
  });
  const { body, headers } = await receiver.received('auth.registered');
  expect(new Webhook(secret).verify(body, headers)).toMatchObject({ data: { external_user_id: name } });

  await device.click('Sign out');
  await device.sees('session.logout');
  await device.click('Create a passkey');
  await device.sees('exists already');
  await device.click('Sign in with a passkey');
  await device.sees('auth.authenticated');

  // As a browser opens one, in case it should need it.
  await once(
    connect(Number(dev.port), '127.0.0.1').on('error', () => undefined),
    'connect',
  );
  expect(await dev.stop()).toBe(0);
  const { app_id, secret_key, admin_token } = dev;
  expect(await start({ env: { PORT: dev.port } })).toMatchObject({ app_id, secret_key, admin_token });
  await device.click('Validate the token');
  await device.sees('the token is valid');
  await device.click('Sign out');
  await device.page.getByLabel('User id').clear();
  await device.click('Sign in with a passkey');
  await device.sees('Welcome back');
  expect(device.problems).toEqual([]);
}, 120_000);

// After the restart above, on another port, so the connection and the client are those of the first run.
it('the demo signs a person in at the pretend provider, and knows them again', async () => {
  await using device = await browser.newDevice();
  const { page } = device;
  async function toProvider() {
    await device.click('Open the hosted login');
    await page.getByRole('link', { name: 'Continue with Pretend provider' }).click();
    await page.getByRole('heading', { name: 'Pretend provider' }).waitFor();
  }
  async function claims() {
    await page.getByText('Not now').click();
    await device.sees('gave this page an ID token');
    return JSON.parse(await page.getByLabel('ID token').textContent());
  }

  await page.goto(`${dev.url}/demo`);
  await toProvider();
  await page.getByLabel('Another address').fill('nobody');
  await device.click('Continue');
  await device.sees('not an e-mail address');
  await expectAccessible(page, 'pretend-provider');
  await page.getByLabel('Another address').fill('first@example.com');
  await device.click('Continue');
  const first = await claims();
  expect(first).toMatchObject({ email: 'first@example.com', given_name: 'First', amr: ['federated'] });
  await expectAccessible(page, 'demo-hosted-login');

  await toProvider();
  await device.click('first@example.com');
  expect((await claims()).sub).toBe(first.sub);
  expect(device.problems).toEqual([]);
});

it('the demo recovers a lost phone through the mailbox, which only this machine can read', async () => {
  await using device = await browser.newDevice();
  await using mailbox = await browser.newDevice();
  const lost = await dev.tenant.signUp('ana');
  await mailbox.page.goto(`${dev.url}/dev/mail`);
  await mailbox.sees('No mail yet');

  await device.page.goto(`${dev.url}/demo`);
  await device.sees('live');
  await device.page.getByLabel('User id').fill('ana');
  await device.click('Lost my phone');
  await device.page.getByLabel('Send the code to').press('Enter');
  await mailbox.sees('Your recovery code for Mellon demo');
  const [mail] = await (
    await fetch(`${dev.url}/dev/mail`, { headers: { accept: 'application/json' } })
  ).json();
  expect(Object.keys(mail)).toEqual(['to', 'subject', 'text']);
  await device.page.getByLabel('The 6 digits').fill(/\d{6}/.exec(mail.text)[0]);
  await device.page.keyboard.press('Enter');
  await device.sees('Signed in as ana');
  await device.sees('recovery.completed');

  await expect(dev.tenant.validate(lost.session_token)).rejects.toMatchObject({ status: 401 });
  expect((await fetch(`${dev.url}/dev/mail`, { headers: { 'x-forwarded-for': '192.0.2.1' } })).status).toBe(
    403,
  );
  expect((await dev.tenant.backend(routes.issueTicket, { entity_id: 'kiosk' })).user_created).toBe(true);
  expect([...device.problems, ...mailbox.problems]).toEqual([]);
}, 120_000);

it('the demo takes Enter for a sign-up and then a sign-in, and signs up by address in its dialog', async () => {
  await using device = await browser.newDevice();
  await device.page.goto(`${dev.url}/demo`);
  await device.sees('live');
  await device.page.getByLabel('User id').fill('enter');
  for (const greeting of ['Your passkey is ready', 'Welcome back']) {
    await device.page.getByLabel('User id').press('Enter');
    await device.sees(greeting);
    await device.click('Sign out');
    await device.sees('Signed out');
  }
  await expectAccessible(device.page, 'demo');

  await device.click('Open the dialog');
  await device.page.getByRole('tab', { name: 'Register' }).click();
  await device.page.getByLabel('E-mail address').fill('new@example.com');
  await device.page.keyboard.press('Enter');
  await device.page.getByRole('link', { name: 'Open the mailbox' }).waitFor();
  const { text } = await eventually('the code', async () => {
    const mails = await (
      await fetch(`${dev.url}/dev/mail`, { headers: { accept: 'application/json' } })
    ).json();
    return mails.find(({ to }) => to === 'new@example.com');
  });
  await device.page.getByLabel('Code', { exact: true }).fill(/\d{6}/.exec(text)[0]);
  await device.page.keyboard.press('Enter');
  await device.sees('The dialog gave this page a session token.');
  await device.click('Validate the token');
  await device.sees('the token is valid');
  expect(device.problems).toEqual([]);
}, 120_000);

it('the embedded database takes a crowd, a kill, and the CLI beside it, but not a second owner', async () => {
  const signUpAndIn = async (index) => dev.tenant.signIn((await dev.tenant.signUp(`user-${index}`)).passkey);
  expect(await outcomesOf(times(40, signUpAndIn))).toEqual({ ok: 40 });

  expect(await mellon(['events', 'verify'], {}, folder.path)).toMatch(
    /identity: \d{3} events replayed, every table matches/,
  );
  expect(await mellon(['app', 'list'], {}, folder.path)).toContain(dev.publishable_key);
  const devFile = join(folder.path, '.mellon/dev.json');
  await writeFile(
    devFile,
    (await readFile(devFile, 'utf8')).replace(dev.admin_token, `mat_${'a'.repeat(43)}`),
  );
  await expect(mellon(['app', 'list'], {}, folder.path)).rejects.toThrow('The token is that of `mellon dev`');
  await expect(mellon(['doctor'], {}, folder.path)).rejects.toMatchObject({
    stdout: expect.stringContaining('The token is that of `mellon dev`'),
  });
  await expect(startDev(folder.path)).rejects.toThrow(`Process ${dev.pid} is using`);

  const { passkey } = await dev.tenant.signUp('last');
  await dev.stop('SIGKILL');
  const moved = await start();
  expect((await moved.tenant.signIn(passkey, { origin: moved.url })).user.external_user_id).toBe('last');
}, 120_000);

it('is not ready while its disk is full, and ends with the reason when the log cannot be written', async () => {
  const { url } = JSON.parse(await readFile(join(folder.path, '.mellon/database.json'), 'utf8'));
  const ready = async () => (await fetch(`${dev.local_url}/ready`)).status;
  await queryOnce(
    url,
    `create function no_room() returns trigger language plpgsql as 'begin raise disk_full; end';
     create function no_room_for_tables() returns event_trigger language plpgsql as 'begin raise disk_full; end';
     create trigger no_room before insert on identity.events execute function no_room();
     create event trigger no_room on ddl_command_start when tag in ('CREATE TABLE AS') execute function no_room_for_tables()`,
  );
  await expect(
    dev.tenant.backend(routes.createUser, { external_user_id: 'unwritten' }),
  ).rejects.toMatchObject({
    status: 503,
    message: expect.stringContaining('disk of PostgreSQL is full'),
  });
  expect(await ready()).toBe(503);
  await queryOnce(url, 'drop function no_room, no_room_for_tables cascade');
  expect(await ready()).toBe(200);

  await dev.tenant.backend(routes.createUser, { external_user_id: 'written' });
  const log = join(folder.path, '.mellon/database/pg_wal');
  await rename(log, `${log}.away`);
  const writer = new pg.Client(url).on('error', () => undefined);
  await writer.connect();
  await expect(
    writer.query('select pg_switch_wal(); create table unwritten (); select pg_switch_wal()'),
  ).rejects.toThrow('terminated');
  await eventually('the reason', () => /database has stopped: .*pg_wal/.test(dev.output()));
  // A signal that does nothing, so that only the process itself can be why it ends.
  expect(await dev.stop('SIGCONT')).toBe(1);
  await expect(startDev(folder.path)).rejects.toThrow(/database cannot start: .*pg_wal/);

  await rename(`${log}.away`, log);
  await start();
  expect((await dev.tenant.backend(routes.getUser, { user: 'written' })).status).toBe('active');
}, 120_000);

it("--public-url makes a tunnel's host the demo's RP ID and origin, and leaves the local demo as it was", async () => {
  const { passkey } = await dev.tenant.signUp();
  await dev.stop();

  const url = 'https://abc.tunnel.example';
  const tunnelled = await start({ args: ['--public-url', `${url}/`] });
  const { qr_url, session_id } = await tunnelled.tenant.browser(routes.startQrSignIn, {});
  expect(qr_url).toBe(`${url}/mobile-auth?session_id=${session_id}`);
  expect((await tunnelled.tenant.browser(routes.getQrContext, { session_id })).options.rpId).toBe(
    'abc.tunnel.example',
  );
  const statusOf = async (path, options?) => (await fetch(tunnelled.local_url + path, options)).status;
  const link = /\/dev\/mail\?key=\S+/.exec(tunnelled.output())[0];
  const cookie = (await fetch(tunnelled.local_url + link)).headers.get('set-cookie').split(';')[0];
  expect([
    await statusOf('/dev/mail'),
    await statusOf('/dev/mail?key=guess'),
    await statusOf('/dev/recovery', { method: 'POST' }),
    await statusOf('/dev/mail', { headers: { cookie } }),
  ]).toEqual([403, 403, 403, 200]);
  expect(await mellon(['org', 'list'], {}, folder.path)).toContain('demo-org');
  await tunnelled.stop();

  const again = await start();
  expect((await again.tenant.signIn(passkey, { origin: again.url })).authenticated).toBe(true);
  await expect(startDev(folder.path, { args: ['--public-url', 'http://192.0.2.1'] })).rejects.toThrow(
    'https://',
  );
}, 120_000);

it('a real component is used wherever its variable is set', async () => {
  await using empty = await temporaryFolder();
  await using namespace = await createNamespace();
  await using real = await startDev(empty.path, { env: namespace.environment });
  await using events = await subscribe(namespace.environment, 'identity');

  await real.tenant.signUp('real');
  await events.heard('auth.registered', { external_user_id: 'real' });
  expect(
    await queryOnce(
      namespace.environment.DATABASE_URL,
      "select external_id from identity.users where admin_roles = '{}'",
    ),
  ).toEqual([{ external_id: 'real' }]);
}, 120_000);
