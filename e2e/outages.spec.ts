import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { freePort } from '@mellon/service';
import { eventually } from '@mellon/testing';
import { newAddress, otherCode, signInCode } from './support/accounts.js';
import { useMellon } from './support/in-process.js';
import { transaction } from './support/locks.js';
import { outcomesOf, times } from './support/outcomes.js';
import { proxyFor } from './support/tcp-proxy.js';

const mellon = useMellon();
const owned = new AsyncDisposableStack();
let app, postgres, redis, throughProxies;
beforeAll(async () => {
  postgres = owned.use(await proxyFor(mellon.environment.DATABASE_URL));
  redis = owned.use(await proxyFor(mellon.environment.REDIS_URL));
  throughProxies = { DATABASE_URL: postgres.through(), REDIS_URL: redis.through() };
  await mellon.restart(throughProxies);
  app = await mellon.admin.createTenant();
});
afterAll(() => owned.disposeAsync());

const answerTo = (request) =>
  request.then(
    () => 'accepted',
    ({ status, headers }) => [status, headers.get('retry-after')],
  );
const readiness = async () => (await (await fetch(`${mellon.url}/ready`)).json()).checks;
const unavailable = [503, '1'];

describe.each(['refuse', 'silence'])('an outage where connections meet with: %s', (outage) => {
  it('of PostgreSQL gives 503, and ends by itself', async () => {
    const { passkey, session_token } = await app.signUp();
    {
      using _ = postgres.play(outage);
      expect(
        await Promise.all([
          answerTo(app.signIn(passkey)),
          answerTo(app.validate(session_token)),
          readiness(),
        ]),
      ).toEqual([unavailable, unavailable, expect.objectContaining({ identity: 'failing' })]);
    }
    await eventually('a sign-in', () => app.signIn(passkey));
  });

  it('of Redis stops ceremonies and guesses at a code, and not validation', async () => {
    const { passkey, session_token, user } = await app.signUp();
    await app.backend(routes.updateUser, { user: user.user_id, email: newAddress() });
    const code = await signInCode(mellon, app, user.user_id);
    {
      using _ = redis.play(outage);
      const guess = (guessed) =>
        answerTo(app.browser(routes.verifyEmailCode, { user_id: user.user_id, code: guessed }));
      expect(
        await Promise.all([
          answerTo(app.signIn(passkey)),
          guess(code),
          guess(otherCode(code)),
          answerTo(app.browser(routes.sendEmailCode, { user_id: user.user_id })),
          answerTo(app.validate(session_token)),
        ]),
      ).toEqual([...times(4, () => unavailable), 'accepted']);
    }
    await eventually('a sign-in', () => app.signIn(passkey));
  });
});

describe('while Redis is away', () => {
  it('each gateway applies the rate limits by itself', async () => {
    const { session_token } = await app.signUp();
    await mellon.restart({ ...throughProxies, MELLON_RATE_LIMIT_BACKEND: '5' });
    const validations = (count) => outcomesOf(times(count, () => app.validate(session_token)));
    using _ = redis.play('refuse');
    expect(await validations(7)).toEqual({ ok: 5, rate_limit_exceeded: 2 });

    mellon.clock.advance(60);
    expect(await validations(1)).toEqual({ ok: 1 });
  });

  it('a request for a code is refused alike for a user who exists and one who does not', async () => {
    await mellon.restart(throughProxies);
    const { user_id } = await app.backend(routes.createUser, {
      external_user_id: 'ana',
      email: newAddress(),
    });
    using _ = redis.play('refuse');
    const ask = (id) => answerTo(app.browser(routes.sendEmailCode, { user_id: id }));
    expect([await ask(user_id), await ask('nobody')]).toEqual([unavailable, unavailable]);
  });
});

it('overload is refused while the requests that were let in still wait, and those are then answered', async () => {
  await mellon.restart({ ...throughProxies, MELLON_MAX_REQUESTS_IN_FLIGHT: '3' });
  const { session_token } = await app.signUp();
  await using blocker = await transaction(mellon);
  await blocker.query('lock identity.sessions');

  // Nothing can be answered while the lock is held, so the first to end is the one that was refused.
  const requests = times(4, () => app.validate(session_token));
  const waiting = outcomesOf(requests);
  await expect(Promise.race(requests)).rejects.toMatchObject({
    status: 503,
    message: expect.stringContaining('overloaded'),
  });
  expect((await fetch(`${mellon.url}/health`)).status).toBe(200);

  await blocker.query('rollback');
  expect(await waiting).toEqual({ ok: 3, service_unavailable: 1 });
  expect((await app.validate(session_token)).valid).toBe(true);
});

it('with MELLON_ADMIN_PORT, no spelling of an admin path is served on the public port', async () => {
  const port = await freePort();
  await mellon.restart({ MELLON_ADMIN_PORT: String(port) });
  const statusesAt = (base) =>
    Promise.all(
      ['/api/admin/organizations', '//api//admin/organizations', '/api/%61dmin/organizations'].map(
        async (path) =>
          (await fetch(base + path, { headers: { authorization: `Bearer ${mellon.adminToken}` } })).status,
      ),
    );
  expect(await statusesAt(`http://127.0.0.1:${port}`)).toEqual([200, 200, 200]);
  expect(await statusesAt(mellon.url)).toEqual([404, 404, 404]);
  expect((await app.signUp()).status).toBe('verified');
});
