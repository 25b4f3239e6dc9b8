import { expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { newAddress } from './support/accounts.js';
import { runCli } from './support/cli.js';
import { b2bTenant } from './support/companies.js';
import { useDns } from './support/enterprise.js';
import { useMellon, withoutKafka } from './support/in-process.js';

const mellon = useMellon(withoutKafka);
const zone = useDns();

async function setUp() {
  const tenant = await b2bTenant(mellon);
  const run = (line, ...more) => runCli(mellon, [...line.split(' '), ...more, '--org', tenant.orgId]);
  async function ok(line, ...more) {
    const result = await run(line, ...more);
    expect(result).toMatchObject({ code: 0 });
    return result;
  }
  const read = async (line, ...more) => (await ok(`${line} --json`, ...more)).json();
  return { ...tenant, run, ok, read };
}
const failure = (text) => ({ code: 1, stderr: expect.stringContaining(text) });

it('manages a company with its members, and reads its audit trail by slug', async () => {
  const { addUser, run, ok, read } = await setUp();
  const { email } = await addUser();
  const { id } = await read(
    'company create --name Globex --join-role viewer --logo-url https://globex.example/logo.png',
  );
  await ok('company create --name Initech');
  expect(
    await read('company update globex --auto-join off --two-factor-policy required --logo-url', ''),
  ).toMatchObject({
    id,
    autoJoin: false,
    twoFactorPolicy: 'required',
    logoUrl: null,
    joinRoleIds: [expect.any(String)],
  });
  expect(await run('company update globex --sso-only on')).toMatchObject(
    failure('--sso-only: cannot be set'),
  );
  expect((await read('company list --search glob')).data).toMatchObject([{ id }]);

  await ok(`company member put globex ${email} --role owner --role viewer --admin on`);
  expect((await ok('company member list globex')).stdout).toMatch(/active +true +owner, viewer/);
  expect((await ok(`user companies ${email}`)).stdout).toMatch(/globex +Globex +true +owner, viewer/);
  expect((await read(`user companies ${email}`)).data[0].roles[0]).toMatchObject({ slug: 'owner' });
  await ok(`company member put globex ${email} --role`, '');
  expect(await read(`company member show globex ${email}`)).toMatchObject({ admin: true, roles: [] });
  await ok(`company member remove globex ${email}`);

  const { data: entries } = await read('audit list --company globex');
  expect(new Set(entries.map(({ metadata }) => metadata.company_id))).toEqual(new Set([id]));
  expect(entries.map(({ eventType }) => eventType)).toContain('company.member_removed');
  expect(await runCli(mellon, 'audit list --company globex')).toMatchObject(failure('give --org too'));

  expect(await run('company delete globex')).toMatchObject(failure('--force'));
  await ok('company delete globex --force');
  expect(await run('company show globex')).toMatchObject(failure('There is no company'));
  expect((await read(`audit list --company ${id} --event company.deleted`)).data).toHaveLength(1);
});

it('invites, proves a domain, connects a provider and sets what an application says of companies', async () => {
  const { app, addCompany, ok, read } = await setUp();
  await addCompany('globex');
  const email = newAddress();
  const { id } = await read(`company invite globex ${email} --role editor --admin on`);
  expect((await ok('company invitation list globex')).stdout).toMatch(/true +editor/);
  await mellon.mail.received(email, 0);
  await ok(`company invitation resend globex ${id}`);
  await mellon.mail.received(email, 1);
  await ok(`company invitation revoke globex ${id}`);
  expect((await read('company invitation list globex')).data).toEqual([]);

  const added = await ok('company domain add globex --domain globex.example');
  const [, name, value] = /`mellon company domain verify`:\n {2}(\S+)\. TXT "(.+)"/.exec(added.stderr);
  zone.set(name, [[value]]);
  expect((await read('company domain verify globex --domain globex.example')).domains).toMatchObject([
    { verifiedAt: expect.any(String) },
  ]);
  expect((await read('company domain remove globex --domain globex.example')).domains).toEqual([]);

  await ok(
    'connection create --company globex --enterprise on --slug sso --name SSO --type google --hosted-domains globex.example --client-id a --client-secret b',
  );
  expect((await read('connection list --company globex')).data).toMatchObject([{ company: 'globex' }]);
  expect((await read('connection list')).data).toEqual([]);

  expect(
    await read(
      `app update ${app.id} --company-required on --company-creation on --company-creator-roles owner,viewer`,
    ),
  ).toMatchObject({
    companyRequired: true,
    companyCreationEnabled: true,
    companyCreatorRoles: ['owner', 'viewer'],
  });
});

it("keeps a company's group apart from the organization's of the same slug", async () => {
  const { admin, addCompany, addUser, run, ok, read } = await setUp();
  const user = await addUser();
  await (await addCompany('globex')).put(user);
  await ok('group create --name Finance --role staff');
  const { id } = await read('group create --company globex --name Finance --role viewer');
  await ok('group update finance --company globex --roles editor,owner');
  expect((await ok('group list --company globex')).stdout).toMatch(/finance +Finance +editor, owner/);
  expect((await ok('group show finance')).stdout).toMatch(/roles +staff/);
  expect(await run(`group show ${id} --company globex`)).toMatchObject(failure("only the group's slug"));

  await ok(`group member add finance ${user.email} --company globex`);
  expect((await ok('group member list globex:finance')).stdout).toContain(user.email);
  expect((await read(`user groups ${user.email} --company globex`)).data).toMatchObject([{ id }]);
  expect((await read(`user groups ${user.email}`)).data).toEqual([]);
  await ok(`group member remove ${id} ${user.email}`);
  expect((await read(`group member list ${id}`)).data).toEqual([]);

  expect(await run('group delete finance')).toMatchObject(failure('--force'));
  await ok('group delete finance --force');
  expect([
    await admin(routes.listGroups),
    await admin(routes.listGroups, { company: 'globex' }),
  ]).toMatchObject([[], [{ id }]]);
});
