import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { runCli } from './support/cli.js';
import { connect } from './support/connection-tests.js';
import { pastOffer } from './support/connections.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { useNamedUpstreams } from './support/named-upstreams.js';
import { codeOf, oidcTenant } from './support/oidc.js';

// In each export Ana has a password, Gus comes by Google, Tom has a second factor and Bob is blocked.
const mellon = useMellon(withoutKafka);
const doubles = useNamedUpstreams();
const totpSecret = 'JBSWY3DPEHPK3PXPJBSWY3DPEHPK3PXP';
let folder;
beforeAll(async () => void (folder = await mkdtemp(join(tmpdir(), 'mellon-sources-'))));
afterAll(() => rm(folder, { recursive: true }));

const pathOf = (name) => join('e2e/support/exports', name);
const fixture = (name) => readFile(pathOf(name), 'utf8');
const written = (name) => readFile(join(folder, name), 'utf8');
const linesIn = async (name) =>
  (await written(name))
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

async function tenant() {
  const acme = await oidcTenant(mellon);
  const client = await acme.addClient();
  const importing = (line, input?) =>
    runCli(
      mellon,
      [
        'user',
        'import',
        '--json',
        '--org',
        acme.orgId,
        '--rejects',
        join(folder, 'rejected'),
        ...line.split(' ').map((word) => (/^\w+-[\w-]+\.\w+$/.test(word) ? pathOf(word) : word)),
      ],
      { input },
    );
  const withPassword = async (name) => (await client.visit()).usePassword({ email: `${name}@example.com` });
  return { ...acme, client, importing, withPassword };
}

const isIn = async (visitor) => (await pastOffer(visitor)).url.searchParams.has('code');

const hashConfig = '--hash-config firebase-hash-config.txt';
const auth0Sides = 'auth0-passwords.ndjson auth0-mfa.ndjson';
const supabaseSides = 'supabase-identities.csv supabase-mfa-factors.csv';

it.each([
  [`auth0-users.ndjson ${auth0Sides}`, 'totp'],
  [`${auth0Sides} auth0-users.csv`, 'totp'],
  [`firebase-users.json ${hashConfig}`, 'mailbox'],
  [`firebase-users.csv ${hashConfig}`, 'unseen'],
  [`supabase-users.csv ${supabaseSides}`, 'totp'],
  [`supabase-users.json ${supabaseSides}`, 'totp'],
])('everybody signs in as before from %s', async (line, factor) => {
  const { app, orgId, client, importing, withPassword } = await tenant();
  await connect(mellon, orgId, doubles.google, { name: 'Google' });
  await mellon.admin.call(routes.createClaim, { appId: app.id, name: 'plan', claimType: 'string' });
  const { json, stderr } = await importing(line);
  expect(json()).toMatchObject({ source: /^\w+/.exec(line)[0], total: 4, created: 4, not_applied: 0 });
  expect(stderr.includes('show no second factors')).toBe(factor === 'unseen');
  expect((await importing(line)).json()).toMatchObject({ unchanged: 4, not_applied: 0 });
  expect((await runCli(mellon, `user export --org ${orgId}`)).stdout).toContain('"claims":{"plan":"gold"}');

  expect([await isIn(await withPassword('ana')), await isIn(await withPassword('bob'))]).toEqual([
    true,
    false,
  ]);
  const tom = await withPassword('tom');
  expect(tom.page === 'two-factor-verify').toBe(factor !== 'unseen');
  if (factor === 'totp') await tom.submit('second-factor', { code: codeOf(totpSecret, mellon.clock) });
  expect(await isIn(tom)).toBe(factor !== 'mailbox');

  doubles.google.signInAs({ sub: '108234567890123456789' });
  const gus = await (await client.visit()).follow('Continue with Google');
  const answer = await fetch(doubles.google.localUrl(gus.url), { redirect: 'manual' });
  await pastOffer(await gus.open(answer.headers.get('location')));
  expect((await gus.tokens()).claims()).toMatchObject({ email: 'gus@example.com', given_name: 'Gustav' });
});

it("takes Clerk's hashers, and names whose hash cannot move", async () => {
  const { importing, withPassword } = await tenant();
  const { json } = await importing('-', await fixture('clerk-users.csv'));
  expect(json()).toMatchObject({
    source: 'clerk',
    created: 9,
    not_imported: { 'password hashes of the kind md5': 1, 'metadata.plan': 1 },
  });
  expect(await linesIn('rejected')).toMatchObject([
    { line: 10, field: 'password_hash', email: 'old@example.com', email_verified: false },
  ]);
  for (const name of ['ana', 'django', 'sha256', 'sha1', 'flask', 'fire', 'bob'])
    expect([name, await isIn(await withPassword(name))]).toEqual([name, name !== 'bob']);
  const tom = await withPassword('tom');
  expect(await isIn(await tom.submit('second-factor', { code: codeOf(totpSecret, mellon.clock) }))).toBe(
    true,
  );
});

it("adds Auth0's side files later, a linked account's password to its owner, and creates nobody", async () => {
  const { importing, withPassword } = await tenant();
  expect((await importing('auth0-passwords.ndjson')).json()).toMatchObject({ created: 0, failed: 4 });
  expect((await importing('-', await written('rejected'))).json()).toMatchObject({ created: 0, failed: 4 });
  await importing('auth0-users.ndjson');
  expect((await importing('auth0-passwords.ndjson')).json()).toMatchObject({ created: 0, updated: 4 });
  expect([await isIn(await withPassword('gus')), await isIn(await withPassword('tom'))]).toEqual([
    true,
    false,
  ]);
  expect((await importing('auth0-mfa.ndjson')).json()).toMatchObject({ total: 1, updated: 1 });
});

it("moves Supabase's passkeys, given their RP ID", async () => {
  const { app, importing } = await tenant();
  const user_id = '7c9e6679-7425-40de-944b-e07fc1f90ae0';
  const { id, publicKey } = app.newPasskey({ userHandle: Buffer.from(user_id).toString('base64url') });
  const [credential_id, public_key] = [Buffer.from(id, 'base64url'), Buffer.from(publicKey)].map(
    (bytes) => `\\x${bytes.toString('hex')}`,
  );
  const table = JSON.stringify([{ user_id, credential_id, public_key, sign_count: 3 }]);
  expect((await importing('supabase-users.csv -', table)).stderr).toContain('--rp-id');
  await importing('supabase-users.csv - --rp-id localhost', table);
  expect((await runCli(mellon, `user export --org ${app.organizationId}`)).stdout).toContain(
    `"credential_id":"${id}"`,
  );
});

it.each([
  ['auth0-users.ndjson', ',"blocked":true', ''],
  ['clerk-users.csv', ',banned', ',other'],
  ['supabase-users.csv', 'banned_until', 'other'],
  ['firebase-users.csv', /(?<=1700000000000,,,).*/g, ''],
])('refuses %s without its blocks, unless nobody is blocked', async (name, pattern, replacement) => {
  const { importing } = await tenant();
  const blind = (await fixture(name)).replace(pattern, replacement);
  expect(await importing(`- ${hashConfig}`, blind)).toMatchObject({
    code: 1,
    stdout: '',
    stderr: expect.stringContaining('does not show who is blocked'),
  });
  expect((await importing(`- ${hashConfig} --nobody-blocked`, blind)).json()).toMatchObject({
    unchanged: 0,
    failed: 0,
  });
});

it("passes over a title above Firebase's CSV, which has no header", async () => {
  const titled = `sep=,\nOur users,,,\n,,,\n${await fixture('firebase-users.csv')}`;
  const { importing } = await tenant();
  expect((await importing(`- ${hashConfig}`, titled)).json()).toMatchObject({ total: 4, created: 4 });
});

it.each([
  ['firebase-users.json', '', /--hash-config/],
  ['auth0-users.ndjson clerk-users.csv', '', /one by one/],
  [
    'auth0-users.ndjson -',
    '{"user_id":"a|1","type":"otp","otp_secret":""}\n{"cut',
    /Line 2 .* second factor/,
  ],
  ['-', '{"localId":"1","password_hasher":"bcrypt"}', /--from clerk or --from firebase/],
])('sends nothing of %s %s', async (line, input, message) => {
  const { orgId, importing } = await tenant();
  expect((await importing(line, input)).stderr).toMatch(message);
  expect((await runCli(mellon, `user export --org ${orgId}`)).stdout).toBe('');
});

it('ends a dry run with who could not sign in, and keeps secrets from its files', async () => {
  const { importing } = await tenant();
  const users = (await fixture('auth0-users.ndjson'))
    .replace('tom@', 'tom ')
    .replace('"auth0|5f1a"', '"auth0|else"')
    .replace('"5f1a"', '"else"');
  await writeFile(join(folder, 'users'), `${users}{"access_token":"source-secret\n`);
  const { json, stderr } = await importing(`${join(folder, 'users')} ${auth0Sides} --dry-run`);
  expect(json().cannot_sign_in).toEqual({ not_active: 1, rejected: 3 });
  expect(stderr).toMatch(/4 users could not sign in[^]*1: They are blocked.*\(bob@example.com\)\n$/);
  expect(await linesIn('rejected.cannot-sign-in.ndjson')).toHaveLength(4);
  expect(await linesIn('rejected')).toMatchObject([
    { line: 3, field: 'email', withheld: ['totp'] },
    { line: 5, reason: 'It is not JSON.' },
    { line: 1, file: pathOf('auth0-passwords.ndjson'), reason: 'No user in these files has this id.' },
  ]);
  expect(await written('rejected')).not.toMatch(new RegExp(`source-secret|${totpSecret}`));
});
