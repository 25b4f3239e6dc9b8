import { cp, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { parseEnv } from 'node:util';
import { afterAll, beforeAll, expect, it } from '@jest/globals';
import { calleesOf, serviceNames } from '@mellon/contracts';
import { urlVariable } from '@mellon/service';
import { findDeployProgram, mellon, run, workspaceRoot } from '@mellon/testing';
import { temporaryFolder } from '../support/dev.js';
import { readSplitSecrets } from '../support/split-secrets.js';

let folder, secrets, services;

/** The file as Compose understands it, which takes no engine. */
async function resolve(variables, file = 'compose.yaml') {
  const { stdout } = await run(
    await findDeployProgram('docker-compose'),
    ['--file', file, 'config', '--format=json'],
    {
      cwd: folder.path,
      env: { PATH: process.env.PATH, HOME: folder.path, ...variables },
    },
  );
  return JSON.parse(stdout);
}

beforeAll(async () => {
  folder = await temporaryFolder();
  for (const file of ['compose.yaml', 'compose.standalone.yaml'])
    await cp(join(workspaceRoot, 'deploy', file), join(folder.path, file));
  await mellon(['secrets', '--split', 'secrets'], {}, folder.path);
  secrets = await readSplitSecrets(join(folder.path, 'secrets'));
  ({ services } = await resolve({ POSTGRES_PASSWORD: 'only-for-tests' }));
}, 300_000);
afterAll(() => folder?.[Symbol.asyncDispose]());

it('Compose publishes only the gateway and the mailbox, on loopback', () => {
  const published = Object.entries(services).flatMap(([name, { ports = [] }]) =>
    ports.map(({ host_ip, published }) => `${name} ${host_ip}:${published}`),
  );
  expect(published.sort()).toEqual(['gateway 127.0.0.1:4000', 'mail 127.0.0.1:8025']);
});

it.each(serviceNames)('Compose starts %s after the migration, with only its own secrets', (name) => {
  const { command, depends_on, environment } = services[name];
  expect(command).toEqual(['serve', name]);
  expect(depends_on.migrate.condition).toBe('service_completed_successfully');
  const keys = Object.entries(environment).filter(([variable]) => /_KEY|_ROLE_/.test(variable));
  expect(Object.fromEntries(keys)).toEqual(secrets[name]);
  expect('DATABASE_URL' in environment).toBe(!['gateway', 'ceremony'].includes(name));
  expect(JSON.stringify(environment)).not.toContain('only-for-tests');
  for (const callee of calleesOf(name))
    expect(environment[urlVariable(callee)]).toBe(`http://${callee}:4000`);
});

it('Compose has no password for the database to fall back on', async () => {
  await expect(resolve({})).rejects.toThrow('set it in deploy/.env');
});

it("Compose migrates as the owner, with the services' roles and none of their keys", () => {
  expect(services.migrate.environment).toEqual({
    ...secrets.migrate,
    DATABASE_URL: 'postgres://mellon:only-for-tests@postgres:5432/mellon',
  });
});

it('the standalone file runs one process on PostgreSQL, with the keys and settings of .env', async () => {
  const keys = await mellon(['secrets', '--standalone'], {});
  const settings =
    'MELLON_PUBLIC_URL=https://auth.example.com\nSMTP_HOST=smtp.example.com\nSMTP_FROM=a@example.com';
  await writeFile(join(folder.path, '.env'), `${keys}POSTGRES_PASSWORD=only-for-tests\n${settings}`);
  const standalone = await resolve({}, 'compose.standalone.yaml').finally(() =>
    rm(join(folder.path, '.env')),
  );

  expect(Object.keys(standalone.services).sort()).toEqual(['mellon', 'migrate', 'postgres']);
  expect(standalone.services.postgres.ports).toBeUndefined();
  expect(standalone.services.mellon).toMatchObject({
    command: ['serve', '--standalone'],
    depends_on: { migrate: { condition: 'service_completed_successfully' } },
    ports: [{ host_ip: '127.0.0.1', published: '4000' }],
    environment: {
      ...parseEnv(keys + settings),
      DATABASE_URL: standalone.services.migrate.environment.DATABASE_URL,
      MELLON_TRUSTED_PROXIES: standalone.networks.default.ipam.config[0].subnet,
    },
  });
});
