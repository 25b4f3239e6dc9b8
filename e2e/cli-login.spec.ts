import { existsSync } from 'node:fs';
import { readdir, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { beforeAll, describe, expect, it } from '@jest/globals';
import { operators, routes } from '@mellon/contracts';
import { callRoute, eventually } from '@mellon/testing';
import { passkeyFrom } from './support/administrators.js';
import { agree, workstation } from './support/cli-login.js';
import { cliOutput } from './support/cli.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { Visitor } from './support/oidc.js';
import { startReceiver } from './support/receiver.js';

const mellon = useMellon(withoutKafka);
const call = async (route, input) => (await mellon.admin.call(route, input)).data;
const failure = (words) => ({ code: 1, stderr: expect.stringContaining(words) });
const lapsed = { expiresAt: new Date(0).toISOString() };
const works = ({ accessToken }) =>
  callRoute(mellon.url, routes.whoAmI, {}, accessToken).then(
    () => true,
    () => false,
  );
// A gateway remembers a token for up to 5 seconds.
const stopsWorking = (login) => eventually('the token to be refused', async () => !(await works(login)));
let root;

async function administrator(orgId, roles) {
  const { id: userId } = await call(routes.createOrganizationUser, {
    orgId,
    email: `${roles[0]}@example.com`,
  });
  await call(routes.setAdminRoles, { orgId, userId, roles });
  const { url } = JSON.parse(
    await cliOutput(['admin', 'recover', userId, '--org', orgId, '--json'], mellon.environment),
  );
  return { orgId, userId, passkey: await passkeyFrom(mellon, url) };
}

beforeAll(async () => {
  const made = JSON.parse(
    await cliOutput(['init', '--new-token', '--email', 'root@example.com', '--json'], mellon.environment),
  );
  root = await passkeyFrom(mellon, made.enrollmentUrl);
});

describe('an operator', () => {
  it('logs in with a passkey, acts under their own name, and logs out', async () => {
    await using desk = await workstation(mellon);
    const login = await desk.logIn(root);
    expect(login).toMatchObject({ code: 0, stdout: expect.stringContaining('as root@example.com') });
    const stored = await desk.stored();
    expect(login.stdout + login.stderr).not.toContain(stored.refreshToken);
    expect((await stat(desk.file)).mode & 0o777).toBe(0o600);
    expect(await readdir(dirname(desk.file))).toEqual(['credentials.json']);

    const { id } = await call(routes.getOrganizationUser, {
      orgId: operators.slug,
      userId: 'root@example.com',
    });
    expect((await desk.run('whoami --json')).json()).toMatchObject({ userId: id, roles: ['super-admin'] });
    const made = (await desk.run('org create --name Made --json')).json();
    const entry = await eventually(
      'the entry',
      async () => (await call(routes.listAudit, { org: made.id, event: 'organization.created' }))[0],
    );
    expect(entry).toMatchObject({ actorType: 'administrator', actorId: id });
    expect((await desk.run('session list --client mellon-cli --json')).json().data).toMatchObject([
      { userId: id, clientId: 'mellon-cli' },
    ]);

    expect(await desk.run('logout')).toMatchObject({ code: 0 });
    expect(existsSync(desk.file)).toBe(false);
    await stopsWorking(stored);
    expect(await desk.run('whoami')).toMatchObject(failure('mellon login'));
    await writeFile(desk.file, JSON.stringify({ ...stored, ...lapsed }));
    expect(await desk.run('whoami')).toMatchObject(failure('Your login has ended'));
  });

  it('logs in by a code on another device, with the file where MELLON_CREDENTIALS says', async () => {
    await using desk = await workstation(mellon);
    const env = { MELLON_CREDENTIALS: join(desk.path, 'elsewhere/login.json') };
    const login = desk.start(`login --server ${mellon.url}/ --no-browser`, env);
    const [, page, user_code] = await login.says(/open (\S+) and enter (\S+)\n/);
    const phone = await (await new Visitor(mellon.url).open(page)).submit('device', { user_code });
    await agree(await phone.submit('device', { confirm: 'yes' }), root);
    expect(await login.ended).toMatchObject({ code: 0 });
    expect(await desk.run('org list', env)).toMatchObject({ code: 0 });
    expect(existsSync(desk.file)).toBe(false);
  });

  it('has an expired token refreshed, also by several commands at once', async () => {
    await using desk = await workstation(mellon);
    await desk.logIn(root);
    for (const commands of [3, 1]) {
      const before = await desk.stored();
      await desk.change({ ...lapsed, accessToken: 'expired' });
      const running = Array.from({ length: commands }, () => desk.start('whoami').ended);
      for (const result of await Promise.all(running)) expect(result).toMatchObject({ code: 0 });
      expect((await desk.stored()).refreshToken).not.toBe(before.refreshToken);
    }
  });

  it('logs in again, which ends the earlier session unless it is the same', async () => {
    await using desk = await workstation(mellon);
    const visitor = new Visitor(mellon.url);
    for (let round = 0; round < 2; round++) await desk.logIn(root, '', { visitor });
    const earlier = await desk.stored();
    await desk.change(lapsed);
    expect(await desk.run('whoami')).toMatchObject({ code: 0 });
    await desk.logIn(root);
    await stopsWorking(earlier);
    expect(await works(await desk.stored())).toBe(true);
  });

  it('is not logged in by a stray request, nor after cancelling', async () => {
    await using desk = await workstation(mellon);
    const login = await desk.logInBy(async (url) => {
      expect((await fetch(`${new URL(url).searchParams.get('redirect_uri')}?code=a&state=b`)).status).toBe(
        404,
      );
      await fetch((await (await new Visitor(mellon.url).open(url)).submit('cancel')).url);
    });
    expect([login, existsSync(desk.file)]).toMatchObject([failure('refused or cancelled'), false]);
  });
});

describe('a stored token', () => {
  it('goes to no other server, and gives way to --token and to a `mellon dev` in the folder', async () => {
    await using desk = await workstation(mellon);
    await using other = await startReceiver();
    const { origin } = new URL(other.url);
    await desk.logIn(root);
    expect(await desk.run(`org list --url ${origin}`)).toMatchObject(
      failure(`Your login is for ${mellon.url}`),
    );
    expect((await desk.run(`logout --url ${origin}`)).stdout).toContain('not logged in');
    expect(other.requests).toEqual([]);
    expect(await desk.run(`whoami --url ${mellon.url}/`)).toMatchObject({ code: 0 });
    expect(await desk.run(`whoami --url ${mellon.url} --token mat_wrong`)).toMatchObject(
      failure('admin token'),
    );

    const dev = { url: origin, local_url: mellon.url, admin_token: mellon.adminToken };
    await writeFile(join(desk.path, '.mellon/dev.json'), JSON.stringify(dev));
    expect((await desk.start('whoami --json').ended).json().userId).toBeNull();
  });

  it('is not asked of an issuer that is not at the given URL', async () => {
    await using desk = await workstation(mellon);
    expect(await desk.run(`login --url ${mellon.url.replace('localhost', '127.0.0.1')}`)).toMatchObject(
      failure('public URL'),
    );
    expect(await desk.run(`login --url ${mellon.url} --org nowhere`)).toMatchObject(
      failure('no organization'),
    );
  });

  it('is kept while the server cannot be told of a logout, and never quoted from a broken file', async () => {
    await using desk = await workstation(mellon);
    await desk.logIn(root);
    await desk.change({ issuer: `${mellon.url}/gone` });
    expect(await desk.run('logout')).toMatchObject(failure('still logged in'));
    expect([(await desk.run('logout --force')).code, existsSync(desk.file)]).toEqual([0, false]);

    await writeFile(desk.file, '{"accessToken": precious');
    const { stderr } = await desk.run('whoami');
    expect([stderr.includes('holds no login'), stderr.includes('precious')]).toEqual([true, false]);
  });
});

describe("an organization's administrator", () => {
  it('sees only that organization, with their own roles, for as long as they have them', async () => {
    await using desk = await workstation(mellon);
    const { id } = await call(routes.createOrganization, { name: 'Confined' });
    const { passkey, ...person } = await administrator(id, ['auditor']);
    expect(await desk.logIn(passkey, '--org confined')).toMatchObject({ code: 0 });
    expect((await desk.run('org list --json')).json().data).toMatchObject([{ id }]);
    expect(await desk.run(`org show ${operators.slug}`)).toMatchObject(failure('no organization'));
    expect(await desk.run('org update confined --name Mine')).toMatchObject(failure('needs org:update'));

    await call(routes.setAdminRoles, { ...person, roles: [] });
    await stopsWorking(await desk.stored());
    expect(await desk.run('org list')).toMatchObject({ code: 1, stdout: '' });
    await desk.run('logout');
    expect(await desk.logIn(passkey, '--org confined')).toMatchObject(failure('are no administrator'));
    expect(existsSync(desk.file)).toBe(false);
  });
});
