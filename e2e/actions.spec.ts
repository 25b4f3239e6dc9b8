import { beforeAll, describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { verifyAction } from '@mellon/node';
import { freePort } from '@mellon/service';
import { callRoute } from '@mellon/testing';
import { decodeJwt } from 'jose';
import { addOwnPasskey } from './support/accounts.js';
import { prepareAction } from './support/actions.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { outcomesOf, times } from './support/outcomes.js';

const mellon = useMellon(withoutKafka);
let app, ana, ben;
beforeAll(async () => {
  app = await mellon.admin.createTenant();
  [ana, ben] = [await app.signUp('ana'), await app.signUp('ben')];
});
const prepare = (options?) => prepareAction(app, ana.session_token, ana.passkey, options);

describe('an action token', () => {
  const expected = () => ({
    issuer: mellon.url,
    appId: app.id,
    userId: 'ana',
    actionType: 'payment:send',
    payload: '{"amount":5}',
  });

  it("proves one user's approval of one payload in one application, and is no session token", async () => {
    const send = await prepare();
    const { token } = await send();
    expect(await verifyAction(token, expected())).toMatchObject({
      id: send.started.challenge_id,
      userId: ana.user.user_id,
      credentialId: ana.passkey.id,
      userVerified: true,
    });

    const codeWith = (changes, given = token) =>
      verifyAction(given, { ...expected(), ...changes }).catch(({ code }) => code);
    expect(
      await Promise.all([
        codeWith({ payload: '{"amount":500}' }),
        codeWith({ actionType: 'account:close' }),
        codeWith({ userId: 'ben' }),
        codeWith({ appId: app.organizationId }),
        codeWith({}, ana.session_token),
        codeWith({}, `${token.slice(0, -8)}AAAAAAAA`),
        codeWith({ issuer: `http://127.0.0.1:${await freePort()}` }),
      ]),
    ).toEqual([
      'wrong_action',
      'wrong_action',
      'wrong_user',
      'invalid_token',
      'invalid_token',
      'invalid_token',
      'keys_unavailable',
    ]);

    await expect(app.validate(token)).rejects.toMatchObject({ code: 'invalid_token_type' });
    const claims = decodeJwt(token);
    expect([claims.tenant_id, claims.aud.includes(app.publishableKey), claims.exp - claims.iat]).toEqual([
      undefined,
      false,
      125,
    ]);
  });

  it('is issued once for a challenge', async () => {
    const send = await prepare();
    expect((await outcomesOf(times(6, () => send()))).ok).toBe(1);
    await expect(send()).rejects.toMatchObject({ status: 409, code: 'challenge_already_claimed' });
  });

  it("is not issued for another payload's signature, another user's passkey or session, or another RP ID", async () => {
    const [small, large] = [await prepare(), await prepare({ payload: '{"amount":500}' })];
    await expect(
      large({ authentication_response: small.signed.authentication_response }),
    ).rejects.toMatchObject({ code: 'action_payload_mismatch' });
    await expect((await prepareAction(app, ana.session_token, ben.passkey))()).rejects.toMatchObject({
      code: 'invalid_credential',
    });
    await expect(small({}, ben.session_token)).rejects.toMatchObject({ code: 'action_challenge_expired' });
    await expect(prepare({ rp_id: 'example.com' })).rejects.toMatchObject({ code: 'validation_error' });
  });

  it('is not issued once the passkey has been revoked', async () => {
    const { passkey, session_token, user } = await app.signUp();
    const send = await prepareAction(app, session_token, passkey);
    await app.backend(routes.revokeUserPasskey, { user: user.user_id, passkey: passkey.id, force: 'true' });
    await expect(send()).rejects.toMatchObject({ code: 'invalid_session_token' });
  });

  it('is not issued after the lifetime, which is at least a minute', async () => {
    const [inTime, late] = [await prepare({ ttl_seconds: 1 }), await prepare({ ttl_seconds: 1 })];
    mellon.clock.advance(30);
    await inTime();
    mellon.clock.advance(31);
    await expect(late()).rejects.toMatchObject({ status: 410, code: 'action_challenge_expired' });
  });
});

describe('a passkey that was added on a session token alone', () => {
  async function withAddedPasskey() {
    const { session_token: token, passkey: older } = await app.signUp();
    const add = () => addOwnPasskey(app, token);
    const sign = async (passkey, options?) => (await prepareAction(app, token, passkey, options))();
    const approve = (passkey, action_token) =>
      callRoute(mellon.url, routes.approveOwnPasskey, { passkey, action_token }, token);
    const approval = async (by, payload, action_type = 'passkey:approve') =>
      (await sign(by, { action_type, payload })).token;
    return { token, older, added: await add(), add, sign, approve, approval };
  }

  it('signs nothing for a day, even once the older passkey has been revoked with it', async () => {
    const { token, older, added, sign } = await withAddedPasskey();
    await expect(sign(added.passkey)).rejects.toMatchObject({ code: 'invalid_credential' });
    await sign(older);

    await callRoute(mellon.url, routes.revokeOwnPasskey, { passkey: older.id }, token);
    await expect(sign(added.passkey)).rejects.toMatchObject({
      code: 'passkey_too_new',
      message: expect.stringContaining(added.signs_actions_from),
    });
    const signAfter = async (seconds) => {
      mellon.clock.advance(seconds);
      return outcomesOf([
        prepareAction(app, (await app.signIn(added.passkey)).session_token, added.passkey).then((send) =>
          send(),
        ),
      ]);
    };
    expect([await signAfter(86_000), await signAfter(400)]).toEqual([{ passkey_too_new: 1 }, { ok: 1 }]);
  });

  it('signs at once when an older passkey has approved that very one', async () => {
    const { token, older, added, add, sign, approve, approval } = await withAddedPasskey();
    const [another, stranger] = [await add(), await withAddedPasskey()];
    expect(
      await outcomesOf([
        approve(added.passkey_id, token),
        approve(added.passkey_id, await approval(older, another.passkey_id)),
        approve(added.passkey_id, await approval(older, added.passkey_id, 'payment:send')),
        approve(added.passkey_id, await stranger.approval(stranger.older, added.passkey_id)),
      ]),
    ).toEqual({ action_payload_mismatch: 4 });

    expect(await approve(added.passkey_id, await approval(older, added.passkey_id))).toMatchObject({
      signs_actions_from: null,
    });
    expect(await outcomesOf([sign(added.passkey), sign(another.passkey)])).toEqual({
      ok: 1,
      invalid_credential: 1,
    });
  });
});
