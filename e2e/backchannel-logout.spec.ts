import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { callRoute, eventually } from '@mellon/testing';
import { createRemoteJWKSet, decodeJwt, jwtVerify } from 'jose';
import * as oidc from 'openid-client';
import { prepareRecovery, recoveryCode } from './support/accounts.js';
import { refusal } from './support/admin.js';
import { runCli } from './support/cli.js';
import { everyTable } from './support/every-table.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { logoutTokensAt, signedInAtClient } from './support/logouts.js';
import { errorOf } from './support/oidc.js';
import { times } from './support/outcomes.js';
import { startReceiver } from './support/receiver.js';

let receiver;
afterAll(() => receiver[Symbol.asyncDispose]());
const mellon = useMellon(withoutKafka);
beforeAll(async () => void (receiver = await startReceiver()));
const call = (route, input) => mellon.admin.call(route, input);

describe('a logout token', () => {
  it('is announced by discovery, is as the standard describes it, and passes for no other kind', async () => {
    const { tenant, client, user, sid, revoke, logoutToken } = await signedInAtClient(mellon, receiver);
    const metadata = client.config.serverMetadata();
    expect(metadata).toMatchObject({
      backchannel_logout_supported: true,
      backchannel_logout_session_supported: true,
    });

    await revoke();
    const token = await logoutToken();
    const { payload } = await jwtVerify(token, createRemoteJWKSet(new URL(metadata.jwks_uri)), {
      typ: 'logout+jwt',
    });
    expect(payload).toEqual({
      ...{ iss: tenant.issuer, aud: client.clientId, sub: user.userId, sid, token_use: 'logout' },
      ...{ jti: expect.any(String), iat: expect.any(Number), exp: payload.iat + 120 },
      events: { 'http://schemas.openid.net/event/backchannel-logout': {} },
    });

    await expect(
      callRoute(mellon.url, routes.validateToken, { audience: client.clientId }, token),
    ).rejects.toMatchObject({ code: 'invalid_token_type' });
    expect(await oidc.tokenIntrospection(client.config, token)).toEqual({ active: false });
    expect(await errorOf(oidc.fetchUserInfo(client.config, token, user.userId))).toBe('invalid_token');
    expect((await fetch(oidc.buildEndSessionUrl(client.config, { id_token_hint: token }))).status).toBe(400);
  });

  // It waits for the session sweep, so it runs beside the others.
  it.concurrent(
    'follows the revocation of a client and the archiving of an application, but no pause',
    async () => {
      const [revoked, archived, paused] = await Promise.all(
        times(3, () => signedInAtClient(mellon, receiver)),
      );
      const sibling = await revoked.tenant.addClient({ backchannelLogoutUri: receiver.url });
      const kept = await sibling.signIn(revoked.user);
      const pause = async (ofClient, ofOrganization) => {
        await call(routes.switchClient, { id: paused.client.id, action: ofClient });
        await call(routes.switchApplication, { appId: paused.tenant.app.id, action: ofClient });
        await call(routes.suspendOrganization, { orgId: paused.tenant.orgId, action: ofOrganization });
      };
      await pause('deactivate', 'suspend');
      await call(routes.revokeClient, { id: revoked.client.id });
      await call(routes.archiveApplication, { appId: archived.tenant.app.id });
      await Promise.all([revoked.logoutToken(), archived.logoutToken()]);

      await pause('activate', 'activate');
      expect(await paused.log()).toEqual([]);
      expect(await errorOf(sibling.refresh(kept))).toBe('ok');
      await eventually('the paused session to work', () => paused.client.refresh(paused.tokens));
    },
  );

  const endings = {
    "the browser's logout": async ({ visitor, client }) =>
      (await visitor.open(oidc.buildEndSessionUrl(client.config))).submit('confirm', { logout: 'yes' }),
    "a refresh token's revocation": ({ client, tokens }) =>
      oidc.tokenRevocation(client.config, tokens.refresh_token),
    'a code that is shown again': ({ visitor }) => errorOf(visitor.tokens()),
    "a backend's revocation": ({ tenant, sid }) =>
      tenant.app.backend(routes.revokeSession, { session_id: sid }),
    "the user's ending it": ({ user, sid }) =>
      callRoute(mellon.url, routes.endOwnSession, { session_id: sid }, user.session_token),
    'withdrawn consent': ({ user, client }) =>
      callRoute(mellon.url, routes.withdrawOwnConsent, { client_id: client.clientId }, user.session_token),
    "the end of the user's sessions": ({ user: { userId } }) => call(routes.endUserSessions, { userId }),
    "the end of the application's": ({ tenant }) =>
      call(routes.endApplicationSessions, { appId: tenant.app.id }),
    "the end of the organization's": ({ tenant: { orgId } }) =>
      call(routes.endOrganizationSessions, { orgId }),
    "the user's suspension": ({ user: { userId } }) =>
      call(routes.changeUserStatus, { userId, action: 'suspend' }),
    'a recovery': async ({ tenant: { app }, user: { userId } }) =>
      (await prepareRecovery(app, userId, await recoveryCode(mellon, app, userId)))(),
    'a purge': ({ user: { userId } }) => call(routes.purgeUser, { userId, confirmPurge: true }),
  };

  it.concurrent.each(Object.keys(endings))('follows %s', async (reason) => {
    const scene = await signedInAtClient(mellon, receiver, { skipConsent: false });
    await endings[reason](scene);

    expect(decodeJwt(await scene.logoutToken())).toMatchObject({
      sub: scene.user.userId,
      aud: scene.client.clientId,
    });
    await scene.logged(1);
    expect(await scene.log()).toMatchObject([
      { status: 'delivered', sessionId: scene.sid, userId: scene.user.userId },
    ]);
  });

  it('follows the reuse of a refresh token', async () => {
    const { client, tokens, logoutToken, sid } = await signedInAtClient(mellon, receiver);
    await client.refresh(tokens);
    mellon.clock.advance(11);
    expect(await errorOf(client.refresh(tokens))).toBe('invalid_grant');
    expect(decodeJwt(await logoutToken()).sid).toBe(sid);
  });
});

describe('the delivery', () => {
  it('is retried with a new token, also after a purge, and no token is kept', async () => {
    let status = 410;
    await using moody = await startReceiver(({ body }) => [
      status,
      { 'retry-after': '300' },
      `You sent ${body}`,
    ]);
    const { user, logged, logoutToken } = await signedInAtClient(mellon, moody);
    await call(routes.purgeUser, { userId: user.userId, confirmPurge: true });
    expect(await logged(1)).toMatchObject({ status: 'pending', attempts: [{ outcome: 'HTTP 410' }] });
    await eventually(
      'the purge to reach notifier',
      async () => (await mellon.query('select from notifier.erased where id = $1', [user.userId])).length > 0,
    );

    status = 200;
    mellon.clock.advance(600);
    const { attempts } = await logged(2);
    expect(attempts[1]).toEqual({ at: expect.any(String), outcome: 'HTTP 200' });
    const tokens = [await logoutToken(0), await logoutToken(1)];
    const [first, second] = tokens.map((token) => decodeJwt(token));
    expect(second.jti).not.toBe(first.jti);
    expect(second.iat).toBeGreaterThan(first.exp);
    const kept = (await everyTable(mellon)) + mellon.log.join();
    expect(tokens.filter((token) => kept.includes(token.split('.')[1].slice(0, 100)))).toEqual([]);
  });

  it('logs a reply without the token that it quotes', async () => {
    await using echo = await startReceiver(({ body }) => [200, {}, `You sent ${body}`]);
    const { revoke, logged } = await signedInAtClient(mellon, echo);
    await revoke();
    expect((await logged(1)).attempts[0].reply).toBe('You sent logout_token=(token)');
  });

  it('is tested, listed, resent and replayed from the command line', async () => {
    let status = 500;
    await using moody = await startReceiver(() => [status, { 'retry-after': '3600' }]);
    const { client, sid, revoke, logged } = await signedInAtClient(mellon, moody);
    const cli = (line) => runCli(mellon, `client logout ${line}`);
    await revoke();
    const { id } = await logged(1);
    expect((await cli(`list ${client.clientId} --status pending`)).stdout).toContain(sid);

    await cli(`resend ${client.clientId} ${id}`);
    await logged(2);
    status = 204;
    await cli(`replay ${client.clientId} --since 2020-01-01`);
    expect((await logged(3)).status).toBe('delivered');

    await cli(`test ${client.clientId}`);
    expect(await logged(1)).toMatchObject({ eventType: 'logout.test', status: 'delivered' });
    expect(logoutTokensAt(moody, sid)).toHaveLength(3);
  });

  it('is not kept for a client without a URI, and goes to the URI that the client has by then', async () => {
    const { client, user, revoke, log, logged, sid } = await signedInAtClient(mellon, receiver, {
      backchannelLogoutUri: null,
    });
    const setUri = (backchannelLogoutUri) =>
      call(routes.updateClient, { id: client.id, backchannelLogoutUri });
    await expect(call(routes.testLogout, { id: client.id })).rejects.toMatchObject(
      refusal('endpoint_not_active', /backchannelLogoutUri/),
    );
    await revoke();
    await eventually(
      'the revocation to reach notifier',
      async () =>
        (
          await mellon.query(
            `select from notifier.feed where event like '%session.revoked%' and event like $1`,
            [`%${sid}%`],
          )
        ).length > 0,
    );
    await eventually('the delivery to be dropped', async () => (await log()).length === 0);

    await using broken = await startReceiver(() => [500, { 'retry-after': '3600' }]);
    const later = (await client.signIn(user)).claims().sid;
    await setUri(broken.url);
    await call(routes.endSession, { sessionId: later });
    await logged(1);
    await setUri(null);
    mellon.clock.advance(4000);
    expect((await logged(2)).attempts[1].outcome).toMatch(/no back-channel logout URI/);
    await setUri(receiver.url);
    mellon.clock.advance(400);
    expect((await logged(3)).status).toBe('delivered');
    expect([sid, later].map((each) => logoutTokensAt(receiver, each).length)).toEqual([0, 1]);
  });

  it('does not wait for a receiver that hangs', async () => {
    const { promise: never } = Promise.withResolvers();
    await using hanging = await startReceiver(() => never);
    const [slow, quick] = [await signedInAtClient(mellon, hanging), await signedInAtClient(mellon, receiver)];
    await Promise.all(times(15, () => call(routes.testLogout, { id: slow.client.id })));
    await eventually('its share to be taken', () => hanging.requests.length === 10);

    await quick.revoke();
    await quick.logoutToken();
    expect((await slow.log()).flatMap(({ attempts }) => attempts)).toEqual([]);
    expect(hanging.requests).toHaveLength(10);
  });

  it('is erased with its organization', async () => {
    const {
      tenant: { orgId },
      revoke,
      logged,
    } = await signedInAtClient(mellon, receiver);
    const stored = async () =>
      (await mellon.query('select from notifier.deliveries where organization_id = $1', [orgId])).length;
    await revoke();
    await logged(1);
    expect(await stored()).toBe(1);
    await call(routes.deleteOrganization, { orgId });
    await eventually('the delivery to go', async () => (await stored()) === 0);
  });

  it('is refused a private address', async () => {
    await mellon.restart({ MELLON_WEBHOOK_ALLOWED_RANGES: '' });
    const { revoke, logged, sid } = await signedInAtClient(mellon, receiver);
    await revoke();
    expect((await logged(1)).attempts[0].outcome).toMatch(/not a public address/);
    expect(logoutTokensAt(receiver, sid)).toEqual([]);
  });
});
