import { beforeAll, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { callRoute } from '@mellon/testing';
import { newAddress } from './support/accounts.js';
import { runCli } from './support/cli.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { codeOf, linkIn, oidcTenant, password } from './support/oidc.js';

const mellon = useMellon(withoutKafka);
let tenant, client;
beforeAll(async () => {
  tenant = await oidcTenant(mellon);
  client = await tenant.addClient();
});

const user = (line, options?, ...more) =>
  runCli(mellon, ['user', ...line.split(' '), '--org', tenant.slug, ...more], options);
const signsIn = async (email, typed) =>
  (await (await client.visit()).usePassword({ email }, typed)).page === 'elsewhere';
const failure = (words) => ({ code: 1, stderr: expect.stringContaining(words) });

it('a password is set from a flag or from standard input, and removed', async () => {
  const email = newAddress();
  expect((await user(`create --email ${email} --json`, {}, '--password', password)).json().hasPassword).toBe(
    true,
  );
  expect(await signsIn(email, password)).toBe(true);

  const next = ' añejo harbour lamp ';
  expect(await user(`set-password ${email}`, { input: `\ufeff${next}\r\n` })).toMatchObject({ code: 0 });
  expect([await signsIn(email, password), await signsIn(email, next)]).toEqual([false, true]);
  expect((await user(`remove-password ${email}`)).stderr).toContain('last way in');
  expect(await user(`remove-password ${email} --force`)).toMatchObject({ code: 0 });
  expect(await signsIn(email, next)).toBe(false);

  for (const input of ['', 'one line\nand another\n'])
    expect(await user(`set-password ${email}`, { input })).toMatchObject(failure('one line'));
  expect(await user(`set-password ${email} --password password123`)).toMatchObject(failure('common'));
  expect(await user(`create --email ${newAddress()} --password --passwordless`)).toMatchObject(
    failure('or --passwordless'),
  );
});

it('a password is never printed', async () => {
  for (const line of ['set-password a@example.com', 'create --email a@example.com --password'])
    for (const flags of ['--dry-run', '--dry-run --json --verbose']) {
      const { code, stdout, stderr } = await user(`${line} ${flags}`, { input: password });
      expect([code, stdout.includes('(hidden)'), (stdout + stderr).includes(password)]).toEqual([
        0,
        true,
        false,
      ]);
    }
});

it('an invitation is mailed, with a message and roles', async () => {
  const email = newAddress();
  await mellon.admin.call(routes.createRole, { appId: tenant.app.id, name: 'Editor' });
  expect(await user(`invite --email ${email} --roles editor`)).toMatchObject(failure('needs --app'));
  expect(
    (
      await user(
        `invite --email ${email} --name Ana --message Bienvenida --app ${tenant.app.id} --roles editor --json`,
      )
    ).json(),
  ).toMatchObject({ email, created: true });
  const mail = await mellon.mail.received(email);
  expect([mail.text.includes('Bienvenida'), (await fetch(linkIn(mail))).status]).toEqual([true, 200]);
  expect((await user(`roles list ${email}`)).stdout).toContain('editor');
});

it.each(['disable', 'reset'])(
  'a second factor is read, given new codes, and removed by %s',
  async (action) => {
    const { userId, session_token } = await tenant.addPasskeyHolder();
    const { secret } = await callRoute(mellon.url, routes.startTotp, {}, session_token);
    await callRoute(mellon.url, routes.confirmTotp, { code: codeOf(secret, mellon.clock) }, session_token);
    const status = async () => (await user(`2fa status ${userId} --json`)).json();

    const { recoveryCodes } = (await user(`2fa recovery-codes ${userId} --force --json`)).json();
    expect(await user(`2fa ${action} ${userId}`)).toMatchObject(failure('--force'));
    expect(await status()).toMatchObject({ method: 'totp', recoveryCodesRemaining: recoveryCodes.length });
    await user(`2fa ${action} ${userId} --force`);
    expect(await status()).toMatchObject({ enabled: false, recoveryCodesRemaining: 0 });
    expect((await mellon.admin.call(routes.listSessions, { userId })).total).toBe(action === 'reset' ? 0 : 1);
  },
);

it('the settings of OIDC and onboarding have flags', async () => {
  const json = async (line) => (await runCli(mellon, `${line} --json`)).json();
  expect((await json(`client update ${client.clientId} --skip-consent off`)).skipConsent).toBe(false);
  const [app, org] = [
    `app update ${tenant.app.id} --api-audience=`,
    `org update ${tenant.slug} --onboarding-return-urls=`,
  ];
  expect((await json(`${app}https://api.example.com`)).apiAudience).toBe('https://api.example.com');
  expect((await json(app)).apiAudience).toBeNull();
  expect((await json(`${org}https://a.example/x,https://b.example`)).onboardingReturnUrls).toEqual([
    'https://a.example/x',
    'https://b.example',
  ]);
  expect((await json(org)).onboardingReturnUrls).toEqual([]);
});
