import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { decodeJwt } from 'jose';
import { newAddress } from './support/accounts.js';
import { runCli } from './support/cli.js';
import { b2bTenant } from './support/companies.js';
import { comeBack, connect, newSubject } from './support/connections.js';
import { useDns } from './support/enterprise.js';
import { everyTable } from './support/every-table.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { errorOf } from './support/oidc.js';
import { startUpstream } from './support/upstream.js';

const mellon = useMellon(withoutKafka);
const dns = useDns();
let upstream;
beforeAll(async () => void (upstream = await startUpstream()));
afterAll(() => upstream.close());

const enterprise = 'urn:ietf:params:scim:schemas:extension:enterprise:2.0:User';
const off = { op: 'Replace', path: 'active', value: 'False' };
const on = { op: 'replace', value: { active: true } };

function scimClient({ url, token }) {
  async function send(method, path, body?) {
    const headers = {
      authorization: `Bearer ${token}`,
      ...(body && { 'content-type': 'application/scim+json' }),
    };
    const response = await fetch(url + path, { method, headers, body: body && JSON.stringify(body) });
    const text = await response.text();
    return { ...(text && JSON.parse(text)), code: response.status };
  }
  return {
    send,
    add: (userName, more = {}) => send('POST', '/Users', { userName, ...more }),
    patch: (path, ...Operations) => send('PATCH', path, { Operations }),
    find: async (filter, endpoint = '/Users') =>
      (await send('GET', `${endpoint}?filter=${encodeURIComponent(filter)}`)).Resources.map(({ id }) => id),
  };
}

async function scene(company?) {
  const acme = await b2bTenant(mellon);
  const globex = await acme.addCompany('globex');
  const [{ recordName, recordValue }] = (
    await globex.call(routes.addCompanyDomain, { domain: 'globex.example' })
  ).domains;
  dns.set(recordName, [[recordValue]]);
  await globex.call(routes.verifyCompanyDomain, { domain: 'globex.example' });
  const directory = await acme.admin(routes.createDirectory, { name: 'Directory', company });
  const userOf = ({ userId }) => acme.admin(routes.getOrganizationUser, { userId });
  return { ...acme, globex, directory, userOf, scim: scimClient(directory) };
}

describe("the organization's directory", () => {
  it("follows Entra's requests for a user", async () => {
    const { admin, scim } = await scene();
    const [email, later] = [newAddress(), newAddress()];
    expect(await scim.find('userName eq "Ana"')).toEqual([]);
    const { id, code } = await scim.add('Ana', {
      ...{ externalId: 'a1', active: true, meta: { resourceType: 'User' }, roles: [] },
      emails: [{ primary: true, type: 'work', value: email }],
      name: { givenName: 'Ana', familyName: 'Ruiz' },
    });
    expect(code).toBe(201);
    expect(await scim.add('ANA')).toMatchObject({ code: 409, scimType: 'uniqueness' });
    for (const filter of [
      'userName eq "ana"',
      'externalId eq "a1"',
      `emails[type eq "work"].value eq "${email}"`,
      'name.familyName sw "ru" and not (title pr)',
    ])
      expect(await scim.find(filter)).toEqual([id]);

    expect(
      await scim.patch(
        `/Users/${id}`,
        { op: 'Replace', path: 'emails[type eq "work"].value', value: later },
        { op: 'Add', path: 'phoneNumbers[type eq "mobile"].value', value: '555' },
        { op: 'Add', path: `${enterprise}:manager`, value: 'boss' },
        { op: 'replace', value: { 'name.familyName': 'Sanz' } },
      ),
    ).toMatchObject({
      name: { givenName: 'Ana', familyName: 'Sanz' },
      phoneNumbers: [{ type: 'mobile', value: '555' }],
      [enterprise]: { manager: { value: 'boss' } },
    });
    expect(await admin(routes.listOrganizationUsers)).toMatchObject([
      { email: later, emailVerified: true, familyName: 'Sanz', vouched: true },
    ]);
    expect((await scim.send('DELETE', `/Users/${id}`)).code).toBe(204);
    expect((await scim.send('GET', `/Users/${id}`)).code).toBe(404);
    expect(await admin(routes.listOrganizationUsers)).toMatchObject([{ status: 'suspended' }]);
  });

  it("follows Okta's requests for users and a group, and Entra's for its members", async () => {
    const { admin, scim } = await scene();
    const [ana, bob] = [
      await scim.add(newAddress(), { password: 'never kept', groups: [] }),
      await scim.add(newAddress()),
    ];
    expect(await everyTable(mellon)).not.toContain('never kept');
    expect(await scim.send('GET', '/Users?startIndex=2&count=1')).toMatchObject({
      totalResults: 2,
      startIndex: 2,
      Resources: [{ id: bob.id }],
    });
    expect(
      await scim.send('PUT', `/Users/${ana.id}`, {
        id: ana.id,
        userName: ana.userName,
        title: 'Boss',
        active: true,
      }),
    ).toMatchObject({ title: 'Boss' });

    const { id } = await scim.send('POST', '/Groups', { displayName: 'Sales', members: [] });
    const path = `/Groups/${id}`;
    const membersAfter = async (operation) => {
      expect((await scim.patch(path, operation)).code).toBe(204);
      const inMellon = await admin(routes.listGroupMembers, { groupId: 'sales' });
      expect((await scim.send('GET', path)).members ?? []).toHaveLength(inMellon.length);
      return inMellon.map(({ email }) => email).sort();
    };
    const both = [ana, bob].map((each) => ({ value: each.id, display: each.userName }));
    expect(await membersAfter({ op: 'add', path: 'members', value: both })).toEqual(
      [ana.userName, bob.userName].sort(),
    );
    expect(await membersAfter({ op: 'remove', path: `members[value eq "${ana.id}"]` })).toEqual([
      bob.userName,
    ]);
    expect(await membersAfter({ op: 'replace', path: 'members', value: [both[0]] })).toEqual([ana.userName]);
    expect(await scim.find(`id eq "${id}" and members[value eq "${ana.id}"]`, '/Groups')).toEqual([id]);
    expect(
      await membersAfter({ op: 'Remove', path: 'members', value: [{ $ref: null, value: ana.id }] }),
    ).toEqual([]);
    await membersAfter({ op: 'replace', value: { id, displayName: 'Selling' } });
    expect(await admin(routes.listGroups)).toMatchObject([{ slug: 'sales', name: 'Selling' }]);
    await scim.send('DELETE', path);
    expect(await admin(routes.listGroups)).toEqual([]);
  });

  it('ends the sessions of somebody whom it deactivates, for good', async () => {
    const { addClient, addUser, scim, userOf } = await scene();
    const [client, ana] = [await addClient(), await addUser()];
    const { id } = await scim.add(ana.email);
    const tokens = await client.signIn(ana);
    const events = mellon.listen('identity');
    await scim.patch(`/Users/${id}`, off);
    await events.heard('session.revoked', { user_id: ana.userId });
    await scim.patch(`/Users/${id}`, on);
    expect(await errorOf(client.refresh(tokens))).toBe('invalid_grant');
    expect(await userOf(ana)).toMatchObject({ status: 'active' });
  });

  it('forgets a user who is purged', async () => {
    const { app, addUser, scim } = await scene();
    const ana = await addUser();
    const { id } = await scim.add(ana.email, { title: 'Keeper of secrets' });
    await scim.add(ana.email);
    await app.backend(routes.deleteUser, { user: ana.userId, purge: true });
    expect((await scim.send('GET', `/Users/${id}`)).code).toBe(404);
    const stored = await everyTable(mellon);
    for (const text of ['Keeper of secrets', ana.email]) expect(stored).not.toContain(text);
  });
});

describe("a company's directory", () => {
  it('can neither take over nor suspend an account outside its domains', async () => {
    const { addUser, globex, scim, signInTo, userOf } = await scene('globex');
    const [stranger, guest] = [await addUser(), await addUser()];
    await globex.put(guest, ['editor']);
    const before = [await userOf(stranger), await userOf(guest)];
    const paths = [];
    for (const { email } of [stranger, guest]) {
      const path = `/Users/${(await scim.add(email, { name: { givenName: 'Mallory' } })).id}`;
      await scim.patch(path, { op: 'replace', path: 'userName', value: newAddress('globex.example') }, off);
      paths.push(path);
    }
    expect([await userOf(stranger), await userOf(guest)]).toEqual(before);
    await expect(signInTo('globex', guest)).rejects.toMatchObject({ code: 'access_denied' });
    for (const path of paths) await scim.patch(path, on);
    expect(decodeJwt((await signInTo('globex', guest)).session_token).roles).toEqual(['editor']);
    await expect(signInTo('globex', stranger)).rejects.toMatchObject({ code: 'access_denied' });
  });

  it('deactivates somebody whatever address comes with that, and brings back nobody who has left', async () => {
    const { addUser, globex, scim, userOf } = await scene('globex');
    const [own, guest] = [await addUser(newAddress('globex.example')), await addUser()];
    await globex.put(guest);
    const [ofOwn, ofGuest] = [await scim.add(own.email), await scim.add(guest.email)];
    await scim.patch(`/Users/${ofOwn.id}`, { op: 'replace', path: 'userName', value: newAddress() }, off);
    expect(await userOf(own)).toMatchObject({ status: 'suspended', email: own.email });
    await guest.call(routes.leaveCompany, { company: 'globex' });
    for (const operation of [off, on]) await scim.patch(`/Users/${ofGuest.id}`, operation);
    expect(await globex.call(routes.listMembers)).toEqual([]);
  });

  it('finds a contractor who has signed in before, and keeps them out once it has deleted them', async () => {
    const acme = await scene('globex');
    const { addClient, globex, scim } = acme;
    await connect(mellon, acme, upstream, { enterprise: true, company: 'globex' });
    const [client, there] = [await addClient(), newSubject({ email: newAddress() })];
    async function membersOnArrival() {
      await comeBack(
        await (await client.visit({ company: 'globex' })).follow('Continue with Partner'),
        upstream,
        there,
      );
      return globex.call(routes.listMembers);
    }
    const [{ userId }] = await membersOnArrival();
    await scim.send('DELETE', `/Users/${(await scim.add(there.email)).id}`);
    expect(await membersOnArrival()).toEqual([]);
    await scim.add(there.email);
    expect(await membersOnArrival()).toMatchObject([{ userId }]);
  });

  it('creates somebody who then signs in at its provider, until it deactivates them', async () => {
    const acme = await scene('globex');
    const { addClient, globex, scim } = acme;
    await connect(mellon, acme, upstream, { enterprise: true, company: 'globex' });
    const client = await addClient();
    const there = newSubject({ email: newAddress('globex.example') });
    const { id } = await scim.add(there.email);
    await scim.send('POST', '/Groups', { displayName: 'Sales', members: [{ value: id }] });
    const arrive = async () =>
      comeBack(
        await (
          await client.visit({ company: 'globex', scope: 'openid groups offline_access' })
        ).follow('Continue with Partner'),
        upstream,
        there,
      );

    const tokens = await (await arrive()).tokens();
    expect(await globex.call(routes.listMembers)).toHaveLength(1);
    expect(tokens.claims().groups).toEqual(['globex/sales']);
    await scim.patch(`/Users/${id}`, off);
    expect(await errorOf(client.refresh(tokens))).toBe('invalid_grant');
    await arrive();
    expect(await globex.call(routes.listMembers)).toEqual([]);
  });
});

describe('a directory', () => {
  it('sees nothing of another, and only with its latest token', async () => {
    const { admin, directory, scim } = await scene();
    const { id } = await scim.add(newAddress());
    const other = scimClient(await admin(routes.createDirectory, { name: 'Other', company: 'globex' }));
    expect((await other.send('GET', '/Users')).totalResults).toBe(0);
    expect((await other.patch(`/Users/${id}`, off)).code).toBe(404);
    expect(
      (await other.send('POST', '/Groups', { displayName: 'Theirs', members: [{ value: id }] })).code,
    ).toBe(400);
    expect((await other.send('GET', '/Groups')).totalResults).toBe(0);

    const rotated = await admin(routes.rotateDirectoryToken, { directoryId: directory.id });
    const codeOf = async (each) => (await scimClient(each).send('GET', '/Users')).code;
    const { url } = (await scene()).directory;
    expect([await codeOf(directory), await codeOf({ ...rotated, url }), await codeOf(rotated)]).toEqual([
      401, 401, 200,
    ]);
    await admin(routes.deleteDirectory, { directoryId: directory.id });
    expect(await codeOf(rotated)).toBe(401);
  });

  it('refuses what is past a limit, applies none of it, and logs why', async () => {
    const { directory, orgId, scim } = await scene();
    const path = `/Users/${(await scim.add('ana')).id}`;
    const title = { op: 'add', path: 'title', value: 'x' };
    for (const filter of [
      `userName eq "${'a'.repeat(2000)}"`,
      `${'('.repeat(51)}title pr${')'.repeat(51)}`,
      'password pr',
      'userName eq',
    ])
      expect(await scim.send('GET', `/Users?filter=${encodeURIComponent(filter)}`)).toMatchObject({
        code: 400,
        scimType: 'invalidFilter',
      });
    expect((await scim.patch(path, ...Array(1001).fill(title))).code).toBe(413);
    expect((await scim.patch(path, { ...title, value: 'x'.repeat(110_000) })).code).toBe(413);
    expect(await scim.patch(path, title, { ...title, path: 'id' })).toMatchObject({
      code: 400,
      scimType: 'mutability',
    });
    expect(await scim.send('GET', path)).not.toHaveProperty('title');

    await scim.add('bob', { shoeSize: 44 });
    const { stdout } = await runCli(mellon, `directory requests ${directory.id} --org ${orgId} --refused`);
    expect(stdout).toMatch(/POST +\/Users +400 +bob +User has no attribute shoeSize/);
    expect(stdout).not.toMatch(/ 201 /);
  });
});
