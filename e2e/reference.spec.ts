import { expect, it, jest } from '@jest/globals';
import { eventsByTopic, routes, variantsOf } from '@mellon/contracts';
import { useBrowser } from './support/browser.js';
import { useMellon } from './support/in-process.js';
import { expectAccessible } from './support/looks.js';

// Redoc works through the whole document in the browser, which is slow on a busy machine.
jest.setTimeout(240_000);

const browser = useBrowser();
const mellon = useMellon();

/** A request to another host is refused, and counts as a problem. */
async function open(path) {
  const device = await browser.newDevice();
  device.page.setDefaultTimeout(120_000);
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

it.each(['/docs', '/docs/events'])('%s allows no inline code and no other host', async (path) => {
  const policy = (await fetch(mellon.url + path)).headers.get('content-security-policy');
  expect(policy).toMatch(/^default-src 'none'; script-src 'self';/);
  expect(policy).not.toMatch(/unsafe|https?:|\*/);
});

it('/docs opens a route by its link, and finds one by a field', async () => {
  await using device = await open('/docs#/sessions/validatesession');
  const { page } = device;
  await page.locator('[id*="validatesession"][id$="external_user_id"]').first().waitFor();

  await page.getByTestId('search-trigger').getByText('Search').click();
  const search = page.getByPlaceholder('Search docs');
  await search.fill('<zzyzx>');
  await device.sees('No results');
  await search.fill('overlapSeconds');
  const found = page.getByTestId('search-dialog').getByRole('link').filter({ hasText: '/webhooks/' });
  await found.waitFor();
  expect(await found.allTextContents()).toEqual([expect.stringContaining('/rotate-secret')]);
  await found.click();
  await page.waitForURL(/rotateendpointsecret/);
  await device.sees(/Default:\s*86400/);
  await expectAccessible(page, 'reference');
  expect(device.problems).toEqual([]);
});

it('/docs lists every route, and leads to every event', async () => {
  await using device = await open('/docs');
  const { page } = device;
  const groups = page.locator('.menu-item-type-group > a > [data-testid="menu-item-label"]');
  await groups.first().waitFor();
  // A cancelled click unfolds a group without going there, which would draw all its routes.
  await groups.evaluateAll((labels) => {
    for (const label of labels) {
      const click = new MouseEvent('click', { bubbles: true, cancelable: true });
      click.preventDefault();
      label.dispatchEvent(click);
    }
  });
  const listed = page.locator('.menu-item-type-group [role="listitem"]');
  const { length } = Object.values(routes).flatMap(variantsOf);
  await listed.nth(length - 1).waitFor({ state: 'attached' });
  expect(await listed.count()).toBe(length);

  await page.getByRole('link', { name: 'Published events' }).click();
  await page.getByRole('heading', { name: 'Mellon events' }).waitFor();
  await device.sees('A user got their first passkey');
  await expectAccessible(page, 'event-reference');
  for (const [topic, events] of Object.entries(eventsByTopic)) {
    await page.locator(`[role="listitem"] > a[href="#/channels/${topic}"]`).click();
    // A topic's events are tabs if they are few, and else a menu.
    await page.locator(`[id^="channels/${topic}/messages&m="] :is(button, [role="tab"])`).first().click();
    const offered = page.locator('[role="menuitem"], [role="tab"]').filter({ visible: true });
    const types = Object.keys(events);
    await offered.getByText(types.at(-1), { exact: true }).first().waitFor();
    expect(await offered.allTextContents()).toEqual(expect.arrayContaining(types));
  }
  expect(device.problems).toEqual([]);
});
