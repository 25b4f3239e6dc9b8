import { once } from 'node:events';

import { createServer, request } from 'node:http';
import { afterAll, beforeAll, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { Clock } from '@mellon/service';
import { AdminApi, startCluster, workspaceRoot } from '@mellon/testing';
import * as oidc from 'openid-client';
import { newAddress } from './support/accounts.js';
import { useBrowser } from './support/browser.js';
import { cliOutput } from './support/cli.js';
import { expectAccessible } from './support/looks.js';
import { codeOf, linkIn, oidcTenant, password } from './support/oidc.js';

const browser = useBrowser();
const owned = new AsyncDisposableStack();
const replicas = [];
let cluster,
  admin,
  callback,
  turns = 0;

async function listen(handler) {
  const server = createServer(handler).listen(0, '127.0.0.1');
  await once(server, 'listening');
  owned.defer(() => server.close().closeAllConnections());
  return server.address().port;
}

// Each request to `identity` goes to the other replica than the last.
beforeAll(async () => {
  const balancer = await listen((incoming, outgoing) => {
    const { method, url: path, headers } = incoming;
    const forwarded = request(
      { host: '127.0.0.1', port: replicas[turns++ % 2], method, path, headers },
      (answer) => answer.pipe(outgoing.writeHead(answer.statusCode, answer.headers)),
    );
    incoming.pipe(forwarded.on('error', () => outgoing.destroy()));
  });
  callback = `http://localhost:${await listen((_, outgoing) => outgoing.end('Back at the client'))}/callback`;
  cluster = owned.use(
    await startCluster(process.env, {
      services: [],
      settings: { MELLON_IDENTITY_URL: `http://127.0.0.1:${balancer}` },
    }),
  );
  for (const { url } of await Promise.all([cluster.addReplica('identity'), cluster.addReplica('identity')]))
    replicas.push(new URL(url).port);
  await Promise.all(['gateway', 'ceremony', 'cross-device', 'notifier'].map(cluster.start));
  admin = new AdminApi(cluster);
}, 180_000);
afterAll(() => owned.disposeAsync());

const tenantWith = (organization = {}) =>
  oidcTenant(cluster, {
    admin,
    settings: { name: 'Acme Shop' },
    organization: { branding: { companyName: 'Acme' }, ...organization },
  });

async function newDevice(options = {}) {
  const device = await browser.newDevice({ viewport: { width: 420, height: 640 }, ...options });
  const { page } = device;
  return Object.assign(device, {
    async looks(name, text) {
      await device.sees(text);
      await expectAccessible(page, `login-${name}`);
    },
    async usePassword({ email }, typed = password) {
      await page.getByLabel('E-mail address').fill(email);
      const field = page.getByLabel('Password', { exact: true });
      if (await field.isHidden()) await device.showOtherWays();
      await field.fill(typed);
      await device.click('Sign in with password');
    },
    showOtherWays: () => page.locator('summary').click(),
    async returned({ redeem }) {
      await device.sees('Back at the client');
      return redeem(page.url());
    },
    async readMail(name, { html }) {
      const reader = await page.context().newPage();
      await reader.setContent(html);
      await expectAccessible(reader, `mail-${name}`);
      await reader.close();
    },
  });
}

it('a provisioned client completes every grant, and its user goes from a password to a passkey', async () => {
  const file = `${workspaceRoot}/e2e/support/oidc-client.yaml`;
  const provisioned = JSON.parse(
    await cliOutput(['provision', '-f', file, '--json'], {
      MELLON_URL: cluster.url,
      MELLON_TOKEN: cluster.adminToken,
      CALLBACK: callback,
    }),
  );
  const [{ clientId, secretPlaintext }] = provisioned.credentials;
  const config = await oidc.discovery(
    new URL(`${cluster.url}/initech`),
    clientId,
    secretPlaintext,
    undefined,
    { execute: [oidc.allowInsecureRequests, oidc.enableNonRepudiationChecks] },
  );
  await using device = await newDevice();
  const { page } = device;
  const begin = async (build, more = {}) => {
    const pkceCodeVerifier = oidc.randomPKCECodeVerifier();
    const challenge = {
      code_challenge: await oidc.calculatePKCECodeChallenge(pkceCodeVerifier),
      code_challenge_method: 'S256',
    };
    await page.goto(
      (
        await build(config, {
          redirect_uri: callback,
          scope: 'openid profile email erp:read',
          ...challenge,
          ...more,
        })
      ).href,
    );
    return { redeem: (url) => oidc.authorizationCodeGrant(config, new URL(url), { pkceCodeVerifier }) };
  };

  const first = await begin(oidc.buildAuthorizationUrl);
  await device.looks('start', 'to continue to');
  await device.usePassword({ email: 'ana@example.com' }, 'not the password');
  await device.looks('wrong', 'is wrong');
  await device.usePassword({ email: 'ana@example.com' });
  await device.looks('offer', 'Protect your account');
  await device.click('Create a passkey');
  await device.looks('consent', 'Allow access?');
  await device.click('Allow');
  const tokens = await device.returned(first);
  expect(tokens.claims()).toMatchObject({ amr: ['password'], roles: ['clerk'] });
  expect((await oidc.refreshTokenGrant(config, tokens.refresh_token)).scope).toContain('erp:read');
  expect((await oidc.clientCredentialsGrant(config)).scope).toBe('erp:read');

  // The virtual authenticator takes the passkey that autofill offers, with no click.
  const again = await device.returned(await begin(oidc.buildAuthorizationUrlWithPAR, { prompt: 'login' }));
  expect(again.claims().amr).toEqual(['passkey', 'mfa']);

  const started = await oidc.initiateDeviceAuthorization(config, { scope: 'openid' });
  await page.goto(started.verification_uri);
  await device.looks('device-code', 'Connect a device');
  await page.goto(started.verification_uri_complete);
  await device.looks('device-confirm', started.user_code);
  await device.click('Continue');
  await device.looks('device-done', 'The device is connected');
  expect(
    (await oidc.pollDeviceAuthorizationGrant(config, { ...started, interval: 0.01 })).claims().amr,
  ).toEqual(['device', 'mfa']);

  await page.goto(oidc.buildEndSessionUrl(config, { id_token_hint: again.id_token }).href);
  await device.looks('logout', 'Sign out?');
  await device.click('Sign out');
  await device.looks('signed-out', 'You are signed out');
  expect((await oidc.tokenIntrospection(config, tokens.access_token)).active).toBe(false);
  await begin(oidc.buildAuthorizationUrl, { redirect_uri: `${callback}/other` });
  await device.looks('refused', 'That did not work');
  expect(device.problems).toEqual([]);
}, 120_000);

it('an invited user makes a passkey, manages their account, and signs a desktop in by QR code', async () => {
  const tenant = await tenantWith({ branding: { companyName: 'Acme', primaryColor: '#e11d48' } });
  const email = newAddress();
  await admin.call(routes.inviteUser, { orgId: tenant.orgId, email, personalMessage: 'Welcome aboard.' });
  await using phone = await newDevice({ colorScheme: 'dark' });
  const invitation = await cluster.mail.received(email);
  await phone.readMail('invitation', invitation);
  await phone.page.goto(linkIn(invitation));
  await phone.looks('invitation', 'Choose how you will sign in');
  await phone.click('Create a passkey');
  await phone.page.waitForURL(/enroll/);
  // Going back must not have cost the invitation.
  await phone.page.goBack();
  await phone.click('Create a passkey');
  await phone.page.waitForURL(/enroll/);
  await phone.page.getByRole('button', { name: /passkey/ }).click();
  await phone.readMail('passkey-added', await cluster.mail.received(email, 1));

  await phone.page.goto(`${tenant.issuer}/account`);
  await phone.page.getByLabel("The passkey's name").fill('My phone');
  await phone.click('Rename');
  await phone.sees('Saved.');
  await phone.click('Set up an authenticator app');
  await phone.looks('set-up', 'Or enter this key by hand');
  await phone.page
    .getByLabel('Code', { exact: true })
    .fill(codeOf(await phone.page.locator('#secret').textContent(), new Clock()));
  await phone.page.getByRole('button', { name: 'Continue' }).dblclick();
  await phone.looks('recovery-codes', 'Save your recovery codes');
  const codes = await phone.page.locator('.codes li').allTextContents();
  await phone.page.reload();
  expect([codes.length, await phone.page.locator('.codes li').allTextContents()]).toEqual([10, codes]);
  await phone.page.getByRole('link', { name: 'I have saved them' }).click();
  await phone.looks('account', 'Recovery codes left: 10');
  await phone.readMail('factor-changed', await cluster.mail.received(email, 2));

  const client = await tenant.addClient({ redirectUris: [callback], loginMethods: ['passkey', 'qr'] });
  await using desktop = await newDevice({ viewport: { width: 900, height: 640 }, locale: 'es' });
  const login = await client.request();
  await desktop.page.goto(login.url.href);
  const shown = desktop.page.waitForResponse(/v1\/login\/qr/);
  await desktop.showOtherWays();
  await desktop.page.locator('#use-qr').click();
  const { qr_url } = (await (await shown).json()).data;
  await desktop.looks('qr', 'Escanéalo');
  await phone.page.goto(qr_url);
  await phone.page.getByRole('button', { name: /Approve/ }).click();
  expect((await desktop.returned(login)).claims()).toMatchObject({ amr: ['qr', 'mfa'], email });

  const byButton = await client.request({ prompt: 'login' });
  await phone.page.goto(byButton.url.href);
  await phone.click('Sign in with a passkey');
  expect((await phone.returned(byButton)).claims().amr).toEqual(['passkey', 'mfa']);
  expect([...phone.problems, ...desktop.problems]).toEqual([]);
}, 120_000);

it('a stranger is told whom to ask, by passkey and by QR code, and is asked before losing their passkey', async () => {
  const tenant = await tenantWith({ contactEmail: 'it@acme.example' });
  const client = await tenant.addClient({
    clientName: 'Wiki',
    redirectUris: [callback],
    loginMethods: ['passkey', 'qr'],
  });
  const { userId } = await tenant.addPerson();
  await admin.call(routes.updateOrganizationUser, { userId, vouched: false });
  await using phone = await newDevice();
  const { url } = (await admin.call(routes.issueUserLink, { userId, purpose: 'enrollment' })).data;
  await phone.page.goto(url);
  await phone.click('Create a passkey');
  await phone.sees('Your passkey is ready');

  await phone.page.goto((await client.request()).url.href);
  await phone.click('Sign in with a passkey');
  await phone.looks('no-access', 'it@acme.example');
  await phone.page.reload();
  await phone.page.getByRole('link', { name: 'Use another account' }).click();
  await phone.sees('Sign in with a passkey');
  await phone.page.goBack();
  await phone.click('Back to Wiki');
  await phone.page.waitForURL(/error=access_denied/);

  await using desktop = await newDevice();
  await desktop.page.goto((await client.request()).url.href);
  const shown = desktop.page.waitForResponse(/v1\/login\/qr/);
  await desktop.showOtherWays();
  await desktop.click('Use my phone');
  await phone.page.goto((await (await shown).json()).data.qr_url);
  await phone.page.getByRole('button', { name: /Approve/ }).click();
  await desktop.sees('You do not have access');

  await phone.page.goto(`${tenant.issuer}/account`);
  await phone.click('Remove');
  await phone.looks('remove-passkey', 'Remove your last passkey?');
  await phone.page.getByRole('link', { name: 'Keep it' }).click();
  await phone.click('Remove');
  await phone.page.getByRole('button', { name: 'Remove it' }).dblclick();
  await phone.sees('You have none yet.');
  expect([...phone.problems, ...desktop.problems]).toEqual([]);
}, 120_000);

it('a forgotten password is reset, a mailed code follows it, and a magic link is opened', async () => {
  const tenant = await tenantWith();
  const [client, person] = [await tenant.addClient({ redirectUris: [callback] }), await tenant.addPerson()];
  await using device = await newDevice();
  const { page } = device;
  const login = await client.request();
  await page.goto(login.url.href);
  await device.showOtherWays();
  await page.getByRole('link', { name: 'Forgot your password?' }).click();
  await device.looks('forgot', 'Reset your password');
  await page.getByLabel('E-mail address').fill(person.email);
  await device.click('Send link');
  await device.looks('reset-sent', 'Check your e-mail');
  const reset = await cluster.mail.received(person.email);
  await device.readMail('reset', reset);
  const setPolicy = (twoFactorPolicy) =>
    admin.call(routes.setTwoFactorPolicy, { orgId: tenant.orgId, twoFactorPolicy });
  await setPolicy('required_email');
  await page.goto(linkIn(reset));
  await device.looks('reset-refused', 'Ask an administrator');
  await setPolicy('optional');
  await page.reload();
  await device.looks('reset', 'Choose a new password');
  await page.getByLabel('New password').fill('new plum kettle');
  await device.click('Save password');
  await device.readMail('password-changed', await cluster.mail.received(person.email, 1));

  await setPolicy('required_email');
  await page.goto(login.url.href);
  await device.usePassword(person, 'new plum kettle');
  await device.looks('second-step', 'One more step');
  const mailed = await cluster.mail.received(person.email, 2);
  await device.readMail('code', mailed);
  await page.getByLabel('Code').fill(mailed.code);
  await device.click('Continue');
  await page.getByRole('link', { name: 'Not now' }).click();
  expect((await device.returned(login)).claims().amr).toEqual(['password', 'email', 'mfa']);

  await setPolicy('optional');
  const byLink = await client.request({ prompt: 'login', login_hint: person.email });
  await page.goto(byLink.url.href);
  await device.showOtherWays();
  await device.click('E-mail me a code or link');
  const link = await cluster.mail.received(person.email, 3);
  await device.readMail('magic-link', link);
  await page.goto(linkIn(link));
  await device.looks('magic-link', 'to continue to');
  await device.click('Continue');
  await page.getByRole('link', { name: 'Not now' }).click();
  expect((await device.returned(byLink)).claims().amr).toEqual(['magic_link']);
  expect(device.problems).toEqual([]);
}, 120_000);
