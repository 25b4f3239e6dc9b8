import { mkdir, mkdtemp, readFile, rm, stat, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { Secret, TOTP } from 'otpauth';
import { runCli } from './support/cli.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { appKey, credential, otp, realm, shop, storedPassword, user } from './support/keycloak-fixture.js';
import { loginAt, moveRealm } from './support/moved-realm.js';
import { callback, linkIn, Visitor } from './support/oidc.js';

const mellon = useMellon(withoutKafka);
const key = new Secret({ buffer: new TextEncoder().encode(appKey).buffer });
const withFactor = (name, factor) => user(name, { credentials: [storedPassword, factor] });
const users = [
  user('ana', {
    ...{ realmRoles: ['default-roles-corp', 'lead', 'shop admin'], groups: ['/staff/ops'] },
    attributes: { level: ['3'], theme: ['dark'], locale: ['de'], birthdate: ['in spring'] },
    clientRoles: { 'realm-management': ['realm-admin'] },
    federatedIdentities: [{ identityProvider: 'Partner SSO', userId: 'p-7' }],
  }),
  user('dan', { enabled: false }),
  user('tim', { requiredActions: ['UPDATE_PASSWORD'] }),
  user('nia', { email: undefined }),
  user('service-account-batch', { serviceAccountClientId: 'batch' }),
  withFactor('tom', otp()),
  withFactor('bea', otp({ secretEncoding: 'BASE32' }, key.base32)),
  withFactor('hal', otp({ subType: 'hotp' })),
  withFactor('uma', credential('webauthn')),
];
let folder, moved;

async function saved(name, content) {
  await writeFile(join(folder, name), JSON.stringify(content, null, 2));
  return join(folder, name);
}

beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), 'mellon-keycloak-'));
  await mkdir(join(folder, 'export'));
  await saved('export/corp-realm.json', realm);
  await saved('export/corp-users-0.json', { realm: 'corp', users: users.slice(0, 4) });
  await saved('export/corp-users-1.json', { realm: 'corp', users: users.slice(4) });
  moved = await moveRealm(mellon, join(folder, 'export'), folder, 'corp');
});
afterAll(() => rm(folder, { recursive: true }));

async function withPassword(username) {
  const login = await loginAt(`${mellon.url}/corp`, shop, callback);
  const visitor = await new Visitor(mellon.url).open(login.url);
  await visitor.usePassword({ email: `${username}@corp.example` });
  return Object.assign(visitor, { tokens: () => login.redeem(visitor.url) });
}

describe("a realm's provisioning file", () => {
  it('holds no secret, and names variables of a file that only its owner reads', async () => {
    const shown = [
      await readFile(moved.file, 'utf8'),
      moved.converted.stdout,
      moved.provisioned.stdout,
    ].join();
    expect(shown).toContain('${KEYCLOAK_CLIENT_SHOP_SECRET}');
    expect(shown).not.toMatch(/Zt7Rb5Nc8|of the partner/);
    expect((await stat(moved.secrets)).mode & 0o777).toBe(0o600);
    expect(moved.converted.stderr).toContain('no value for KEYCLOAK_CLIENT_BATCH_SECRET');
  });

  it('lets through no URI and no user that Keycloak did not', async () => {
    const shown = async (id) =>
      (await runCli(mellon, `client list --app corp:corp --json`))
        .json()
        .data.find(({ clientId }) => clientId === id);
    expect(await shown('shop')).toMatchObject({
      access: 'vouched',
      redirectUris: [callback, 'https://shop.example/app/'],
    });
    expect(await shown('payroll')).toMatchObject({ status: 'inactive' });
    expect(moved.converted.json().choices.join()).toContain('"only staff" has deny-access-authenticator');
  });

  it('lists what has no counterpart', () => {
    const listed = moved.converted.json().withoutCounterpart.join('\n');
    for (const name of ['account', 'wiki.example', '/app/*', 'twitter', 'head office', 'only staff'])
      expect(listed).toContain(name);
  });

  it('is not replaced unasked', async () => {
    const { code, stderr } = await runCli(mellon, [
      'import',
      'keycloak',
      join(folder, 'export'),
      '-o',
      moved.file,
    ]);
    expect([code, stderr]).toEqual([1, expect.stringContaining('Add --force')]);
  });
});

describe("a realm's users", () => {
  it('have their id, attributes and every role, of composites and parent groups too', async () => {
    expect((await (await withPassword('ana')).tokens()).claims()).toMatchObject({
      ...{ sub: 'id-ana', preferred_username: 'ana', locale: 'de', level: 3, teams: ['staff-ops'] },
      roles: [
        'chief',
        'lead',
        'member',
        expect.stringMatching(/^shop-admin-\w{8}$/),
        'shop:refund',
        'shop:sell',
      ],
    });
  });

  it.each(['tom', 'bea'])('keep their authenticator app, however its key is written: %s', async (name) => {
    const visitor = await withPassword(name);
    const code = new TOTP({ secret: key }).generate({ timestamp: mellon.clock.now().getTime() });
    await visitor.submit('second-factor', { code });
    if (visitor.page === 'offer') await visitor.follow('Not now');
    expect((await visitor.tokens()).claims()).toMatchObject({ sub: `id-${name}`, acr: 'mfa' });
  });

  it.each([
    ['dan', 'is disabled'],
    ['tim', 'has a temporary one'],
    ['hal', 'had HOTP'],
    ['uma', 'had a security key'],
  ])('do not include %s, who %s, among those whom a password lets in', async (name) => {
    expect((await withPassword(name)).page).not.toBe('elsewhere');
  });

  it('can choose a password in place of a temporary one', async () => {
    const visitor = await (await withPassword('tim')).follow('Forgot your password');
    const mail = await visitor.sendFor(mellon, '', { email: 'tim@corp.example' });
    expect((await visitor.open(linkIn(mail))).html).toContain('new-password');
  });

  it('are counted with what does not move', () => {
    const { json, stdout, stderr } = moved.imported;
    expect(json()).toMatchObject({ created: 8, failed: 0 });
    for (const text of [
      'service accounts',
      'by username',
      'temporary',
      'HOTP',
      'security keys',
      'birthdate',
      'administer',
    ])
      expect(stdout + stderr).toContain(text);
  });
});

describe('an export', () => {
  const rehearse = async (content, ...flags) =>
    runCli(mellon, [
      ...['user', 'import', await saved('other.json', content), '--org', 'corp', '--dry-run', '--json'],
      ...['--rejects', join(folder, 'rejected'), ...flags],
    ]);
  const both = [
    { ...realm, realm: 'master', users: [user('root')] },
    { ...realm, users },
  ];
  const withPasskey = {
    ...realm,
    users: [user('pia', { credentials: [credential('webauthn-passwordless')] })],
  };

  it.each([
    ['one realm', { ...realm, users }, []],
    ['several realms', both, ['--realm', 'corp']],
  ])('in one file of %s gives the same users', async (_, content, flags) => {
    expect((await rehearse(content, ...flags)).json()).toMatchObject({ total: 8, unchanged: 8 });
  });

  it.each([
    ['several realms', both, 'master, corp. Choose one with --realm'],
    ['no users', realm, 'hold no users'],
    ['only users', { realm: 'corp', users }, 'without corp-realm.json'],
    ['passkeys and no RP ID', withPasskey, '--rp-id'],
  ])('with %s is refused', async (_, content, reason) => {
    expect(await rehearse(content)).toMatchObject({ code: 1, stderr: expect.stringContaining(reason) });
  });
});
