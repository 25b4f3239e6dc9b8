import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { unique } from './support/admin.js';
import { runCli } from './support/cli.js';
import { b2bTenant } from './support/companies.js';
import { connect } from './support/connections.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { codeOf, password } from './support/oidc.js';

const mellon = useMellon(withoutKafka);
const folder = mkdtempSync(join(tmpdir(), 'mellon-test-'));
afterAll(() => rmSync(folder, { recursive: true }));

async function run(...words) {
  const result = await runCli(mellon, words);
  expect(result).toMatchObject({ code: 0 });
  return result.stdout;
}
const rowsOf = async (slug) =>
  (await run('user', 'export', '--org', slug, '--password-hashes'))
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
const inOrder = (rows) =>
  rows.toSorted((one, other) => one.external_user_id.localeCompare(other.external_user_id));

let source, rows;
beforeAll(async () => {
  source = await b2bTenant(mellon);
  const { admin, app, addCompany, addPerson, addUser } = source;
  const { id: connection } = await connect(mellon, source, {
    issuer: 'https://idp.example',
    clientId: 'a',
    clientSecret: 'b',
  });
  const globex = await addCompany('globex');
  await admin(routes.createGroup, { name: 'Staff', roleIds: ['staff'] });
  await admin(routes.createGroup, { name: 'Finance', company: 'globex' });

  // A provisioning file has the first, who has no external id. It lacks the second, who signed up alone.
  const [ana, bob] = [await addPerson(), await addUser()];
  await globex.put(ana, ['owner'], { admin: true });
  for (const groupId of ['staff', 'globex:finance'])
    await admin(routes.addGroupMember, { groupId, userId: ana.userId });
  const { secret } = await bob.call(routes.startTotp);
  await bob.call(routes.confirmTotp, { code: codeOf(secret, mellon.clock) });
  const passkey = app.newPasskey();
  const more = {
    external_user_id: ana.userId,
    former_ids: ['auth0|ana'],
    identities: [{ connection: 'partner', subject: connection }],
    passkeys: [
      {
        credential_id: passkey.id,
        public_key: passkey.publicKey.toString('base64'),
        user_handle: 'AAAA',
        rp_id: 'localhost',
      },
    ],
    totp: [{ secret, digits: 8 }],
  };
  await admin(routes.importOrganizationUsers, { users: [more], supplement: true });
  rows = await rowsOf(source.slug);
  writeFileSync(join(folder, 'users.ndjson'), rows.map((row) => JSON.stringify(row)).join('\n'));
});

it('an export has every credential and tie, and no password in the clear', () => {
  const [ana, bob] = ['former_ids', 'self_registered'].map((field) => rows.find((row) => row[field]));
  expect(ana).toMatchObject({
    ...{
      password_hash: expect.stringMatching(/^\$argon2id/),
      totp: [{ digits: 8 }],
      passkeys: [{ rp_id: 'localhost' }],
    },
    ...{ groups: ['staff'], identities: [{ connection: 'partner' }] },
    companies: [{ company: 'globex', admin: true, groups: ['finance'] }],
  });
  expect([Object.values(ana.companies[0].roles), bob.recovery_code_hashes.length]).toEqual([[['owner']], 10]);
  expect(JSON.stringify(rows)).not.toContain(password);
});

it('without the secrets, it still says who has a second factor', async () => {
  const plain = await run('user', 'export', '--org', source.slug);
  expect([plain.match(/"second_factor":"unknown"/g).length, /totp|hash/.test(plain)]).toEqual([2, false]);
});

it.each([
  ['the whole set-up first', ['all', 'users']],
  ['the users before their part of the set-up', ['bare', 'users', 'all']],
])('another organization gets all of it, with %s', async (_, steps) => {
  const slug = unique('copy');
  for (const step of steps) {
    if (step === 'users')
      await run(
        'user',
        'import',
        join(folder, 'users.ndjson'),
        '--org',
        slug,
        '--rejects',
        join(folder, slug),
      );
    else {
      const setUp = (await run('export', '--org', source.slug, ...(step === 'bare' ? ['--no-users'] : [])))
        .replace(`slug: ${source.slug}`, `slug: ${slug}`)
        .replace(/^ *publishable_key:.*\n/gm, '')
        .replace(/^( *)client_id: a$/m, '$&\n$1client_secret: b');
      writeFileSync(join(folder, `${slug}.yaml`), setUp);
      await run('provision', '-f', join(folder, `${slug}.yaml`));
    }
  }
  expect(inOrder(await rowsOf(slug))).toEqual(inOrder(rows));
});
