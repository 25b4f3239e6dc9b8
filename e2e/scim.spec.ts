import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { eventually, workspaceRoot } from '@mellon/testing';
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

  it.each([
    ['lock', 'unlock', { status: 'locked', lockedReason: 'Lost laptop' }],
    ['deactivate', 'reactivate', { status: 'inactive' }],
  ])(
    "keeps somebody out after an administrator's %s, and does not undo that",
    async (action, undoing, before) => {
      const { admin, addUser, scim, userOf } = await scene();
      const ana = await addUser();
      const path = `/Users/${(await scim.add(ana.email)).id}`;
      const move = (action) =>
        admin(routes.changeUserStatus, { userId: ana.userId, action, reason: 'Lost laptop' });
      await move(action);
      for (const operation of [off, off]) await scim.patch(path, operation);
      await expect(move(undoing)).rejects.toMatchObject({ code: 'invalid_transition' });
      expect(await userOf(ana)).toMatchObject({ status: 'suspended' });
      await scim.patch(path, on);
      expect(await userOf(ana)).toMatchObject(before);
    },
  );

  it('ends a page of groups before it has too many members, and cuts no group short', async () => {
    const { scim } = await scene();
    const ids = [];
    for (const displayName of ['A', 'B', 'C', 'D'])
      ids.push((await scim.send('POST', '/Groups', { displayName })).id);
    await using _ = {
      [Symbol.asyncDispose]: () =>
        mellon.query('delete from identity.directory_members where group_id = any ($1)', [ids]),
    };
    await mellon.query(
      `insert into identity.directory_members select id, lpad(to_hex(n), 32, '0')::uuid
       from unnest($1::uuid[], $2::int[]) groups (id, size), generate_series(1, size) n`,
      [ids, [1, 9999, 10_001, 100_001]],
    );
    const sizesFrom = async (query) => {
      const { totalResults, itemsPerPage, Resources } = await scim.send('GET', `/Groups?${query}`);
      expect([totalResults, itemsPerPage]).toEqual([4, Resources.length]);
      return Resources.map(({ members }) => members?.length);
    };
    expect(await sizesFrom('startIndex=1')).toEqual([1, 9999]);
    expect(await sizesFrom('startIndex=3')).toEqual([10_001]);
    expect(await scim.send('GET', '/Groups?startIndex=4')).toMatchObject({ code: 400, scimType: 'tooMany' });
    expect(await sizesFrom('excludedAttributes=members')).toEqual(Array(4).fill(undefined));
  });

  it.each(['holds', 'has deleted'])(
    'forgets the earlier names of a purged user whom it %s',
    async (state) => {
      const { admin, app, addUser, directory, scim } = await scene();
      const ana = await addUser();
      const emails = [{ value: newAddress() }];
      const path = `/Users/${(await scim.add(ana.email)).id}`;
      await scim.send('PUT', path, { userName: 'Maiden name', emails });
      for (const userName of [ana.email, 'MAIDEN NAME', 'Somebody else'])
        await scim.add(userName, { shoeSize: 44 });
      await scim.send('PUT', path, { userName: 'Refused name', shoeSize: 44 });
      await scim.send('PUT', path, { userName: 'Married name', emails });
      if (state === 'has deleted') await scim.send('DELETE', path);
      const subjects = async () =>
        (await admin(routes.listDirectoryRequests, { directoryId: directory.id })).flatMap(
          ({ subject }) => subject ?? [],
        );
      expect(await subjects()).toHaveLength(4);
      await app.backend(routes.deleteUser, { user: ana.userId, purge: true });
      expect(await subjects()).toEqual(['Somebody else']);
    },
  );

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

  it('gives its account to nobody whose address the provider doubts', async () => {
    const acme = await scene('globex');
    await connect(mellon, acme, upstream, { enterprise: true, company: 'globex' });
    const [client, email] = [await acme.addClient(), newAddress('globex.example')];
    await acme.scim.add(email);
    const [{ userId }] = await acme.globex.call(routes.listMembers);
    async function linksAfter(email_verified) {
      const visitor = await (await client.visit({ company: 'globex' })).follow('Continue with Partner');
      await comeBack(visitor, upstream, newSubject({ email, email_verified }));
      return (await mellon.query('select from identity.user_identities where user_id = $1', [userId])).length;
    }
    expect([await linksAfter(false), await linksAfter('false'), await linksAfter(true)]).toEqual([0, 0, 1]);
  });

  it('gives back the roles that a member had at their latest deactivation', async () => {
    const { addUser, globex, scim, signInTo } = await scene('globex');
    const guest = await addUser();
    await globex.put(guest, ['owner']);
    const path = `/Users/${(await scim.add(guest.email)).id}`;
    await scim.patch(path, off);
    await globex.put(guest, ['viewer']);
    for (const operation of [off, off]) await scim.patch(path, operation);
    expect(await globex.call(routes.listMembers)).toEqual([]);
    await scim.patch(path, on);
    expect(decodeJwt((await signInTo('globex', guest)).session_token).roles).toEqual(['viewer']);
  });

  it('puts even an inactive user into 50 groups at most, and counts none that is deleted', async () => {
    const { scim } = await scene('globex');
    const { id } = await scim.add(newAddress('globex.example'), { active: false });
    const addGroup = (n) =>
      scim.send('POST', '/Groups', { displayName: `Group ${n}`, members: [{ value: id }] });
    const first = await addGroup(1);
    for (let n = 2; n <= 50; n++) await addGroup(n);
    expect(await addGroup(51)).toMatchObject({ code: 400, detail: 'A user may be in 50 groups at most.' });
    await scim.send('DELETE', `/Groups/${first.id}`);
    expect((await addGroup(51)).code).toBe(201);
  });

  it('leaves nothing of what it has said once the company is deleted', async () => {
    const [orderly, raced, staying] = [await scene('globex'), await scene('globex'), await scene('globex')];
    await staying.scim.add(newAddress(), { title: 'Still employed' });
    for (const { scim } of [orderly, raced]) {
      await scim.add(newAddress(), { title: 'Erased title' });
      await scim.send('DELETE', `/Users/${(await scim.add(newAddress(), { title: 'Erased leaver' })).id}`);
      await scim.send('POST', '/Groups', { displayName: 'Sales', externalId: 'Erased group' });
      await scim.add('Erased refusal', { shoeSize: 44 });
    }
    await expect(orderly.globex.call(routes.deleteCompany)).rejects.toMatchObject({ code: 'in_use' });
    await orderly.admin(routes.deleteDirectory, { directoryId: orderly.directory.id });
    await orderly.globex.call(routes.deleteCompany);

    // The deletion does not see a directory that is created at the same moment.
    const hide = (isHidden) =>
      mellon.query('update identity.directories set is_deleted = $2 where id = $1', [
        raced.directory.id,
        isHidden,
      ]);
    await hide(true);
    await raced.globex.call(routes.deleteCompany);
    await hide(false);

    // Pruning runs at the start, and then once a minute.
    await mellon.restart();
    await eventually('the erasure', async () => !(await everyTable(mellon)).includes('Erased '));
    expect(await everyTable(mellon)).toContain('Still employed');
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

  it('answers the deepest and the longest filter that it takes', async () => {
    const { scim } = await scene();
    const { id } = await scim.add('ana', { title: 'Boss', ims: [{ value: 'ana' }] });
    for (const filter of [`${'not '.repeat(498)}title pr`, Array(200).fill('ims pr').join(' or ')])
      expect(await scim.send('POST', '/Users/.search', { filter })).toMatchObject({ Resources: [{ id }] });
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

it('hostile filters and PATCHes are refused or answered quickly in a process with little memory', async () => {
  const script = join(workspaceRoot, 'e2e/support/hostile-scim.js');
  const { stdout } = await promisify(execFile)(process.execPath, ['--max-old-space-size=64', script], {
    timeout: 20_000,
  });
  const results = JSON.parse(stdout);
  const [tooLong, unreadable, tooMany, tooOften] = [
    '2000 characters and 50 brackets',
    'cannot be read',
    '1000 operations',
    'long lists too often',
  ].map((text) => expect.stringContaining(text));
  expect(Object.fromEntries(results.map(({ name, outcome }) => [name, outcome]))).toEqual({
    'a long filter': tooLong,
    'too many brackets': tooLong,
    'deep brackets': 'answered',
    'deep negation': 'answered',
    'a long chain': 'answered',
    'an open string of line breaks': unreadable,
    'an open string of quotes': unreadable,
    'an operator that every object has': unreadable,
    'too many operations': tooMany,
    'too many without a path': tooMany,
    'a long path': expect.stringContaining('has no attribute'),
    'many operations': 'answered',
    'many operations on a list': tooOften,
    'a whole list, entry by entry': 'answered',
    'many long chains': tooOften,
    'many deep negations': tooOften,
    'long chains over long values': tooOften,
    'entries that are there already': tooOften,
    'values that multiply': tooOften,
    'many members': 'answered',
    'many chains of members': 'answered',
  });
  expect(results.filter(({ cpuMs }) => cpuMs > 500)).toEqual([]);
});
