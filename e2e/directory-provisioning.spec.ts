import { expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { parse } from 'yaml';
import { adminWith, refusal, unique } from './support/admin.js';
import { runCli } from './support/cli.js';
import { everyTable } from './support/every-table.js';
import { useMellon, withoutKafka } from './support/in-process.js';

const mellon = useMellon(withoutKafka);

const file = (slug, directories) =>
  JSON.stringify({
    version: '1.0',
    organizations: [{ name: 'Org', slug, companies: [{ name: 'Globex' }], directories }],
  });
const provision = (input, flags = '') => runCli(mellon, `provision -f - ${flags}`.trim(), { input });
const directoriesOf = async (orgId, company?) =>
  (await mellon.admin.call(routes.listDirectories, { orgId, company })).data;
const both = [{ name: 'Okta' }, { name: 'Entra', company: 'globex' }];

it('creates directories whose tokens work, and shows those once', async () => {
  const slug = unique('org');
  const plan = await provision(file(slug, both), '--dry-run');
  expect(plan.stdout).toContain(`+ directory ${slug}/Okta\n+ directory ${slug}/globex/Entra`);
  expect(plan.stdout).not.toContain('/scim/v2');

  const first = await provision(file(slug, both));
  expect(first.stderr).toContain('The secrets are shown only this once.');
  const shown = [...first.stdout.matchAll(/(\S+) +(\S+\/scim\/v2) +(\S+)/g)].map(([, id, url, token]) => ({
    id,
    url,
    token,
  }));
  expect([...(await directoriesOf(slug)), ...(await directoriesOf(slug, 'globex'))]).toMatchObject(
    shown.map(({ id, url }) => ({ id, url })),
  );
  expect(shown).toHaveLength(2);

  const again = await provision(file(slug, both), '--mode overwrite');
  expect(again.stdout).toContain('0 created, 0 updated, 4 unchanged.');
  const kept = JSON.stringify([again, mellon.log, await everyTable(mellon)]);
  for (const { url, token } of shown) {
    expect((await fetch(`${url}/Users`, { headers: { authorization: `Bearer ${token}` } })).status).toBe(200);
    expect(kept).not.toContain(token);
  }
});

it.each([
  ['directories[1]', 'listed twice', [{ name: 'Okta' }, { name: 'Okta' }]],
  ['directories[0]', 'There is no company "initech"', [{ name: 'Okta', company: 'initech' }]],
  ['directories[0]', 'token', [{ name: 'Okta', token: 'plum' }]],
  ['directories[10]', '10 directories at most', Array.from({ length: 11 }, (_, n) => ({ name: `D${n}` }))],
])('refuses %s: %s', async (field, text, directories) => {
  const slug = unique('org');
  const { code, stderr } = await provision(file(slug, directories));
  expect([code, stderr, stderr]).toEqual([1, expect.stringContaining(field), expect.stringContaining(text)]);
  await expect(directoriesOf(slug)).rejects.toMatchObject({ status: 404 });
});

it("takes the permissions that the API takes, and gives the operators' organization none", async () => {
  const slug = unique('org');
  await provision(file(slug, both));
  const manifest = (organization_slug) => ({
    version: '1.0',
    directories: [{ organization_slug, name: 'New' }],
  });
  const weak = await adminWith(mellon, {
    permissions: ['import:write', 'user:create', 'user:read', 'user:update', 'role:assign'],
  });
  await expect(
    weak.call(routes.importManifest, { mode: 'merge', manifest: manifest(slug) }),
  ).rejects.toMatchObject(refusal('validation_error', /user:suspend/));
  await expect(
    mellon.admin.call(routes.importManifest, { mode: 'merge', manifest: manifest('mellon-admin') }),
  ).rejects.toMatchObject(refusal('validation_error', /operators/));
});

it('exports directories by name, and says what it leaves out', async () => {
  const slug = unique('org');
  await provision(file(slug, both));
  const { token } = (await mellon.admin.call(routes.createDirectory, { orgId: slug, name: 'Okta' })).data;
  const { stdout, stderr } = await runCli(mellon, `export --org ${slug}`);
  expect(parse(stdout).organizations[0].directories).toEqual(both);
  expect(stdout).not.toContain(token);
  expect(stderr).toContain(
    `${slug}: Directories' tokens are left out, and so is what the directories have sent.`,
  );
  expect(stderr).toContain('2 directories of the organization are called "Okta".');
  expect((await provision(stdout, '--check')).code).toBe(0);

  const blind = await adminWith(mellon, {
    permissions: ['org:read', 'app:read', 'client:read', 'role:read', 'permission:read', 'claim:read'],
  });
  const { data, warnings } = await blind.call(routes.exportSetUp, { organizationId: slug, users: false });
  expect(data.organizations[0]).not.toHaveProperty('directories');
  expect(warnings).toContain('Directories are left out: they need user:read.');
});
