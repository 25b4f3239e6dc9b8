import { expect, it, jest } from '@jest/globals';
import { eventsByTopic, routeGroups, variantsOf } from '@mellon/contracts';
import { useBrowser } from './support/browser.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { expectAccessible } from './support/looks.js';

// Scalar reads the whole document in the browser, which is slow on a busy machine.
jest.setTimeout(180_000);

const browser = useBrowser();
const mellon = useMellon(withoutKafka);

/** A request to another host is stopped and counts as a problem, as does anything that the policy blocks. */
async function open(path: string) {
  const device = await browser.newDevice();
  device.page.setDefaultTimeout(90_000);
  await device.page.route(
    (url) => url.origin !== mellon.url,
    (route) => {
      device.problems.push(route.request().url());
      return route.abort();
    },
  );
  await device.page.goto(mellon.url + path);
  return device;
}

it('/docs allows no inline script, no eval and no other host', async () => {
  const policy = (await fetch(`${mellon.url}/docs`)).headers.get('content-security-policy');
  expect(policy).toMatch(/^default-src 'none'; script-src 'self';/);
  expect(policy.replace("style-src-attr 'unsafe-inline'", '')).not.toMatch(/unsafe|https?:|\*/);
});

it('/docs opens a route by its id, lists the routes, and finds one by a field', async () => {
  await using device = await open('/docs#validateSession');
  const { page } = device;
  await page.locator('[id="api/tag/sessions/validateSession"]').getByText('external_user_id').waitFor();
  const sidebar = page.getByRole('complementary');
  expect(await sidebar.getByRole('button', { name: /^(Open|Close) Group/ }).count()).toBe(
    Object.keys(routeGroups).length,
  );
  expect(await sidebar.locator('a[href^="#api/tag/sessions/"]').count()).toBe(
    Object.values(routeGroups.Sessions).flatMap(variantsOf).length,
  );
  await expectAccessible(page, 'reference');

  await page.getByRole('button', { name: 'Open Search' }).click();
  await page.getByRole('combobox', { name: 'Enter search query' }).fill('overlapSeconds');
  await page.getByRole('option', { name: '{endpointId}/rotate-secret' }).click();
  await page
    .locator('[id="api/tag/admin-webhooks/rotateEndpointSecret"]')
    .getByText('604800')
    .first()
    .waitFor();

  // Links that Scalar's hosted features would add show up here. Only its credit may lead elsewhere.
  const links = await page.locator('a[href^="http"]').allTextContents();
  expect(links.map((text) => text.trim())).toEqual(['Powered by Scalar']);
  expect(await page.getByText(/Ask AI|MCP/).count()).toBe(0);
  expect(device.problems).toEqual([]);
});

it('/docs opens an event by its id, and lists the events of its topic', async () => {
  await using device = await open('/docs#event.auth.risk_detected');
  const { page } = device;
  const messages = '[id^="events/channel/identity/operation/identity/message/"]';
  await page
    .locator(`${messages}[id$="/authrisk-detected-content"]`)
    .getByText('specversion')
    .first()
    .waitFor();
  const listed = (await page.locator(`button${messages}`).allTextContents()).map((text) => text.trim());
  expect(Object.keys(eventsByTopic.identity).filter((type) => !listed.includes(type))).toEqual([]);
  await expectAccessible(page, 'event-reference');
  expect(device.problems).toEqual([]);
});
