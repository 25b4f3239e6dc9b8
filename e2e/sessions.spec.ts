import { beforeAll, describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { callRoute, eventually } from '@mellon/testing';
import * as jose from 'jose';
import { startInProcess, useMellon, withoutKafka } from './support/in-process.js';
import { outcomesOf, times } from './support/outcomes.js';

let app, events;
const mellon = useMellon(withoutKafka);
beforeAll(async () => {
  app = await mellon.admin.createTenant();
  events = mellon.listen('identity');
});

const invalid = { status: 401, code: 'invalid_session_token' };

async function openSession(tenant = app) {
  const { session_token: token, user } = await tenant.signUp();
  return { token, user, id: jose.decodeJwt(token).sid };
}

describe('a session token', () => {
  it('is verified by stock jose from the JWKS, and has the promised claims', async () => {
    const { session_token, user } = await app.signUp('ana');
    const jwksUrl = new URL('/.well-known/jwks.json', mellon.url);
    const { payload, protectedHeader } = await jose.jwtVerify(
      session_token,
      jose.createRemoteJWKSet(jwksUrl),
      {
        issuer: mellon.url,
        audience: app.publishableKey,
      },
    );

    const { keys } = await (await fetch(jwksUrl)).json();
    expect(Object.keys(keys[0]).sort()).toEqual(['alg', 'e', 'kid', 'kty', 'n', 'use']);
    expect(protectedHeader).toEqual({
      alg: 'RS256',
      typ: 'JWT',
      kid: await jose.calculateJwkThumbprint(keys[0]),
    });
    expect(payload).toEqual({
      iss: mellon.url,
      aud: [app.publishableKey],
      sub: user.user_id,
      user_id: user.user_id,
      external_user_id: 'ana',
      user_type: 'person',
      tenant_id: app.organizationId,
      org_id: app.organizationId,
      app_id: app.id,
      sid: expect.any(String),
      jti: expect.any(String),
      token_use: 'session',
      amr: ['passkey', 'mfa'],
      auth_time: payload.iat,
      iat: expect.any(Number),
      exp: payload.iat + 86_400,
      roles: [],
      permissions: [],
      'https://trymellon.dev/claims': {},
    });
    expect(payload.iat).toBeLessThan(Date.now() / 1000);
  });

  it('names the configured issuer whatever the request says of the host', async () => {
    const forged = { 'x-forwarded-host': 'evil.example', 'x-forwarded-proto': 'https' };
    const { session_id, challenge } = await app.browser(routes.startSignUp, {}, forged);
    const credential = app.newPasskey().attest(challenge);
    const { session_token } = await app.browser(routes.finishSignUp, { session_id, credential }, forged);
    expect(jose.decodeJwt(session_token).iss).toBe(mellon.url);
  });
});

describe('validation', () => {
  it('refuses tokens that Mellon did not sign', async () => {
    const { token } = await openSession();
    const claims = jose.decodeJwt(token);
    const header = jose.decodeProtectedHeader(token);
    const { privateKey } = await jose.generateKeyPair('RS256');
    const [head, , signature] = token.split('.');
    const forgeries = [
      'trymellon_sandbox_session_token_v1',
      new jose.UnsecuredJWT(claims).encode(),
      await new jose.SignJWT(claims).setProtectedHeader(header).sign(privateKey),
      await new jose.SignJWT(claims).setProtectedHeader({ ...header, alg: 'HS256' }).sign(new Uint8Array(32)),
      [head, jose.base64url.encode(JSON.stringify({ ...claims, sub: 'other' })), signature].join('.'),
    ];
    expect(await outcomesOf(forgeries.map((forgery) => app.validate(forgery)))).toEqual({
      invalid_session_token: 5,
    });
  });

  it("refuses another application's token when app_id is given, and works without for the operator's", async () => {
    const { token } = await openSession();
    await expect((await mellon.admin.createTenant()).validate(token)).rejects.toMatchObject(invalid);
    expect((await callRoute(mellon.url, routes.validateSession, {}, token)).app_id).toBe(app.id);
  });

  it('can be made to insist on app_id', async () => {
    await using strict = await startInProcess({ ...withoutKafka, MELLON_REQUIRE_APP_ID: 'true' });
    const tenant = await strict.admin.createTenant();
    const { token } = await openSession(tenant);
    await expect(callRoute(strict.url, routes.validateSession, {}, token)).rejects.toMatchObject(invalid);
    expect((await tenant.validate(token)).valid).toBe(true);
  });

  it("refuses a page that is not the application's", async () => {
    const { token } = await openSession();
    const from = (origin) => callRoute(mellon.url, routes.validateSession, {}, token, { origin });
    await expect(from('https://evil.example')).rejects.toMatchObject({ code: 'origin_not_allowed' });
    expect((await from(app.origin)).valid).toBe(true);
  });
});

describe('ending a session', () => {
  it('logging out takes effect at once, and only for that session', async () => {
    const { passkey, session_token: other } = await app.signUp();
    const { session_token: token } = await app.signIn(passkey);
    const { session_id } = await callRoute(mellon.url, routes.logOut, { session_id: 'current' }, token);

    await expect(app.validate(token)).rejects.toMatchObject(invalid);
    expect((await app.validate(other)).valid).toBe(true);
    await events.heard('session.logout', { session_id });
  });

  it('a backend revokes one, and doing so many times at once records it once', async () => {
    const { token, id } = await openSession();
    expect(await outcomesOf(times(10, () => app.backend(routes.revokeSession, { session_id: id })))).toEqual({
      ok: 10,
    });

    await expect(app.validate(token)).rejects.toMatchObject(invalid);
    await events.heard('session.revoked', { session_id: id, revoked_by: 'application' });
    expect(
      await mellon.query('select type from identity.events where stream_id = $1 order by version', [id]),
    ).toEqual([{ type: 'session.opened' }, { type: 'session.revoked' }]);
  });

  it("another tenant's key, or another session's token, finds no such session", async () => {
    const [mine, theirs] = [await openSession(), await openSession()];
    const stranger = await mellon.admin.createTenant();
    expect(
      await outcomesOf([
        stranger.backend(routes.revokeSession, { session_id: mine.id }),
        callRoute(mellon.url, routes.logOut, { session_id: mine.id }, theirs.token),
        app.backend(routes.revokeSession, { session_id: mine.user.user_id }),
        app.backend(routes.revokeSession, { session_id: 'nonsense' }),
      ]),
    ).toEqual({ session_not_found: 4 });
    expect((await app.validate(mine.token)).valid).toBe(true);
  });
});

describe('as time passes', () => {
  it("a token expires after its application's lifetime", async () => {
    const brief = await mellon.admin.createTenant({ settings: { sessionLifetimeSeconds: 600 } });
    const [short, long] = [await openSession(brief), await openSession()];
    mellon.clock.advance(600);
    await expect(brief.validate(short.token)).rejects.toMatchObject({
      ...invalid,
      message: expect.stringContaining('expired'),
    });
    expect((await app.validate(long.token)).valid).toBe(true);
  });

  it('an export or a wrong password leaves the log after some days, and stays in the audit trail', async () => {
    await using server = await startInProcess(withoutKafka);
    const { organizationId } = await server.admin.createTenant();
    await server.admin.call(routes.exportSetUp, { organizationId });
    const acts = () =>
      server.query("select from identity.events where stream_type = 'act' and organization_id = $1", [
        organizationId,
      ]);
    expect(await acts()).toHaveLength(1);
    server.clock.advance(8 * 86_400);
    await server.restart();
    await eventually('the pruning', async () => (await acts()).length === 0);
    expect((await server.admin.call(routes.listAudit, { org: organizationId, event: 'export.' })).total).toBe(
      1,
    );
  });

  it('a finished session is pruned with its stream, and its user stays', async () => {
    await using server = await startInProcess(withoutKafka);
    const tenant = await server.admin.createTenant();
    const old = await openSession(tenant);
    server.clock.advance(8 * 86_400 + 60);
    const recent = await openSession(tenant);
    await server.restart();

    const streams = async () =>
      (await server.query("select stream_id from identity.events where stream_type = 'session'")).map(
        (row) => row.stream_id,
      );
    await eventually('the pruning', async () => (await streams()).length === 1);
    expect(await streams()).toEqual([recent.id]);
    expect(await server.query('select id from identity.sessions')).toEqual([{ id: recent.id }]);
    expect(await server.query('select from identity.users where id = $1', [old.user.user_id])).toHaveLength(
      1,
    );
  });
});
