import { expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { decodeJwt } from 'jose';
import { parse } from 'yaml';
import { newAddress } from './support/accounts.js';
import { adminWith, refusal, unique } from './support/admin.js';
import { runCli } from './support/cli.js';
import { b2bTenant } from './support/companies.js';
import { useMellon, withoutKafka } from './support/in-process.js';

const mellon = useMellon(withoutKafka);

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const roles = (...slugs) => slugs.map((role) => ({ app: 'shop', role }));
const shop = { name: 'Shop', roles: [{ name: 'Owner' }, { name: 'Viewer' }] };
const globex = { name: 'Globex', slug: 'globex' };
const email = 'ana@globex.example';
const connection = (slug, company) => ({
  ...{ slug, name: 'SSO', type: 'google', company, client_id: 'a', client_secret: 'b' },
  ...{ enterprise: true, hosted_domains: ['globex.example'] },
});
const provision = (slug, parts, flags = '') =>
  runCli(mellon, `provision -f - ${flags}`.trim(), {
    input: JSON.stringify({
      version: '1.0',
      organizations: [{ name: 'Org', slug, applications: [shop], ...parts }],
    }),
  });
const read = async (route, input) => (await mellon.admin.call(route, input)).data;
const exportOf = async (orgId) => {
  const { stdout, stderr } = await runCli(mellon, `export --org ${orgId}`);
  return { stdout, stderr, organization: parse(stdout).organizations[0] };
};
const check = async (input) => (await runCli(mellon, 'provision -f - --check', { input })).code;

const everything = {
  applications: [{ ...shop, company_creation_enabled: true, company_creator_roles: ['owner'] }],
  connections: [connection('sso', 'globex')],
  companies: [{ ...globex, sso_only: true, auto_join: false, join_roles: roles('viewer') }],
  groups: [
    { name: 'Finance', slug: 'finance', roles: roles('viewer') },
    { name: 'Finance', slug: 'finance', company: 'globex', roles: roles('owner') },
  ],
  users: [
    {
      email,
      companies: [{ company: 'globex', admin: true, roles: roles('owner', 'viewer') }],
      groups: ['finance', 'globex:finance'],
    },
  ],
};

const exportedUsers = everything.users.map((user) => ({ ...user, external_user_id: expect.any(String) }));

it('creates companies, groups and members in one pass, and exports what it was given', async () => {
  const orgId = unique('org');
  expect((await provision(orgId, everything, '--dry-run')).stdout).toContain(
    `+ group member ${orgId}/${email} globex:finance`,
  );
  expect(await provision(orgId, everything)).toMatchObject({ code: 0 });
  expect(await read(routes.getMember, { orgId, companyId: 'globex', userId: email })).toMatchObject({
    admin: true,
    roles: [{ slug: 'owner' }, { slug: 'viewer' }],
  });
  expect(await provision(orgId, everything, '--check')).toMatchObject({ code: 0 });

  const { stdout, organization } = await exportOf(orgId);
  const { companies, groups } = everything;
  expect(organization).toEqual(expect.objectContaining({ companies, groups, users: exportedUsers }));
  expect(organization).toMatchObject({
    connections: [{ company: 'globex' }],
    applications: [{ company_creator_roles: ['owner'] }],
  });
  expect(await check(stdout)).toBe(0);
});

it('switches off the last connection of a company only together with its sso_only', async () => {
  const orgId = unique('org');
  await provision(orgId, everything);
  const connections = [{ ...connection('sso', undefined), enabled: false }];
  expect((await provision(orgId, { connections }, '--mode overwrite')).stderr).toContain('only way into');
  const companies = [{ ...globex, sso_only: false }];
  expect((await provision(orgId, { connections, companies }, '--mode overwrite')).code).toBe(0);
});

it('leaves what differs in a merge, and replaces the listed roles in an overwrite', async () => {
  const orgId = unique('org');
  await provision(orgId, everything);
  const changed = {
    companies: [{ ...globex, sso_only: false, join_roles: [] }],
    groups: [{ name: 'Money', slug: 'finance', company: 'globex' }],
    users: [{ email, companies: [{ company: 'globex', roles: roles('viewer') }] }],
  };
  expect((await provision(orgId, changed)).stdout).toContain(
    'roles: ["shop/owner","shop/viewer"] → ["shop/viewer"]',
  );
  expect((await exportOf(orgId)).organization.users).toEqual(exportedUsers);
  await provision(orgId, changed, '--mode overwrite');
  const { companies, groups, users } = (await exportOf(orgId)).organization;
  expect([companies, groups[1], users[0]]).toEqual([
    [{ ...globex, auto_join: false }],
    { ...everything.groups[1], name: 'Money' },
    { ...exportedUsers[0], companies: [{ company: 'globex', admin: true, roles: roles('viewer') }] },
  ]);
});

it('adds a user who exists, and again after their removal, and their token shows it', async () => {
  const { orgId, app, admin, addCompany, addUser, signInTo } = await b2bTenant(mellon);
  const [company, user] = [await addCompany('globex'), await addUser()];
  const [{ slug: organization_slug }, { slug }] = [
    await admin(routes.getOrganization),
    await admin(routes.getApplication),
  ];
  const who = { organization_slug, email: user.email, company: 'globex' };
  const manifest = {
    version: '1.0',
    groups: [
      { organization_slug, company: 'globex', name: 'Finance', roles: [{ app: slug, role: 'editor' }] },
    ],
    company_members: [{ ...who, roles: [{ app: slug, role: 'viewer' }] }],
    group_members: [{ ...who, group: 'finance' }],
  };
  await mellon.admin.call(routes.importManifest, { mode: 'merge', manifest });
  await company.call(routes.removeMember, { userId: user.userId });
  await mellon.admin.call(routes.importManifest, { mode: 'merge', manifest });
  expect(decodeJwt((await signInTo('globex', user)).session_token)).toMatchObject({
    app_id: app.id,
    roles: ['editor', 'viewer'],
    groups: ['globex/finance'],
  });
  expect(await read(routes.getOrganizationUser, { orgId, userId: user.userId })).toMatchObject({
    vouched: true,
  });
});

const long = (letter) => times(25, (index) => `${letter.repeat(80)}${index}`);
const large = {
  name: 'Shop',
  permissions: [...long('a'), ...long('b')].map((slug) => ({ name: 'P', slug })),
  roles: ['a', 'b'].map((slug) => ({ name: slug, slug, permissions: long(slug) })),
};
const member = (more) => ({ email, companies: [{ company: 'globex', ...more }] });

it.each([
  [
    'connections[0]',
    'no company "globx", here or on the server. Did you mean "globex"?',
    { connections: [connection('sso', 'globx')] },
  ],
  [
    'connections[5]',
    'A company may have 5',
    { connections: times(6, (n) => connection(`sso${n}`, 'globex')) },
  ],
  [
    'companies[0].sso_only',
    'until the company has a connection',
    { companies: [{ ...globex, sso_only: true }] },
  ],
  ['companies[1]', 'listed twice', { companies: [globex, { name: 'Globex' }] }],
  [
    'companies[0]',
    'no role "boss"',
    { companies: [{ ...globex, join_roles: roles('boss') }], users: [member()] },
  ],
  ['company_creator_roles', 'no such role', { applications: [{ ...shop, company_creator_roles: ['boss'] }] }],
  ['users[0].groups[0]', 'company:slug', { users: [{ email, groups: ['globex/finance'] }] }],
  [
    'users[0].groups[0]',
    'not a member',
    { groups: [{ name: 'A', company: 'globex' }], users: [{ email, groups: ['globex:a'] }] },
  ],
  [
    'users[0].groups[50]',
    'in 50 groups',
    { groups: times(51, (n) => ({ name: `g${n}` })), users: [{ email, groups: times(51, (n) => `g${n}`) }] },
  ],
  [
    'users[0].groups[0]',
    'bytes of roles',
    {
      applications: [large],
      groups: [{ name: 'G', company: 'globex', roles: roles('b') }],
      users: [{ ...member({ roles: roles('a') }), groups: ['globex:g'] }],
    },
  ],
])('refuses %s: %s', async (field, text, parts) => {
  const orgId = unique('org');
  const { code, stderr } = await provision(orgId, { companies: [globex], ...parts });
  expect([code, stderr.match(/^error: .*/gm)]).toEqual([1, [expect.stringContaining(text)]]);
  expect(stderr).toContain(field);
  await expect(read(routes.getOrganization, { orgId })).rejects.toMatchObject({ status: 404 });
});

it("does not count a company's connections towards the organization's", async () => {
  const connections = [
    connection('sso', 'globex'),
    ...times(100, (n) => connection(`own${n}`)),
    connection('sso2', 'globex'),
  ];
  expect(await provision(unique('org'), { companies: [globex], connections }, '--dry-run')).toMatchObject({
    code: 0,
  });
});

it('needs role:assign wherever the API does, and user:read to export companies', async () => {
  const organization_slug = unique('org');
  await provision(organization_slug, { ...everything, users: [{ email }] });
  const reading = ['org', 'app', 'client', 'role', 'permission', 'claim'].map((area) => `${area}:read`);
  const weak = await adminWith(mellon, {
    permissions: [
      ...reading,
      'import:write',
      'org:update',
      'app:update',
      'user:read',
      'user:create',
      'user:update',
    ],
  });
  const send = (list, row, dryRun = false) =>
    weak.call(routes.importManifest, {
      mode: 'overwrite',
      dryRun,
      manifest: { version: '1.0', [list]: [{ organization_slug, ...row }] },
    });

  for (const [list, row] of [
    ['applications', { name: 'Shop', company_creator_roles: ['viewer'] }],
    ['companies', { name: 'Initech', join_roles: roles('owner') }],
    ['companies', { ...globex, join_roles: roles('owner') }],
    ['companies', { ...globex, auto_join: true }],
    ['connections', connection('other', 'globex')],
    ['groups', { name: 'Sales' }],
    ['company_members', { email, company: 'globex' }],
    ['group_members', { email, group: 'finance' }],
  ]) {
    await expect(send(list, row)).rejects.toMatchObject(refusal('validation_error', /role:assign/));
    expect(await send(list, row, true)).toMatchObject({
      errors: [],
      warnings: [{ message: 'Applying this needs role:assign.' }],
    });
  }
  expect((await send('companies', { name: 'Initech' })).created).toHaveLength(1);

  const reader = await adminWith(mellon, { permissions: reading });
  const { data, warnings } = await reader.call(routes.exportSetUp, {
    organizationId: organization_slug,
    users: false,
  });
  expect(Object.keys(data.organizations[0])).toEqual(['name', 'slug', 'applications', 'groups']);
  expect([data.organizations[0].groups, warnings]).toEqual([
    [everything.groups[0]],
    [expect.stringContaining('they need user:read')],
  ]);
});

it('warns of all that an export leaves out', async () => {
  const { orgId, admin, addCompany, addUser } = await b2bTenant(mellon, {
    settings: { companyCreationEnabled: true },
  });
  const [company, user] = [await addCompany('globex'), await addUser()];
  await company.put(user);
  await company.call(routes.addCompanyDomain, { domain: 'globex.example' });
  await company.call(routes.inviteToCompany, { email: newAddress() });
  await user.call(routes.createOwnCompany, { name: 'Initech' });
  await admin(routes.createGroup, { name: 'Staff' });
  await admin(routes.addGroupMember, { groupId: 'staff', userId: user.userId });

  const { stdout, stderr, organization } = await exportOf(orgId);
  expect([organization.companies, await check(stdout)]).toEqual([[{ name: 'GLOBEX', slug: 'globex' }], 0]);
  expect(stderr.match(/(?<=warning: )\S+ \S+(?=.*: 1 in all)/g)).toEqual([
    'Companies that',
    "Companies' domains",
    'Open invitations',
    'Memberships of',
    'Places in',
  ]);
});
