import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { callRoute } from '@mellon/testing';
import { unique } from './support/admin.js';
import { useBrowser } from './support/browser.js';
import { startInProcess, useMellon, withoutKafka } from './support/in-process.js';
import { expectAccessible } from './support/looks.js';
import { oidcTenant } from './support/oidc.js';
import { startQr } from './support/qr.js';

const browser = useBrowser();
const mellon = useMellon(withoutKafka);
const branding = { companyName: 'Acme Corp', primaryColor: '#e11d48' };
const [phoneSize, desktopSize] = [
  { width: 360, height: 740 },
  { width: 1280, height: 800 },
];
const newTenant = (server = mellon, organization = {}) =>
  oidcTenant(server, { organization: { branding, ...organization }, settings: { name: 'Shop' } });
let acme, app;
beforeAll(async () => {
  acme = await newTenant();
  app = acme.app;
});

const newTicket = (more = {}, tenant = app) =>
  tenant.backend(routes.issueTicket, { external_user_id: unique('user'), ...more });
const hrefOf = ({ page }, name) => page.getByRole('link', { name }).getAttribute('href');
const loseAnswerOf = ({ page }, path) =>
  page.route(`**${path}`, (route) => route.fetch().then(() => route.abort()));

async function phoneWithPasskey() {
  const phone = await browser.newDevice({ viewport: phoneSize });
  await phone.page.goto((await newTicket()).enrollment_url);
  await phone.click('Create a passkey');
  await phone.sees('Your passkey is ready');
  return phone;
}

const words = {
  en: {
    recover: 'Recover your Shop account',
    create: 'Create a passkey',
    ready: 'Your passkey is ready',
    ask: 'Sign in to Shop?',
    approve: 'Approve',
    waiting: 'Waiting for the other device',
    approved: 'Approved',
    pin: 'The PIN on the other device',
    wrongPin: 'That is not the PIN',
    missing: 'There is no such page',
    home: 'To sign in, open',
    invalid: 'This link is not valid',
    malformed: 'That did not work',
  },
  es: {
    recover: 'Recupera tu cuenta de Shop',
    create: 'Crear una llave de acceso',
    ready: 'Tu llave de acceso está lista',
    ask: '¿Iniciar sesión en Shop?',
    approve: 'Aprobar',
    waiting: 'Esperando al otro dispositivo',
    approved: 'Aprobado',
    pin: 'El PIN del otro dispositivo',
    wrongPin: 'Ese no es el PIN',
    missing: 'Esta página no existe',
    home: 'Para iniciar sesión, abre',
    invalid: 'Este enlace no es válido',
    malformed: 'No ha funcionado',
  },
};

it.each([
  ['en', 'phone', phoneSize, 'light'],
  ['es', 'phone', phoneSize, 'dark'],
  ['en', 'desktop', desktopSize, 'dark'],
  ['es', 'desktop', desktopSize, 'light'],
])(
  'each page is branded, readable and in %s on a %s',
  async (locale, size, viewport, colorScheme) => {
    await using device = await browser.newDevice({ locale, viewport, colorScheme });
    const { page } = device;
    const said = words[locale];
    const looks = async (name, text, branded = true) => {
      await device.sees(text);
      await expectAccessible(page, `${name}-${locale}-${size}`);
      const { lang, color, fits } = await page.evaluate(`({
      lang: document.documentElement.lang,
      color: getComputedStyle(document.body).getPropertyValue('--primary'),
      fits: document.documentElement.scrollWidth <= innerWidth })`);
      expect([name, lang, color === '#e11d48', fits]).toEqual([name, locale, branded, true]);
    };
    const press = (name) => page.getByRole('button', { name, exact: true }).dblclick();

    const user = unique('user');
    await app.signUp(user);
    const link = await app.backend(routes.issueRecoveryLink, { user });
    await page.goto(link.enrollment_url);
    await looks('enroll', said.recover);
    expect([page.url(), await page.title()]).toEqual([link.enrollment_url, `${said.recover} · Acme Corp`]);
    await press(said.create);
    await looks('enrolled', said.ready);
    expect(await hrefOf(device, 'Shop')).toBe(app.origin);
    expect(mellon.log.join()).not.toContain(link.ticket_id);

    const qr = await startQr(app, { input: { approval_context: 'Order 1234' } });
    await page.goto(qr.qr_url);
    await looks('approve', said.ask);
    await press(said.approve);
    await looks('waiting', said.waiting);
    await qr.status();
    await looks('approved', said.approved);

    const { bridge_url, pin } = await app.backend(routes.startAuthBridge, {});
    await page.goto(bridge_url);
    await page.getByLabel(said.pin).fill(pin === '0000' ? '0001' : '0000');
    await page.keyboard.press('Enter');
    await looks('bridge', said.wrongPin);

    for (const [name, path, branded] of [
      ['missing', `/${acme.slug}/nothing`, true],
      ['invalid', '/enroll#ticket_id=tkt_cut', false],
      ['home', '/', false],
      ['malformed', '/bridge/%E0%A4%A', false],
    ]) {
      await page.goto(mellon.url + path);
      await looks(name, said[name], branded);
    }
    expect(device.problems).toEqual([]);
  },
  120_000,
);

describe('a link', () => {
  it('works on another device after a prompt has failed, and then says who used it', async () => {
    await using first = await browser.newDevice();
    await using second = await browser.newDevice();
    const { enrollment_url } = await newTicket();
    await first.authenticator('setUserVerified', { isUserVerified: false });
    await first.page.goto(enrollment_url);
    await first.click('Create a passkey');
    await first.sees('No passkey was made');

    await second.page.goto(enrollment_url);
    await second.click('Create a passkey');
    await second.sees('Your passkey is ready');
    for (const { page } of [first, second]) await page.reload();
    await first.sees('This link has been used');
    await second.sees('Your passkey is ready');
    await second.page.goto(`${mellon.url}/health`);
    await second.page.goBack();
    await second.sees('Your passkey is ready');
  });

  it('leads on when only the answer was lost', async () => {
    await using device = await browser.newDevice();
    const redirect_url = `${app.origin}/welcome`;
    await device.page.route(redirect_url, (route) =>
      route.fulfill({ contentType: 'text/html', body: 'Welcome' }),
    );
    await loseAnswerOf(device, '/v1/enrollment/register');
    const { enrollment_url } = await newTicket({ redirect_url });
    await device.page.goto(enrollment_url);
    await device.click('Create a passkey');
    await device.page.waitForURL(redirect_url);

    await device.page.goto(enrollment_url);
    await device.sees('Your passkey is ready');
    expect(await hrefOf(device, 'Continue')).toBe(redirect_url);
  });

  it('says that it does not know while Mellon cannot be asked, and finds out later', async () => {
    await using device = await browser.newDevice();
    await device.page.goto((await newTicket()).enrollment_url);
    await device.sees('Create a passkey for Shop');
    await loseAnswerOf(device, '/v1/enrollment/register');
    await device.page.route('**/enroll/ticket', (route) => route.abort());
    await device.click('Create a passkey');
    await device.sees('It may have worked all the same');
    await device.page.unrouteAll();
    await device.click('Try again');
    await device.sees('Your passkey is ready');
  });

  it('can be tried again when the request itself was lost', async () => {
    await using device = await browser.newDevice();
    await device.page.route('**/v1/enrollment/register', (route) => route.abort(), { times: 1 });
    await device.page.goto((await newTicket()).enrollment_url);
    await device.click('Create a passkey');
    await device.sees('That did not get through');
    await device.click('Create a passkey');
    await device.sees('Your passkey is ready');
  });

  it("takes its own organization's branding and language, also once it is void or that is suspended", async () => {
    await using device = await browser.newDevice({ locale: 'de' });
    const other = await newTenant(mellon, { branding: { companyName: 'Otra' }, defaultLocale: 'es' });
    const { enrollment_url, enrollment_id } = await newTicket({}, other.app);
    await other.app.backend(routes.withdrawTicket, { enrollment_id });
    await device.page.goto(enrollment_url.replace('#', `?app=${app.id}#`));
    await device.sees('Este enlace ha caducado');
    expect(await device.page.title()).toBe('Este enlace ha caducado · Otra');

    await mellon.admin.call(routes.suspendOrganization, { orgId: other.orgId, action: 'suspend' });
    await device.page.reload();
    await device.sees('Esto no está disponible ahora');
  });
});

describe('the phone', () => {
  it('does not say "Approved" while the desktop has not collected, nor once it never will', async () => {
    await using phone = await phoneWithPasskey();
    await phone.page.clock.install();
    await phone.page.goto((await startQr(app)).qr_url);
    await phone.click('Approve');
    await phone.sees('Waiting for the other device');
    await phone.page.clock.fastForward(11_000);
    await phone.sees('The other device has not answered');
    mellon.clock.advance(301);
    await phone.sees('The other device was not signed in');
  });

  it('says "Approved" when only the answer was lost', async () => {
    await using phone = await phoneWithPasskey();
    const qr = await startQr(app);
    await loseAnswerOf(phone, '/cross-device/verify');
    await phone.page.goto(qr.qr_url);
    await phone.click('Approve');
    await phone.sees('Waiting for the other device');
    await qr.status();
    await phone.page.getByRole('heading', { name: 'Approved', exact: true }).waitFor();
  });

  it.each(['before', 'after'])('says that a hosted login has ended %s the approval', async (when) => {
    await using phone = await phoneWithPasskey();
    const desktop = await (await acme.addClient({ loginMethods: ['passkey', 'qr'] })).visit();
    const [key, interaction] = [desktop.find(/data-key="([^"]*)/), desktop.find(/data-interaction="([^"]*)/)];
    const call = (route, input, headers = {}) =>
      callRoute(mellon.url, route, input, key, { origin: mellon.url, ...headers });
    const { qr_url, session_id, polling_token } = await call(routes.startLoginWithQr, { interaction });
    await phone.page.goto(qr_url);

    if (when === 'before') await desktop.submit('cancel');
    await phone.click('Approve');
    if (when === 'after') {
      await phone.sees('Waiting for the other device');
      await desktop.submit('cancel');
    } else await phone.sees('has ended');
    await expect(
      call(routes.getQrStatus, { session_id }, { 'x-polling-token': polling_token }),
    ).rejects.toMatchObject({ code: 'forbidden' });
    await phone.sees('The sign-in on the other device has ended');
  });

  it("says when a bridge's link has lost its ticket", async () => {
    await using phone = await browser.newDevice();
    const { bridge_url } = await app.backend(routes.startEnrollmentBridge, {
      external_user_id: unique('user'),
    });
    await phone.page.goto(bridge_url.split('#')[0]);
    await phone.sees('This link is not complete');
  });
});

it("an operator's own layout and language serve, though they know nothing of these pages", async () => {
  await using exit = new AsyncDisposableStack();
  const folder = exit.adopt(await mkdtemp(join(tmpdir(), 'mellon-test-')), (path) =>
    rm(path, { recursive: true }),
  );
  await mkdir(join(folder, 'layouts'));
  await writeFile(
    join(folder, 'layouts/main.hbs'),
    '<html lang="{{locale}}"><title>Ours</title><h2>{{brand.name}}</h2>{{{body}}}',
  );
  await writeFile(
    join(folder, 'fr.json'),
    JSON.stringify({ 'action.add_passkey': 'Créer', 'enroll.ready.title': 'Prête' }),
  );
  const themed = exit.use(
    await startInProcess({ ...withoutKafka, MELLON_TEMPLATES_DIR: folder, MELLON_LOCALES_DIR: folder }),
  );
  const device = exit.use(await browser.newDevice({ locale: 'fr' }));

  await device.page.goto((await newTicket({}, (await newTenant(themed)).app)).enrollment_url);
  await device.click('Créer');
  await device.sees('Prête');
  await device.sees('Acme Corp');
  expect(device.problems).toEqual([]);
}, 120_000);
