import { expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { Webhook } from 'standardwebhooks';
import { useBrowser } from './support/browser.js';
import { openConsole } from './support/console.js';
import { deny } from './support/hooks.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { expectAccessible } from './support/looks.js';
import { startReceiver } from './support/receiver.js';

const browser = useBrowser();
const mellon = useMellon(withoutKafka);

it('adds a hook, tests it, reads its log, changes it and deletes it', async () => {
  let answer = [500, {}, '<b>Out of order</b>'];
  await using service = await startReceiver(() => answer);
  const app = await mellon.admin.createTenant();
  const { passkey } = await app.signUp();
  await using admin = await openConsole(mellon, browser, app.organizationId, ['super-admin']);
  const { page, dialog } = admin;
  const stored = async () => (await mellon.admin.call(routes.listHooks, { appId: app.id })).data;

  async function expectTest(picture, secret, ...texts) {
    await admin.click('Test');
    await dialog.getByRole('button', { name: 'Test' }).dblclick();
    await dialog.getByText('Request', { exact: true }).click();
    for (const text of [...texts, /^\d+ ms$/, '"point": "sign_in"']) await dialog.getByText(text).waitFor();
    await expectAccessible(page, picture);
    await admin.click('Done');
    const { body, headers } = service.requests.at(-1);
    expect(new Webhook(secret).verify(body, headers)).toMatchObject({ test: true });
  }

  await admin.go(`/organizations/${app.organizationId}/applications/${app.id}`);
  await admin.follow('Hooks');
  await admin.sees('This application has no hook.');
  await admin.click('Add hook');
  await admin.fill(dialog, { URL: 'shop' });
  await dialog.getByRole('button', { name: 'Add hook' }).click();
  await dialog.getByText('must be an https URL').waitFor();
  await expectAccessible(page, 'console-new-hook');
  await admin.click('Cancel');
  const secret = await admin.act(
    'Add hook',
    { Point: { label: 'Sign-in' }, URL: service.url },
    { shows: true },
  );
  await admin.row(service.url).waitFor();
  expect(await stored()).toMatchObject([
    { point: 'sign_in', timeoutMs: 2000, onFailure: 'deny', enabled: true },
  ]);
  expect(await page.content()).not.toContain(secret);
  await expectAccessible(page, 'console-hooks');

  await admin.follow('Sign-in');
  await expectTest(
    'console-hook-failed',
    secret,
    'Failed',
    'It answered with HTTP 500.',
    '<b>Out of order</b>',
  );
  answer = [200, {}, '{}'];
  const rotated = await admin.act('Rotate secret', {}, { shows: true });
  await expectTest('console-hook-answered', rotated, /^Answered$/);
  expect(service.requests).toHaveLength(2);

  answer = [200, {}, JSON.stringify(deny('<i>Not you</i>'))];
  await expect(app.signIn(passkey)).rejects.toMatchObject({ code: 'access_denied' });
  await page.reload();
  await admin.row('Denied').locator('summary').click();
  await admin.sees('<i>Not you</i>');
  await expectAccessible(page, 'console-hook');
  await admin.fill(page, { Outcome: { label: 'Failed' } });
  await admin.row('Denied').waitFor({ state: 'detached' });
  expect(await admin.panel('Calls').locator('tbody .status').allTextContents()).toEqual(['Failed']);

  await admin.act('Edit', { Timeout: '900', 'If it fails': { value: 'allow' } }, { confirm: 'Save' });
  await admin.act('Switch off');
  await page.getByRole('button', { name: 'Switch on' }).waitFor();
  expect(await stored()).toMatchObject([{ timeoutMs: 900, onFailure: 'allow', enabled: false }]);
  await admin.act('Delete');
  await admin.sees('This application has no hook.');
  expect([await stored(), admin.problems]).toEqual([[], []]);
});

it('shows the secret of the fourth hook, and offers no fifth', async () => {
  const { id: appId, organizationId } = await mellon.admin.createTenant();
  const url = 'https://shop.example/hooks';
  for (const point of ['sign_up', 'sign_in', 'token'])
    await mellon.admin.call(routes.createHook, { appId, point, url, enabled: false });
  await using admin = await openConsole(mellon, browser, organizationId, ['super-admin']);
  await admin.go(`/organizations/${organizationId}/applications/${appId}/hooks`);
  expect(await admin.act('Add hook', { URL: url, 'Switched on': false }, { shows: true })).toMatch(/^whsec_/);
  await admin.row('Password').waitFor();
  expect(await admin.page.getByRole('button', { name: 'Add hook' }).count()).toBe(0);
});
