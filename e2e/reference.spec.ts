import { expect, it } from '@jest/globals';
import { eventTypes, routes, variantsOf } from '@mellon/contracts';
import { useBrowser } from './support/browser.js';
import { useMellon } from './support/in-process.js';
import { expectAccessible } from './support/looks.js';

const browser = useBrowser();
const mellon = useMellon();

it('/docs lists every route and event, opens one by its link, and finds one by a field', async () => {
  await using device = await browser.newDevice();
  const { page } = device;
  await page.goto(`${mellon.url}/docs#validateSession`);
  await page.locator('#validateSession').getByText('external_user_id').waitFor();
  expect(await page.locator('.method').filter({ hasNotText: 'EVENT' }).count()).toBe(
    Object.values(routes).flatMap(variantsOf).length,
  );
  expect(await page.locator('summary:has-text("EVENT") > code + code').allTextContents()).toEqual(
    expect.arrayContaining(eventTypes),
  );

  await page.getByLabel('Search').fill('overlapSeconds webhooks');
  await page.locator('#rotateEndpointSecret summary').click();
  await device.sees('by default 86400');
  expect(await page.locator('.entry').count()).toBe(1);
  await expectAccessible(page, 'reference');
  await page.getByLabel('Search').fill('<b>');
  await device.sees('Nothing matches.');
  expect(device.problems).toEqual([]);
});
