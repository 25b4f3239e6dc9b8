import { rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from '@jest/globals';
import { rolesIn, urlAs } from '@mellon/event-store';
import { createDatabase, dropRoles, queryOnce, withoutUser } from '@mellon/testing';
import { cliOutput } from './support/cli.js';
import { temporaryFolder } from './support/dev.js';
import { readSplitSecrets } from './support/split-secrets.js';

const owned = new AsyncDisposableStack();
let secrets, url;

beforeAll(async () => {
  const folder = owned.use(await temporaryFolder());
  await cliOutput(['secrets', '--split', folder.path], {});
  secrets = await readSplitSecrets(folder.path);
  owned.defer(() => dropRoles(process.env.DATABASE_URL, secrets.migrate));
  // Migrated without roles, as an installation of an earlier release is.
  ({ url } = owned.use(await createDatabase(process.env.DATABASE_URL, process.env.TEMPLATE_DATABASE)));
  await cliOutput(['migrate'], { DATABASE_URL: url, ...secrets.migrate });
});
afterAll(() => owned.disposeAsync());

const as = (service, text) => queryOnce(urlAs(url, rolesIn(secrets[service])[service]), text);
const inPodOf = (service) => ({ ...secrets[service], DATABASE_URL: withoutUser(url) });

it.each([
  'select from identity.users',
  "update identity.users set status = 'active'",
  'delete from identity.events',
  'insert into identity.outbox default values',
  'select from cross_device.events',
  'select from short_lived.entries',
  'create table notifier.more ()',
  'create schema more',
  'alter table notifier.events add more text',
  'drop table notifier.inbox',
  'truncate notifier.events',
  'delete from notifier.migrations',
])("notifier's role is refused: %s", async (statement) => {
  await expect(as('notifier', statement)).rejects.toMatchObject({ code: '42501' });
});

it.each([
  ['identity', 'identity'],
  ['cross-device', 'cross_device'],
  ['notifier', 'notifier'],
])("%s's role has rights to tables of %s alone", async (service, schema) => {
  const reached = await as(
    service,
    `select distinct table_schema from information_schema.tables where table_schema not in ('pg_catalog', 'information_schema')`,
  );
  expect(reached).toEqual([{ table_schema: schema }]);
});

it("a later migration's table is granted as it is made, and migrating takes back what is too much", async () => {
  const { name } = rolesIn(secrets.notifier).notifier;
  await queryOnce(
    url,
    `create table notifier.later (id int); grant usage on schema identity to ${name}; grant select on identity.users to ${name}`,
  );
  expect(await as('notifier', 'insert into notifier.later values (1) returning id')).toEqual([{ id: 1 }]);

  await cliOutput(['migrate'], { DATABASE_URL: url, ...secrets.migrate });
  await expect(as('notifier', 'select from identity.users')).rejects.toMatchObject({ code: '42501' });
});

it("commands work with a service's secrets, on that service's schema", async () => {
  expect(await cliOutput(['init'], inPodOf('identity'))).toContain('MELLON_TOKEN=');
  expect(await cliOutput(['events', 'verify'], inPodOf('notifier'))).toMatch(/^notifier: [^\n]*matches\s*$/);
  await expect(cliOutput(['init'], inPodOf('notifier'))).rejects.toThrow(
    'needs the database role of identity',
  );
});

it('doctor warns of a service that connects as the owner', async () => {
  const findings = async (environment) =>
    JSON.parse(await cliOutput(['doctor', '--json'], environment)).findings.filter(
      ({ status }) => status !== 'skipped',
    );
  expect(await findings(inPodOf('notifier'))).toMatchObject([
    { check: 'PostgreSQL', status: 'ok' },
    { check: 'database role', status: 'ok' },
  ]);
  expect(await findings({ ...secrets.notifier, DATABASE_URL: url })).toContainEqual({
    check: 'database role',
    status: 'warning',
    detail: expect.stringContaining('--add-roles'),
  });
});

it('--add-roles keeps the keys of an earlier release, and adds roles once', async () => {
  await using folder = await temporaryFolder();
  const addRoles = () => cliOutput(['secrets', '--split', folder.path, '--add-roles'], {});
  await expect(addRoles()).rejects.toThrow('There is no');
  for (const name of Object.keys(secrets)) await writeFile(join(folder.path, `${name}.env`), 'KEY=kept');
  await rm(join(folder.path, 'migrate.env'));

  await addRoles();
  const { notifier, gateway, migrate } = await readSplitSecrets(folder.path);
  expect(notifier).toEqual({
    KEY: 'kept',
    MELLON_DATABASE_ROLE_NOTIFIER: migrate.MELLON_DATABASE_ROLE_NOTIFIER,
  });
  expect(gateway).toEqual({ KEY: 'kept' });
  await expect(addRoles()).rejects.toThrow('have their roles');
});
