import { beforeAll, describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { enroll } from './support/accounts.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { startQr } from './support/qr.js';

let events;
const mellon = useMellon({ ...withoutKafka, MELLON_TRUSTED_PROXIES: '127.0.0.1' });
beforeAll(() => void (events = mellon.listen('identity', 'ceremony', 'cross-device')));

const deviceBound = { user_verified: true, backup_eligible: false, backed_up: false };
const from = (address, agent) => ({ 'x-forwarded-for': address, 'user-agent': agent });

describe('a fraud team is told', () => {
  it('whose passkey was refused, what it claimed, and why', async () => {
    const app = await mellon.admin.createTenant();
    const { passkey, user } = await app.signUp('ana', app.newPasskey({ backupEligible: false }));
    await expect(app.signIn(passkey, { origin: 'https://phish.example' })).rejects.toMatchObject({
      status: 403,
    });
    expect((await events.heard('auth.failed', { user_id: user.user_id })).data).toMatchObject({
      ...deviceBound,
      external_user_id: 'ana',
      method: 'passkey',
      purpose: 'sign_in',
      reason: 'origin_not_allowed',
      credential_id: passkey.id,
    });
  });

  it('of a finish that is replayed', async () => {
    const app = await mellon.admin.createTenant();
    const { passkey } = await app.signUp();
    const { session_id, challenge } = await app.browser(routes.startSignIn, {});
    const finish = () =>
      app.browser(routes.finishSignIn, { session_id, credential: passkey.assert(challenge) });
    await finish();
    await expect(finish()).rejects.toMatchObject({ code: 'challenge_not_found' });
    await events.heard('auth.failed', { credential_id: passkey.id, reason: 'challenge_not_found' });
  });

  it('of each step of a QR sign-in, a wrong number among them', async () => {
    const app = await mellon.admin.createTenant({ settings: { qrNumberMatching: true } });
    const { passkey } = await app.signUp(undefined, app.newPasskey({ backupEligible: false }));
    const qr = await startQr(app);
    await expect((await qr.prepare(passkey))({ match_number: 'no' })).rejects.toMatchObject({
      code: 'pin_mismatch',
    });
    await (
      await qr.prepare(passkey)
    )({ match_number: qr.match_number });
    await qr.status();

    const session = { session_id: qr.session_id, method: 'qr' };
    await events.heard('auth.failed', { ...session, reason: 'pin_mismatch' });
    for (const type of ['session.approved', 'auth.authenticated', 'session.completed'])
      await events.heard(type, { ...session, ...deviceBound, credential_id: passkey.id });
  });

  it.each([
    ['invalid_credential', { rpId: 'other.example' }],
    ['user_verification_required', { userVerified: false }],
  ])('of a QR approval that is refused with %s', async (reason, behaviour) => {
    const app = await mellon.admin.createTenant();
    const { passkey, user } = await app.signUp();
    const qr = await startQr(app);
    await expect(
      qr.approve({ assert: (options) => passkey.assert(options, behaviour) }),
    ).rejects.toMatchObject({ status: 400 });
    await events.heard('auth.failed', {
      session_id: qr.session_id,
      method: 'qr',
      purpose: 'sign_in',
      reason,
      user_id: user.user_id,
    });
  });

  it('what kind of passkey an account was recovered with', async () => {
    const app = await mellon.admin.createTenant();
    const { user } = await app.signUp();
    const link = await app.backend(routes.issueRecoveryLink, { user: user.user_id });
    const { credential_id } = await enroll(app, link, { passkey: app.newPasskey({ backupEligible: false }) });
    await events.heard('recovery.completed', {
      ...deviceBound,
      credential_id,
      method: 'enrollment_url',
      enrollment_id: link.enrollment_id,
    });
  });

  it("each device's address and user agent, only if the organization opts in", async () => {
    const app = await mellon.admin.createTenant();
    const { passkey } = await app.signUp();
    const signInByQr = async () => {
      const qr = await startQr(app, { headers: from('203.0.113.1', 'Desktop') });
      await (
        await qr.prepare(passkey, from('203.0.113.2', 'Phone'))
      )();
      await qr.status();
      const heard = ['session.requested', 'session.approved', 'auth.authenticated'].map((type) =>
        events.heard(type, { session_id: qr.session_id }),
      );
      return (await Promise.all(heard)).map(({ data }) => [data.ip_address, data.user_agent].join());
    };

    expect(await signInByQr()).toEqual([',', ',', ',']);
    await mellon.admin.call(routes.updateOrganization, {
      orgId: app.organizationId,
      publishClientDetails: true,
    });
    expect(await signInByQr()).toEqual(['203.0.113.1,Desktop', '203.0.113.2,Phone', '203.0.113.1,Desktop']);
  });
});
