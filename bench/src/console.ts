import { routes } from '@mellon/contracts';
import { AdminApi, findChromium, mellon, type Infrastructure } from '@mellon/testing';
import { chromium, type Page } from 'playwright-core';
import { deploy } from './deployment.js';
import { median, type Target } from './figures.js';
import { inParallel, timed } from './load.js';

const users = 100_000;
const perImport = 100;

async function signIn(page: Page, enrollmentUrl: string): Promise<void> {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('WebAuthn.enable');
  await devtools.send('WebAuthn.addVirtualAuthenticator', {
    options: {
      protocol: 'ctap2',
      transport: 'internal',
      hasResidentKey: true,
      hasUserVerification: true,
      isUserVerified: true,
    },
  });
  await page.goto(enrollmentUrl);
  await page.getByRole('button', { name: 'Create a passkey' }).click();
  await page.getByRole('button', { name: 'Sign in with a passkey' }).click();
  await page.getByRole('heading', { name: 'Passkey adoption' }).waitFor();
}

/** How long a person waits in a real browser, in an organization of 100,000 users. */
export async function benchmarkConsole(infrastructure: Infrastructure): Promise<Target[]> {
  await using cluster = await deploy(infrastructure);
  const tenant = await new AdminApi(cluster).createTenant();
  await inParallel(users / perImport, 2, (batch) =>
    tenant.backend(routes.importUsers, {
      users: Array.from({ length: perImport }, (_, nth) => `customer-${batch * perImport + nth}`).map(
        (id) => ({ external_user_id: id, email: `${id}@example.com` }),
      ),
    }),
  );
  await cluster.settle();

  await using browser = await chromium.launch({ executablePath: await findChromium() });
  const page = await browser.newPage();
  const { enrollmentUrl } = JSON.parse(
    await mellon(['init', '--new-token', '--json'], cluster.environment),
  ) as { enrollmentUrl: string };
  await signIn(page, enrollmentUrl);

  const click = (text: string): Promise<void> =>
    page.locator(`:is(a, button):text-is("${text}")`).first().click();
  const shown = (selector: string): Promise<void> => page.locator(selector).first().waitFor();
  const rows = 'tbody tr';
  const steps: Record<string, (round: number) => Promise<unknown>[]> = {
    'Loading the page, up to the list of users': () => [
      page
        .goto(`${cluster.url}/console/organizations/${tenant.organizationId}/users`)
        .then(() => shown(rows)),
    ],
    'The next 25 users': () => [click('Show more'), shown(`${rows}:nth-child(50)`)],
    'A search, with its pause of 250 ms': (round) => [
      page.getByLabel('Search').fill(`mer-4711${round}@`),
      shown(`a:text("mer-4711${round}@")`),
    ],
    "A user's page, up to the timeline": (round) => [
      click(`customer-4711${round}@example.com`),
      shown('.event'),
    ],
    'The overview, up to its charts': () => [click('Overview'), shown('h2:text("Passkey adoption")')],
    'The audit trail': () => [click('Audit'), shown('.event')],
  };
  const times = new Map<string, number[]>();
  for (let round = 0; round < 7; round++)
    for (const [name, step] of Object.entries(steps))
      times.set(name, [...(times.get(name) ?? []), await timed(() => Promise.all(step(round)))]);
  for (const [name, all] of times)
    console.log(`${name}: median ${median(all).toFixed(0)} ms, slowest ${Math.max(...all).toFixed(0)} ms`);
  return [
    {
      name: 'the slowest step, in seconds',
      ratios: [Math.max(...[...times.values()].map(median)) / 1000],
      bound: { most: 1 },
    },
  ];
}
