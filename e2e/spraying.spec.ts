import { beforeAll, expect, it } from '@jest/globals';
import { freePort } from '@mellon/service';
import { newAddress } from './support/accounts.js';
import { behindProxy, fromNewAddress } from './support/addresses.js';
import { auditOf } from './support/audit.js';
import { useBrowser } from './support/browser.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { expectAccessible } from './support/looks.js';
import { callback, oidcTenant, password, Visitor } from './support/oidc.js';
import { times } from './support/outcomes.js';

const browser = useBrowser();
const mellon = useMellon({
  ...withoutKafka,
  ...behindProxy,
  MELLON_SPRAYING_ADDRESS_THRESHOLD: '2',
  MELLON_SPRAYING_ORGANIZATION_THRESHOLD: '5',
});
let metricsPort;
beforeAll(async () => mellon.restart({ MELLON_METRICS_PORT: String((metricsPort = await freePort())) }));

async function organization() {
  const tenant = await oidcTenant(mellon);
  const client = await tenant.addClient({ loginMethods: ['passkey', 'password'] });
  const visit = (address = fromNewAddress()) => client.visit({}, new Visitor(mellon.url, address));
  return { ...tenant, client, visit };
}

const guess = (visitor) => visitor.copy().usePassword({ email: newAddress() }, 'Winter2026!');
const seen = ({ status, page }) => `${status} ${page}`;

/** A browser whose address has been wrong too often, and that has now sent a right password. */
async function heldUp() {
  const acme = await organization();
  const [person, address] = [await acme.addPerson(), fromNewAddress()];
  const visitor = await acme.visit(address);
  await Promise.all(times(2, () => guess(visitor)));
  await visitor.usePassword(person);
  return { acme, person, address, visitor };
}

it('of many guesses at once, only as many as the threshold are checked, and each leaves a trace', async () => {
  const acme = await organization();
  const visitor = await acme.visit();
  const answers = (await Promise.all(times(12, () => guess(visitor)))).map(seen);
  expect(answers.toSorted()).toEqual([
    ...times(2, () => '400 login'),
    ...times(10, () => '429 proof-of-work'),
  ]);

  expect(await auditOf(mellon, acme.app.id, 'auth.failed', 2)).toMatchObject(
    times(2, () => ({ method: 'password', reason: 'user_not_found' })),
  );
  expect(await auditOf(mellon, acme.app.id, 'auth.attack_detected')).toMatchObject([
    { kind: 'password_spraying', scope: 'address', defence: 'proof_of_work' },
  ]);
  const metrics = await (await fetch(`http://127.0.0.1:${metricsPort}/metrics`)).text();
  expect(metrics).toContain('mellon_password_defences_total{scope="address",defence="proof_of_work"} 10');
});

it('right passwords count for nothing', async () => {
  const acme = await organization();
  const [person, address] = [await acme.addPerson(), fromNewAddress()];
  for (let login = 0; login < 3; login++)
    expect((await (await acme.visit(address)).usePassword(person)).page).toBe('elsewhere');
});

it('a proof of work pays for one attempt, in its own login, for five minutes', async () => {
  const { acme, address, visitor } = await heldUp();
  expect(seen(visitor)).toBe('429 proof-of-work');
  expect(visitor.html).not.toContain(password);
  const solution = await visitor.solve();
  const challenge = visitor.find(/name="challenge" value="([^"]*)/);

  const other = await acme.visit(address);
  const easier = challenge.replace('"cost":2000', '"cost":1');
  const refused = await Promise.all([
    visitor.copy().submit('proof-of-work'),
    visitor.copy().submit('proof-of-work', { ...solution, key: 'ab'.repeat(32) }),
    visitor.copy().submit('proof-of-work', { ...solution, challenge: easier }),
    visitor.copy().submit('proof-of-work', { ...solution, challenge: '{"parameters":' }),
    other.open(`${other.url.pathname}/proof-of-work`, {
      csrf: other.find(/name="csrf" value="([^"]*)/),
      challenge,
      ...solution,
    }),
  ]);
  expect(refused.map((each) => `${seen(each)}: ${each.problem}`)).toEqual(
    times(5, () => '400 login: The security check did not finish. Enter your password again.'),
  );

  expect((await visitor.submit('proof-of-work', solution)).page).toBe('offer');

  const wrong = await guess(await acme.visit(address));
  const [again, spent] = [Object.assign(wrong.copy(), { follows: false }), await wrong.solve()];
  expect(seen(await wrong.submit('proof-of-work', spent))).toBe('400 login');
  expect((await again.submit('proof-of-work', spent)).status).toBe(303);

  const late = await guess(await acme.visit(address));
  const solvedInTime = await late.solve();
  mellon.clock.advance(300);
  expect((await late.submit('proof-of-work', solvedInTime)).problem).toMatch(/did not finish/);
});

it('an address that goes on is refused, also with a proof of work, while its passkeys never wait', async () => {
  const { acme, person, address, visitor } = await heldUp();
  const solution = await visitor.solve();
  await mellon.restart({
    MELLON_SPRAYING_ADDRESS_THRESHOLD: '100',
    MELLON_SPRAYING_ORGANIZATION_THRESHOLD: '100',
  });
  const sprayer = await acme.visit(address);
  for (let count = 0; count < 8; count++) expect(seen(await guess(sprayer))).toBe('400 login');
  await mellon.restart({ MELLON_SPRAYING_ADDRESS_THRESHOLD: '1' });

  await visitor.submit('proof-of-work', solution);
  expect([seen(visitor), visitor.problem]).toEqual(['429 login', expect.stringContaining('too many tries')]);
  expect(Number(visitor.response.headers.get('retry-after'))).toBeGreaterThan(60);
  expect((await visitor.usePasskey((await acme.addPasskeyHolder()).passkey)).page).toBe('elsewhere');
  expect((await auditOf(mellon, acme.app.id, 'auth.attack_detected', 2))[1]).toMatchObject({
    defence: 'refusal',
  });
  expect(seen(await (await acme.visit(address)).usePassword(person))).toBe('429 login');
  await mellon.restart();
});

it('guesses from many addresses make their organization ask everybody for work, and no other', async () => {
  const [acme, globex] = await Promise.all([organization(), organization()]);
  await Promise.all(times(5, async () => guess(await acme.visit())));

  expect(seen(await guess(await acme.visit()))).toBe('429 proof-of-work');
  expect(await auditOf(mellon, acme.app.id, 'auth.attack_detected')).toMatchObject([
    { scope: 'organization' },
  ]);
  expect(seen(await guess(await globex.visit()))).toBe('400 login');
});

it('a browser does the work by itself, after a double click, and goes back to the login page from it', async () => {
  const { acme, person, address } = await heldUp();
  await using device = await browser.newDevice({ extraHTTPHeaders: address });
  const { page } = device;
  const { url, redeem } = await acme.client.request();
  await page.goto(url.href);
  async function submit() {
    await page.getByLabel('E-mail').fill(person.email);
    if (await page.getByLabel('Password').isHidden()) await page.locator('summary').click();
    await page.getByLabel('Password').fill(password);
    await page.getByRole('button', { name: 'Sign in with password' }).dblclick();
  }

  // An answer without content keeps the browser on the page.
  await page.route('**/proof-of-work', (route) => route.fulfill({ status: 204 }));
  await submit();
  await device.sees('short security check');
  await expectAccessible(page, 'proof-of-work');
  await page.waitForURL(/interaction\/[\w-]+$/);
  await page.reload();
  await page.getByLabel('E-mail').waitFor();
  await page.goBack();
  await page.unroute('**/proof-of-work');

  await submit();
  const returning = page.waitForRequest((request) => request.url().startsWith(callback));
  await page.getByRole('link', { name: 'Not now' }).click();
  expect((await redeem((await returning).url())).claims().sub).toBe(person.userId);
  expect(device.problems).toEqual([]);
});
