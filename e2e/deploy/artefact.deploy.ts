import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { parseEnv } from 'node:util';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { serviceNames } from '@mellon/contracts';
import {
  AdminApi,
  createNamespace,
  dropRoles,
  mellon,
  queryOnce,
  Tenant,
  withoutUser,
} from '@mellon/testing';
import { temporaryFolder } from '../support/dev.js';
import { buildImage } from '../support/image.js';
import { loopbackPods } from '../support/loopback-pods.js';
import { render } from '../support/manifests.js';
import { readSplitSecrets } from '../support/split-secrets.js';

let image;
beforeAll(async () => void (image = await buildImage()), 300_000);
afterAll(() => image?.[Symbol.asyncDispose](), 120_000);

/** An empty database whose owner is no superuser and has a password that production accepts. */
async function emptyStores(exit, roles) {
  const [owner, password] = [`owner${randomBytes(5).toString('hex')}`, randomBytes(24).toString('hex')];
  const asSuperuser = (text) => queryOnce(process.env.DATABASE_URL, text);
  await asSuperuser(`create role ${owner} login createrole password '${password}'`);
  exit.defer(() => asSuperuser(`drop role ${owner}`));
  exit.defer(() => dropRoles(process.env.DATABASE_URL, roles));
  const { environment } = exit.use(await createNamespace());
  const url = Object.assign(new URL(environment.DATABASE_URL), { username: owner, password });
  await asSuperuser(`alter database ${url.pathname.slice(1)} owner to ${owner}`);
  return { ...environment, DATABASE_URL: url.href };
}

async function splitSecrets() {
  await using folder = await temporaryFolder();
  await mellon(['secrets', '--split', folder.path], {});
  return await readSplitSecrets(folder.path);
}

/** The secrets that docs/kubernetes.md has the operator create, or had before there were roles. */
async function secretsFor(overlay, hasRoles, split, { DATABASE_URL, REDIS_URL, KAFKA_BROKERS }) {
  if (overlay === 'standalone')
    return {
      'mellon-keys': parseEnv(await mellon(['secrets', '--standalone'], {})),
      'mellon-database': { DATABASE_URL },
    };
  const given = (name) =>
    Object.entries(split[name]).filter(([variable]) => hasRoles || !(variable in split.migrate));
  return {
    ...Object.fromEntries(serviceNames.map((name) => [`mellon-${name}`, Object.fromEntries(given(name))])),
    ...(hasRoles && { 'mellon-migrate': { ...split.migrate, DATABASE_URL } }),
    'mellon-database': { DATABASE_URL: hasRoles ? withoutUser(DATABASE_URL) : DATABASE_URL },
    'mellon-redis': { REDIS_URL },
    ...(overlay === 'production' && { 'mellon-kafka': { KAFKA_BROKERS } }),
  };
}

describe('the artefact', () => {
  it('holds no link, no tool of development and no Node of its own', async () => {
    const entries = await readdir(image.artefact, { recursive: true, withFileTypes: true });
    expect(entries.filter((entry) => entry.isSymbolicLink())).toEqual([]);
    const has = (name) => existsSync(join(image.artefact, 'node_modules', name));
    expect(['pg', 'node', '@mellon', 'typescript', 'jest'].filter(has)).toEqual(['pg']);
  });

  it("has Argon2's native binary", async () => {
    const { stdout } = await image.node("require('@node-rs/argon2').hashSync('a password')");
    expect(stdout).toMatch(/^\$argon2id\$/);
  });

  it('gets from the Dockerfile the Node that it asks for, and production mode', async () => {
    const { optionalDependencies } = JSON.parse(await readFile(join(image.artefact, 'package.json'), 'utf8'));
    expect(image.dockerfile.nodeVersion).toBe(optionalDependencies.node);
    expect(image.dockerfile.env.NODE_ENV).toBe('production');
  });

  it('is run here by a user who is not root and cannot write', async () => {
    expect(Number((await image.node('process.getuid()')).stdout)).toBeGreaterThan(0);
    for (const folder of ["'.'", 'os.tmpdir()', 'os.homedir()'])
      await expect(image.node(`fs.writeFileSync(${folder} + '/file', '')`)).rejects.toThrow('EACCES');
  });
});

it.each([
  ['production', 'a role for each service'],
  ['trial', 'a role for each service'],
  ['production', 'one DATABASE_URL'],
  ['standalone', 'one DATABASE_URL'],
])(
  "with the %s overlay's arguments and variables, and %s, it migrates, passes the probes and signs a user in",
  async (overlay, access) => {
    await using exit = new AsyncDisposableStack();
    const [split, hasRoles] = [await splitSecrets(), access.includes('role')];
    const stores = await emptyStores(exit, split.migrate);
    const { KAFKA_BROKERS, MELLON_REDIS_PREFIX, MELLON_KAFKA_PREFIX } = stores;
    const { pods, jobs, urlOfService } = await loopbackPods(
      await render(overlay),
      await secretsFor(overlay, hasRoles, split, stores),
      {
        KAFKA_BROKERS,
        // Nothing here sends mail, and production refuses a mail server on loopback.
        SMTP_HOST: 'smtp.invalid',
      },
    );
    expect(pods.map(({ name }) => name).sort()).toEqual(
      overlay === 'standalone' ? ['gateway'] : serviceNames.toSorted(),
    );
    if (hasRoles) expect(JSON.stringify(pods)).not.toContain(new URL(stores.DATABASE_URL).password);

    // Twice, as when pods start together.
    const [migration] = [...jobs, ...pods.flatMap((pod) => pod.initContainers)];
    const migrations = await Promise.all(
      [migration, migration].map(({ args, variables }) => image.run(args, variables)),
    );
    expect(migrations.map(({ stdout }) => stdout).join('')).toContain('applied');

    const apart = { HOST: '127.0.0.1', MELLON_REDIS_PREFIX, MELLON_KAFKA_PREFIX };
    const running = pods.map(({ name, container }) => ({
      name,
      container,
      server: exit.use(image.launch(container.args, { ...container.variables, ...apart })),
    }));
    for (const { name, container, server } of running) {
      const statusOf = async (target) => (await fetch(container.urlOf(target))).status;
      for (const probe of ['startupProbe', 'readinessProbe', 'livenessProbe']) {
        const passes = async () => (await statusOf(container[probe].httpGet)) === 200;
        await server.until(`${name}'s ${probe}`, passes, 120_000);
      }
      await server.until(
        `${name}'s metrics`,
        async () => (await statusOf({ port: 'metrics', path: '/metrics' })) === 200,
      );
    }

    const { variables } = (pods.find(({ name }) => name === 'identity') ?? pods[0]).container;
    const { adminToken } = JSON.parse((await image.run(['init', '--json'], variables)).stdout);
    const url = urlOfService('gateway', 'http');
    const adminUrl = urlOfService('gateway-admin', 'http');
    expect((await fetch(`${url}/api/admin/organizations`)).status).toBe(404);
    const app = new Tenant(url, await new AdminApi({ url: adminUrl, adminToken }).createTenant());
    const { passkey } = await app.signUp();
    expect((await app.signIn(passkey)).authenticated).toBe(true);

    expect(await Promise.all(running.map(({ server }) => server.stop('SIGTERM')))).toEqual(pods.map(() => 0));
  },
  300_000,
);
