import { randomBytes } from 'node:crypto';
import { beforeAll, describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { isoCBOR } from '@simplewebauthn/server/helpers';
import { useMellon, withoutKafka } from './support/in-process.js';
import { outcomesOf, times } from './support/outcomes.js';

const mellon = useMellon(withoutKafka);
let app;
beforeAll(async () => void (app = await mellon.admin.createTenant()));

async function finishWith(makeCredential, more = {}) {
  const { session_id, challenge } = await app.browser(routes.startSignUp, {});
  return app.browser(routes.finishSignUp, { session_id, credential: makeCredential(challenge), ...more });
}

describe('signing up', () => {
  it.each(['user_123', 'auth0|5f/x@é.example', '名前 😀'])(
    'creates %s, who can then sign in by name',
    async (id) => {
      const { user, passkey, credential_id, session_token } = await app.signUp(id);
      expect(user).toMatchObject({ external_user_id: id, is_anonymous: false });
      expect(credential_id).toBe(passkey.id);
      expect(await app.validate(session_token)).toMatchObject({
        user_id: user.user_id,
        external_user_id: id,
      });
      expect((await app.signIn(passkey, { as: id })).user).toEqual(user);
    },
  );

  it('gives an anonymous user their own id as the external one', async () => {
    const { user, session_token } = await app.signUp();
    expect(user).toEqual({ user_id: user.user_id, external_user_id: user.user_id, is_anonymous: true });
    expect((await app.validate(session_token)).external_user_id).toBe(user.user_id);
  });

  it('keeps the external id out of the user handle', async () => {
    const { challenge } = await app.browser(routes.startSignUp, { external_user_id: 'ana@example.com' });
    expect(Buffer.from(challenge.user.id, 'base64url').toString()).not.toContain('ana');
  });

  it.each(['', ' padded', 'padded ', 'a\u0000b', 'line\nbreak', '\ud800', 'x'.repeat(256), 7])(
    'refuses the id %j',
    async (external_user_id) => {
      await expect(app.browser(routes.startSignUp, { external_user_id })).rejects.toMatchObject({
        code: 'validation_error',
        message: expect.stringContaining('external_user_id'),
      });
    },
  );
});

describe('an id that exists', () => {
  it('is refused with 409 before a passkey is made', async () => {
    await app.signUp('taken');
    await expect(app.browser(routes.startSignUp, { external_user_id: 'taken' })).rejects.toMatchObject({
      status: 409,
      code: 'user_already_exists',
    });
  });

  it('goes to exactly one of many who race for it, and the others leave nothing behind', async () => {
    const racing = await mellon.admin.createTenant();
    const started = await Promise.all(
      times(20, () => racing.browser(routes.startSignUp, { external_user_id: 'prize' })),
    );
    const finishes = started.map(({ session_id, challenge }) =>
      racing.browser(routes.finishSignUp, { session_id, credential: racing.newPasskey().attest(challenge) }),
    );
    expect(await outcomesOf(finishes)).toEqual({ ok: 1, user_already_exists: 19 });
    for (const table of ['users', 'passkeys', 'sessions']) {
      const rows = await mellon.query(`select from identity.${table} where organization_id = $1`, [
        racing.organizationId,
      ]);
      expect(rows).toHaveLength(1);
    }
  });

  it("includes another user's internal id", async () => {
    const { user } = await app.signUp('named');
    for (const id of [user.user_id, user.user_id.toUpperCase()]) {
      await expect(app.signUp(id)).rejects.toMatchObject({ code: 'user_already_exists' });
    }
  });

  it('is free in another organization', async () => {
    const [here, there] = [
      await app.signUp('twin'),
      await (await mellon.admin.createTenant()).signUp('twin'),
    ];
    expect(here.user.user_id).not.toBe(there.user.user_id);
  });

  it("cannot take over another user's credential id", async () => {
    const victim = await app.signUp();
    await expect(app.signUp(undefined, app.newPasskey({ id: victim.passkey.id }))).rejects.toMatchObject({
      code: 'credential_already_registered',
    });
    expect((await app.signIn(victim.passkey)).user).toEqual(victim.user);
  });
});

describe("the organization's registration", () => {
  const refusal = { status: 403, code: 'forbidden', message: expect.stringContaining('registration') };

  it('is anonymous by default, which refuses a chosen id', async () => {
    const { data } = await mellon.admin.call(routes.createOrganization, { name: 'By default' });
    const tenant = await mellon.admin.createTenant({ organizationId: data.id });
    await expect(tenant.signUp('chosen')).rejects.toMatchObject(refusal);
    expect((await tenant.signUp()).user.is_anonymous).toBe(true);
  });

  it('refuses everybody when it is ticket', async () => {
    const tenant = await mellon.admin.createTenant({ registration: 'ticket' });
    await expect(tenant.signUp('chosen')).rejects.toMatchObject(refusal);
    await expect(tenant.signUp()).rejects.toMatchObject(refusal);
  });

  it('is checked again at the finish', async () => {
    const tenant = await mellon.admin.createTenant();
    const { session_id, challenge } = await tenant.browser(routes.startSignUp, { external_user_id: 'late' });
    await mellon.admin.call(routes.updateOrganization, {
      orgId: tenant.organizationId,
      registration: 'anonymous',
    });
    const credential = tenant.newPasskey().attest(challenge);
    await expect(tenant.browser(routes.finishSignUp, { session_id, credential })).rejects.toMatchObject(
      refusal,
    );
  });
});

describe('authenticators in the field', () => {
  it.each(['ES256', 'RS256', 'Ed25519'])(
    '%s, with extension data that nobody asked for',
    async (algorithm) => {
      const passkey = app.newPasskey({ algorithm, extensions: new Map([['credProtect', 2]]) });
      const { user } = await app.signUp(undefined, passkey);
      expect((await app.signIn(passkey)).user).toEqual(user);
    },
  );

  it('a credential id of 1,023 bytes is accepted, and a longer one is a 400', async () => {
    const withId = (length) => app.newPasskey({ id: randomBytes(length).toString('base64url') });
    const { passkey } = await app.signUp(undefined, withId(1023));
    expect((await app.signIn(passkey)).authenticated).toBe(true);
    await expect(app.signUp(undefined, withId(1024))).rejects.toMatchObject({
      status: 400,
      message: expect.stringContaining('1,023 bytes'),
    });
  });

  it.each([[undefined], [['hybrid', 'telepathy']]])(
    'transports of %j are stored and handed back',
    async (transports) => {
      const { user, passkey } = await app.signUp(undefined, app.newPasskey({ transports }));
      const { challenge } = await app.browser(routes.startSignIn, { external_user_id: user.user_id });
      expect(challenge.allowCredentials).toEqual([{ type: 'public-key', id: passkey.id, transports }]);
    },
  );

  it('an Android origin passes exactly when its hash is listed', async () => {
    const [listed, other] = times(2, () => `android:apk-key-hash:${randomBytes(32).toString('base64url')}`);
    const tenant = await mellon.admin.createTenant({ origins: ['http://localhost:3000', listed] });
    const { passkey } = await tenant.signUp(undefined, tenant.newPasskey({ origin: listed }));
    expect((await tenant.signIn(passkey)).authenticated).toBe(true);
    await expect(tenant.signIn(passkey, { origin: other })).rejects.toMatchObject({
      code: 'origin_not_allowed',
    });
  });
});

describe('a credential that is not right', () => {
  const key = (...entries) => isoCBOR.encode(new Map(entries));
  const filled = (length) => new Uint8Array(length).fill(1);

  it.each([
    ['another origin', { origin: 'https://evil.example' }, 'origin_not_allowed', /evil\.example/],
    [
      "a frame in a stranger's page",
      { topOrigin: 'https://evil.example' },
      'origin_not_allowed',
      /evil\.example/,
    ],
    ['another RP ID', { rpId: 'example.com' }, 'invalid_credential', /RP ID/],
    ['no user present', { userPresent: false }, 'invalid_credential', /not present/],
    ['no user verification', { userVerified: false }, 'user_verification_required', /PIN/],
    ['a key that is not CBOR', { publicKey: Uint8Array.of(0xa5, 0xff) }, 'invalid_credential', /malformed/],
    ['a key that is not a map', { publicKey: isoCBOR.encode(7) }, 'invalid_credential', /malformed/],
    [
      'a key with no coordinates',
      { publicKey: key([1, 2], [3, -7], [-1, 1]) },
      'invalid_credential',
      /key is malformed/,
    ],
    [
      'a point that is not on the curve',
      { publicKey: key([1, 2], [3, -7], [-1, 1], [-2, filled(32)], [-3, filled(32)]) },
      'invalid_credential',
      /key is malformed/,
    ],
    [
      'a short RSA key',
      { publicKey: key([1, 3], [3, -257], [-1, filled(64)], [-2, Uint8Array.of(1, 0, 1)]) },
      'invalid_credential',
      /2,048/,
    ],
    [
      'an algorithm that was not offered',
      { publicKey: key([1, 3], [3, -65535]) },
      'invalid_credential',
      /algorithm/,
    ],
  ])('%s is refused', async (_, behaviour, code, message) => {
    await expect(finishWith((options) => app.newPasskey(behaviour).attest(options))).rejects.toMatchObject({
      code,
      message: expect.stringMatching(message),
    });
  });

  it.each([
    ['attestationObject', 'AAAA'],
    ['attestationObject', Buffer.alloc(30_000, 0x81).toString('base64url')],
    ['attestationObject', Buffer.from('9bffffffffffffffff', 'hex').toString('base64url')],
    ['clientDataJSON', 'bm90IGpzb24'],
  ])('a malformed %s is a 400 that says so (%#)', async (field, value) => {
    const broken = (options) => {
      const credential = app.newPasskey().attest(options);
      return { ...credential, response: { ...credential.response, [field]: value } };
    };
    await expect(finishWith(broken)).rejects.toMatchObject({
      status: 400,
      message: expect.stringContaining(field),
    });
  });

  it('an id other than the attested one is refused', async () => {
    const renamed = (options) => ({ ...app.newPasskey().attest(options), id: 'b3RoZXI', rawId: 'b3RoZXI' });
    await expect(finishWith(renamed)).rejects.toMatchObject({ code: 'invalid_credential' });
  });

  it('user verification can be made optional', async () => {
    const tenant = await mellon.admin.createTenant({ settings: { userVerification: 'preferred' } });
    const { passkey } = await tenant.signUp(undefined, tenant.newPasskey({ userVerified: false }));
    expect((await tenant.signIn(passkey)).signals.userVerification).toBe(false);
  });
});

describe('what the browser asks of the session', () => {
  const finish = (more) => finishWith((options) => app.newPasskey().attest(options), more);

  it.each([
    ['http://localhost:3000/home?tab=1', 'http://localhost:3000/home?tab=1'],
    ['https://evil.example/', undefined],
    ['http://localhost:3000@evil.example/', undefined],
    ['blob:http://localhost:3000/x', undefined],
    ['javascript:alert(1)', undefined],
  ])('success_url %s comes back as %s', async (success_url, expected) => {
    expect((await finish({ success_url })).redirect_url).toBe(expected);
  });

  it('a claim is refused, since the browser may set none', async () => {
    await expect(finish({ custom_claims: { role: 'admin' } })).rejects.toMatchObject({
      code: 'session_custom_claim_not_whitelisted',
    });
    await expect(finish({ custom_claims: { big: 'x'.repeat(3000) } })).rejects.toMatchObject({
      code: 'session_custom_claims_limit_exceeded',
    });
  });
});
