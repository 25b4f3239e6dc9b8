import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { serviceNames } from '@mellon/contracts';
import { AdminApi, createNamespace, mellon, queryOnce, Tenant } from '@mellon/testing';
import { temporaryFolder } from '../support/dev.js';
import { buildImage } from '../support/image.js';
import { loopbackPods } from '../support/loopback-pods.js';
import { overlays, render } from '../support/manifests.js';
import { readSplitSecrets } from '../support/split-secrets.js';

let image;
beforeAll(async () => void (image = await buildImage()), 300_000);
afterAll(() => image?.[Symbol.asyncDispose](), 120_000);

/** An empty database whose owner is no superuser and has a password that production accepts. */
async function emptyStores(exit) {
  const [owner, password] = [`owner${randomBytes(5).toString('hex')}`, randomBytes(24).toString('hex')];
  const asSuperuser = (text) => queryOnce(process.env.DATABASE_URL, text);
  await asSuperuser(`create role ${owner} login password '${password}'`);
  exit.defer(() => asSuperuser(`drop role ${owner}`));
  const { environment } = exit.use(await createNamespace());
  const url = Object.assign(new URL(environment.DATABASE_URL), { username: owner, password });
  await asSuperuser(`alter database ${url.pathname.slice(1)} owner to ${owner}`);
  return { ...environment, DATABASE_URL: url.href };
}

/** The secrets that docs/kubernetes.md has the operator create. */
async function secretsFor(overlay, { DATABASE_URL, REDIS_URL, KAFKA_BROKERS }) {
  await using folder = await temporaryFolder();
  await mellon(['secrets', '--split', folder.path], {});
  const split = await readSplitSecrets(folder.path);
  return {
    ...Object.fromEntries(serviceNames.map((name) => [`mellon-${name}`, split[name]])),
    'mellon-database': { DATABASE_URL },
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

it.each(overlays)(
  "with the %s overlay's arguments and variables, it migrates, passes the probes and signs a user in",
  async (overlay) => {
    await using exit = new AsyncDisposableStack();
    const stores = await emptyStores(exit);
    const { KAFKA_BROKERS, MELLON_REDIS_PREFIX, MELLON_KAFKA_PREFIX } = stores;
    const { pods, urlOfService } = await loopbackPods(
      await render(overlay),
      await secretsFor(overlay, stores),
      {
        KAFKA_BROKERS,
        // Nothing here sends mail, and production refuses a mail server on loopback.
        SMTP_HOST: 'smtp.invalid',
      },
    );
    expect(pods.map(({ name }) => name).sort()).toEqual(serviceNames.toSorted());

    // As on a first roll-out, where the pods start together.
    const migrations = await Promise.all(
      pods.flatMap((pod) => pod.initContainers).map(({ args, variables }) => image.run(args, variables)),
    );
    expect(migrations).toHaveLength(3);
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

    const { variables } = pods.find(({ name }) => name === 'identity').container;
    const { adminToken } = JSON.parse((await image.run(['init', '--json'], variables)).stdout);
    const url = urlOfService('gateway', 'http');
    const adminUrl = urlOfService('gateway-admin', 'http');
    expect((await fetch(`${url}/api/admin/organizations`)).status).toBe(404);
    const app = new Tenant(url, await new AdminApi({ url: adminUrl, adminToken }).createTenant());
    const { passkey } = await app.signUp();
    expect((await app.signIn(passkey)).authenticated).toBe(true);

    expect(await Promise.all(running.map(({ server }) => server.stop('SIGTERM')))).toEqual([0, 0, 0, 0, 0]);
  },
  300_000,
);
