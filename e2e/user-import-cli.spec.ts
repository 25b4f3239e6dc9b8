import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { callRoute } from '@mellon/testing';
import { hash as bcrypt } from 'bcrypt';
import { enroll } from './support/accounts.js';
import { tokenOf } from './support/admin.js';
import { runCli } from './support/cli.js';
import { startInProcess, useMellon, withoutKafka } from './support/in-process.js';
import { codeOf, oidcTenant, password } from './support/oidc.js';
import { times } from './support/outcomes.js';

const mellon = useMellon(withoutKafka);
let folder;
beforeAll(async () => void (folder = await mkdtemp(join(tmpdir(), 'mellon-import-'))));
afterAll(() => rm(folder, { recursive: true }));

const ndjson = (rows) => rows.map((row) => `${JSON.stringify(row)}\n`).join('');
const linesOf = (text) =>
  text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
const rejected = async () => linesOf(await readFile(join(folder, 'rejected'), 'utf8'));

async function importing(orgId, content, flags = '', server = mellon) {
  if (content !== undefined) await writeFile(join(folder, 'users'), content);
  return runCli(
    server,
    `user import ${join(folder, 'users')} --org ${orgId} --rejects ${join(folder, 'rejected')} --json ${flags}`.trim(),
  );
}

it("joins Auth0's export and its password file, and accounts for every row", async () => {
  const acme = await oidcTenant(mellon);
  const users = [
    'Id,Given Name,Email,Email Verified,Blocked,Logins Count',
    "'auth0|5f1a,'Zoë,'zoe@example.com,true,,7",
    "'google-oauth2|108,'Zoë,'Zoe@example.com,true,,2",
    "'auth0|5f1b,'Max,'max@example.com,false,true,0",
    "'auth0|5f1c,'Kim,'kim@example.com,perhaps,,0",
  ];
  const file = gzipSync(users.join('\r\n'));
  for (const flags of ['--dry-run', '']) {
    const { code, json, stderr } = await importing(acme.orgId, file, flags);
    expect([code, json()]).toMatchObject([1, { total: 4, created: 2, failed: 2 }]);
    expect(stderr).toContain('Not imported: Logins Count.');
    expect(await rejected()).toMatchObject([
      {
        line: 3,
        field: 'email',
        reason: expect.stringContaining(flags ? 'an earlier row' : 'auth0|5f1a'),
        external_user_id: 'google-oauth2|108',
      },
      { line: 5, field: 'email_verified', reason: 'must be true or false' },
    ]);
  }
  const mended = ndjson((await rejected()).map((row) => ({ ...row, email_verified: true })));
  const again = await importing(acme.orgId, mended, '--shared-email omit');
  expect(again.stderr).not.toContain('Not imported');
  expect(again.json()).toMatchObject({
    created: 2,
    failed: 0,
    without_way_in: 1,
  });

  const hashes = ndjson([
    {
      _id: { $oid: '5f1a' },
      email: 'zoe@example.com',
      passwordHash: await bcrypt(password, 4),
      connection: 'db',
    },
  ]);
  expect((await importing(acme.orgId, hashes, '--update')).json()).toMatchObject({ updated: 1 });
  const visitor = await (await (await acme.addClient()).visit()).usePassword({ email: 'zoe@example.com' });
  expect((await visitor.tokens()).claims()).toMatchObject({
    external_user_id: 'auth0|5f1a',
    given_name: 'Zoë',
    email_verified: true,
  });
  expect((await runCli(mellon, `user progress --org ${acme.orgId} --json`)).json()).toEqual({
    activeUsers: 3,
    withPasskey: 0,
    share: 0,
    withoutWayIn: 1,
  });
});

it('goes on after the batches that an interrupted run had stored', async () => {
  const { organizationId } = await mellon.admin.createTenant();
  const rows = ndjson(
    times(1200, (index) => ({ user_id: `u${index}`, email: index % 400 === 0 ? 'bad' : null })),
  );
  await mellon.query("alter table identity.users add constraint interruption check (external_id <> 'u700')");
  expect((await importing(organizationId, rows)).stdout).toBe('');
  await mellon.query('alter table identity.users drop constraint interruption');

  const { json, stderr } = await importing(organizationId, undefined);
  expect(stderr).toContain('after the first 500 rows');
  // The third batch was under way when the second failed.
  expect(json()).toMatchObject({ total: 1200, created: 997, unchanged: 200, failed: 3 });
  expect((await rejected()).map(({ line }) => line)).toEqual([1, 401, 801]);
});

it('gives an address to the earlier of two rows, although the later one is in a quicker batch', async () => {
  const { organizationId } = await mellon.admin.createTenant();
  const rows = times(501, (index) => ({
    user_id: `u${index}`,
    email: index < 499 ? null : ['Zoe@example.com', 'zoe@example.com'][index - 499],
  }));
  expect((await importing(organizationId, ndjson(rows))).json()).toMatchObject({ created: 500, failed: 1 });
  expect(await rejected()).toMatchObject([{ line: 501, field: 'email' }]);
});

it('moves users to an empty server, where the same passkeys, passwords and roles work', async () => {
  const settings = { slug: 'shop' };
  const here = await oidcTenant(mellon, { settings });
  const [holder, person] = [await here.addPasskeyHolder(), await here.addPerson({ givenName: "'t Hart" })];
  await mellon.admin.call(routes.createRole, { appId: here.app.id, name: 'Editor' });
  await runCli(mellon, `user roles assign ${holder.userId} --org ${here.orgId} --role editor`);
  await here.app.signIn(holder.passkey, { signCount: 5 });
  const exported = (await runCli(mellon, `user export --org ${here.orgId} --password-hashes`)).stdout;

  await using empty = await startInProcess(withoutKafka);
  const there = await oidcTenant(empty, { settings });
  await empty.admin.call(routes.createRole, { appId: there.app.id, name: 'Editor' });
  expect((await importing(there.orgId, exported, '', empty)).json()).toMatchObject({ created: 2, failed: 0 });
  const again = await runCli(empty, `user export --org ${there.orgId} --password-hashes`);
  // An export goes by Mellon's ids, and ids made within one millisecond have no order.
  expect(new Set(linesOf(again.stdout))).toEqual(new Set(linesOf(exported)));
  expect((await there.app.signIn(holder.passkey, { signCount: 6 })).user.external_user_id).toBe(
    holder.userId,
  );
  expect(
    (await tokenOf(there.app, { assert: (options) => holder.passkey.assert(options, { signCount: 7 }) }))
      .roles,
  ).toEqual(['editor']);
  expect((await (await (await there.addClient()).visit()).usePassword(person)).page).toBe('elsewhere');
});

it('every export says whom it leaves out, or what of whom, and why', async () => {
  const { app, orgId, addPerson } = await oidcTenant(mellon);
  const [person, owner] = [await addPerson({ middleName: 'María' }), await addPerson()];
  await app.backend(routes.createUser, { external_user_id: 'plain' });
  const { user: stranger } = await app.signUp();
  const users = times(22, (index) => ({ external_user_id: `moved-${index}` }));
  await app.backend(routes.importUsers, { users });

  const { session_token } = await enroll(
    app,
    await app.backend(routes.issueTicket, { external_user_id: person.userId }),
  );
  const { secret } = await callRoute(mellon.url, routes.startTotp, {}, session_token);
  await callRoute(mellon.url, routes.confirmTotp, { code: codeOf(secret, mellon.clock) }, session_token);
  await mellon.admin.call(routes.setAdminRoles, { userId: owner.userId, roles: ['auditor'] });
  const old = await mellon.admin.createTenant({ organizationId: orgId });
  const { data: role } = await mellon.admin.call(routes.createRole, { appId: old.id, name: 'Editor' });
  await mellon.admin.call(routes.assignRoles, { userId: person.userId, roleIds: [role.id] });
  await mellon.admin.call(routes.archiveApplication, { appId: old.id });

  const warningsIn = ({ stderr }) => stderr.split('\n').filter((line) => line.startsWith('warning: '));
  const saying = (...pairs) => pairs.map(([why, who]) => expect.stringMatching(new RegExp(`${why}.*${who}`)));
  const ofEveryExport = [
    ['Second factors', person.email],
    ['Admin roles', owner.email],
  ];
  const [setUp, rows, withHashes, table] = await Promise.all(
    ['export', 'user export', 'user export --password-hashes', 'export users --json'].map((command) =>
      runCli(mellon, `${command} --org ${orgId}`),
    ),
  );

  expect(warningsIn(setUp)).toEqual(
    saying(
      ['signed up by themselves', `1 user: ${stranger.user_id}`],
      ['Imported users', '22 users: moved-.* and 2 more'],
      ['a backend created', '1 user: plain'],
      ['Passkeys', person.email],
      ['Passwords', '2 users'],
      ...ofEveryExport,
      ['archived', person.email],
    ),
  );
  expect(warningsIn(withHashes)).toEqual(
    saying(["Administrators' passwords", owner.email], ['Admin roles', owner.email]),
  );
  expect(warningsIn(rows)).toEqual([
    ...saying(
      ['--password-hashes', person.email],
      ["Administrators' passwords", owner.email],
      ['authenticator apps', person.email],
      ['Admin roles', owner.email],
    ),
  ]);
  expect(linesOf(rows.stdout)).toHaveLength(26);
  expect(linesOf(rows.stdout).filter((row) => row.self_registered)).toMatchObject([
    { external_user_id: stranger.user_id },
  ]);
  expect(table.json().data).toContainEqual(
    expect.objectContaining({ middle_name: 'María', two_factor_method: 'totp' }),
  );

  await mellon.admin.call(routes.archiveOrganization, { orgId, action: 'archive' });
  expect(warningsIn(await runCli(mellon, `export --org ${orgId}`))).toEqual(
    saying(['Archived organizations', '26 users']),
  );
});
