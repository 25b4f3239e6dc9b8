import { beforeAll, describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { eventually, Tenant } from '@mellon/testing';
import { Redis } from 'ioredis';
import { decodeJwt } from 'jose';
import { everyTable } from './support/every-table.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { oidcTenant } from './support/oidc.js';
import { outcomesOf, times } from './support/outcomes.js';
import { startQr } from './support/qr.js';
import { openStream } from './support/status-stream.js';

let app, events, ana;
const mellon = useMellon({ ...withoutKafka, MELLON_TRUSTED_PROXIES: '127.0.0.1' });
beforeAll(async () => {
  app = await mellon.admin.createTenant();
  ana = await app.signUp('ana');
  events = mellon.listen('identity', 'cross-device');
});

const firefox = 'Mozilla/5.0 (Windows NT 10.0; Win64; x64; rv:140.0) Gecko/20100101 Firefox/140.0';
const from = (address) => ({ 'x-forwarded-for': address });
const signUpBy = (tenant, input = {}) => startQr(tenant, { route: routes.startQrSignUp, input });
const sessionsOf = ({ session_id }) =>
  mellon.query('select * from identity.sessions where id = $1', [session_id]);

describe('signing in by QR', () => {
  it('streams each step to the desktop, ends with its token, and publishes every transition in order', async () => {
    const input = { approval_context: 'Pay <b>€5</b>', success_url: `${app.origin}/home` };
    const qr = await startQr(app, { input, headers: { 'user-agent': firefox, ...from('198.51.100.7') } });
    const { session_id } = qr;
    expect(qr.qr_url).toBe(`${mellon.url}/mobile-auth?session_id=${session_id}`);
    using stream = await qr.stream();
    expect(stream.response.headers.get('content-type')).toContain('text/event-stream');
    expect(stream.response.headers.get('access-control-allow-origin')).toBe('*');

    expect(await qr.context(from('203.0.113.1'))).toMatchObject({
      type: 'auth',
      approval_context: 'Pay <b>€5</b>',
      requester: { browser: 'Firefox', system: 'Windows', same_network: false },
    });
    await stream.shows({ state: 'scanned' });
    await qr.approve(ana.passkey);

    const sent = await stream.ended();
    expect(sent).toMatchObject([
      { status: 'pending', state: 'pending' },
      { status: 'pending', state: 'scanned' },
      { status: 'completed', user_id: ana.user.user_id, redirect_url: input.success_url },
    ]);
    expect(await app.validate(sent[2].session_token)).toMatchObject({ external_user_id: 'ana', session_id });
    expect(decodeJwt(sent[2].session_token).amr).toEqual(['qr', 'mfa']);
    expect(await sessionsOf(qr)).toMatchObject([{ address: '198.51.100.7', user_agent: firefox }]);

    await events.heard('session.completed', { session_id });
    await events.heard('session.approved', {
      session_id,
      external_user_id: 'ana',
      credential_id: ana.passkey.id,
    });
    await events.heard('auth.authenticated', { session_id, method: 'qr' });
    expect(
      events
        .events()
        .filter(({ subject }) => subject === session_id)
        .map(({ type }) => type),
    ).toEqual(['session.requested', 'session.scanned', 'session.approved', 'session.completed']);
    expect((await everyTable(mellon)) + JSON.stringify(events.events()) + mellon.log.join('')).not.toContain(
      qr.polling_token,
    );
  });

  it('gives every read of the context options that work, and survives a failed try', async () => {
    const qr = await startQr(app);
    const first = await qr.prepare(ana.passkey);
    await expect(qr.approve(app.newPasskey())).rejects.toMatchObject({ code: 'qr_credential_not_found' });
    await expect(qr.approve(app.newPasskey({ id: ana.passkey.id }))).rejects.toMatchObject({
      code: 'qr_invalid_response',
    });
    await first();
    expect((await qr.status()).status).toBe('completed');
  });

  it('admits only the user whom the desktop named', async () => {
    const qr = await startQr(app, { input: { external_user_id: 'ana' } });
    await expect(qr.approve((await app.signUp()).passkey)).rejects.toMatchObject({
      code: 'qr_invalid_response',
    });
    await qr.approve(ana.passkey);
    expect((await qr.status()).user_id).toBe(ana.user.user_id);
  });

  it('gives retried reads the same token for a minute, and then no more', async () => {
    const qr = await startQr(app);
    await qr.approve(ana.passkey);
    const reads = await Promise.all(times(8, () => qr.status()));
    expect(new Set(reads.map(({ session_token }) => session_token)).size).toBe(1);
    expect(await sessionsOf(qr)).toHaveLength(1);

    mellon.clock.advance(61);
    await expect(qr.status()).rejects.toMatchObject({ status: 410, code: 'qr_expired' });
    expect((await app.validate(reads[0].session_token)).valid).toBe(true);
  });

  it('gives no token for a session that was revoked before it was collected', async () => {
    const qr = await startQr(app);
    await qr.approve(ana.passkey);
    await app.backend(routes.revokeSession, { session_id: qr.session_id });
    await expect(qr.status()).rejects.toMatchObject({ code: 'forbidden' });
  });

  it("uses the application's own page when it has one, and can be switched off", async () => {
    const tenant = await mellon.admin.createTenant({
      settings: { primaryQrBaseUrl: 'https://Acme.example/auth/' },
    });
    const { passkey } = await tenant.signUp();
    const qr = await startQr(tenant);
    expect(qr.qr_url).toBe(`https://acme.example/auth/mobile-auth?session_id=${qr.session_id}`);

    await mellon.admin.call(routes.updateApplication, { appId: tenant.id, qrEnabled: false });
    expect(await outcomesOf([startQr(tenant), qr.approve(passkey)])).toEqual({ forbidden: 2 });
    expect(await sessionsOf(qr)).toEqual([]);
  });

  it('refuses a context past 200 characters, and shows no browser that the requester made up', async () => {
    await expect(startQr(app, { input: { approval_context: 'x'.repeat(201) } })).rejects.toMatchObject({
      status: 400,
    });
    const bad = [{ approval_context: '😀'.repeat(101) }, { success_url: `${app.origin}/\u0000` }];
    expect(await outcomesOf(bad.map((input) => startQr(app, { input })))).toEqual({ validation_error: 2 });
    const qr = await startQr(app, { headers: { 'user-agent': 'Your own laptop, safe to approve/1.0 (x)' } });
    expect((await qr.context()).requester).toEqual({ same_network: false, network_known: false });
  });
});

describe('signing up by QR', () => {
  it.each([['bo'], [undefined]])(
    'creates the user %s with the passkey that the phone made',
    async (external_user_id) => {
      const qr = await signUpBy(app, { external_user_id });
      const passkey = app.newPasskey();
      using stream = await qr.stream();
      await qr.approve(passkey);

      const { session_token, user_id } = await stream.shows({ status: 'completed' });
      expect(qr.external_user_id).toBe(external_user_id ?? user_id);
      expect((await app.validate(session_token)).external_user_id).toBe(qr.external_user_id);
      expect((await app.signIn(passkey)).user.user_id).toBe(user_id);
      await events.heard('auth.registered', { user_id, method: 'qr' });
    },
  );

  it("cannot reach an existing user, nor get round the organization's registration", async () => {
    await expect(signUpBy(app, { external_user_id: 'ana' })).rejects.toMatchObject({
      code: 'user_already_exists',
    });
    const closed = await mellon.admin.createTenant({ registration: 'anonymous' });
    await expect(signUpBy(closed, { external_user_id: 'cy' })).rejects.toMatchObject({ code: 'forbidden' });
  });

  it('tells both sides when the id was taken in the meantime', async () => {
    const qr = await signUpBy(app, { external_user_id: 'late' });
    await app.signUp('late');
    await expect(qr.approve(app.newPasskey())).rejects.toMatchObject({ code: 'user_already_exists' });
    await expect(qr.status()).rejects.toMatchObject({ code: 'forbidden' });
    await events.heard('session.denied', { session_id: qr.session_id, reason: 'user_already_exists' });
  });
});

describe('the session id alone', () => {
  it('never yields a token, in JSON or on a stream, and cannot cancel', async () => {
    const [qr, other] = [await startQr(app), await startQr(app)];
    const { session_id } = qr;
    await expect(app.browser(routes.cancelQr, { session_id })).rejects.toMatchObject({
      code: 'qr_polling_token_required',
    });
    await qr.approve(ana.passkey);

    const key = { authorization: `Bearer ${app.publishableKey}` };
    const attempts = [{}, key, { accept: 'text/event-stream' }].flatMap((headers) => [
      fetch(qr.statusUrl, { headers }),
      fetch(qr.statusUrl, { headers: { ...headers, 'x-polling-token': other.polling_token } }),
      fetch(`${qr.statusUrl}?polling_token=${session_id}`, { headers }),
    ]);
    for (const response of await Promise.all(attempts)) {
      expect([response.status, (await response.json()).error.code]).toEqual([
        403,
        'qr_polling_token_required',
      ]);
    }
    await expect(app.browser(routes.getAuthBridgeStatus, { session_id })).rejects.toMatchObject({
      status: 404,
    });
    expect(JSON.stringify(await app.browser(routes.describeCrossDeviceSession, { session_id }))).not.toMatch(
      /eyJ|ana/,
    );

    using stream = await openStream(`${qr.statusUrl}?polling_token=${qr.polling_token}`, {
      accept: 'text/event-stream',
    });
    expect(await stream.ended()).toMatchObject([{ status: 'completed' }]);
  });

  it('is unknown to another application, whose challenges are no good here either', async () => {
    const { session_id, ...qr } = await startQr(app);
    const sibling = await mellon.admin.createTenant({ organizationId: app.organizationId });
    expect(
      await outcomesOf([
        sibling.browser(routes.getQrContext, { session_id }),
        sibling.browser(routes.denyQr, { session_id }),
        app.browser(routes.getQrContext, { session_id: 'nonsense' }),
      ]),
    ).toEqual({ qr_session_not_found: 3 });

    await qr.context();
    const elsewhere = [
      (await (await startQr(app)).context()).options,
      (await app.browser(routes.startSignIn, {})).challenge,
    ];
    const approvals = elsewhere.map((options) =>
      app.browser(routes.approveQrSignIn, { session_id, credential: ana.passkey.assert(options) }),
    );
    expect(await outcomesOf(approvals)).toEqual({ challenge_not_found: 2 });
  });
});

describe('a session that ends otherwise', () => {
  it.each([
    ['deny', 'session.denied', 'forbidden'],
    ['cancel', 'session.cancelled', 'qr_expired'],
  ])('by %s closes its stream and cannot be approved', async (action, type, code) => {
    const qr = await startQr(app);
    const send = await qr.prepare(ana.passkey);
    using stream = await qr.stream();
    await qr[action]();
    await qr[action]();

    expect((await stream.ended()).at(-1)).toMatchObject({ error: { code } });
    await expect(qr.status()).rejects.toMatchObject({ code });
    await expect(send()).rejects.toMatchObject({ status: 410 });
    await events.heard(type, { session_id: qr.session_id });
  });

  it('expires on time with nobody polling; a stream gets heartbeats until then', async () => {
    const [unwatched, watched] = [await startQr(app), await startQr(app)];
    using stream = await watched.stream();
    mellon.clock.advance(200);
    await eventually('a heartbeat', () => stream.text.includes('\n:\n'));
    expect((await unwatched.status()).status).toBe('pending');

    mellon.clock.advance(100);
    await events.heard('session.expired', { session_id: unwatched.session_id });
    expect((await stream.ended()).at(-1)).toMatchObject({ error: { code: 'qr_expired' } });
    await expect(unwatched.context()).rejects.toMatchObject({ status: 410, code: 'qr_expired' });
  });

  it('leaves no session open for an approval that nobody collects, and keeps one that was collected', async () => {
    const sessions = [await startQr(app), await signUpBy(app), await startQr(app)];
    for (const [index, passkey] of [ana.passkey, app.newPasskey(), ana.passkey].entries())
      await sessions[index].approve(passkey);
    const { session_token } = await sessions.pop().status();

    mellon.clock.advance(300);
    for (const { session_id } of sessions)
      await events.heard('session.revoked', { session_id, revoked_by: 'uncollected' });
    expect((await app.validate(session_token)).valid).toBe(true);
  });

  it('lets a hosted login go on only once its page has collected the approval', async () => {
    const acme = await oidcTenant(mellon);
    const { passkey } = await acme.addPasskeyHolder();
    const visitor = await (await acme.addClient()).visit();
    const input = { interaction: visitor.find(/data-interaction="([^"]*)"/) };
    const page = new Tenant(mellon.url, { ...acme.app, origin: mellon.url });
    const qr = await startQr(page, { route: routes.startLoginWithQr, input });
    await qr.approve(passkey);

    expect((await visitor.open(visitor.url)).page).toBe('login');
    await qr.status();
    expect((await visitor.open(visitor.url)).page).toBe('elsewhere');
  });

  it('reaches its stream though the connection to Redis breaks just then', async () => {
    const qr = await startQr(app);
    using stream = await qr.stream();
    const redis = new Redis(mellon.environment.REDIS_URL);
    const subscribers = (await redis.client('LIST', 'TYPE', 'PUBSUB')).split('\n');
    const own = subscribers.find((line) => line.includes(` name=${mellon.environment.MELLON_REDIS_PREFIX} `));
    await redis.client('KILL', 'ID', /^id=(\d+)/.exec(own)[1]);
    redis.disconnect();
    await qr.deny();
    expect((await stream.ended()).at(-1)).toMatchObject({ error: { code: 'forbidden' } });
  });

  it('reads as expired when Redis has lost its secrets', async () => {
    const qr = await startQr(app);
    const redis = new Redis(mellon.environment.REDIS_URL);
    expect(await redis.del(`${mellon.environment.MELLON_REDIS_PREFIX}:cross-device:${qr.session_id}`)).toBe(
      1,
    );
    redis.disconnect();
    await expect(qr.status()).rejects.toMatchObject({ code: 'qr_expired' });
  });
});

describe('a race has one winner', () => {
  async function endingsOf({ session_id }) {
    const rows = await mellon.query(
      "select type from cross_device.events where stream_id = $1 and type ~ 'approved|denied|cancelled' order by version",
      [session_id],
    );
    return rows.map(({ type }) => type.replace('cross_device.', ''));
  }

  it('among approvals by different users', async () => {
    const users = await Promise.all(times(6, () => app.signUp()));
    const qr = await startQr(app);
    const sends = await Promise.all(users.map(({ passkey }) => qr.prepare(passkey)));
    const results = await Promise.allSettled(sends.map((send) => send()));

    const winners = users.filter((_, index) => results[index].status === 'fulfilled');
    expect(winners).toHaveLength(1);
    expect(results.flatMap(({ reason }) => reason?.code ?? [])).toEqual(times(5, () => 'qr_invalid_state'));
    expect((await qr.status()).user_id).toBe(winners[0].user.user_id);
  });

  it('between approval, denial and cancellation', async () => {
    for (let round = 0; round < 20; round++) {
      const qr = await startQr(app);
      const send = await qr.prepare(ana.passkey);
      // An approval takes longer, so its rivals start later by a varying number of requests.
      const later = async (action) => {
        for (let step = 0; step < round % 5; step++) await qr.context().catch(() => undefined);
        return action();
      };
      expect((await outcomesOf([send(), later(qr.deny), later(qr.cancel)])).ok).toBe(1);
      const endings = await endingsOf(qr);
      expect(endings).toHaveLength(1);
      expect(await sessionsOf(qr)).toHaveLength(endings[0] === 'approved' ? 1 : 0);
    }
  });

  it('between approval and expiry', async () => {
    const sessions = await Promise.all(times(20, () => startQr(app)));
    const sends = await Promise.all(sessions.map((qr) => qr.prepare(ana.passkey)));
    mellon.clock.advance(270);
    // Time runs out as the first approval returns, with the others anywhere on their way.
    const approvals = sends.map((send) => send());
    await Promise.any(approvals);
    mellon.clock.advance(30);
    const results = await Promise.allSettled(approvals);

    for (const [index, qr] of sessions.entries()) {
      const won = results[index].status === 'fulfilled';
      expect(await outcomesOf([qr.status()])).toEqual(won ? { ok: 1 } : { qr_expired: 1 });
      expect(await sessionsOf(qr)).toHaveLength(won ? 1 : 0);
    }
  });
});

describe('defences against a relayed code', () => {
  it('same network only: an approval from elsewhere is refused, and a denial is not', async () => {
    const tenant = await mellon.admin.createTenant({ settings: { qrSameNetworkOnly: true } });
    const { passkey } = await tenant.signUp();
    const qr = await startQr(tenant, { headers: from('2001:db8:1:1::a') });
    await expect(qr.context(from('2001:db8:1:2::a'))).rejects.toMatchObject({ code: 'forbidden' });

    const send = await qr.prepare(passkey, from('2001:db8:1:1::b'));
    await expect(send({}, from('203.0.113.1'))).rejects.toMatchObject({ code: 'forbidden' });
    await send();
    expect((await qr.status()).status).toBe('completed');
    await (await startQr(tenant, { headers: from('203.0.113.1') })).deny();
  });

  it('same network only: nobody passes on the address of a proxy, and the refusal names the setting', async () => {
    const tenant = await mellon.admin.createTenant({ settings: { qrSameNetworkOnly: true } });
    const { passkey } = await tenant.signUp();
    const throughUnlisted = (address) => from(`${address}, 192.0.2.1`);
    const refusal = { code: 'forbidden', message: expect.stringContaining('MELLON_TRUSTED_PROXIES') };
    await expect(startQr(tenant, { headers: throughUnlisted('198.51.100.7') })).rejects.toMatchObject(
      refusal,
    );
    expect(mellon.log.join('')).toContain('MELLON_TRUSTED_PROXIES');

    const qr = await startQr(tenant, { headers: from('192.0.2.1') });
    const send = await qr.prepare(passkey, from('192.0.2.1'));
    await expect(qr.context(throughUnlisted('203.0.113.1'))).rejects.toMatchObject(refusal);
    await expect(send({}, throughUnlisted('203.0.113.1'))).rejects.toMatchObject(refusal);
  });

  it('number matching: the phone must type what only the desktop was told', async () => {
    const tenant = await mellon.admin.createTenant({ settings: { qrNumberMatching: true } });
    const { passkey } = await tenant.signUp();
    const qr = await startQr(tenant);
    expect(qr.match_number).toMatch(/^\d\d$/);
    expect((await qr.context()).match_number_required).toBe(true);

    const send = await qr.prepare(passkey);
    await expect(send()).rejects.toMatchObject({ code: 'validation_error' });
    await expect(send({ match_number: 'no' })).rejects.toMatchObject({ code: 'pin_mismatch' });
    await send({ match_number: qr.match_number });
    expect((await qr.status()).status).toBe('completed');
  });
});
