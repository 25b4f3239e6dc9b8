import { beforeAll, describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { useMellon, withoutKafka } from './support/in-process.js';
import { somebodyWaits, transaction } from './support/locks.js';
import { outcomesOf, times } from './support/outcomes.js';

let app, events;
const mellon = useMellon(withoutKafka);
beforeAll(async () => {
  app = await mellon.admin.createTenant();
  events = mellon.listen('identity', 'ceremony');
});

async function prepare(passkey, tenant = app) {
  const { session_id, challenge } = await tenant.browser(routes.startSignIn, {});
  return { session_id, credential: passkey.assert(challenge) };
}

describe('signing in', () => {
  it('finds the user from a discoverable passkey, and publishes how', async () => {
    const { passkey, user } = await app.signUp('ana');
    expect((await app.browser(routes.startSignIn, {})).challenge.allowCredentials).toEqual([]);

    const signedIn = await app.browser(routes.finishSignIn, await prepare(passkey), {
      'x-request-id': 'trace-1',
    });
    expect(signedIn).toMatchObject({
      authenticated: true,
      user,
      signals: { userVerification: true, backupEligible: true, backupStatus: true },
    });
    expect(await events.heard('auth.authenticated', { user_id: user.user_id })).toMatchObject({
      specversion: '1.0',
      source: '/mellon/identity',
      subject: user.user_id,
      requestid: 'trace-1',
      actortype: 'user',
      data: { external_user_id: 'ana', application_id: app.id, method: 'passkey', credential_id: passkey.id },
    });
  });

  it("opens a stream of its own and never lengthens the user's", async () => {
    const { passkey, user } = await app.signUp();
    const length = async () =>
      (await mellon.query('select from identity.events where stream_id = $1', [user.user_id])).length;
    const before = await length();
    await app.signIn(passkey);
    expect([before, await length()]).toEqual([2, 2]);
  });

  it('answers no_credentials for an unknown id', async () => {
    await expect(app.browser(routes.startSignIn, { external_user_id: 'nobody' })).rejects.toMatchObject({
      status: 404,
      code: 'no_credentials',
    });
  });

  it('takes an empty userHandle for none, which will do only when the user was named', async () => {
    const { passkey } = await app.signUp('handle');
    expect((await app.signIn(passkey, { as: 'handle', userHandle: '' })).authenticated).toBe(true);
    await expect(app.signIn(passkey, { userHandle: '' })).rejects.toMatchObject({
      code: 'invalid_credential',
    });
    await expect(app.signIn(passkey, { userHandle: 'b3RoZXI' })).rejects.toMatchObject({
      code: 'invalid_credential',
    });
  });

  it('shares passkeys among applications of one organization that have the same RP ID', async () => {
    const { passkey, user } = await app.signUp();
    const sibling = await mellon.admin.createTenant({ organizationId: app.organizationId });
    expect((await sibling.signIn(passkey)).user).toEqual(user);
  });
});

describe('the signature counter', () => {
  it('may stay 0 for ever, also in sign-ins at the same moment', async () => {
    const { passkey } = await app.signUp(undefined, app.newPasskey({ backupEligible: false }));
    expect(await outcomesOf(times(20, () => app.signIn(passkey)))).toEqual({ ok: 20 });
  });

  it('must rise for a device-bound passkey', async () => {
    const { passkey } = await app.signUp(undefined, app.newPasskey({ backupEligible: false, signCount: 5 }));
    for (const signCount of [5, 4, 0]) {
      await expect(app.signIn(passkey, { signCount })).rejects.toMatchObject({ code: 'replay_detected' });
    }
    expect(await outcomesOf(times(8, () => app.signIn(passkey, { signCount: 2 ** 32 - 1 })))).toEqual({
      ok: 1,
      replay_detected: 7,
    });
  });

  it('need not rise for a synced passkey: that is published as a risk, and the stored value stays', async () => {
    const { passkey, user } = await app.signUp(undefined, app.newPasskey({ signCount: 9 }));
    await app.signIn(passkey, { signCount: 3 });
    await events.heard('auth.risk_detected', { user_id: user.user_id, reason: 'counter_not_increased' });
    expect(
      await mellon.query(
        'select sign_count from identity.passkey_usage join identity.passkeys p on p.id = passkey_id where user_id = $1',
        [user.user_id],
      ),
    ).toEqual([{ sign_count: '9' }]);
  });

  it('a changed backup-eligible flag is accepted and recorded, once', async () => {
    const { passkey, user } = await app.signUp(undefined, app.newPasskey({ backupEligible: false }));
    await app.signIn(passkey, { backupEligible: true });
    const { session_token } = await app.signIn(passkey, { backupEligible: true });
    await events.heard('auth.authenticated', { session_id: (await app.validate(session_token)).session_id });
    expect(
      events.matching('auth.risk_detected', { user_id: user.user_id }).map(({ data }) => data.reason),
    ).toEqual(['backup_eligibility_changed']);
  });
});

describe('what is refused', () => {
  it('all but one of many copies of the same finish', async () => {
    const finish = await prepare((await app.signUp()).passkey);
    expect(await outcomesOf(times(30, () => app.browser(routes.finishSignIn, finish)))).toEqual({
      ok: 1,
      challenge_not_found: 29,
    });
  });

  it('a wrong signature, which is published and locks nobody out', async () => {
    const { passkey } = await app.signUp('victim');
    const forged = app.newPasskey({ id: passkey.id });
    expect(await outcomesOf(times(15, () => app.signIn(forged, { as: 'victim' })))).toEqual({
      invalid_credential: 15,
    });
    await events.heard('auth.failed', {
      external_user_id: 'victim',
      reason: 'invalid_credential',
      purpose: 'sign_in',
    });
    expect((await app.signIn(passkey)).authenticated).toBe(true);
  });

  it.each([
    ['another origin', { origin: 'http://localhost:3001' }, 'origin_not_allowed'],
    ['another RP ID', { rpId: 'example.com' }, 'invalid_credential'],
    ['no user verification', { userVerified: false }, 'user_verification_required'],
    ['no user present', { userPresent: false }, 'invalid_credential'],
  ])('%s', async (_, behaviour, code) => {
    await expect(app.signIn((await app.signUp()).passkey, behaviour)).rejects.toMatchObject({ code });
  });

  it('an answer to another challenge', async () => {
    const { passkey } = await app.signUp();
    const [first, second] = [await prepare(passkey), await prepare(passkey)];
    await expect(
      app.browser(routes.finishSignIn, { ...first, credential: second.credential }),
    ).rejects.toMatchObject({
      code: 'challenge_mismatch',
    });
  });

  it('a challenge of another purpose', async () => {
    const { passkey } = await app.signUp();
    const { session_id, challenge } = await app.browser(routes.startSignUp, {});
    const credential = passkey.assert({ challenge: challenge.challenge, rpId: 'localhost' });
    await expect(app.browser(routes.finishSignIn, { session_id, credential })).rejects.toMatchObject({
      code: 'challenge_not_found',
    });
  });

  it('a challenge of another application, which stays good for its own', async () => {
    const finish = await prepare((await app.signUp()).passkey);
    const sibling = await mellon.admin.createTenant({ organizationId: app.organizationId });
    await expect(sibling.browser(routes.finishSignIn, finish)).rejects.toMatchObject({
      code: 'challenge_not_found',
    });
    expect((await app.browser(routes.finishSignIn, finish)).authenticated).toBe(true);
  });

  it("another tenant's passkey, even under the same RP ID and origin", async () => {
    const { passkey } = await app.signUp();
    const other = await mellon.admin.createTenant();
    await expect(other.signIn(passkey)).rejects.toMatchObject({ code: 'credential_not_found' });
  });

  it("another user's passkey for a named user, without calling it unknown", async () => {
    await app.signUp('named');
    await expect(app.signIn((await app.signUp()).passkey, { as: 'named' })).rejects.toMatchObject({
      code: 'invalid_credential',
    });
  });
});

describe('when the database has something to say', () => {
  it('a look-up that fails is a 503, and never "unknown credential"', async () => {
    const finish = await prepare((await app.signUp()).passkey);
    await using blocker = await transaction(mellon);
    await blocker.query('lock table identity.passkeys');
    const outcome = outcomesOf([app.browser(routes.finishSignIn, finish)]);
    await mellon.query('select pg_terminate_backend($1)', [await somebodyWaits(mellon, blocker)]);
    expect(await outcome).toEqual({ service_unavailable: 1 });
  });

  it('a sign-in that meets a suspension half-way waits for it, and opens no session', async () => {
    const { passkey, user } = await app.signUp();
    const setStatus = 'update identity.users set status = $2 where id = $1';
    await using suspension = await transaction(mellon);
    await suspension.query(setStatus, [user.user_id, 'suspended']);

    const outcome = outcomesOf([app.signIn(passkey)]);
    await somebodyWaits(mellon, suspension);
    await suspension.query('commit');
    expect(await outcome).toEqual({ user_inactive: 1 });
    expect(
      await mellon.query('select from identity.sessions where user_id = $1', [user.user_id]),
    ).toHaveLength(1);
    await mellon.query(setStatus, [user.user_id, 'active']);
  });
});
