import { beforeEach, describe, expect, it, jest } from '@jest/globals';
import { operators, routes } from '@mellon/contracts';
import { callRoute, SoftwarePasskey, Tenant } from '@mellon/testing';
import { createPlatform } from '@mellon/js/platform';
import { newAddress } from './support/accounts.js';
import { useBrowser } from './support/browser.js';
import { workstation } from './support/cli-login.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { expectAccessible } from './support/looks.js';
import { Visitor } from './support/oidc.js';
import { outcomesOf } from './support/outcomes.js';

const mellon = useMellon({ ...withoutKafka, MELLON_TRUSTED_PROXIES: '127.0.0.1' });
const browser = useBrowser();
const call = async (route, input) => (await mellon.admin.call(route, input)).data;
const switchTo = (value) => call(routes.setConfig, { key: 'onboarding_enabled', value });
const platform = (more = {}) => createPlatform({ apiBaseUrl: mellon.url, ...more });
const refused = (code, serverCode?) => ({
  ok: false,
  error: { code, details: serverCode ? { serverCode } : {} },
});
const [returnUrl, refreshUrl] = [
  'https://platform.example/done?from=mellon',
  'https://platform.example/again',
];

// The test stands in for a proxy, so that each case has the two links of an address of its own.
let caller = 0;
const realFetch = fetch;
jest
  .spyOn(globalThis, 'fetch')
  .mockImplementation((url, init) =>
    realFetch(url, { ...init, headers: { ...init?.headers, 'x-forwarded-for': `198.51.100.${caller}` } }),
  );
beforeEach(() => void caller++);

const newLink = async (options?) => (await platform().createSignupLink(options)).value;
const statusOf = async ({ sessionId }) => (await platform().getSignupStatus(sessionId)).value.status;

/** Does what the page does up to the passkey, and returns the function that sends it. */
async function prepare({ sessionId: session_id }, details = {}) {
  const post = (route, input) =>
    callRoute(mellon.url, route, { session_id, ...input }, '', { origin: mellon.url });
  const { challenge } = await post(routes.startOnboardingPasskey, {
    company_name: 'Newcomer',
    email: newAddress(),
    ...details,
  });
  const passkey = new SoftwarePasskey({ origin: mellon.url });
  const credential = passkey.attest(challenge);
  return async () => ({ ...(await post(routes.finishOnboarding, { credential })), passkey });
}

describe('a sign-up link', () => {
  it('is refused until the operator turns onboarding on', async () => {
    expect(await platform().createSignupLink()).toMatchObject(refused('FORBIDDEN', 'forbidden'));
    await switchTo('true');
    await call(routes.updateOrganization, {
      orgId: operators.slug,
      onboardingReturnUrls: [returnUrl, refreshUrl],
    });
    const link = await newLink();
    expect(link).toMatchObject({
      hostedUrl: `${mellon.url}/signup/${link.sessionId}`,
      expiresInSeconds: 900,
    });

    const finish = await prepare(link);
    await switchTo('false');
    await expect(finish()).rejects.toMatchObject({ code: 'forbidden' });
    await switchTo('true');
  });

  it("leads back only to a URL that the operators, or the key's organization, list exactly", async () => {
    for (const near of [
      `${returnUrl}&a=b`,
      `${returnUrl}#a`,
      'https://platform.example/done',
      'https://PLATFORM.example/again',
      `${refreshUrl}/`,
    ]) {
      expect(await platform().createSignupLink({ returnUrl: near })).toMatchObject(
        refused('INVALID_ARGUMENT', 'invalid_return_url'),
      );
      expect(await platform().createSignupLink({ refreshUrl: near })).toMatchObject(
        refused('INVALID_ARGUMENT', 'invalid_refresh_url'),
      );
    }
    const [app, stranger] = [await mellon.admin.createTenant(), await mellon.admin.createTenant()];
    const own = { returnUrl: 'https://tenant.example/done' };
    await call(routes.updateOrganization, {
      orgId: app.organizationId,
      onboardingReturnUrls: [own.returnUrl],
    });
    const as = ({ publishableKey, origin }) => platform({ publishableKey, origin }).createSignupLink(own);
    for (const result of [await as({}), await as(stranger)])
      expect(result).toMatchObject(refused('INVALID_ARGUMENT', 'invalid_return_url'));
    expect(await as(app)).toMatchObject({ ok: true });
    expect(await as({ publishableKey: app.publishableKey })).toMatchObject({ ok: true });
  });

  it('is given to an address twice an hour', async () => {
    await Promise.all([newLink(), newLink()]);
    const third = await platform().createSignupLink();
    expect(third).toMatchObject(refused('RATE_LIMIT_EXCEEDED'));
    expect(third.error.details.retryAfterSeconds).toBeGreaterThan(3500);
    caller++;
    expect(await newLink()).toBeDefined();
  });

  it('makes one organization, with an application that works', async () => {
    const link = await newLink({ returnUrl });
    expect(await statusOf(link)).toBe('pending_data');
    const finish = await prepare(link, { company_name: 'Único Café', origin: 'https://app.unico.example' });
    expect(await statusOf(link)).toBe('pending_passkey');
    const tries = [finish(), finish(), finish()];
    expect((await outcomesOf(tries)).ok).toBe(1);
    const made = await Promise.any(tries);
    await expect(prepare(link)).rejects.toMatchObject({ code: 'not_found' });

    expect((await platform().awaitSignupCompletion(link.sessionId)).value).toEqual({
      status: 'completed',
      tenantId: made.tenant_id,
    });
    expect(await call(routes.listOrganizations, { search: 'unico' })).toMatchObject([
      { id: made.tenant_id, slug: 'unico-cafe' },
    ]);
    expect((await new Visitor(mellon.url).open(link.hostedUrl)).url.href).toBe(returnUrl);
    const app = new Tenant(mellon.url, {
      id: made.app_id,
      publishableKey: made.publishable_key,
      secretKey: made.secret_key,
      origin: 'https://app.unico.example',
    });
    expect((await app.signIn((await app.signUp()).passkey)).authenticated).toBe(true);
    await app.backend(routes.createUser, { external_user_id: 'first' });
  });

  it.each([
    ['Único Café', /^unico-cafe-[\da-f]{8}$/],
    ['Mellon Admin', /^mellon-admin-[\da-f]{8}$/],
    ['API', /^api-[\da-f]{8}$/],
    ['Signup', /^signup-[\da-f]{8}$/],
    ['株式会社', /^[\da-f]{8}$/],
  ])('gives %s, whose slug is taken, reserved or empty, another', async (company_name, slug) => {
    expect((await (await prepare(await newLink(), { company_name }))()).organization_slug).toMatch(slug);
  });
});

describe('the SDK', () => {
  it('refuses bad arguments without a request', async () => {
    const before = fetch.mock.calls.length;
    for (const result of [
      await createPlatform().createSignupLink(),
      await platform().createSignupLink({ returnUrl: 'http://platform.example/done' }),
      await platform({ publishableKey: 'msk_secret' }).createSignupLink(),
      await platform().getSignupStatus(''),
      await platform().awaitSignupCompletion('a', { maxAttempts: 0 }),
    ])
      expect(result).toMatchObject(refused('INVALID_ARGUMENT'));
    expect(fetch.mock.calls).toHaveLength(before);
  });

  it('waits through a failed request, until it is aborted or out of attempts', async () => {
    const { sessionId } = await newLink();
    const wait = (options, id = sessionId) => platform().awaitSignupCompletion(id, options);
    fetch.mockRejectedValueOnce(new TypeError('fetch failed'));
    expect(await wait({ intervalMs: 1, maxAttempts: 3 })).toMatchObject(refused('TIMEOUT'));
    expect(await wait({ intervalMs: 600_000, signal: AbortSignal.timeout(100) })).toMatchObject(
      refused('ABORT_ERROR'),
    );
    expect(await wait({}, 'unknown')).toMatchObject(refused('NOT_FOUND'));
  });
});

it('in a browser, it ends with an administrator who can log in to that organization alone', async () => {
  await using device = await browser.newDevice({ permissions: ['local-network-access'] });
  await using desk = await workstation(mellon);
  const { page } = device;
  const site = 'http://localhost:3000/';
  await page.route(site, (route) =>
    route.fulfill({ contentType: 'text/html', body: '<title>A platform</title>' }),
  );
  await page.goto(site);
  const { value: link } =
    await page.evaluate(`import('${mellon.url}/sdk/mellon-platform.js').then(({ createPlatform }) =>
    createPlatform({ apiBaseUrl: '${mellon.url}' }).createSignupLink(${JSON.stringify({ returnUrl, prefill: { companyName: 'Bell & "Sons"', email: 'ada@bell.example' } })}))`);
  const completion = platform().awaitSignupCompletion(link.sessionId, { intervalMs: 500 });

  await page.goto(link.hostedUrl);
  await expectAccessible(page, 'onboarding');
  await device.click('Create it with a passkey');
  await device.sees(`mellon login --url ${mellon.url} --org bell-sons`);
  await device.sees(/^msk_/);
  await expectAccessible(page, 'onboarding-done');
  expect(await page.getByRole('link', { name: 'Continue' }).getAttribute('href')).toBe(returnUrl);
  const { tenantId } = (await completion).value;

  // Autofill would sign in by itself, since a virtual authenticator needs no touch.
  await page.addInitScript('PublicKeyCredential.isConditionalMediationAvailable = async () => false');
  const usePasskey = async (url) => {
    await page.goto(url);
    await device.click('Sign in with a passkey');
  };
  const login = await desk.logInBy(async (url) => {
    await usePasskey(url);
    await device.click('Allow');
    await device.sees('go back to the terminal');
  }, '--org bell-sons');
  expect(login).toMatchObject({ code: 0, stdout: expect.stringContaining('ada@bell.example') });
  expect((await desk.run('org list --json')).json().data).toMatchObject([
    { id: tenantId, name: 'Bell & "Sons"' },
  ]);
  expect((await desk.run('config set onboarding_enabled false')).code).toBe(1);
  expect((await desk.run('org create --name Another')).code).toBe(1);

  const elsewhere = await desk.logInBy(async (url) => {
    await usePasskey(url);
    await device.sees('That passkey has no account here.');
    await device.click('Cancel');
  }, '--org unico-cafe');
  expect([elsewhere.code, device.problems]).toEqual([1, []]);
}, 120_000);

describe('the page', () => {
  const open = async (device, options = {}) => {
    const link = await newLink({ prefill: { companyName: 'Twice', email: newAddress() }, ...options });
    await device.page.goto(link.hostedUrl);
    return link;
  };

  it('takes a double click, a reload and the back button for no failure', async () => {
    await using device = await browser.newDevice({
      viewport: { width: 390, height: 800 },
      permissions: ['clipboard-read', 'clipboard-write'],
    });
    const { page } = device;
    await open(device, { returnUrl });
    await page.getByRole('button', { name: 'Create it with a passkey' }).dblclick();
    await device.sees(/^msk_/);
    expect(await page.locator('#problem').textContent()).toBe('');
    expect((await device.authenticator('getCredentials')).credentials).toHaveLength(1);
    await page.locator('[data-copy="secret-key"]').click();
    await device.sees('Copied');
    expect(await page.evaluate('navigator.clipboard.readText()')).toMatch(/^msk_[\w-]+$/);
    await expectAccessible(page, 'onboarding-copied');

    await page.reload();
    await device.sees('Twice has been created');
    await expectAccessible(page, 'onboarded');
    await page.goto(`${mellon.url}/health`);
    await page.goBack();
    await device.sees('The secret key cannot be shown again');
    expect(await page.getByRole('link', { name: 'Continue' }).getAttribute('href')).toBe(returnUrl);
  });

  it('explains a bad site in Spanish, and finds the organization when only the answer was lost', async () => {
    await using device = await browser.newDevice({ locale: 'es' });
    const { page } = device;
    await open(device);
    await page.locator('#site').fill('https://shop.example/path');
    await device.click('Crearla con una llave de acceso');
    await device.sees('no lleva ruta');

    await page.route('**/passkey/finish', (route) => route.fetch().then(() => route.abort()));
    await page.locator('#site').fill('');
    await device.click('Crearla con una llave de acceso');
    await device.sees('Tu organización está lista');
    expect(await page.getByRole('link', { name: 'Abrir la consola' }).getAttribute('href')).toMatch(
      /org=twice/,
    );
  });
});

it('after 15 minutes a link makes nothing, and leads to its refresh URL', async () => {
  const [link, plain] = [await newLink({ refreshUrl }), await newLink()];
  mellon.clock.advance(800);
  const finish = await prepare(link);
  mellon.clock.advance(101);
  await expect(finish()).rejects.toMatchObject({ code: 'not_found' });
  expect(await platform().awaitSignupCompletion(link.sessionId)).toMatchObject(refused('SESSION_EXPIRED'));
  expect((await new Visitor(mellon.url).open(link.hostedUrl)).url.href).toBe(refreshUrl);
  expect((await new Visitor(mellon.url).open(plain.hostedUrl)).status).toBe(410);
});
