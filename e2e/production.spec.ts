import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { TLSSocket } from 'node:tls';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import {
  accountCalls,
  ceremonyCalls,
  identityCalls,
  logoutCalls,
  operators,
  routes,
  samlIdpCalls,
  upstreamCalls,
} from '@mellon/contracts';
import { freePort } from '@mellon/service';
import {
  createNamespace,
  eventually,
  launch,
  mellonScript,
  postgresProgram,
  run,
  scratchFolder,
  selfSignedCertificate,
} from '@mellon/testing';
import { prepareRecovery, recoveryCode } from './support/accounts.js';
import { appoint } from './support/administrators.js';
import { runCli, spawnCli } from './support/cli.js';
import { startInProcess, useMellon } from './support/in-process.js';
import { startQr } from './support/qr.js';
import { startReceiver } from './support/receiver.js';
import { proxyFor } from './support/tcp-proxy.js';

const mellon = useMellon();
const owned = new AsyncDisposableStack();
let folder;
beforeAll(async () => void (folder = await scratchFolder('production', owned)));
afterAll(() => owned.disposeAsync());

const doctor = async (env, flags = '') => {
  const { code, json } = await runCli(mellon, `doctor --json ${flags}`.trim(), {
    env: { ...mellon.environment, ...env },
  });
  return { code, lines: json().findings.map(({ status, check, detail }) => `${status} ${check}: ${detail}`) };
};

describe('with NODE_ENV=production', () => {
  const unfit = () => ({
    ...mellon.environment,
    NODE_ENV: 'production',
    MELLON_MASTER_KEY: 'Change-Me-0123456789abcdefghijklmnop',
    MELLON_NOTIFIER_KEY: mellon.environment.MELLON_MAIL_KEY,
    MELLON_PUBLIC_URL: 'http://auth.example.com',
    LOG_LEVEL: 'debug',
  });

  it('serve names every unfit setting at once, beside those that are missing, and repeats no secret', async () => {
    const env = { ...unfit(), DATABASE_URL: 'postgres://mellon:postgres@127.0.0.1:1/mellon', REDIS_URL: '' };
    const { code, stderr } = await spawnCli(mellon, 'serve', { env });
    expect(code).toBe(1);
    expect(
      stderr
        .match(/^ {2}\w+/gm)
        .map((name) => name.trim())
        .sort(),
    ).toEqual([
      'DATABASE_URL',
      'LOG_LEVEL',
      'MELLON_MASTER_KEY',
      'MELLON_NOTIFIER_KEY',
      'MELLON_PUBLIC_URL',
      'REDIS_URL',
      'SMTP_HOST',
    ]);
    expect(stderr).not.toMatch(/Change-Me|:postgres@/);
  });

  it.each([
    ['insists', { MELLON_SKIP_PRODUCTION_CHECKS: 'true' }],
    ['forgets NODE_ENV', { NODE_ENV: undefined }],
  ])('an operator who %s is warned', async (_, settings) => {
    const env = { ...unfit(), PORT: String(await freePort()), ...settings };
    await using ceremony = launch('ceremony', process.execPath, [mellonScript, 'serve', 'ceremony'], {
      env: { ...env, MELLON_IDENTITY_URL: mellon.url },
    });
    await ceremony.until('it to listen', () => fetch(`http://127.0.0.1:${env.PORT}/health`));
    expect(ceremony.output()).toMatch(/LOG_LEVEL is debug.*Unfit for production/);
  });
});

describe('mellon doctor', () => {
  it("passes over Mellon's own application, which allows no origin and which nobody can change", async () => {
    const { orgId } = await appoint(mellon, operators.id, ['auditor']);
    const { data } = await mellon.admin.call(routes.listApplications, { organizationId: orgId });
    expect(data).toMatchObject([{ allowedOrigins: [] }]);
    const { code, json } = await runCli(mellon, `doctor --json --org ${orgId}`);
    expect([code, ...json().findings.filter(({ status }) => status !== 'skipped')]).toEqual([
      0,
      { check: 'applications', status: 'ok', detail: expect.stringContaining('none to check') },
    ]);
  });

  it("checks each dependency, and an application's origins", async () => {
    const app = await mellon.admin.createTenant();
    expect(await doctor({}, `--app ${app.id}`)).toEqual({
      code: 0,
      lines: [
        /^warning production: SMTP_HOST/,
        /^ok PostgreSQL: .*without TLS/,
        /^ok Redis/,
        /^ok Kafka/,
        /^ok SMTP/,
        /^ok application/,
      ].map((line) => expect.stringMatching(line)),
    });

    await mellon.admin.call(routes.updateApplication, {
      appId: app.id,
      allowedOrigins: ['https://shop.example'],
    });
    const nobody = await freePort();
    const away = {
      REDIS_URL: `redis://127.0.0.1:${nobody}`,
      KAFKA_BROKERS: `127.0.0.1:${nobody}`,
      SMTP_PORT: String(nobody),
    };
    await using empty = await createNamespace();
    const { code, lines } = await doctor(
      { ...away, DATABASE_URL: empty.environment.DATABASE_URL },
      `--app ${app.id}`,
    );
    expect([code, ...lines.slice(1)]).toEqual([
      1,
      ...[
        /^failed PostgreSQL: .*mellon migrate/,
        /^failed Redis: .*ECONNREFUSED/,
        /^failed Kafka: .*ECONNREFUSED/,
        /^failed SMTP: .*ECONNREFUSED/,
        /^failed application .*shop.example/,
      ].map((line) => expect.stringMatching(line)),
    ]);
  });
});

it('PostgreSQL and Redis are reached over TLS, and only with a certificate that is trusted', async () => {
  const { keyFile, certificateFile } = await selfSignedCertificate(folder);
  const secure = (socket) =>
    new TLSSocket(socket, {
      isServer: true,
      key: readFileSync(keyFile),
      cert: readFileSync(certificateFile),
    });
  await using redis = await proxyFor(mellon.environment.REDIS_URL, { wrap: secure });
  await using postgres = await proxyFor(mellon.environment.DATABASE_URL, {
    // PostgreSQL's clients ask in the clear whether they may begin TLS.
    wrap: (socket) => once(socket, 'data').then(() => secure(socket.write('S') && socket)),
  });
  const untrusted = {
    DATABASE_URL: `${postgres.through()}?sslmode=verify-full`,
    REDIS_URL: redis.through().replace('redis:', 'rediss:'),
  };
  const { lines } = await doctor(untrusted);
  expect(lines.filter((line) => /^failed (PostgreSQL|Redis): .*self-signed/.test(line))).toHaveLength(2);
  expect(lines.join()).toContain('sslrootcert=');

  await mellon.restart({
    DATABASE_URL: `${untrusted.DATABASE_URL}&sslrootcert=${certificateFile}`,
    REDIS_URL: untrusted.REDIS_URL,
    REDIS_TLS_CA_FILE: certificateFile,
  });
  const app = await mellon.admin.createTenant();
  expect((await app.signIn((await app.signUp()).passkey)).authenticated).toBe(true);
  await mellon.restart();
});

it('a restore from pg_dump, with an empty Redis and Kafka, serves the old passkeys, tokens and keys', async () => {
  const app = await mellon.admin.createTenant();
  const { passkey, session_token, user } = await app.signUp();
  const dump = join(folder, 'mellon.dump');
  await run(await postgresProgram('pg_dump'), [
    '--format=custom',
    '--no-unlogged-table-data',
    '--file',
    dump,
    mellon.environment.DATABASE_URL,
  ]);
  const afterTheDump = await app.signUp();

  await using elsewhere = await createNamespace();
  await run(await postgresProgram('pg_restore'), [
    '--no-owner',
    '--no-acl',
    '--exit-on-error',
    '--dbname',
    elsewhere.environment.DATABASE_URL,
    dump,
  ]);
  await mellon.restart(elsewhere.environment);
  expect((await app.signIn(passkey)).user.user_id).toBe(user.user_id);
  expect((await app.validate(session_token)).valid).toBe(true);
  expect((await app.backend(routes.getUser, { user: user.user_id })).user_id).toBe(user.user_id);
  await expect(app.signIn(afterTheDump.passkey)).rejects.toMatchObject({ code: 'credential_not_found' });
  expect((await runCli(mellon, 'events verify', { env: elsewhere.environment })).code).toBe(0);
  await mellon.restart();
});

it("a running release, and one that starts, work on a later release's tables and take its calls", async () => {
  await using later = await startInProcess();
  const app = await later.admin.createTenant();
  await using receiver = await startReceiver();
  await app.backend(routes.createWebhookEndpoint, { url: receiver.url });
  const journey = async (id) => {
    const { passkey } = await app.signUp(id);
    const qr = await startQr(app);
    await qr.approve(passkey);
    await app.validate((await qr.status()).session_token);
    await (
      await prepareRecovery(app, id, await recoveryCode(later, app, id))
    )();
    await eventually('the webhook', () =>
      receiver.ofType('recovery.completed').some(({ json }) => json.data.external_user_id === id),
    );
  };
  await journey('before');

  const tables = await later.query(
    `select schemaname || '.' || tablename as name from pg_tables where schemaname in ('identity', 'cross_device', 'notifier')`,
  );
  for (const { name } of tables) {
    await later.query(`alter table ${name} add column later text`);
    if (name.endsWith('.migrations'))
      await later.query(`insert into ${name} (timestamp, name) values (4102444800000, 'Later4102444800000')`);
  }
  await journey('meanwhile');
  expect((await runCli(later, 'migrate', { env: later.environment })).code).toBe(0);
  await later.restart();
  await journey('after');
  expect(later.log.filter((line) => /"level":"(warn|error)"/.test(line) && !line.includes('Kafka'))).toEqual(
    [],
  );

  const refusingNewFields = Object.values({
    ...identityCalls,
    ...accountCalls,
    ...logoutCalls,
    ...samlIdpCalls,
    ...upstreamCalls,
    ...ceremonyCalls,
  }).filter(({ input }) =>
    input.safeParse({ later: 1 }).error?.issues.some(({ code }) => code === 'unrecognized_keys'),
  );
  expect(refusingNewFields).toEqual([]);
});
