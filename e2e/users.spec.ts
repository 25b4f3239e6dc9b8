import { beforeAll, describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { callRoute } from '@mellon/testing';
import { enroll, newAddress, signInCode } from './support/accounts.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { outcomesOf, times } from './support/outcomes.js';
import { startQr } from './support/qr.js';

let app, events;
const mellon = useMellon(withoutKafka);
beforeAll(async () => {
  app = await mellon.admin.createTenant();
  events = mellon.listen('identity');
});

const as = (token, route, input = {}) => callRoute(mellon.url, route, input, token, { origin: app.origin });

async function addPasskey(token, passkey = app.newPasskey(), name?) {
  const { session_id, challenge } = await as(token, routes.startAddingPasskey);
  return {
    ...(await as(token, routes.finishAddingPasskey, {
      session_id,
      credential: passkey.attest(challenge),
      name,
    })),
    passkey,
  };
}

describe('a backend and its users', () => {
  it.each(['auth0|5f/x@é', 'recovery', '100%?#'])('creates, reads, changes and deletes %s', async (user) => {
    const email = newAddress();
    const created = await app.backend(routes.createUser, {
      external_user_id: user,
      email: email.toUpperCase(),
    });
    expect(created).toMatchObject({
      external_user_id: user,
      email,
      email_verified: true,
      user_type: 'person',
      self_registered: false,
    });
    for (const reference of [user, created.user_id])
      expect(await app.backend(routes.getUser, { user: reference })).toEqual(created);
    expect((await app.backend(routes.listUsers, { email })).users).toEqual([created]);
    await expect(app.signUp(user)).rejects.toMatchObject({ code: 'user_already_exists' });

    expect(await app.backend(routes.updateUser, { user, email: null })).toEqual({
      ...created,
      email: undefined,
      email_verified: false,
    });
    const { passkey, session_token } = await enroll(
      app,
      await app.backend(routes.issueTicket, { external_user_id: user }),
    );
    const ticket = await app.backend(routes.issueTicket, { external_user_id: user });
    expect((await app.backend(routes.listUserPasskeys, { user })).passkeys).toHaveLength(1);

    await app.backend(routes.deleteUser, { user });
    expect(
      await outcomesOf([
        app.backend(routes.getUser, { user }),
        app.signIn(passkey),
        app.validate(session_token),
        enroll(app, ticket),
      ]),
    ).toEqual({
      not_found: 1,
      credential_not_found: 1,
      user_not_found: 1,
      ticket_expired: 1,
    });
    for (const type of ['user.updated', 'user.deleted'])
      await events.heard(type, { user_id: created.user_id });
    expect((await app.backend(routes.createUser, { external_user_id: user, email })).user_id).not.toBe(
      created.user_id,
    );
  });

  it('is told of an id that somebody signed up with, and of an address in use', async () => {
    await app.signUp('squatted');
    await expect(app.backend(routes.createUser, { external_user_id: 'squatted' })).rejects.toMatchObject({
      status: 409,
      message: expect.stringContaining('signed up'),
    });
    const spellings = ['Bo@Bücher.example', 'bo@xn--bcher-kva.example', 'BO@BÜCHER.EXAMPLE'];
    expect(
      await outcomesOf(
        spellings.map((email, index) =>
          app.backend(routes.createUser, { external_user_id: `bo${index}`, email }),
        ),
      ),
    ).toEqual({
      ok: 1,
      email_already_taken: 2,
    });
  });

  it("pages through its own organization's users, and finds no other's", async () => {
    const tenant = await mellon.admin.createTenant();
    const ids = times(5, (index) => `user-${index}`);
    for (const external_user_id of ids) await tenant.backend(routes.createUser, { external_user_id });
    const first = await tenant.backend(routes.listUsers, { limit: 3 });
    const second = await tenant.backend(routes.listUsers, { limit: 3, cursor: first.next_cursor });
    expect([...first.users, ...second.users].map((user) => user.external_user_id).sort()).toEqual(ids);
    expect(second.next_cursor).toBeUndefined();

    const user = first.users[0].user_id;
    const attempts = [routes.getUser, routes.updateUser, routes.deleteUser, routes.listUserPasskeys].map(
      (route) => app.backend(route, { user }),
    );
    expect(await outcomesOf(attempts)).toEqual({ not_found: 4 });
  });
});

describe('passkeys', () => {
  it('are listed with their provider, last use and sync state, and renamed', async () => {
    const { user, passkey, session_token } = await app.signUp(
      undefined,
      app.newPasskey({ aaguid: 'bada5566-a7aa-401f-bd96-45619a55120d' }),
    );
    await addPasskey(session_token, app.newPasskey({ transports: ['usb'], backupEligible: false }));
    await app.signIn(passkey);

    const { passkeys } = await app.backend(routes.listUserPasskeys, { user: user.user_id });
    expect(passkeys).toMatchObject([
      { name: '1Password', backed_up: true, credential_id: passkey.id },
      { name: 'Security key', backed_up: false },
    ]);
    expect(passkeys[0].last_used_at > passkeys[0].created_at).toBe(true);

    await app.backend(routes.renameUserPasskey, { user: user.user_id, passkey: passkey.id, name: 'Phone' });
    await as(session_token, routes.renameOwnPasskey, { passkey: passkeys[1].passkey_id, name: 'Key' });
    expect((await as(session_token, routes.listOwnPasskeys)).passkeys.map(({ name }) => name)).toEqual([
      'Phone',
      'Key',
    ]);
    await events.heard('credential.renamed', { credential_id: passkey.id });
  });

  it('are revoked with the sessions that they opened, but for the one that asks', async () => {
    const { passkey, session_token: token } = await app.signUp();
    const second = await addPasskey(token, undefined, 'Spare');
    const [stolen, unrelated] = [await app.signIn(passkey), await app.signIn(second.passkey)];
    await as(token, routes.revokeOwnPasskey, { passkey: passkey.id });

    expect(await outcomesOf([app.signIn(passkey), app.validate(stolen.session_token)])).toEqual({
      credential_not_found: 1,
      invalid_session_token: 1,
    });
    expect(await outcomesOf([app.validate(token), app.validate(unrelated.session_token)])).toEqual({ ok: 2 });
    await events.heard('credential.revoked', { credential_id: passkey.id, reason: 'user' });
  });

  it('keep the last way in, even against two revocations at once, unless forced', async () => {
    const { user, passkey, session_token } = await app.signUp();
    const second = await addPasskey(session_token);
    const revoke = (id, force?) =>
      app.backend(routes.revokeUserPasskey, { user: user.user_id, passkey: id, force });
    expect(await outcomesOf([revoke(passkey.id), revoke(second.passkey_id)])).toEqual({
      ok: 1,
      last_way_in: 1,
    });
    expect(await outcomesOf([revoke(passkey.id, 'true'), revoke(second.passkey_id, 'true')])).toEqual({
      ok: 1,
      passkey_not_found: 1,
    });
  });

  it('do not count mail as a way in for an entity, nor where only another RP ID takes it', async () => {
    const settings = { rpId: 'other.localhost', enrollmentEnabled: true };
    const other = await mellon.admin.createTenant({ organizationId: app.organizationId, settings });
    const revokeAll = async (holder, by) => {
      const { user_id: user, passkey } = await enroll(other, await other.backend(routes.issueTicket, holder));
      await app.backend(routes.updateUser, { user, email: newAddress() });
      return by.backend(routes.revokeUserPasskey, { user, passkey: passkey.id });
    };
    await expect(revokeAll({ entity_id: 'robot' }, other)).rejects.toMatchObject({ code: 'last_way_in' });
    await revokeAll({ external_user_id: 'near' }, app);
    await mellon.admin.call(routes.updateApplication, { appId: other.id, emailCodesEnabled: false });
    await expect(revokeAll({ external_user_id: 'far' }, app)).rejects.toMatchObject({ code: 'last_way_in' });
  });

  it("of one user are out of another's reach", async () => {
    const [ana, bo] = [await app.signUp(), await app.signUp()];
    await expect(
      as(bo.session_token, routes.revokeOwnPasskey, { passkey: ana.passkey.id, force: 'true' }),
    ).rejects.toMatchObject({ status: 404 });
    const { session_id, challenge } = await as(ana.session_token, routes.startAddingPasskey);
    const credential = app.newPasskey().attest(challenge);
    await expect(
      as(bo.session_token, routes.finishAddingPasskey, { session_id, credential }),
    ).rejects.toMatchObject({ status: 400 });
  });
});

describe('a change by the user needs a fresh session', () => {
  const changesBy = (token, { id }) =>
    outcomesOf([
      as(token, routes.startAddingPasskey),
      as(token, routes.renameOwnPasskey, { passkey: id, name: 'Mine' }),
      as(token, routes.revokeOwnPasskey, { passkey: id, force: 'true' }),
    ]);
  const byCode = async (user_id) =>
    (await app.browser(routes.verifyEmailCode, { user_id, code: await signInCode(mellon, app, user_id) }))
      .session_token;

  it('which one from a QR code never is', async () => {
    const { passkey } = await app.signUp();
    const qr = await startQr(app);
    await qr.approve(passkey);
    expect(await changesBy((await qr.status()).session_token, passkey)).toEqual({ session_not_fresh: 3 });
  });

  it('which one from a mailed code is only while the user has no passkey', async () => {
    await app.backend(routes.createUser, { external_user_id: 'newcomer' });
    const token = await byCode('newcomer');
    const { passkey } = await addPasskey(token);
    expect(await changesBy(token, passkey)).toEqual({ session_not_fresh: 3 });
    expect((await app.signIn(passkey)).user.external_user_id).toBe('newcomer');
  });

  it('which one from a passkey is for five minutes; reading needs none', async () => {
    const { passkey, session_token } = await app.signUp();
    mellon.clock.advance(300);
    expect(await changesBy(session_token, passkey)).toEqual({ session_not_fresh: 3 });
    expect((await as(session_token, routes.listOwnPasskeys)).passkeys).toHaveLength(1);
  });
});
