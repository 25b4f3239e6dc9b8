import { beforeAll, expect, it } from '@jest/globals';
import { operators, routes } from '@mellon/contracts';
import { eventually } from '@mellon/testing';
import { useBrowser } from './support/browser.js';
import { consoleDevice, openConsole } from './support/console.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { expectAccessible } from './support/looks.js';
import { oidcTenant } from './support/oidc.js';
import { startReceiver } from './support/receiver.js';

const browser = useBrowser();
const mellon = useMellon(withoutKafka);
const call = async (route, input) => (await mellon.admin.call(route, input)).data;
const markup = '<img src=x onerror=alert(1)>';
// Contrast is judged only once the colours have finished changing.
const isStill = 'document.getAnimations().every(({ playState }) => playState === "finished")';
let screens, organization;

// Every name holds markup.
beforeAll(async () => {
  const named = (name) => `${name} ${markup}`;
  const tenant = await oidcTenant(mellon, {
    organization: { name: named('Acme') },
    settings: { name: named('Shop') },
  });
  const { app, orgId } = tenant;
  const appId = app.id;
  await using receiver = await startReceiver(() => [500, {}, markup]);
  const endpoint = await call(routes.createEndpoint, {
    appId,
    url: receiver.url,
    events: ['auth.registered'],
  });
  const client = await tenant.addClient({ clientName: named('Wiki') });
  const { passkey, user } = await app.signUp(named('ana'));
  const userId = user.user_id;
  await app.signIn(passkey, { userVerified: false }).catch(() => undefined);
  await call(routes.updateOrganizationUser, {
    orgId,
    userId,
    givenName: named('Ana'),
    email: 'ana@example.com',
  });
  await tenant.addPerson();
  const permission = await call(routes.createPermission, { appId, name: named('Read'), slug: 'orders:read' });
  const role = await call(routes.createRole, { appId, name: named('Clerk'), slug: 'clerk' });
  await call(routes.addRolePermissions, { appId, roleId: role.id, permissionIds: [permission.id] });
  await call(routes.assignRoles, { orgId, userId, roleIds: [role.id] });
  await call(routes.createClaim, { appId, name: 'plan', claimType: 'string', description: markup });
  await call(routes.setUserClaim, { appId, userId, claimId: 'plan', value: markup });
  await eventually(
    'an attempt',
    async () => (await call(routes.listDeliveries, { appId, endpointId: endpoint.id }))[0]?.attempts[0],
  );
  await eventually(
    'the failure',
    async () => (await call(routes.organizationStats, { orgId })).loginActivity.last24h.failed,
  );

  organization = `/organizations/${orgId}`;
  const application = `${organization}/applications/${appId}`;
  const under = (prefix, base, names) =>
    names.split(' ').map((name) => [`${prefix}-${name}`, `${base}/${name}`]);
  screens = [
    ...under('server', '', 'overview organizations audit access keys config import'),
    ...under(
      'organization',
      organization,
      'overview applications users sessions audit branding settings access export',
    ),
    ...under('application', application, 'keys settings sign-in clients apis roles claims webhooks history'),
    ['client', `${application}/clients/${client.id}`],
    ['deliveries', `${application}/webhooks/${endpoint.id}`],
    ['user', `${organization}/users/${userId}`],
  ];
});

/** As a link would, which spares loading the page again. */
async function visit({ page, settled }, path) {
  await page.evaluate(
    `history.pushState(null, '', '/console/nowhere'); dispatchEvent(new PopStateEvent('popstate'))`,
  );
  await page.getByRole('heading', { name: 'No such screen' }).waitFor();
  await page.evaluate(
    `history.pushState(null, '', '/console${path}'); dispatchEvent(new PopStateEvent('popstate'))`,
  );
  await page.getByRole('heading', { name: 'No such screen' }).waitFor({ state: 'detached' });
  await settled();
}

it('every screen is accessible in both themes, and shows markup as text', async () => {
  await using admin = await openConsole(mellon, browser, operators.id, ['super-admin']);
  const { page } = admin;
  let showingMarkup = 0;
  for (const [name, path] of screens) {
    await visit(admin, path);
    for (const colorScheme of ['light', 'dark']) {
      await page.emulateMedia({ colorScheme });
      await admin.holds(`document.documentElement.style.colorScheme === '${colorScheme}'`);
      await admin.holds(isStill);
      await expectAccessible(page, `console-${name}-${colorScheme}`);
    }
    expect([name, await page.locator('img[src=x], main [role=alert]').count()]).toEqual([name, 0]);
    if ((await page.locator('main').textContent()).includes(markup)) showingMarkup++;
  }
  expect(showingMarkup).toBeGreaterThanOrEqual(14);

  await admin.click('Purge');
  await admin.dialog.getByText(`Purge Ana ${markup}?`).waitFor();
  await admin.holds(isStill);
  await expectAccessible(page, 'console-dialog');
  expect(admin.problems).toEqual([]);
}, 240_000);

it('an auditor sees every screen, is offered no change, and is refused one', async () => {
  await using auditor = await openConsole(mellon, browser, operators.id, ['auditor']);
  const { page } = auditor;
  for (const [name, path] of screens.filter(([name]) => name !== 'server-import')) {
    await visit(auditor, path);
    const offered = await page
      .locator('main button:not([aria-label^=Copy], [role=option])')
      .allTextContents();
    const editable = await page
      .locator('main form :is(input, textarea, select):not([readonly], :disabled)')
      .count();
    const refused = await page.getByText('None of your admin roles').count();
    expect([
      name,
      offered.filter((label) => !/^(Export|CSV|JSON|NDJSON|Show more)$/.test(label)),
      editable,
      refused,
    ]).toEqual([name, [], 0, 0]);
  }
  await auditor.go('/import');
  await auditor.sees('None of your admin roles lets you see this.');

  const status = await page.evaluate(`(async () => {
    const { data } = await (await fetch('/console/auth/session')).json();
    const headers = { 'x-csrf-token': data.csrfToken, 'content-type': 'application/json' };
    return (await fetch('/api/admin${organization}', { method: 'PUT', headers, body: '{"name":"Changed"}' })).status;
  })()`);
  expect(status).toBe(403);
}, 120_000);

it('every screen that reads something says that it is loading, says that it failed, and can try again', async () => {
  await using admin = await openConsole(mellon, browser, operators.id, ['super-admin']);
  const { page } = admin;
  await admin.go('/import');
  let answer;
  await page.route(/\/api\/admin\/(?!whoami)/, async (route) => {
    await answer?.promise;
    await (answer ? route.fulfill({ status: 429, json: { message: 'Slow down.' } }) : route.continue());
  });
  for (const [, path] of screens.filter(([name]) => !/import|export/.test(name))) {
    answer = Promise.withResolvers();
    answer.resolve();
    await visit(admin, path);
    await page.getByRole('alert').getByText('Slow down.').first().waitFor();
  }
  answer = Promise.withResolvers();
  await admin.click('Try again');
  await page.getByRole('progressbar', { name: 'Loading' }).waitFor();
  const held = answer;
  answer = undefined;
  held.resolve();
  await admin.sees('ana@example.com');
}, 120_000);

it('the sign-in screen is accessible, and says what went wrong', async () => {
  await using device = await consoleDevice(mellon, browser, { viewport: { width: 390, height: 700 } });
  await device.go('');
  await device.fill(device.page, { Organization: 'nobody' });
  await device.click('Continue');
  await device.sees('No active organization has that slug.');
  await expectAccessible(device.page, 'console-sign-in');
});
