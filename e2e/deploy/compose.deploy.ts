import { cp } from 'node:fs/promises';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from '@jest/globals';
import { calleesOf, serviceNames } from '@mellon/contracts';
import { urlVariable } from '@mellon/service';
import { findDeployProgram, mellon, run, workspaceRoot } from '@mellon/testing';
import { temporaryFolder } from '../support/dev.js';
import { readSplitSecrets } from '../support/split-secrets.js';

let folder, secrets, services;

/** The file as Compose understands it, which takes no engine. */
async function resolve(variables) {
  const { stdout } = await run(await findDeployProgram('docker-compose'), ['config', '--format=json'], {
    cwd: folder.path,
    env: { PATH: process.env.PATH, HOME: folder.path, ...variables },
  });
  return JSON.parse(stdout);
}

beforeAll(async () => {
  folder = await temporaryFolder();
  await cp(join(workspaceRoot, 'deploy/compose.yaml'), join(folder.path, 'compose.yaml'));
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
  const keys = Object.entries(environment).filter(([variable]) => variable.includes('_KEY'));
  expect(Object.fromEntries(keys)).toEqual(secrets[name]);
  expect('DATABASE_URL' in environment).toBe(!['gateway', 'ceremony'].includes(name));
  for (const callee of calleesOf(name))
    expect(environment[urlVariable(callee)]).toBe(`http://${callee}:4000`);
});

it('Compose has no password for the database to fall back on', async () => {
  await expect(resolve({})).rejects.toThrow('set it in deploy/.env');
});
