import { parseEnv } from 'node:util';
import { afterAll, beforeAll, expect, it } from '@jest/globals';
import { freePort } from '@mellon/service';
import { AdminApi, createDatabase, Tenant } from '@mellon/testing';
import { buildWithBuildah, entryPointUnder } from '../support/buildah.js';

let image;
beforeAll(async () => void (image = await buildWithBuildah()), 1_800_000);
afterAll(() => image?.[Symbol.asyncDispose](), 300_000);

it('the image has `mellon` on its path, for a user who is not root and cannot change it', async () => {
  expect(await image.exec(['id', '-u'])).toBe('1000');
  expect(await image.exec(['mellon', '--version'])).toMatch(/^\d+\.\d+\.\d+/);
  await expect(image.exec(['touch', '/app/scripts/mellon.js'])).rejects.toThrow('Permission denied');
}, 120_000);

it('the image migrates, signs a user in and stops on SIGTERM', async () => {
  await using database = await createDatabase(process.env.DATABASE_URL);
  const port = await freePort();
  const url = `http://localhost:${port}`;
  const variables = {
    ...parseEnv(await image.run(['secrets', '--standalone'])),
    DATABASE_URL: database.url,
    MELLON_PUBLIC_URL: url,
    HOST: '127.0.0.1',
    PORT: port,
    // Nothing here sends mail, and production refuses a mail server on loopback.
    SMTP_HOST: 'smtp.invalid',
    SMTP_FROM: 'no-reply@example.com',
  };
  expect(await image.run(['migrate'], variables)).toContain('applied');
  const { adminToken } = JSON.parse(await image.run(['init', '--json'], variables));

  await using server = image.launch(['serve', '--standalone'], variables);
  await server.until('it to be ready', async () => (await fetch(`${url}/ready`)).ok, 120_000);
  const app = new Tenant(url, await new AdminApi({ url, adminToken }).createTenant());
  const { passkey } = await app.signUp();
  expect((await app.signIn(passkey)).authenticated).toBe(true);

  process.kill(await entryPointUnder(server.pid), 'SIGTERM');
  // Signal 0 is none, so this only waits for buildah to pass the exit code on.
  expect(await server.stop(0)).toBe(0);
  expect(server.output()).toContain('"Stopped"');
}, 300_000);
