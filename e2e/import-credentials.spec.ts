import { pbkdf2Sync, randomBytes, scryptSync } from 'node:crypto';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { hash as argon2 } from '@node-rs/argon2';
import { Secret, TOTP } from 'otpauth';
import { newAddress } from './support/accounts.js';
import { unique } from './support/admin.js';
import { b2bTenant } from './support/companies.js';
import { connect, pastOffer, useProvider } from './support/connections.js';
import { everyTable } from './support/every-table.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { codeOf, linkIn, password } from './support/oidc.js';
import { startUpstream } from './support/upstream.js';

const mellon = useMellon(withoutKafka);
let acme, web, upstream;
beforeAll(async () => {
  [acme, upstream] = await Promise.all([b2bTenant(mellon), startUpstream()]);
  web = await acme.addClient();
  await connect(mellon, acme, upstream);
});
afterAll(() => upstream.close());

const base64 = (bytes) => bytes.toString('base64');
const salt = randomBytes(16);
const pbkdf2 = (digest, length) =>
  `$pbkdf2-${digest}$i=1000$${base64(salt)}$${base64(pbkdf2Sync(password, salt, 1000, length, digest))}`;
const password_hash = pbkdf2('sha256', 32);

const take = async (users, options = {}) =>
  (await acme.admin(routes.importOrganizationUsers, { users, ...options })).results;
const one = async (row, options?) => (await take([row], options))[0];
const newRow = (more = {}) => ({
  external_user_id: unique('old'),
  email: newAddress(),
  email_verified: true,
  ...more,
});
const afterPassword = async (row, typed?) => (await web.visit()).usePassword(row, typed);
const isIn = async (visitor) => (await pastOffer(visitor)).url.searchParams.has('code');

describe('an imported hash', () => {
  // The vector is that of the README of firebase/scrypt.
  const firebase =
    '$fbscrypt$v=1,n=14,r=8,p=1,ss=Bw==,sk=jxspr8Ki0RYycVU8zykbdLGjFQ3McFUH0uiiTvC8pVMXAn210wjLNmdZJzxUECKbm0QsEmYUSDzZvpjeJ9WmXA==$42xEC+ixf3L2lw==$lSrfV15cpx95/sZS2W9c9Kp6i/LVgQNDNC/qzrCnh1SAyZvqmZqAjTdn3aoItz+VHjoZilo78198JAdRuid5lQ==';

  it.each([
    ['PBKDF2 with SHA-1 and a long key', () => pbkdf2('sha1', 64)],
    ['PBKDF2 with SHA-256', () => password_hash],
    ['PBKDF2 with SHA-512 and its length', () => pbkdf2('sha512', 64).replace('i=', 'l=64,i=')],
    [
      'scrypt',
      () =>
        `$scrypt$r=8,p=2,ln=8$${base64(salt)}$${base64(scryptSync(password, salt, 40, { N: 256, r: 8, p: 2 }))}`,
    ],
    [
      'Argon2 in another order',
      async () =>
        (await argon2(password, { memoryCost: 64, timeCost: 3 })).replace('m=64,t=3,p=1', 't=3,p=1,m=64'),
    ],
    ["Firebase's scrypt", () => firebase, 'user1password'],
  ])('of %s takes only its password, and is then replaced', async (_, hash, typed = password) => {
    const row = newRow({ password_hash: await hash() });
    const { user_id } = await one(row);
    expect(await isIn(await afterPassword(row, `${typed}x`))).toBe(false);
    expect(await isIn(await afterPassword(row, typed))).toBe(true);
    const [stored] = await mellon.query('select hash from identity.passwords where user_id = $1', [user_id]);
    expect(stored.hash).toMatch(/^\$argon2id\$v=19\$m=19456,t=2,p=1\$/);
  });

  it.each([
    [password_hash.replace('i=1000', 'i=2000001'), '2,000,000 iterations'],
    [password_hash.replace('i=1000', 'i=1000,i=9'), 'the parameters i'],
    [firebase.replace('n=14', 'n=18'), '128 MB'],
    [`$scrypt$ln=16,r=8,p=8$${base64(salt)}$${base64(salt)}`, 'two passes'],
    [`$pbkdf2-sha1$i=1$${base64(salt)}$AAAA`, 'PHC string format'],
  ])('past its cap or malformed is refused (%#)', async (hash, cause) =>
    expect((await one(newRow({ password_hash: hash }))).error).toMatchObject({
      field: 'password_hash',
      message: expect.stringContaining(cause),
    }),
  );

  it("opens nothing if Firebase's signer key is empty", async () => {
    const row = newRow({ password_hash: firebase.replace(/sk=[^$]*/, 'sk=') });
    await one(row);
    expect(await isIn(await afterPassword(row, 'anything'))).toBe(false);
  });

  it('is ranked by its work, so that a refusal waits for the slowest', async () => {
    const hashes = [password_hash, pbkdf2('sha512', 64), firebase, '$scrypt$ln=10,r=8,p=2$a$b'];
    const costs = await mellon.query(
      'select identity.cost_of(hash)::int as cost from unnest($1::text[]) hash',
      [hashes],
    );
    expect(costs.map(({ cost }) => cost)).toEqual([1000, 3000, 131_072, 16_384]);
  });
});

describe('a second factor', () => {
  const newApp = (more = {}) => ({ secret: new Secret().base32, ...more });
  const codeFrom = (app) => new TOTP(app).generate({ timestamp: mellon.clock.now().getTime() });

  it('moves with its parameters, is stored sealed, and each code works once', async () => {
    const totp = [newApp(), newApp({ algorithm: 'SHA512', digits: 8, period: 60 })];
    const row = newRow({ password_hash, totp });
    await one(row);
    expect(await one(row, { mode: 'update' })).toMatchObject({ status: 'unchanged' });
    expect(await everyTable(mellon)).not.toContain(totp[0].secret);

    const withCode = async (code) => isIn(await (await afterPassword(row)).submit('second-factor', { code }));
    const code = codeFrom(totp[1]);
    expect([await withCode(code), await withCode(code)]).toEqual([true, false]);
    expect(await one({ ...row, totp: [newApp()] }, { mode: 'update' })).toMatchObject({
      status: 'unchanged',
      not_applied: ['second_factor'],
    });
    mellon.clock.advance(60);
    expect(await withCode(codeFrom(totp[0]))).toBe(true);
  });

  it('that did not move is replaced only by whoever has the password and the mailbox', async () => {
    const row = newRow({ password_hash, second_factor: 'unknown' });
    await one(row);
    const byLink = await web.visit();
    await byLink.open(linkIn(await byLink.sendFor(mellon, 'magic-link', row)));
    expect((await byLink.submit()).text).toContain('Sign in with your password');

    const visitor = await afterPassword(row);
    expect(visitor.page).toBe('two-factor-verify');
    expect((await visitor.copy().open(`${visitor.url.pathname}/authenticator`)).page).toBe(
      'two-factor-verify',
    );
    await visitor.submit('second-factor', { code: (await mellon.mail.received(row.email, 1)).code });
    expect(visitor.page).toBe('two-factor-setup');
    await visitor.submit('authenticator', {
      code: codeOf(visitor.find(/id="secret">([^<]*)/), mellon.clock),
    });
    expect(visitor.page).toBe('recovery-codes');

    expect(await one({ ...row, totp: [newApp()] }, { mode: 'update' })).toMatchObject({
      status: 'unchanged',
      not_applied: ['second_factor'],
    });
    expect((await afterPassword(row)).text).toContain('authenticator app');
  });

  it('that did not move is not replaced through a provider, which may hold the mailbox, nor without a mailbox', async () => {
    const [linked, unverified] = [{}, { email_verified: false, password_hash }].map((more) =>
      newRow({
        second_factor: 'unknown',
        identities: [{ connection: 'partner', subject: unique('sub') }],
        ...more,
      }),
    );
    expect((await take([linked, unverified])).map(({ cannot_sign_in }) => cannot_sign_in)).toEqual([
      'factor_without_first',
      'factor_without_mailbox',
    ]);
    expect(
      (await useProvider(await web.visit(), upstream, { sub: linked.identities[0].subject })).text,
    ).toContain('did not move');
    expect((await afterPassword(unverified)).text).toContain('did not move');
  });
});

describe('a row', () => {
  it("links an identity, so that the provider's first sign-in finds the user", async () => {
    const identities = [
      { connection: 'partner', subject: unique('sub') },
      { connection: 'oidc', subject: 'a protocol names no provider' },
    ];
    const [first, second] = await take([newRow({ identities }), newRow({ identities })]);
    expect([first.not_imported, second.error.code]).toEqual([['identities.oidc'], 'already_exists']);
    expect((await one(newRow({ identities }))).error.field).toBe('identities');
    const visitor = await pastOffer(
      await useProvider(await web.visit(), upstream, { sub: identities[0].subject }),
    );
    expect((await visitor.tokens()).claims().sub).toBe(first.user_id);
  });

  it('that is repeated adds a factor and a link that came late, and nothing else', async () => {
    const row = newRow({ password_hash });
    await one(row);
    const later = {
      ...row,
      given_name: 'Ana',
      second_factor: 'unknown',
      identities: [{ connection: 'partner', subject: unique('sub') }],
    };
    expect([await one(later), await one(later)]).toMatchObject(
      ['updated', 'unchanged'].map((status) => ({ status, not_applied: ['profile'] })),
    );
    expect((await afterPassword(row)).page).toBe('two-factor-verify');
  });

  it('of a supplement finds its user by a former id, and creates nobody', async () => {
    const row = newRow({ former_ids: [unique('auth0|db')] });
    const { user_id } = await one(row);
    const supplements = [row.former_ids[0], 'nobody'].map((external_user_id) => ({
      external_user_id,
      password_hash,
    }));
    expect(await take(supplements, { supplement: true })).toMatchObject([
      { status: 'updated', user_id },
      { error: { code: 'user_not_found' } },
    ]);
    expect(await isIn(await afterPassword(row))).toBe(true);
    expect((await one(newRow({ former_ids: [row.external_user_id] }))).error.field).toBe('former_ids');
  });

  it("sets the claims that its metadata names, but from the user's own only those that they may set", async () => {
    await acme.admin(routes.createClaim, { name: 'plan', claimType: 'string' });
    await acme.admin(routes.createClaim, { name: 'seats', claimType: 'number' });
    await acme.admin(routes.createClaim, { name: 'theme', claimType: 'string', clientSettable: true });
    const { user_id, not_imported } = await one(
      newRow({
        metadata: { plan: 'free', seats: 'many', other: 1 },
        user_metadata: { plan: 'gold', theme: 'dark' },
      }),
    );
    expect(not_imported.sort()).toEqual(['metadata.other', 'metadata.seats', 'user_metadata.plan']);
    const values = await mellon.query(
      'select value from identity.user_claims where user_id = $1 order by value',
      [user_id],
    );
    expect(values).toEqual([{ value: 'dark' }, { value: 'free' }]);
  });

  it('joins groups and companies only for an administrator, and undoes no removal', async () => {
    const globex = await acme.addCompany('globex');
    await acme.admin(routes.createGroup, { name: 'Staff' });
    const row = newRow({ groups: ['staff'], companies: [{ company: 'globex' }] });
    expect((await acme.app.backend(routes.importUsers, { users: [row] })).results[0].error.code).toBe(
      'forbidden',
    );
    expect((await one({ ...row, groups: ['lost'] })).error).toMatchObject({
      field: 'groups',
      code: 'not_found',
    });
    const { user_id: userId } = await one(row);
    await globex.call(routes.removeMember, { userId });
    expect(await one(row, { mode: 'update' })).toMatchObject({
      status: 'unchanged',
      not_applied: ['companies'],
    });
  });

  it('says in a dry run why its user could not sign in', async () => {
    const { id, publicKey, userHandle } = acme.app.newPasskey({ userHandle: 'AAAA' });
    const passkey = {
      credential_id: id,
      public_key: base64(publicKey),
      user_handle: userHandle ?? 'AAAA',
      rp_id: 'tenant.auth0.example',
    };
    const rows = [
      { password_hash, email: newAddress() },
      { password_hash, email: newAddress(), blocked: true },
      { password_hash },
      { passkeys: [passkey] },
      { identities: [{ connection: 'twitter', subject: '1' }] },
      { email: newAddress() },
    ];
    const results = await take(
      rows.map((row) => ({ external_user_id: unique('old'), ...row })),
      { dryRun: true },
    );
    expect(results.map(({ cannot_sign_in }) => cannot_sign_in)).toEqual([
      ...[undefined, 'not_active', 'password_without_address'],
      ...['passkey_elsewhere', 'provider_missing', 'no_way_in'],
    ]);
  });
});
