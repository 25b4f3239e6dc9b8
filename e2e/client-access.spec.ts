import { beforeAll, describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { callRoute } from '@mellon/testing';
import * as oidc from 'openid-client';
import { enroll, newAddress } from './support/accounts.js';
import { refusal, unique } from './support/admin.js';
import { auditOf } from './support/audit.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { deviceGrant, errorOf, oidcTenant, startDevice, Visitor } from './support/oidc.js';

const mellon = useMellon(withoutKafka);
let acme, wiki, shop;
beforeAll(async () => {
  acme = await oidcTenant(mellon, { organization: { contactEmail: 'it@acme.example' } });
  wiki = await acme.addClient({ grantTypes: ['authorization_code', 'refresh_token', deviceGrant] });
  shop = await acme.addClient({ access: 'everyone' });
});

async function stranger(externalId?) {
  const { user, passkey } = await acme.app.signUp(externalId);
  return { userId: user.user_id, passkey };
}
const pageAt = async (client, { passkey }) => (await (await client.visit()).usePasskey(passkey)).page;
const vouch = ({ userId }, vouched) => mellon.admin.call(routes.updateOrganizationUser, { userId, vouched });

async function giveRole({ userId }, appId = acme.app.id) {
  const { data: role } = await mellon.admin.call(routes.createRole, { appId, name: unique('Role') });
  await mellon.admin.call(routes.assignRoles, { userId, roleIds: [role.id] });
  return () => mellon.admin.call(routes.removeRoles, { userId, roleIds: [role.id] });
}

describe('somebody who only signed up', () => {
  it('is told whom to ask, gets no session, and leaves a trace', async () => {
    const eve = await stranger();
    const visitor = await (await wiki.visit()).usePasskey(eve.passkey);
    expect([visitor.status, visitor.page]).toEqual([403, 'no-access']);
    expect(visitor.html).toContain('mailto:it@acme.example');
    expect((await visitor.open(visitor.url)).page).toBe('no-access');
    expect((await visitor.submit('cancel')).url.searchParams.get('error')).toBe('access_denied');
    expect(
      (await mellon.admin.call(routes.listSessions, { clientId: wiki.clientId, userId: eve.userId })).data,
    ).toEqual([]);
    expect(await auditOf(mellon, eve.userId, 'auth.failed')).toMatchObject([{ reason: 'access_denied' }]);
  });

  it('is told the same when the refused login is answered twice, as both devices of a QR sign-in do', async () => {
    const eve = await stranger();
    const visitor = await wiki.visit();
    const usePasskey = async () => {
      const call = (route, input) =>
        callRoute(
          mellon.url,
          route,
          { interaction: visitor.find(/data-interaction="([^"]*)/), ...input },
          acme.app.publishableKey,
          { origin: mellon.url },
        );
      const { challenge } = await call(routes.startLoginWithPasskey, {});
      return call(routes.finishLoginWithPasskey, {
        credential: eve.passkey.assert(challenge, { origin: mellon.url }),
      });
    };
    expect([await usePasskey(), await usePasskey()]).toEqual([{}, {}]);
    expect((await visitor.open(visitor.find(/data-next="([^"]*)/))).page).toBe('no-access');
  });

  it('is refused after a password too, and can go on with another account', async () => {
    const [eve, ana] = [await acme.addPerson(), await acme.addPerson()];
    await vouch(eve, false);
    const visitor = await (await wiki.visit()).usePassword(eve);
    expect(visitor.page).toBe('no-access');
    expect(await auditOf(mellon, eve.userId, 'auth.failed')).toMatchObject([
      { reason: 'access_denied', method: 'password', client_id: wiki.clientId },
    ]);
    await (await visitor.open('?another')).usePassword(ana);
    expect((await visitor.tokens()).claims().sub).toBe(ana.userId);
  });

  it('gets no further by single sign-on, silent or not', async () => {
    const eve = await stranger();
    const visitor = await (await shop.visit()).usePasskey(eve.passkey);
    expect((await visitor.tokens()).claims().sub).toBe(eve.userId);
    expect((await wiki.visit({}, visitor)).page).toBe('no-access');
    expect((await wiki.visit({ prompt: 'none' }, visitor)).url.searchParams.get('error')).toBe(
      'access_denied',
    );
    expect((await wiki.visit({ prompt: 'login' }, visitor)).page).toBe('login');

    await vouch(eve, true);
    expect((await wiki.visit({}, visitor)).url.searchParams.has('code')).toBe(true);
  });

  it('connects no device', async () => {
    const { visitor, poll } = await startDevice(mellon, wiki);
    expect((await visitor.usePasskey((await stranger()).passkey)).page).toBe('no-access');
    expect(await errorOf(poll())).toBe('authorization_pending');
    await visitor.submit('cancel');
    expect(await errorOf(poll())).toBe('access_denied');
  });

  it('still has an account page', async () => {
    const visitor = await new Visitor(mellon.url).open(`${acme.issuer}/account`);
    expect((await visitor.usePasskey((await stranger()).passkey)).page).toBe('account');
  });
});

it('a client that is closed afterwards honours no refresh token, code or access token', async () => {
  const [client, eve] = [await acme.addClient({ access: 'everyone' }), await stranger()];
  const tokens = await client.signIn(eve);
  const withCode = await (await client.visit()).usePasskey(eve.passkey);
  await mellon.admin.call(routes.updateClient, { id: client.id, access: 'vouched' });
  expect([
    await errorOf(client.refresh(tokens)),
    await errorOf(withCode.tokens()),
    await errorOf(oidc.fetchUserInfo(client.config, tokens.access_token, eve.userId)),
  ]).toEqual(['invalid_grant', 'invalid_grant', 'invalid_token']);
});

it('a role opens the clients of its own application, for as long as it is held', async () => {
  const [payroll, ana, eve] = [
    await acme.addClient({ access: 'assigned' }),
    await acme.addPasskeyHolder(),
    await stranger(),
  ];
  const other = await mellon.admin.createTenant({ organizationId: acme.orgId });
  await giveRole(ana, other.id);
  await giveRole(eve, other.id);
  expect([await pageAt(payroll, ana), await pageAt(wiki, eve)]).toEqual(['no-access', 'no-access']);

  const takeAway = await giveRole(ana);
  await giveRole(eve);
  expect(await pageAt(wiki, eve)).toBe('elsewhere');
  const tokens = await payroll.signIn(ana);
  await takeAway();
  expect(await errorOf(payroll.refresh(tokens))).toBe('invalid_grant');
});

describe('an id that a stranger chose', () => {
  const isVouched = async (user) => (await acme.app.backend(routes.getUser, { user })).vouched;

  it('gets no ticket, bridge, link or admin role', async () => {
    const id = unique('ana');
    await stranger(id);
    for (const attempt of [
      () => acme.app.backend(routes.issueTicket, { external_user_id: id }),
      () => acme.app.backend(routes.startEnrollmentBridge, { external_user_id: id }),
      () => mellon.admin.call(routes.setAdminRoles, { orgId: acme.orgId, userId: id, roles: ['support'] }),
      () =>
        mellon.admin.call(routes.issueUserLink, {
          orgId: acme.orgId,
          userId: id,
          applicationId: acme.app.id,
          purpose: 'enrollment',
        }),
    ])
      await expect(attempt()).rejects.toMatchObject({
        status: 409,
        ...refusal('user_not_vouched', /keep their passkey/),
      });
    expect(await isVouched(id)).toBe(false);
  });

  it('gets one from a backend that knows the user, which vouches for them', async () => {
    const id = unique('ana');
    const ana = await stranger(id);
    await enroll(
      acme.app,
      await acme.app.backend(routes.issueTicket, { external_user_id: id, vouched: true }),
    );
    expect([await isVouched(id), await pageAt(wiki, ana)]).toEqual([true, 'elsewhere']);
    await acme.app.backend(routes.issueTicket, { external_user_id: id });
  });

  it("is not in question when the user is named by Mellon's id, which vouches for nobody", async () => {
    const { userId } = await stranger(unique('ana'));
    await acme.app.backend(routes.issueTicket, { external_user_id: userId });
    expect(await isVouched(userId)).toBe(false);
  });

  it('is claimed by an import that says so, an invitation or an admin role', async () => {
    const [id, email] = [unique('ana'), newAddress()];
    const [, invited, appointed] = [await stranger(id), await stranger(), await stranger()];
    await acme.app.backend(routes.importUsers, {
      mode: 'update',
      users: [{ external_user_id: id, vouched: true }],
    });
    await acme.app.backend(routes.updateUser, { user: invited.userId, email });
    await acme.app.backend(routes.revokeUserPasskey, {
      user: invited.userId,
      passkey: invited.passkey.id,
      force: 'true',
    });
    await mellon.admin.call(routes.inviteUser, { orgId: acme.orgId, email });
    await mellon.admin.call(routes.setAdminRoles, { userId: appointed.userId, roles: ['auditor'] });
    expect(await Promise.all([id, invited.userId, appointed.userId].map(isVouched))).toEqual([
      true,
      true,
      true,
    ]);
  });
});
