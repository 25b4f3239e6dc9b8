import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { parseEnv } from 'node:util';
import { describe, expect, it } from '@jest/globals';
import { generateSecrets } from '@mellon/cli';
import { createNamespace, mellon as inNewProcess } from '@mellon/testing';
import { cliOutput } from './support/cli.js';
import { temporaryFolder } from './support/dev.js';
import { useMellon } from './support/in-process.js';

const mellon = useMellon();

const admin = (line) =>
  cliOutput(line.split(' '), { MELLON_URL: mellon.url, MELLON_TOKEN: mellon.adminToken });

async function failureOf(command) {
  const error = await command.then(
    (output) => ({ code: 0, stderr: output }),
    (failure) => failure,
  );
  expect(error.code).toBe(1);
  expect(error.stderr).not.toMatch(/^\s+at /m);
  return error.stderr;
}

describe('making a real application', () => {
  it('takes an organization, an RP ID and origins', async () => {
    expect(await admin('org create --name Acme --registration open')).toMatch(/slug +acme/);

    const create = 'app create --org acme --name Shop --origin https://shop.acme.co.uk/';
    const advice = await failureOf(admin(create));
    expect(advice).toContain('Suggested: --rp-id acme.co.uk');
    expect(advice).toContain('Under shop.acme.co.uk, passkeys will never work on acme.co.uk');

    expect(JSON.parse(await admin(`${create} --rp-id acme.co.uk --json`))).toMatchObject({
      rpId: 'acme.co.uk',
      allowedOrigins: ['https://shop.acme.co.uk'],
      secretKey: expect.stringMatching(/^msk_/),
    });
    const update =
      'app update shop --add-origin https://acme.co.uk --remove-origin https://SHOP.acme.co.uk --json';
    expect(JSON.parse(await admin(update)).allowedOrigins).toEqual(['https://acme.co.uk']);
  });

  it('says what is wrong', async () => {
    expect(await failureOf(admin('org show nowhere'))).toContain('There is no organization "nowhere"');
    expect(await failureOf(admin('app create --org mellon-admin --name Bad --rp-id co.uk'))).toContain(
      'public suffix',
    );
    expect(await failureOf(admin('org list --token mat_wrong'))).toContain('admin token');
  });
});

describe('starting', () => {
  it('names every variable that is missing or bad, and repeats no value', async () => {
    const message = await failureOf(
      inNewProcess(['serve'], { PORT: 'eighty', MELLON_MASTER_KEY: 'hunter2', REDIS_URL: 'localhost' }),
    );
    for (const name of [
      'PORT',
      'DATABASE_URL',
      'REDIS_URL',
      'KAFKA_BROKERS',
      'MELLON_PUBLIC_URL',
      'MELLON_MASTER_KEY',
    ]) {
      expect(message).toMatch(new RegExp(`^  ${name} `, 'm'));
    }
    expect(message).not.toContain('hunter2');
  });

  it('needs migrations, which can run twice at once; init then gives one token', async () => {
    await using namespace = await createNamespace();
    const environment = {
      ...namespace.environment,
      ...generateSecrets(),
      MELLON_PUBLIC_URL: 'https://auth.example.com',
    };
    expect(await failureOf(inNewProcess(['serve', 'identity'], environment))).toContain('mellon migrate');

    await Promise.all([inNewProcess(['migrate'], environment), inNewProcess(['migrate'], environment)]);
    expect(await cliOutput(['migrate', 'status'], environment)).not.toContain('pending');
    expect(await cliOutput(['init'], environment)).toMatch(/^MELLON_TOKEN=mat_/);
    expect(await cliOutput(['init'], environment)).toContain('initialized already');
  });

  it('refuses a master key that is not the one, and takes a new one in front of the old', async () => {
    const wrong = 'w'.repeat(32);
    const environment = { ...mellon.environment, PORT: '0', MELLON_MASTER_KEY: wrong };
    expect(await failureOf(inNewProcess(['serve', 'identity'], environment))).toContain('MELLON_MASTER_KEY');

    const app = await mellon.admin.createTenant();
    const { session_token } = await app.signUp();
    await mellon.restart({ MELLON_MASTER_KEY: `${wrong},${mellon.environment.MELLON_MASTER_KEY}` });
    expect((await app.validate(session_token)).valid).toBe(true);
  });

  it('gives each service only its own secrets, and never overwrites them', async () => {
    await using folder = await temporaryFolder();
    await cliOutput(['secrets', '--split', folder.path], {});
    const ceremony = parseEnv(await readFile(join(folder.path, 'ceremony.env'), 'utf8'));
    expect(Object.keys(ceremony).sort()).toEqual([
      'MELLON_AUDIT_KEY',
      'MELLON_CALL_KEY_CEREMONY_TO_IDENTITY',
      'MELLON_CALL_KEY_CROSS_DEVICE_TO_CEREMONY',
      'MELLON_CALL_KEY_GATEWAY_TO_CEREMONY',
    ]);
    expect(await failureOf(cliOutput(['secrets', '--split', folder.path], {}))).toContain('exists');
  });
});

describe('mellon events', () => {
  it('verify finds damage, and rebuild repairs it without touching primary data', async () => {
    const app = await mellon.admin.createTenant();
    const { passkey, user, session_token } = await app.signUp(
      'kept',
      app.newPasskey({ backupEligible: false }),
    );
    await app.signIn(passkey, { signCount: 7 });
    await mellon.query('delete from identity.passkeys where user_id = $1', [user.user_id]);
    await mellon.query("update identity.users set external_id = 'changed' where id = $1", [user.user_id]);

    const { code, stdout } = await cliOutput(['events', 'verify'], mellon.environment).catch(
      (failure) => failure,
    );
    expect(code).toBe(1);
    expect(stdout).toContain('identity.users: 1 rows missing, 1 unexpected');
    expect(stdout).toContain('identity.passkeys: 1 rows missing, 0 unexpected');

    expect(await cliOutput(['events', 'rebuild'], mellon.environment)).toContain('repaired');
    expect((await app.validate(session_token)).external_user_id).toBe('kept');
    await expect(app.signIn(passkey, { signCount: 7 })).rejects.toMatchObject({ code: 'replay_detected' });
    expect((await app.signIn(passkey, { signCount: 8 })).user).toEqual(user);
  });
});
