import { beforeAll, describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { callRoute, eventually } from '@mellon/testing';
import { Redis } from 'ioredis';
import {
  enroll,
  newAddress,
  otherCode,
  prepareEnrollment,
  prepareRecovery,
  recoveryCode,
  signInCode,
} from './support/accounts.js';
import { everyTable } from './support/every-table.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { somebodyWaits, transaction } from './support/locks.js';
import { outcomesOf, times } from './support/outcomes.js';
import { startQr } from './support/qr.js';

let app, events;
const mellon = useMellon(withoutKafka);
beforeAll(async () => {
  app = await mellon.admin.createTenant();
  events = mellon.listen('identity', 'ceremony', 'cross-device', 'notifier', 'mail');
});

const invalid = { status: 400, code: 'invalid_or_expired_code' };

async function newUser(id?) {
  const signedUp = await app.signUp(id);
  return { ...signedUp, id: signedUp.user.external_user_id, user_id: signedUp.user.user_id };
}

const verify = ({ id }, otp) => app.browser(routes.verifyRecoveryCode, { external_id: id, otp });

const ways = {
  otp: async ({ id }) => prepareRecovery(app, id, await recoveryCode(mellon, app, id)),
  enrollment_url: async ({ id }) =>
    prepareEnrollment(app, await app.backend(routes.issueRecoveryLink, { user: id })),
};

describe.each(Object.keys(ways))('recovery by %s', (method) => {
  it('leaves the old ways in until it is completed, and then none but the new passkey', async () => {
    const user = await newUser(`${method}|ana/é@x`);
    const { id, user_id } = user;
    const ticket = await app.backend(routes.issueTicket, { external_user_id: id, vouched: true });
    const link = await app.backend(routes.issueRecoveryLink, { user: id });
    const code = await signInCode(mellon, app, id);
    const qr = await startQr(app);
    await qr.approve(user.passkey);

    const complete = await ways[method](user);
    const meanwhile = await app.signIn(user.passkey);
    const recovered = await complete();

    const codes = async (...requests) =>
      (await Promise.allSettled(requests)).map(({ reason }) => reason?.code);
    expect(
      await codes(
        app.signIn(user.passkey),
        app.validate(user.session_token),
        app.validate(meanwhile.session_token),
        qr.status(),
        enroll(app, ticket),
        enroll(app, link),
        app.browser(routes.verifyEmailCode, { user_id: id, code }),
      ),
    ).toEqual([
      'credential_not_found',
      'invalid_session_token',
      'invalid_session_token',
      'forbidden',
      'ticket_expired',
      'ticket_expired',
      'invalid_or_expired_code',
    ]);
    expect((await app.validate(recovered.session_token)).user_id).toBe(user_id);
    expect((await app.signIn(recovered.passkey, { as: id })).user.user_id).toBe(user_id);

    await events.heard('recovery.started', { user_id, method });
    await events.heard('recovery.completed', { user_id, method, credential_id: recovered.passkey.id });
    await events.heard('credential.revoked', { credential_id: user.passkey.id, reason: 'recovery' });
    await events.heard('session.revoked', { user_id, revoked_by: 'recovery' });
  });

  it('leaves no session of a sign-in that races it', async () => {
    for (let round = 0; round < 6; round++) {
      const user = await newUser();
      const complete = await ways[method](user);
      const tokens = [];
      // Each keeps signing in until it is refused, so some are under way at whatever moment the recovery commits.
      const thieves = times(6, async () => {
        for (let count = 0; count < 500; count++) tokens.push((await app.signIn(user.passkey)).session_token);
      });
      const outcomes = outcomesOf(thieves);
      await eventually('the thieves', () => tokens.length > round);
      await complete();

      expect(await outcomes).toEqual({ credential_not_found: 6 });
      expect(await outcomesOf(tokens.map((token) => app.validate(token)))).toEqual({
        invalid_session_token: tokens.length,
      });
    }
  });

  it('cannot be made to fail by logging out of one session after another', async () => {
    const user = await newUser();
    const tokens = (await Promise.all(times(150, () => app.signIn(user.passkey)))).map(
      ({ session_token }) => session_token,
    );
    const logOut = (token) => callRoute(mellon.url, routes.logOut, { session_id: 'current' }, token);
    const complete = await ways[method](user);

    // While the user is locked, as a recovery locks them, a logout waits instead of moving a version.
    await using recovery = await transaction(mellon);
    await recovery.query('select from identity.users where id = $1 for update', [user.user_id]);
    const waiting = logOut(tokens.pop());
    await somebodyWaits(mellon, recovery);
    await recovery.query('rollback');
    await waiting;

    const thieves = times(3, async () => {
      while (tokens.length > 0) await logOut(tokens.pop());
    });
    expect(await outcomesOf([complete(), ...thieves])).toEqual({ ok: 4 });
  });

  it('changes nothing when its last step fails', async () => {
    const [user, other] = [await newUser(), await newUser()];
    const taken = app.newPasskey({ id: other.passkey.id });
    const tenant = Object.assign(Object.create(app), { newPasskey: () => taken });
    const complete =
      method === 'otp'
        ? await prepareRecovery(tenant, user.id, await recoveryCode(mellon, app, user.id))
        : await prepareEnrollment(tenant, await app.backend(routes.issueRecoveryLink, { user: user.id }));
    await expect(complete()).rejects.toMatchObject({ code: 'credential_already_registered' });
    expect(await outcomesOf([app.signIn(user.passkey), app.validate(user.session_token)])).toEqual({ ok: 2 });
  });
});

describe('a recovery code', () => {
  it('is judged five times, of a hundred guesses at once, and is then dead', async () => {
    const user = await newUser();
    const code = await recoveryCode(mellon, app, user.id);
    expect(await outcomesOf(times(100, (index) => verify(user, otherCode(code, index))))).toEqual({
      invalid_or_expired_code: 100,
    });
    expect(
      await mellon.query('select misses, state from identity.codes where user_id = $1', [user.user_id]),
    ).toEqual([{ misses: 5, state: 'void' }]);
    await expect(verify(user, code)).rejects.toMatchObject(invalid);
    await events.heard('auth.failed', { user_id: user.user_id, purpose: 'recover' });
    expect((await app.signIn(user.passkey)).authenticated).toBe(true);
  });

  it('still works as the fifth guess, and for only one of fifty who use it at once', async () => {
    const user = await newUser();
    const code = await recoveryCode(mellon, app, user.id);
    await outcomesOf(times(4, (index) => verify(user, otherCode(code, index))));
    expect(await outcomesOf(times(50, async () => (await prepareRecovery(app, user.id, code))()))).toEqual({
      ok: 1,
      invalid_or_expired_code: 49,
    });
  });

  it('is voided by a newer one, even half-way', async () => {
    const user = await newUser();
    const complete = await ways.otp(user);
    const second = await recoveryCode(mellon, app, user.id);
    await expect(complete()).rejects.toMatchObject(invalid);
    const third = await recoveryCode(mellon, app, user.id);
    // One time in a million the two have the same digits.
    if (second !== third) await expect(verify(user, second)).rejects.toMatchObject(invalid);
    await verify(user, ` ${third.slice(0, 3)} ${third.slice(3)} `);
  });

  it('is good for no other purpose, application or user', async () => {
    const [user, other] = [await newUser(), await newUser()];
    const sibling = await mellon.admin.createTenant({ organizationId: app.organizationId });
    const otp = await recoveryCode(mellon, app, user.id);
    expect(
      await outcomesOf([
        app.browser(routes.verifyEmailCode, { user_id: user.id, code: otp }),
        sibling.browser(routes.verifyRecoveryCode, { external_id: user.id, otp }),
        verify(other, otp),
        verify({ id: 'nobody' }, otp),
      ]),
    ).toEqual({ invalid_or_expired_code: 4 });
    await verify(user, otp);
  });

  it('needs a user, an address, and the switch', async () => {
    const { id } = await newUser();
    const closed = await mellon.admin.createTenant({
      organizationId: app.organizationId,
      settings: { otpRecoveryEnabled: false },
    });
    const stranger = await mellon.admin.createTenant();
    const email = newAddress();
    expect(
      await outcomesOf([
        stranger.backend(routes.startRecovery, { external_id: id, email }),
        app.backend(routes.startRecovery, { external_user_id: id }),
        closed.backend(routes.startRecovery, { external_id: id, email }),
      ]),
    ).toEqual({ recovery_user_not_found: 1, email_required_for_recovery: 1, forbidden: 1 });
  });

  it('and its address are in no table, topic, Redis value or log, during the recovery or after it', async () => {
    const user = await newUser();
    const email = newAddress('private.example');
    const redis = new Redis(mellon.environment.REDIS_URL);
    using _ = { [Symbol.dispose]: () => redis.disconnect() };
    const inRedis = async () => {
      const keys = await redis.keys(`${mellon.environment.MELLON_REDIS_PREFIX}:*`);
      return (await Promise.all(keys.map(async (key) => `${key} ${await redis.get(key)}`))).join('\n');
    };

    // With the mail server away, what the mail needs has to wait in Redis.
    await mellon.mail[Symbol.asyncDispose]();
    await app.backend(routes.startRecovery, { external_id: user.id, email });
    const waiting = await inRedis();
    expect(waiting).toMatch(/:code:\S+ v1\./);
    expect(waiting).toContain(':mail:');
    await mellon.mail.listen();
    const { code } = await mellon.mail.received(email);
    await (
      await prepareRecovery(app, user.id, code)
    )();
    await events.heard('recovery.completed', { user_id: user.user_id });
    const { mail_id } = (await events.heard('mail.sent', { user_id: user.user_id })).data;

    const everything = [
      waiting,
      await inRedis(),
      await everyTable(mellon),
      JSON.stringify(events.events()),
      ...mellon.log,
    ].join('\n');
    expect(everything).toContain(mail_id);
    expect(everything).not.toContain('private.example');
    expect(everything).not.toMatch(new RegExp(`(?<![\\w-])${code}(?![\\w-])`));
  });
});

describe('limits', () => {
  it('five links are live at most, however many are asked for at once', async () => {
    const { id } = await newUser();
    expect(await outcomesOf(times(20, () => app.backend(routes.issueRecoveryLink, { user: id })))).toEqual({
      ok: 5,
      recovery_ticket_limit_exceeded: 15,
    });
  });

  it('three codes are issued in an hour, one is live, and it lasts ten minutes', async () => {
    const user = await newUser();
    const start = () => app.backend(routes.startRecovery, { external_id: user.id, email: newAddress() });
    expect(await outcomesOf(times(20, start))).toEqual({ ok: 3, rate_limit_exceeded: 17 });
    expect(
      await mellon.query("select from identity.codes where user_id = $1 and state = 'live'", [user.user_id]),
    ).toHaveLength(1);
    const refusal = await start().catch((error) => error);
    expect(Number(refusal.headers.get('retry-after'))).toBeGreaterThan(3000);

    mellon.clock.advance(3600);
    const code = await recoveryCode(mellon, app, user.id);
    mellon.clock.advance(600);
    await expect(verify(user, code)).rejects.toMatchObject(invalid);
  });
});
