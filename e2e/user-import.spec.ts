import { randomBytes } from 'node:crypto';
import { beforeAll, describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { hash as bcrypt } from 'bcrypt';
import { enroll, newAddress } from './support/accounts.js';
import { adminWith, refusal, tokenOf, unique } from './support/admin.js';
import { useBrowser } from './support/browser.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { oidcTenant, password } from './support/oidc.js';
import { times } from './support/outcomes.js';

const mellon = useMellon(withoutKafka);
const browser = useBrowser();
let acme, app, web;
beforeAll(async () => {
  acme = await oidcTenant(mellon);
  app = acme.app;
  web = await acme.addClient();
  await mellon.admin.call(routes.createRole, { appId: app.id, name: 'Editor' });
  await mellon.admin.call(routes.createClaim, { appId: app.id, name: 'seats', claimType: 'number' });
});

const take = (users, options = {}) => app.backend(routes.importUsers, { users, ...options });
const one = async (row, options?) => (await take([row], options)).results[0];
const newRow = (more = {}) => ({ external_user_id: unique('auth0|user'), email: newAddress(), ...more });
const userOf = async ({ external_user_id }) =>
  (await mellon.query('select * from identity.users where external_id = $1', [external_user_id]))[0];
const eventCount = async () =>
  (await mellon.query("select count(*) from identity.events where type like 'user.%'"))[0].count;
const pageAfter = async (row, typed) => (await (await web.visit()).usePassword(row, typed)).page;

function foreignPasskey(algorithm = 'ES256') {
  const handle = Buffer.from(`auth0|${randomBytes(12).toString('hex')}`);
  const passkey = app.newPasskey({ algorithm, userHandle: handle.toString('base64url') });
  const method = {
    key_id: Buffer.from(passkey.id, 'base64url').toString('base64'),
    public_key: passkey.publicKey.toString('base64'),
    user_handle: handle.toString('base64'),
    relying_party_identifier: 'localhost',
  };
  return { passkey, method };
}

describe('an import', () => {
  it('gives each row its own result, and a bad one leaves no trace', async () => {
    const [first, halfGood] = [newRow(), newRow({ roles: ['editor'], claims: { seats: 'many' } })];
    const { results, summary } = await take([
      first,
      newRow({ email: first.email.toUpperCase() }),
      halfGood,
      newRow({ email: 'nobody' }),
      newRow({ emial: 'typo' }),
      newRow({ password_hash: 'md5:abc' }),
      newRow({ passkeys: [{ ...foreignPasskey().method, public_key: 'AAAA' }] }),
      newRow({ roles: ['pope'] }),
      {},
      null,
      newRow({ email_verified: false }),
    ]);
    expect(results.map(({ status, error }) => error?.field ?? status)).toEqual([
      ...['created', 'email', 'claims.seats', 'email', 'emial', 'password_hash', 'passkeys.0.public_key'],
      ...['roles', 'external_user_id', '', 'created'],
    ]);
    expect(results[1].error.message).toContain(first.external_user_id);
    expect(summary).toMatchObject({ total: 11, created: 2, failed: 9, without_way_in: 1 });
    expect(await userOf(halfGood)).toBeUndefined();
  });

  it("gives an id to one user, when it is one's own and another's former in batches that run at once", async () => {
    const ids = times(20, () => unique('auth0|user'));
    const runs = await Promise.all([
      take(ids.map((id) => ({ external_user_id: id }))),
      take(ids.map((id) => newRow({ former_ids: [id] }))),
    ]);
    expect(runs.map(({ summary }) => summary.created).sort()).toEqual([0, 20]);
  });

  it('publishes a new user with a password as created, and a later password as an update', async () => {
    const row = newRow({ password_hash: await bcrypt(password, 4) });
    const { user_id } = await one(row);
    const published = async () =>
      (
        await mellon.query(
          "select event_type from identity.audit_entries where target_id = $1 and event_type like 'user.%' order by created_at, id",
          [user_id],
        )
      ).map(({ event_type }) => event_type);
    expect(await published()).toEqual(['user.created']);
    await one({ ...row, password_hash: await bcrypt('another', 4) }, { mode: 'update' });
    expect(await published()).toEqual(['user.created', 'user.updated']);
  });

  it('changes nothing when repeated or rehearsed, however many run at once', async () => {
    const rows = times(20, () =>
      newRow({ given_name: 'Ana', roles: ['editor'], passkeys: [foreignPasskey().method] }),
    );
    const before = await eventCount();
    expect((await take(rows, { dry_run: true })).summary.created).toBe(20);
    expect(await eventCount()).toBe(before);

    const runs = await Promise.all(times(4, () => take(rows)));
    expect(runs.map(({ summary }) => [summary.created, summary.unchanged]).sort()).toEqual([
      [0, 20],
      [0, 20],
      [0, 20],
      [20, 0],
    ]);
    const after = await eventCount();
    expect((await take(rows, { mode: 'update' })).summary).toMatchObject({ unchanged: 20, not_applied: 0 });
    expect(await eventCount()).toBe(after);
  });

  it('answers in lines when asked, and refuses a batch that is too large', async () => {
    const response = await fetch(mellon.url + routes.importUsers.path, {
      method: 'POST',
      headers: {
        authorization: `Bearer ${app.secretKey}`,
        'content-type': 'application/json',
        accept: 'application/x-ndjson',
      },
      body: JSON.stringify({ users: [newRow(), {}] }),
    });
    expect(response.headers.get('content-type')).toMatch(/^application\/x-ndjson/);
    expect(
      (await response.text())
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line)),
    ).toMatchObject([
      { index: 0, status: 'created' },
      { index: 1, status: 'failed' },
      { summary: { total: 2 } },
    ]);
    await expect(take(times(101, () => newRow()))).rejects.toMatchObject(
      refusal('validation_error', /100 rows/),
    );
  });

  it.each(['ES256', 'RS256', 'Ed25519'])(
    'lets an %s passkey from elsewhere sign in at once, by name and discoverably',
    async (algorithm) => {
      const { passkey, method } = foreignPasskey(algorithm);
      const row = newRow({ passkeys: [method], roles: ['editor'], claims: { seats: '3' } });
      await one(row);
      expect((await app.signIn(passkey, { as: row.external_user_id })).user.external_user_id).toBe(
        row.external_user_id,
      );
      expect(await tokenOf(app, passkey)).toMatchObject({
        external_user_id: row.external_user_id,
        roles: ['editor'],
        'https://trymellon.dev/claims': { seats: 3 },
      });
      await expect(app.signIn(passkey, { userHandle: 'b3RoZXI' })).rejects.toMatchObject({ status: 400 });
      expect((await one(newRow({ passkeys: [method] }))).error.code).toBe('credential_already_registered');
    },
  );

  it('applies later blocks, addresses and hashes only when asked, and never passkeys', async () => {
    const [{ passkey, method }, later] = [foreignPasskey(), foreignPasskey()];
    const row = newRow({ passkeys: [method] });
    await one(row);
    const { session_token } = await app.signIn(passkey);
    const changed = {
      ...row,
      email: newAddress(),
      blocked: true,
      password_hash: await bcrypt(password, 4),
      passkeys: [later.method],
    };
    expect(await one(changed)).toMatchObject({
      status: 'unchanged',
      not_applied: ['email', 'blocked', 'password_hash', 'passkeys'],
    });
    expect(await one(changed, { mode: 'update' })).toMatchObject({
      status: 'updated',
      not_applied: ['passkeys'],
    });
    await expect(app.validate(session_token)).rejects.toMatchObject({ code: 'user_not_found' });

    await one({ ...changed, blocked: false }, { mode: 'update' });
    expect(await pageAfter(changed, password)).toBe('elsewhere');
    await app.signIn(passkey);
    await expect(app.signIn(later.passkey)).rejects.toMatchObject({ code: 'credential_not_found' });
  });

  it('lifts no suspension made here, and changes neither an administrator nor somebody who signed up with the id', async () => {
    const [suspended, administrator, squatted] = times(3, () => newRow());
    const { results } = await take([suspended, administrator]);
    await mellon.admin.call(routes.changeUserStatus, { userId: results[0].user_id, action: 'suspend' });
    await mellon.admin.call(routes.setAdminRoles, {
      orgId: acme.orgId,
      userId: results[1].user_id,
      roles: ['auditor'],
    });
    await app.signUp(squatted.external_user_id);
    const again = await take(
      [{ ...suspended, blocked: false }, { ...administrator, email: newAddress() }, squatted],
      { mode: 'update' },
    );
    expect(again.results.map(({ status, error }) => error?.code ?? status)).toEqual([
      'unchanged',
      'forbidden',
      'user_already_exists',
    ]);
  });

  it('takes no row without an id for an earlier one, or for somebody who has an id', async () => {
    const [email, named] = [newAddress(), newRow()];
    await one(named);
    const rows = [{ email }, { email, roles: ['editor'] }, { email: named.email, roles: ['editor'] }];
    const outcomes = async () =>
      (await take(rows, { mode: 'update', shared_email: 'omit' })).results.map(
        ({ status, error }) => error?.code ?? status,
      );
    expect(await outcomes()).toEqual(['created', 'email_already_taken', 'email_already_taken']);
    expect(await outcomes()).toEqual(['unchanged', 'email_already_taken', 'email_already_taken']);
  });

  it('keeps a block, a chosen id and a password that was set here, and plants no passkey in another application', async () => {
    const [blocked, squatted, changed] = [
      newRow({ status: 'active', blocked: true, email_verified: null }),
      newRow(),
      newRow(),
    ];
    const planted = newRow({
      passkeys: [{ ...foreignPasskey().method, relying_party_identifier: 'example.com' }],
    });
    const { results } = await take([blocked, { ...squatted, self_registered: true }, changed, planted]);
    expect([(await userOf(blocked)).status, results[3].error.field]).toEqual([
      'suspended',
      'passkeys.0.rp_id',
    ]);
    expect((await one(squatted)).error.code).toBe('user_already_exists');

    await mellon.admin.call(routes.setUserPassword, {
      orgId: acme.orgId,
      userId: results[2].user_id,
      password,
    });
    expect(
      await one({ ...changed, password_hash: await bcrypt('older', 4) }, { mode: 'update' }),
    ).toMatchObject({ status: 'unchanged', not_applied: ['password_hash'] });
  });

  it('upgrades a bcrypt hash at the next sign-in, and does not bring it back', async () => {
    const row = newRow({ password_hash: (await bcrypt('contraseña', 4)).replace('2b', '2y') });
    const { user_id } = await one(row);
    const stored = async () =>
      (await mellon.query('select hash from identity.passwords where user_id = $1', [user_id]))[0].hash;
    expect([await pageAfter(row, 'wrong'), await stored()]).toEqual(['login', row.password_hash]);
    expect([await pageAfter(row, 'contraseña'), await stored()]).toEqual([
      'elsewhere',
      expect.stringMatching(/^\$argon2id/),
    ]);
    expect((await one(row, { mode: 'update' })).status).toBe('unchanged');
    expect(await pageAfter(row, 'contraseña')).toBe('elsewhere');
    expect(
      JSON.stringify(await mellon.query('select * from identity.events')) + mellon.log.join(),
    ).not.toContain(row.password_hash.slice(7));
  });

  it('sends no code to an unverified address, and can take a shared one off the second user', async () => {
    const [unverified, verified] = [newRow({ email_verified: false }), newRow()];
    const twin = newRow({ email: verified.email });
    expect((await take([unverified, verified, twin], { shared_email: 'omit' })).results[2]).toMatchObject({
      status: 'created',
      not_applied: ['email'],
      has_way_in: false,
    });
    for (const { email } of [unverified, verified]) await (await web.visit()).submit('magic-link', { email });
    await mellon.mail.received(verified.email);
    expect(mellon.mail.to(unverified.email)).toEqual([]);
  });
});

describe('an enrollment link', () => {
  const linksFor = async (external_user_ids, more = {}, tenant = app) =>
    (await tenant.backend(routes.issueEnrollmentLinks, { external_user_ids, ...more })).links;

  it('lasts for days, works once, and counts towards the progress', async () => {
    const tenant = await mellon.admin.createTenant();
    const rows = [
      newRow({ email_verified: false }),
      newRow({ email_verified: false }),
      newRow({ blocked: true }),
    ];
    await tenant.backend(routes.importUsers, { users: rows });
    const links = await linksFor([...rows.map((row) => row.external_user_id), 'stranger'], {}, tenant);
    expect(links.map(({ error }) => error?.code)).toEqual([
      undefined,
      undefined,
      expect.any(String),
      'not_found',
    ]);

    const [first, second] = links
      .slice(0, 2)
      .map(({ enrollment_url }) => ({ ticket_id: enrollment_url.split('=')[1] }));
    await using _ = { [Symbol.asyncDispose]: () => Promise.resolve(mellon.clock.advance(-8 * 86_400)) };
    mellon.clock.advance(6 * 86_400);
    await enroll(tenant, first);
    await expect(enroll(tenant, first)).rejects.toMatchObject({ code: 'ticket_already_consumed' });
    mellon.clock.advance(2 * 86_400);
    await expect(enroll(tenant, second)).rejects.toThrow(/expired/);
    expect(await tenant.backend(routes.getMigrationProgress, {})).toEqual({
      active_users: 2,
      with_passkey: 1,
      share: 0.5,
      without_way_in: 1,
    });
  });

  it('ends with the next one, and with the address that it was for', async () => {
    const row = newRow();
    await one(row);
    const links = await linksFor(times(7, () => row.external_user_id));
    const use = ({ enrollment_url }) => enroll(app, { ticket_id: enrollment_url.split('=')[1] });
    await expect(use(links[5])).rejects.toThrow(/expired/);
    await one({ ...row, email: newAddress() }, { mode: 'update' });
    await expect(use(links[6])).rejects.toThrow(/expired/);
  });

  it('leads only back to the application', async () => {
    for (const redirect_url of [
      'https://evil.example/',
      'javascript:alert(1)',
      'http://localhost:3000.evil.example/',
    ])
      await expect(linksFor(['anybody'], { redirect_url })).rejects.toMatchObject(
        refusal('validation_error', /redirect_url/),
      );
  });

  it('adds a passkey on the hosted page, which then leads back', async () => {
    const row = newRow();
    await one(row);
    const [{ enrollment_url }] = await linksFor([row.external_user_id], {
      redirect_url: `${app.origin}/welcome`,
    });
    await using device = await browser.newDevice();
    const { page } = device;
    await page.route(`${app.origin}/**`, (route) => route.fulfill({ body: 'Welcome' }));
    await page.goto(enrollment_url);
    await page.getByRole('button').click();
    await page.waitForURL(`${app.origin}/welcome`);
    expect(
      await mellon.query('select from identity.passkeys where user_id = $1', [(await userOf(row)).id]),
    ).toHaveLength(1);
  });
});

it('an export holds password hashes only for whoever could set a password', async () => {
  const { token } = await adminWith(mellon, { organizationId: acme.orgId, roles: ['auditor'] });
  const download = (query) =>
    fetch(`${mellon.url}/api/admin/organizations/${acme.orgId}/migration/export${query}`, {
      headers: { authorization: `Bearer ${token}` },
    });
  await acme.addPerson();
  const plain = await (await download('')).text();
  expect([
    plain.includes('external_user_id'),
    plain.includes('password_hash'),
    (await download('?passwordHashes=true')).status,
  ]).toEqual([true, false, 403]);
});
