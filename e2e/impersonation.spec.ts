import { beforeAll, describe, expect, it } from '@jest/globals';
import { adminRoles, routes, secretKeyPowers } from '@mellon/contracts';
import { callRoute, eventually } from '@mellon/testing';
import { decodeJwt } from 'jose';
import * as oidc from 'openid-client';
import { adminWith, refusal } from './support/admin.js';
import { runCli } from './support/cli.js';
import { everyTable } from './support/every-table.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { logoutTokensAt } from './support/logouts.js';
import { oidcTenant, Visitor } from './support/oidc.js';
import { times } from './support/outcomes.js';
import { startReceiver } from './support/receiver.js';
import {
  answerTo,
  exchange,
  exchanging,
  isActive,
  requestImpersonation,
  startImpersonation,
} from './support/token-exchange.js';

const mellon = useMellon(withoutKafka);
const call = (route, input) => mellon.admin.call(route, input);
let acme, shop, support;
const addSupporter = (more = {}) =>
  adminWith(mellon, { organizationId: acme.orgId, roles: ['impersonator'], ...more });
const request = (user, reason?) => requestImpersonation(support, shop, user, reason);
const impersonate = async (user) => startImpersonation(shop, await request(user));
const setRoles = ({ orgId, userId }, ...roles) => call(routes.setAdminRoles, { orgId, userId, roles });
const suspend = ({ userId }) => call(routes.changeUserStatus, { userId, action: 'suspend' });

beforeAll(async () => {
  acme = await oidcTenant(mellon);
  shop = await acme.addClient(exchanging);
  support = await addSupporter();
});

describe('an impersonation', () => {
  it('is asked for on the command line, names the administrator, and is on record with its reason', async () => {
    const [ana, staff] = [await acme.addPasskeyHolder(), await acme.addPasskeyHolder()];
    const { orgId, userId } = ana;
    await call(routes.createRole, { appId: acme.app.id, name: 'buyer' });
    await call(routes.assignRoles, { userId, roleIds: ['buyer'], applicationId: acme.app.id });
    await setRoles(staff, 'impersonator');
    const own = await addSupporter({ userId: staff.userId });
    const before = (await call(routes.getOrganizationUser, { orgId, userId })).data;
    const heard = mellon.listen('identity');

    const line = `user impersonate ${userId} --client ${shop.clientId} --reason Empty-basket --json`;
    const issued = (await runCli(mellon, line, { env: { MELLON_TOKEN: own.token } })).json();
    const answer = await startImpersonation(shop, issued);
    const claims = decodeJwt(answer.access_token);
    expect(claims).toMatchObject({
      ...{ sub: userId, act: { sub: staff.userId }, amr: ['impersonation'], roles: ['buyer'] },
      ...{ aud: [acme.app.publishableKey], scope: 'openid profile email' },
    });
    expect([answer.refresh_token, answer.id_token, claims.auth_time, claims.acr]).toEqual(
      Array(4).fill(undefined),
    );
    expect(await oidc.tokenIntrospection(shop.config, answer.access_token)).toMatchObject({
      active: true,
      act: claims.act,
    });
    expect((await oidc.fetchUserInfo(shop.config, answer.access_token, userId)).roles).toEqual(['buyer']);

    const entry = {
      ...{ description: 'Empty-basket', actorType: 'admin_token', actorId: own.id, targetId: userId },
      metadata: { session_id: claims.sid, client_id: shop.clientId, impersonator_id: staff.userId },
    };
    const entries = ['started', 'requested'].map((step) => ({
      ...entry,
      eventType: `impersonation.${step}`,
    }));
    expect((await call(routes.userHistory, { orgId, userId })).data.slice(0, 2)).toMatchObject(entries);
    expect((await call(routes.listAudit, { org: orgId, event: 'impersonation.started' })).data).toMatchObject(
      [entries[0]],
    );
    expect(JSON.stringify(await heard.heard('impersonation.started'))).not.toContain('Empty-basket');
    expect((await call(routes.getOrganizationUser, { orgId, userId })).data).toEqual(before);
    expect((await call(routes.getSession, { sessionId: claims.sid })).data.method).toBe('impersonation');
    expect((await everyTable(mellon)) + mellon.log.join()).not.toContain(issued.subjectToken);

    await call(routes.purgeUser, { userId, confirmPurge: true });
    expect(await everyTable(mellon)).not.toContain('Empty-basket');
  });

  it('cannot touch the account, and the user sees it and can end it', async () => {
    const ben = await acme.addPasskeyHolder();
    const answer = await impersonate(ben);
    for (const route of [routes.getMe, routes.startAddingPasskey, routes.startTotp])
      await expect(callRoute(mellon.url, route, {}, answer.access_token)).rejects.toMatchObject({
        status: 401,
      });
    await expect(callRoute(mellon.url, routes.whoAmI, {}, answer.access_token)).rejects.toMatchObject({
      status: 401,
    });

    const account = await (
      await new Visitor(mellon.url).open(`/${acme.slug}/account`)
    ).usePasskey(ben.passkey);
    expect(account.text).toContain('Support staff, acting as you');
    await account.submit('end-session', { session: decodeJwt(answer.access_token).sid });
    expect(await isActive(shop, answer)).toBe(false);
  });

  it('ends when the user is suspended or becomes an administrator', async () => {
    for (const change of [suspend, (user) => setRoles(user, 'auditor')]) {
      const user = await acme.addPasskeyHolder();
      const answer = await impersonate(user);
      await change(user);
      expect(await isActive(shop, answer)).toBe(false);
    }
  });

  it('works where a second factor is required, and its end logs nobody out', async () => {
    await using receiver = await startReceiver();
    const strict = await oidcTenant(mellon, { organization: { twoFactorPolicy: 'required_totp' } });
    const client = await strict.addClient({ ...exchanging, backchannelLogoutUri: receiver.url });
    const user = await strict.addPasskeyHolder();
    const issued = await requestImpersonation(mellon.admin, client, user);
    expect(await isActive(client, await startImpersonation(client, issued))).toBe(true);

    const { sid } = (await client.signIn(user)).claims();
    await call(routes.endSession, { sessionId: issued.sessionId });
    await call(routes.endSession, { sessionId: sid });
    await eventually("the user's own logout", () => logoutTokensAt(receiver, sid)[0]);
    expect((await call(routes.listLogouts, { id: client.id })).data).toMatchObject([{ sessionId: sid }]);
  });
});

describe('the request', () => {
  it('needs a permission that no other role or key has', () => {
    const holders = Object.entries({ ...adminRoles, secretKeyPowers }).filter(([, held]) =>
      held.includes('user:impersonate'),
    );
    expect(holders.map(([name]) => name)).toEqual(['super-admin', 'impersonator']);
  });

  it('is refused with its cause', async () => {
    const [user, boss, suspended] = await Promise.all(times(3, () => acme.addPasskeyHolder()));
    await setRoles(boss, 'auditor');
    await suspend(suspended);
    const [plain, choosy, off] = [
      await acme.addClient(),
      await acme.addClient({ ...exchanging, access: 'assigned' }),
      await acme.addClient(exchanging),
    ];
    await call(routes.switchClient, { id: off.id, action: 'deactivate' });
    const foreign = await (await oidcTenant(mellon)).addClient(exchanging);

    for (const [client, whom, reason, expected] of [
      [shop, user, ' ', refusal('validation_error', /reason/)],
      [shop, boss, 'Why', refusal('forbidden', /nobody may impersonate/)],
      [shop, suspended, 'Why', refusal('user_inactive')],
      [plain, user, 'Why', refusal('validation_error', /token-exchange/)],
      [choosy, user, 'Why', refusal('access_denied')],
      [off, user, 'Why', refusal('invalid_transition')],
      [foreign, user, 'Why', refusal('not_found')],
    ])
      await expect(requestImpersonation(mellon.admin, client, whom, reason)).rejects.toMatchObject(expected);
  });
});

describe('its token', () => {
  it('is spent once, by its own client, and not by a mistake', async () => {
    const issued = await request(await acme.addPasskeyHolder());
    expect(await answerTo(startImpersonation(await acme.addClient(exchanging), issued))).toMatch(
      /another client/,
    );
    expect(await answerTo(startImpersonation(shop, issued, { scope: 'admin' }))).toMatch(/^invalid_scope/);
    const answers = await Promise.all(times(4, () => answerTo(startImpersonation(shop, issued))));
    expect(answers.toSorted()).toEqual([
      ...Array(3).fill(expect.stringMatching(/^invalid_request.*used already/)),
      'ok',
    ]);
  });

  it('is judged again at the exchange', async () => {
    for (const [change, expected] of [
      [({ user }) => setRoles(user, 'auditor'), /nobody may impersonate/],
      [({ user }) => suspend(user), /suspended/],
      [({ user }) => call(routes.purgeUser, { userId: user.userId, confirmPurge: true }), /no such user/],
      [({ own }) => call(routes.revokeAdminToken, { tokenId: own.id }), /no longer impersonate/],
      [({ staff }) => setRoles(staff, 'auditor'), /no longer impersonate/],
    ]) {
      const [user, staff] = await Promise.all(times(2, () => acme.addPasskeyHolder()));
      await setRoles(staff, 'impersonator', 'auditor');
      const own = await addSupporter({ userId: staff.userId });
      const issued = await requestImpersonation(own, shop, user);
      await change({ user, staff, own });
      expect(await answerTo(startImpersonation(shop, issued))).toMatch(expected);
    }
  });

  it('lasts five minutes, and its session fifteen, whatever is exchanged', async () => {
    const user = await acme.addPasskeyHolder();
    const [late, first] = [await request(user), await impersonate(user)];
    const { iat, exp } = decodeJwt(first.access_token);
    expect(exp - iat).toBeGreaterThan(840);
    expect(exp - iat).toBeLessThanOrEqual(900);

    mellon.clock.advance(301);
    expect(await answerTo(startImpersonation(shop, late))).toMatch(/expired/);
    const second = await exchange(shop, first.access_token);
    const claims = decodeJwt(second.access_token);
    expect(claims).toMatchObject({
      exp,
      amr: ['impersonation'],
      act: { sub: shop.clientId, act: { sub: support.id } },
    });
    expect(claims).not.toHaveProperty('auth_time');
    mellon.clock.advance(600);
    expect([await isActive(shop, first), await isActive(shop, second)]).toEqual([false, false]);
  });
});
