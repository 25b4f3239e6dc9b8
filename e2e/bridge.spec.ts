import { beforeAll, describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { Mellon } from '@mellon/js';
import { decodeJwt } from 'jose';
import { useMellon, withoutKafka } from './support/in-process.js';
import { outcomesOf, times } from './support/outcomes.js';
import { openStream } from './support/status-stream.js';

const mellon = useMellon(withoutKafka);
let app, ana;
beforeAll(async () => {
  app = await mellon.admin.createTenant();
  ana = await app.signUp('ana');
});

const otherPin = (pin, offset = 0) => String((Number(pin) + offset + 1) % 10_000).padStart(4, '0');

describe.each(['auth-bridge', 'bridge-auth'])('the PIN bridge at /v1/%s', (spelling) => {
  const at = (route) => ({ ...route, path: route.path.replace('auth-bridge', spelling) });

  async function start(input = {}) {
    const { session_id, pin } = await app.backend(at(routes.startAuthBridge), input);
    const verify = (entered) => app.browser(at(routes.verifyAuthBridgePin), { session_id, pin: entered });
    const complete = (credential) => app.browser(at(routes.completeAuthBridge), { session_id, credential });
    const stream = () =>
      openStream(`${mellon.url}/v1/${spelling}/status/${session_id}`, { accept: 'text/event-stream' });
    return { session_id, pin, verify, complete, stream };
  }

  it('signs in the device that enters the PIN, and tells the waiting one only the status', async () => {
    const { session_id, pin, ...bridge } = await start();
    using stream = await bridge.stream();
    expect(await app.browser(at(routes.getAuthBridgeContext), { session_id })).toMatchObject({
      type: 'auth',
      options: {},
    });

    await bridge.verify(pin);
    await stream.shows({ status: 'pin_verified' });
    const { authentication_options } = await bridge.verify(pin);
    const { session_token } = await bridge.complete(ana.passkey.assert(authentication_options));

    expect((await app.validate(session_token)).external_user_id).toBe('ana');
    expect(decodeJwt(session_token).amr).toEqual(['bridge', 'mfa']);
    const sent = await stream.ended();
    expect([...new Set(sent.map(({ status }) => status))]).toEqual(['pending', 'pin_verified', 'completed']);
    expect(new Set(sent.flatMap(Object.keys))).toEqual(new Set(['status', 'ts']));
    await expect(bridge.verify(pin)).rejects.toMatchObject({ code: 'bridge_session_expired' });
  });

  it('judges five of a hundred wrong PINs sent at once, and is then locked', async () => {
    const { session_id, pin, ...bridge } = await start();
    using stream = await bridge.stream();
    expect(await outcomesOf(times(100, (index) => bridge.verify(otherPin(pin, index))))).toEqual({
      pin_mismatch: 4,
      pin_locked: 96,
    });
    await expect(bridge.verify(pin)).rejects.toMatchObject({ status: 403, code: 'pin_locked' });
    expect((await stream.ended()).at(-1).status).toBe('pin_locked');
    const misses =
      "select from cross_device.events where stream_id = $1 and type = 'cross_device.code_missed'";
    expect(await mellon.query(misses, [session_id])).toHaveLength(5);
  });

  it('cannot be completed without the PIN, nor through the routes of QR', async () => {
    const { session_id, complete } = await start();
    const { challenge } = await app.browser(routes.startSignIn, {});
    await expect(complete(ana.passkey.assert(challenge))).rejects.toMatchObject({ code: 'forbidden' });
    await expect(app.browser(routes.getQrContext, { session_id })).rejects.toMatchObject({ status: 404 });
  });

  it('admits only the user whom the backend named', async () => {
    const { pin, verify, complete } = await start({ external_user_id: 'ana' });
    const { passkey } = await app.signUp();
    await expect(complete(passkey.assert((await verify(pin)).authentication_options))).rejects.toMatchObject({
      code: 'invalid_credential',
    });
  });
});

describe('waiting in the SDK', () => {
  const client = () =>
    Mellon.create({ appId: app.id, publishableKey: app.publishableKey, apiBaseUrl: mellon.url }).value;

  it.each([true, false])('ends with a cancelled bridge, with useSse %s', async (useSse) => {
    const { session_id } = await app.backend(routes.startAuthBridge, {});
    const waiting = client().bridge.waitForResult(session_id, { kind: 'auth', useSse });
    await app.backend(routes.cancelAuthBridge, { session_id });
    expect(await waiting).toMatchObject({ ok: true, value: { status: 'cancelled' } });
  });

  it('honours an abort, and needs the polling token of a session that another client started', async () => {
    const { crossDevice } = client();
    const { value: started } = await crossDevice.start();
    const abort = new AbortController();
    const waiting = crossDevice.waitForCompletion(started.session_id, abort.signal, undefined, {
      onProgress: () => abort.abort(),
    });
    expect((await waiting).error.code).toBe('ABORT_ERROR');

    const other = client().crossDevice;
    expect((await other.waitForCompletion(started.session_id)).error.code).toBe('INVALID_ARGUMENT');
    await other.deny(started.session_id);
    expect(
      (await other.waitForCompletion(started.session_id, undefined, started.polling_token)).error.code,
    ).toBe('FORBIDDEN');
  });
});

it('the bridge can be switched off, and expires', async () => {
  const closed = await mellon.admin.createTenant({ settings: { bridgeEnabled: false } });
  await expect(closed.backend(routes.startAuthBridge, {})).rejects.toMatchObject({
    code: 'bridge_not_enabled',
  });

  const { session_id, pin } = await app.backend(routes.startAuthBridge, {});
  mellon.clock.advance(300);
  expect((await app.browser(routes.getAuthBridgeStatus, { session_id })).status).toBe('expired');
  await expect(app.browser(routes.verifyAuthBridgePin, { session_id, pin })).rejects.toMatchObject({
    status: 410,
  });
});
