import { beforeAll, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { useBrowser } from './support/browser.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { callback, oidcTenant } from './support/oidc.js';

const browser = useBrowser();
const mellon = useMellon(withoutKafka);

let acme, client;
beforeAll(async () => {
  acme = await oidcTenant(mellon);
  client = await acme.addClient({ loginMethods: ['passkey'] });
});

/** A browser with a passkey, at the login page. `asked` lists its requests other than for static files. */
async function atLoginPage() {
  const { userId } = await acme.addPerson();
  const device = await browser.newDevice();
  const { page } = device;
  await page.goto(
    (await mellon.admin.call(routes.issueUserLink, { userId, purpose: 'enrollment' })).data.url,
  );
  await device.click('Create a passkey');
  await device.sees('Your passkey is ready');

  const asked = [];
  page.on('request', (request) => {
    if (['document', 'fetch'].includes(request.resourceType())) asked.push(new URL(request.url()));
  });
  const { url, redeem } = await client.request();
  await page.goto(url.href);

  async function signIn() {
    const returning = page.waitForRequest((request) => request.url().startsWith(callback));
    await page.getByRole('button', { name: 'Sign in with a passkey' }).dblclick();
    expect((await redeem((await returning).url())).claims().sub).toBe(userId);
    expect(device.problems).toEqual([]);
  }
  return Object.assign(device, { asked, signIn });
}

it('signs in with the challenge that the page came with, also on a double click', async () => {
  await using device = await atLoginPage();
  await device.signIn();
  expect(device.asked.filter(({ origin }) => origin === mellon.url).map(({ pathname }) => pathname)).toEqual([
    `/${acme.slug}/auth`,
    '/v1/login/passkey/finish',
    expect.stringMatching(/\/auth\/[\w-]+$/),
  ]);
});

it('keeps its login request through a reload and the back button', async () => {
  await using device = await atLoginPage();
  const { page } = device;
  const login = () => page.locator('#ways').getAttribute('data-interaction');
  const first = await login();
  await page.waitForURL(/\/interaction\//);

  await page.reload();
  expect(await login()).toBe(first);
  await page.goto(`${mellon.url}/health`);
  await page.goBack();
  expect(await login()).toBe(first);
  await device.signIn();
});
