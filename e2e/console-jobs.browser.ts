import { readFile } from 'node:fs/promises';
import { expect, it } from '@jest/globals';
import { operators, routes } from '@mellon/contracts';
import { callRoute, eventually } from '@mellon/testing';
import { newAddress } from './support/accounts.js';
import { useBrowser } from './support/browser.js';
import { cliOutput } from './support/cli.js';
import { consoleDevice, openConsole } from './support/console.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { expectAccessible } from './support/looks.js';
import { oidcTenant } from './support/oidc.js';
import { startReceiver } from './support/receiver.js';

const browser = useBrowser();
const mellon = useMellon(withoutKafka);
const read = async (route, input) => (await mellon.admin.call(route, input)).data;
const clipboard = { permissions: ['clipboard-read', 'clipboard-write', 'local-network-access'] };

it("leads from `mellon init` to a passkey login on a new application's page", async () => {
  const { enrollmentUrl } = JSON.parse(
    await cliOutput(['init', '--new-token', '--json'], mellon.environment),
  );
  await using admin = await consoleDevice(mellon, browser, clipboard);
  await admin.page.goto(enrollmentUrl);
  await admin.click('Create a passkey');
  await admin.arrive();

  await admin.follow('Organizations');
  await admin.act('Create organization', { Name: 'Acme' });
  await admin.sees('There is no application yet');
  const site = { Name: 'Shop', 'RP ID': 'localhost', 'Allowed origins': 'http://localhost:3000' };
  const secretKey = await admin.act('Create application', site, { shows: true });
  await admin.click('Copy snippet');
  await admin.sees('Copied.');
  const snippet = await admin.page.evaluate('navigator.clipboard.readText()');
  expect(await admin.page.content()).not.toContain(secretKey);

  await using visitor = await browser.newDevice(clipboard);
  await visitor.page.route('http://localhost:3000/*', (route) =>
    route.fulfill({ contentType: 'text/html', body: `<!doctype html>${snippet}` }),
  );
  await visitor.page.goto('http://localhost:3000/');
  const tokenAfter = async (...keys) => {
    const posted = visitor.page.waitForRequest('**/session');
    for (const key of keys) await visitor.page.keyboard.press(key);
    return (await posted).headers().authorization;
  };
  await visitor.page.keyboard.press('Tab');
  await visitor.page.keyboard.press('Enter');
  await visitor.sees('Sign in or register');
  await tokenAfter('Shift+Tab', 'ArrowRight', 'Tab', 'Enter');
  const authorization = await tokenAfter('Enter', 'Enter');

  const [validation] = /http[^']+/.exec(await admin.page.getByText(/^curl /).textContent());
  const { data } = await (await fetch(validation, { headers: { authorization } })).json();
  const users = await (
    await fetch(`${mellon.url}/v1/users`, { headers: { authorization: `Bearer ${secretKey}` } })
  ).text();
  expect([data.valid, users]).toEqual([true, expect.stringContaining(data.user_id)]);

  await admin.click('admin');
  await admin.page.getByRole('menuitem', { name: 'Sign out' }).click();
  await admin.sees('Sign in to the console');
  expect([...admin.problems, ...visitor.problems]).toEqual([]);
});

it('lets support find a user, see why a sign-in failed, and revoke the lost passkey, by keyboard', async () => {
  const app = await mellon.admin.createTenant();
  const { passkey, session_token } = await app.signUp('customer-4711');
  await app.signUp('somebody-else');
  // Support may not take the last way in.
  await app.backend(routes.updateUser, { user: 'customer-4711', email: 'ana@example.com' });
  await app.signIn(passkey, { userVerified: false }).catch(() => undefined);
  const failure = await eventually(
    'the failure',
    async () => (await read(routes.listAudit, { org: app.organizationId, event: 'auth.failed' }))[0],
  );

  await using support = await openConsole(mellon, browser, app.organizationId, ['support']);
  const { page } = support;
  await support.follow('Users');
  await page.getByLabel('Search').fill(failure.requestId);
  await support.panel('A request has this id').getByRole('link', { name: 'customer-4711' }).waitFor();
  await page.getByLabel('Search').fill(failure.userId);
  await page.getByRole('cell', { name: 'Active' }).waitFor();
  await page.getByLabel('Search').fill('4711');
  await page.waitForURL(/search=4711$/);
  await support.settled();
  expect(await page.getByRole('row').count()).toBe(2);

  const tabTo = async (name) => {
    for (let presses = 0; presses < 40; presses++) {
      await page.keyboard.press('Tab');
      if (
        (await page.evaluate(
          '(document.activeElement.labels?.[0] ?? document.activeElement).textContent',
        )) === name
      )
        return;
    }
    throw new Error(`Tab never reaches ${name}.`);
  };
  await tabTo('ana@example.com');
  await page.keyboard.press('Enter');
  await support.sees('The device checked no PIN, face or fingerprint');
  await support.settled();
  await tabTo('Revoke');
  await page.keyboard.press('Enter');
  await support.dialog.waitFor();
  await page.keyboard.press('Escape');
  await support.holds(
    'document.activeElement.textContent === "Revoke" && !document.querySelector("[role=dialog]")',
  );
  expect((await app.validate(session_token)).valid).toBe(true);

  await page.keyboard.press('Enter');
  await tabTo('Also if it is their last way in');
  await page.keyboard.press('Space');
  await tabTo('Revoke');
  await page.keyboard.press('Enter');
  await support.sees('This user has no passkey and no password');
  await expect(app.signIn(passkey)).rejects.toMatchObject({ code: 'credential_not_found' });
  await expect(app.validate(session_token)).rejects.toMatchObject({ status: 401 });
  expect(support.problems).toEqual([]);
});

it('lifts a lockout after wrong passwords', async () => {
  const tenant = await oidcTenant(mellon);
  const [person, client] = [await tenant.addPerson(), await tenant.addClient()];
  for (let guess = 0; guess < 5; guess++)
    await (await client.visit()).usePassword(person, 'not the password');
  await using support = await openConsole(mellon, browser, tenant.orgId, ['support']);
  await support.go(`/organizations/${tenant.orgId}/users/${person.userId}`);
  await support.sees('After too many wrong guesses');
  await support.click('Unlock');
  await support.page.getByText('After too many wrong guesses').waitFor({ state: 'detached' });
  expect((await (await client.visit()).usePassword(person)).page).toBe('elsewhere');
});

it('replays a webhook that failed', async () => {
  let status = 500;
  await using receiver = await startReceiver(() => [status, {}, 'the database is away']);
  const app = await mellon.admin.createTenant();
  await using admin = await openConsole(mellon, browser, app.organizationId, ['app-admin']);
  await admin.go(`/organizations/${app.organizationId}/applications/${app.id}/webhooks`);
  expect(
    await admin.act('Add endpoint', { URL: receiver.url, 'Event types': 'auth.registered' }, { shows: true }),
  ).toMatch(/^whsec_/);
  await app.signUp();
  await receiver.received('auth.registered');

  await admin.page.getByRole('link', { name: receiver.url }).click();
  await admin.page.getByText(/^HTTP 500 ·/).click();
  await admin.sees('the database is away');
  status = 200;
  await admin.act('Replay');
  await admin.sees('Deliveries replayed: 1.');
  await admin.row('auth.registered').getByText('Delivered').waitFor();

  const sent = receiver.requests.length;
  await admin.click('Resend');
  await receiver.received('auth.registered', sent);
});

it("shows an organization's administrator that organization alone", async () => {
  const [mine, other] = [await mellon.admin.createTenant(), await mellon.admin.createTenant()];
  await other.signUp('a-stranger');
  await using admin = await openConsole(mellon, browser, mine.organizationId, ['super-admin']);
  await admin.page.waitForURL(`**/organizations/${mine.organizationId}/overview`);
  expect(
    await admin.page.getByRole('link', { name: /organizations|Signing keys|Configuration/i }).count(),
  ).toBe(0);

  await admin.go('/keys');
  expect(admin.page.url()).toContain(mine.organizationId);
  await admin.go(`/organizations/${other.organizationId}/users`);
  expect(await admin.page.getByRole('alert').textContent()).toMatch(/There is no organization/);
  expect(await admin.page.content()).not.toContain('a-stranger');
});

it('returns to the same screen after a session has ended', async () => {
  const { organizationId: orgId } = await mellon.admin.createTenant();
  await using admin = await openConsole(mellon, browser, orgId, ['auditor']);
  await admin.settled();
  await mellon.admin.call(routes.endOrganizationSessions, { orgId });
  await admin.follow('Users');
  await admin.click('Continue');
  await admin.arrive();
  expect(admin.page.url()).toBe(`${mellon.url}/console/organizations/${orgId}/users`);
});

it('changes settings, says what is wrong at its field, and overwrites nobody', async () => {
  const app = await mellon.admin.createTenant();
  const [appId, orgId] = [app.id, app.organizationId];
  await using admin = await openConsole(mellon, browser, orgId, ['super-admin']);
  await admin.go(`/organizations/${orgId}/applications/${appId}/settings`);
  expect(await admin.save('General', { 'Allowed origins': 'http://localhost:3000\nnonsense' })).toBe(400);
  await admin.sees(/^Entry 2\b/);
  await mellon.admin.call(routes.updateApplication, { appId, name: 'Renamed meanwhile' });
  await admin.page.getByRole('heading', { name: /^Test / }).waitFor();
  expect(
    await admin.save('General', { 'Allowed origins': 'http://localhost:3000\nhttp://localhost:3001' }),
  ).toBe(409);
  await admin.page.getByRole('heading', { name: 'Renamed meanwhile' }).waitFor();
  expect(await admin.save('General', {})).toBe(200);
  const fingerprint = Array(32).fill('AB').join(':');
  await admin.save('Native apps', { 'Android apps': `com.acme.shop ${fingerprint}` });
  await admin.follow('Sign-in methods');
  await admin.save('QR login', { 'The phone must type': true });
  await admin.save('Entity enrollment', { 'Give tickets': true, 'Lifetime of a ticket': '45' });
  expect(await read(routes.getApplication, { appId })).toMatchObject({
    name: 'Renamed meanwhile',
    allowedOrigins: ['http://localhost:3000', 'http://localhost:3001'],
    androidApps: [{ package: 'com.acme.shop', fingerprints: [fingerprint] }],
    ...{ qrNumberMatching: true, enrollmentEnabled: true, enrollmentTtlSeconds: 45 },
  });

  await admin.follow('Keys');
  await admin.act('Rotate', { 'What is replaced': { label: 'No time at all' } }, { shows: true });
  await expect(app.backend(routes.listUsers, {})).rejects.toMatchObject({ code: 'unauthorized' });
  await admin.follow('Clients');
  await admin.act(
    'Create client',
    { Name: 'Wiki', 'Redirect URIs': 'https://wiki.example.com/back' },
    { shows: true },
  );
  await admin.save('Settings of the client', { 'Do not ask': true });
  expect(await read(routes.listClients, { applicationId: appId })).toMatchObject([
    { clientName: 'Wiki', skipConsent: true },
  ]);

  await admin.go(`/organizations/${orgId}/settings`);
  await admin.save('Onboarding', { 'Return URLs': 'https://acme.example/welcome' });
  await admin.follow('Branding');
  await admin.fill(admin.page, { 'Name on pages': 'Acme & Sons', Colour: 'rgb(120, 20, 90)' });
  const preview = admin.page.frameLocator('iframe');
  await preview.getByText('Acme & Sons', { exact: true }).waitFor();
  await eventually(
    'the colour',
    async () =>
      (await preview
        .locator('#use-passkey')
        .evaluate((each) => each.ownerDocument.defaultView.getComputedStyle(each).backgroundColor)) ===
      'rgb(120, 20, 90)',
  );
  expect((await read(routes.getBranding, { orgId })).companyName).toBeNull();
  await admin.save('Look', {});
  expect(await read(routes.getOrganization, { orgId })).toMatchObject({
    brandingCompanyName: 'Acme & Sons',
    onboardingReturnUrls: ['https://acme.example/welcome'],
  });
  expect(admin.problems).toEqual([]);
}, 120_000);

it('gives a user roles and claims, and invites, recovers, suspends, exports and purges', async () => {
  const app = await mellon.admin.createTenant();
  const { passkey, user } = await app.signUp('ana');
  const here = `/organizations/${app.organizationId}`;
  await using admin = await openConsole(mellon, browser, app.organizationId, ['super-admin']);
  await admin.go(`${here}/applications/${app.id}/roles`);
  await admin.act('Create permission', { Name: 'Read orders', Slug: 'orders:read' });
  await admin.act('Create role', { Name: 'Clerk' });
  await admin.act('Set permissions', { 'orders:read': true });
  await admin.follow('Claims');
  await admin.act('Define claim', { 'Name in tokens': 'seats', Type: { label: 'Number' } });

  const email = newAddress();
  await admin.follow('Users');
  await admin.act('Invite', { 'E-mail address': email });
  await mellon.mail.received(email);
  await admin.follow('ana');
  await admin.act('Give roles', { Clerk: true });
  await admin.act('Set', { Value: '3' });
  const { session_token } = await app.signIn(passkey);
  expect(JSON.parse(Buffer.from(session_token.split('.')[1], 'base64url'))).toMatchObject({
    roles: ['clerk'],
    permissions: ['orders:read'],
    'https://trymellon.dev/claims': { seats: 3 },
  });

  const own = newAddress();
  await admin.act('Edit', { 'E-mail address': own }, { confirm: 'Save' });
  await admin.act('Mark as verified');
  await admin.act('Mail a recovery code');
  await eventually(
    'the mail to be filed',
    async () =>
      (
        await read(routes.userHistory, {
          userId: user.user_id,
          orgId: app.organizationId,
          event_type: 'mail.sent',
        })
      )[0],
  );
  expect(await admin.act('Recovery link', {}, { shows: true })).toContain('/enroll#ticket_id=');
  await admin.sees('Mail sent · Recovery code');

  await admin.act('Suspend', { Reason: 'Chargebacks' });
  await admin.sees('This user is suspended and cannot sign in. The reason: “Chargebacks”');
  await expect(app.signIn(passkey)).rejects.toMatchObject({ code: 'user_inactive' });
  const [download] = await Promise.all([admin.page.waitForEvent('download'), admin.click('Export')]);
  expect(JSON.parse(await readFile(await download.path(), 'utf8')).user.email).toBe(own);

  await admin.click('Purge');
  expect(await admin.dialog.getByRole('button', { name: 'Purge' }).isDisabled()).toBe(true);
  await admin.click('Cancel');
  await admin.act('Purge', { 'Type purge': 'purge' });
  await admin.page.waitForURL('**/users');
  await expect(
    read(routes.getOrganizationUser, { orgId: app.organizationId, userId: 'ana' }),
  ).rejects.toMatchObject({ status: 404 });
  expect(admin.problems).toEqual([]);
}, 120_000);

it("trusts no changed address, vouches, and recovers under the RP ID of the user's passkeys", async () => {
  const { organizationId: orgId } = await mellon.admin.createTenant({
    settings: { name: 'Oldest', rpId: 'old.localhost' },
  });
  const app = await mellon.admin.createTenant({ organizationId: orgId, settings: { name: 'Shop' } });
  const { user_id: userId } = (await app.signUp('ana')).user;
  await app.backend(routes.updateUser, { user: 'ana', email: newAddress() });
  await using admin = await openConsole(mellon, browser, orgId, ['user-admin']);
  await admin.go(`/organizations/${orgId}/users/${userId}`);

  await admin.act('Edit', { 'E-mail address': newAddress() }, { confirm: 'Save' });
  await admin.act('Vouch');
  expect(await read(routes.getOrganizationUser, { userId })).toMatchObject({
    emailVerified: false,
    vouched: true,
  });
  await admin.page.getByRole('button', { name: 'Mark as verified' }).waitFor();
  await expectAccessible(admin.page, 'console-user-vouched');

  const ticket_id = (await admin.act('Recovery link', {}, { shows: true })).split('=')[1];
  expect((await callRoute(mellon.url, routes.describeTicket, { ticket_id }, '')).app_id).toBe(app.id);
  expect(admin.problems).toEqual([]);
}, 120_000);

it("shows an import's plan before it applies, and runs the server", async () => {
  await using admin = await openConsole(mellon, browser, operators.id, ['super-admin']);
  const choose = (text) =>
    admin.page
      .locator('[type=file]')
      .setInputFiles({ name: 'set-up.yaml', mimeType: 'text/yaml', buffer: Buffer.from(text) });
  const file =
    'version: "1.0"\norganizations:\n  - name: Imported\n    applications:\n      - name: Portal\n';
  await admin.follow('Import');
  await choose(file.replace('applications', 'aplications'));
  await admin.sees(/line 4.*Did you mean applications/);
  await choose(file);
  await admin.sees('2 to create');
  await expect(read(routes.getOrganization, { orgId: 'imported' })).rejects.toMatchObject({ status: 404 });
  await admin.click('Apply');
  await admin.dialog.getByRole('button', { name: 'Apply' }).click();
  await admin.sees(/^msk_/);
  // As on coming back from the tab that a secret was pasted into.
  await Promise.all([
    admin.page.waitForResponse(/whoami/),
    admin.page.evaluate('dispatchEvent(new Event("visibilitychange"))'),
  ]);
  await admin.click('Done');
  await admin.sees('Changes made: 2.');

  await mellon.admin.call(routes.createOrganizationUser, {
    orgId: 'imported',
    email: 'mover@example.com',
    password: 'plum kettle orbit',
  });
  await admin.go('/organizations/imported/export');
  await admin.sees('It holds no users');
  await admin.sees('1 user: mover@example.com');
  const [rows] = await Promise.all([admin.page.waitForEvent('download'), admin.click('NDJSON')]);
  expect(await readFile(await rows.path(), 'utf8')).toContain('"email":"mover@example.com"');
  const [download] = await Promise.all([
    admin.page.waitForEvent('download'),
    admin.panel('Set-up').getByRole('button').click(),
  ]);
  await admin.follow('Import');
  await choose(await readFile(await download.path()));
  await admin.sees('The server already matches this file.');

  await admin.go('/config');
  await admin.act('Change', { Value: '7' }, { within: admin.row('max_failed_logins') });
  expect((await read(routes.getConfig, { key: 'max_failed_logins' })).value).toBe('7');
  await admin.follow('Signing keys');
  await admin.act('Rotate');
  await admin.row('Published').waitFor();
  await admin.follow('Administrators');
  expect(await admin.act('Issue token', { Name: 'Reports', auditor: true }, { shows: true })).toMatch(
    /^mat_/,
  );
  await admin.act('Revoke', {}, { within: admin.row('Reports') });
  await admin.row('Reports').getByText('Revoked').waitFor();
  expect(admin.problems).toEqual([]);
});
