import { randomBytes } from 'node:crypto';
import { chown, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from '@jest/globals';
import { generateRoles, rolesIn, urlAs } from '@mellon/event-store';
import { freePort } from '@mellon/service';
import { launch, mellon, postgresProgram, queryOnce, run, scratchFolder, withoutUser } from '@mellon/testing';

const owned = new AsyncDisposableStack();
const secret = () => randomBytes(24).toString('hex');
const newRoles = () => generateRoles(['identity', 'cross-device', 'notifier']);
let server, superuser;

// Unlike the other tests' PostgreSQL, this one asks for passwords and logs every statement.
beforeAll(async () => {
  const folder = await scratchFolder('postgres', owned);
  const user = process.getuid() === 0 ? { uid: 65_534, gid: 65_534 } : undefined;
  if (user) await chown(folder, user.uid, user.gid);
  const [password, port, data] = [secret(), await freePort(), join(folder, 'data')];
  await writeFile(join(folder, 'password'), password);
  const init = [
    '--username=provider',
    '--pwfile=password',
    '--auth=scram-sha-256',
    '--no-locale',
    '--no-sync',
  ];
  await run(await postgresProgram('initdb'), ['-D', data, '--encoding=UTF8', ...init], {
    cwd: folder,
    ...user,
  });
  const flags = ['-D', data, '-h', '127.0.0.1', '-p', String(port), '-k', '', '-F', '--log-statement=ddl'];
  server = owned.use(
    launch('PostgreSQL', await postgresProgram('postgres'), flags, {
      cwd: folder,
      user,
      stopSignal: 'SIGINT',
    }),
  );
  superuser = `postgres://provider:${password}@127.0.0.1:${port}/postgres`;
  await server.until('PostgreSQL', () => queryOnce(superuser, 'select'));
}, 120_000);
afterAll(() => owned.disposeAsync());

/** A database as a provider hands it out: its owner is no superuser, and nobody else may connect. */
async function managedDatabase(name, powers = 'createrole') {
  const password = secret();
  await queryOnce(superuser, `create role ${name} login ${powers} password '${password}'`);
  await queryOnce(superuser, `create database ${name} owner ${name}`);
  await queryOnce(superuser, `revoke all on database ${name} from public`);
  return Object.assign(new URL(superuser), { username: name, password, pathname: `/${name}` }).href;
}

const migrate = (url, roles) => mellon(['migrate'], { DATABASE_URL: url, ...roles });
const users = (url, roles) => queryOnce(urlAs(url, rolesIn(roles).identity), 'select from identity.users');

it('two installations in one server get roles of their own, and no password is logged', async () => {
  const [first, second] = [await managedDatabase('first'), await managedDatabase('second')];
  const [ofFirst, ofSecond] = [newRoles(), newRoles()];
  await Promise.all([migrate(first, ofFirst), migrate(first, ofFirst)]);
  await expect(migrate(second, ofFirst)).rejects.toThrow('belongs to another database of this server');
  await mellon(['init'], { DATABASE_URL: second, ...ofSecond });

  expect(await users(first, ofFirst)).toEqual([]);
  expect(await users(second, ofSecond)).toEqual([]);
  await expect(users(second, ofFirst)).rejects.toMatchObject({ code: '42501' });

  const { name, password } = rolesIn(ofFirst).identity;
  const changed = { ...ofFirst, MELLON_DATABASE_ROLE_IDENTITY: `${name}:${secret()}` };
  await migrate(first, changed);
  expect(await users(first, changed)).toEqual([]);
  await expect(users(first, ofFirst)).rejects.toMatchObject({ code: '28P01' });

  expect(server.output()).toContain(`alter role "${name}"`);
  for (const each of [password, rolesIn(changed).identity.password, rolesIn(ofSecond).notifier.password])
    expect(server.output()).not.toContain(each);
}, 120_000);

it('an owner who may not create roles is told so, and can use those that were made beforehand', async () => {
  const [url, roles] = [await managedDatabase('weak', 'nocreaterole'), newRoles()];
  await expect(migrate(url, roles)).rejects.toThrow(/cannot be created: .*Give CREATEROLE/);
  for (const { name, password } of Object.values(rolesIn(roles)))
    await queryOnce(superuser, `create role ${name} login password '${password}'`);
  // They may connect, and have not been granted anything else yet.
  await queryOnce(superuser, 'grant connect on database weak to public');
  await expect(migrate(withoutUser(url), roles)).rejects.toThrow("with the owner's DATABASE_URL");

  await migrate(url, roles);
  expect(await users(url, roles)).toEqual([]);
}, 120_000);

it("the owner is not taken as a service's role, nor one role for two services", async () => {
  const url = await managedDatabase('careless');
  const MELLON_DATABASE_ROLE_IDENTITY = `careless:${secret()}`;
  await expect(migrate(url, { MELLON_DATABASE_ROLE_IDENTITY })).rejects.toThrow("has the owner's powers");
  await expect(
    migrate(url, {
      MELLON_DATABASE_ROLE_IDENTITY,
      MELLON_DATABASE_ROLE_NOTIFIER: MELLON_DATABASE_ROLE_IDENTITY,
    }),
  ).rejects.toThrow('the same database role');
}, 120_000);
