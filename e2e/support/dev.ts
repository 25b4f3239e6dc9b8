import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { freePort } from '@mellon/service';
import { compileCache, launch, mellonScript, Tenant } from '@mellon/testing';

export async function temporaryFolder() {
  const path = await mkdtemp(join(tmpdir(), 'mellon-test-'));
  return { path, [Symbol.asyncDispose]: () => rm(path, { recursive: true, force: true }) };
}

/** `mellon dev` as a process of its own, with its data in `.mellon` under the folder. */
export async function startDev(
  folder,
  { env = {}, args = [], command = [process.execPath, mellonScript] } = {},
) {
  const port = env.PORT ?? String(await freePort());
  const dev = launch('mellon dev', command[0], [...command.slice(1), 'dev', ...args], {
    cwd: folder,
    // A killed server cannot remove its socket's folder, so that goes where the test will.
    env: { ...compileCache, TMPDIR: folder, ...env, PORT: port },
  });
  await dev.until('mellon dev to be ready', async () => dev.output().includes('Mellon is ready'));
  const file = JSON.parse(await readFile(join(folder, '.mellon/dev.json'), 'utf8'));
  const tenant = new Tenant(`http://localhost:${port}`, {
    id: file.app_id,
    organizationId: file.organization_id,
    publishableKey: file.publishable_key,
    secretKey: file.secret_key,
    origin: file.url,
  });
  return { ...dev, ...file, port, tenant };
}
