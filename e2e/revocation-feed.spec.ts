import { randomUUID } from 'node:crypto';
import { beforeAll, describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { Verifier } from '@mellon/node';
import { callRoute, eventually } from '@mellon/testing';
import { decodeJwt, decodeProtectedHeader } from 'jose';
import * as oidc from 'openid-client';
import { enroll } from './support/accounts.js';
import { unique } from './support/admin.js';
import { copySession, sessionIdOf } from './support/crowd.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { transaction } from './support/locks.js';
import { oidcTenant, password, Visitor } from './support/oidc.js';
import { times } from './support/outcomes.js';
import { exchange, exchanging, requestImpersonation, startImpersonation } from './support/token-exchange.js';

const mellon = useMellon(withoutKafka);
const call = async (route, input) => (await mellon.admin.call(route, input))?.data;
const settingsOf = ({ issuer, app, audience = app.publishableKey }) => ({ issuer, audience });
const feedOf = (tenant, cursor?) =>
  callRoute(mellon.url, routes.listRevocations, { ...settingsOf(tenant), cursor });
const sizeOf = (feed) => feed.revoked.length + Object.keys(feed.check_before).length;
// The server's clock has been moved on, and a guard's has not.
const guardOf = (tenant, options = {}) =>
  new Verifier({ ...settingsOf(tenant), clockToleranceSeconds: 600, ...options });

const passes = (verdict) =>
  verdict.then(
    () => true,
    (error) => (error.code === 'invalid_token' ? false : Promise.reject(error)),
  );

async function refusedAmong(tokens, judge) {
  const refused = [];
  for (const [name, token] of Object.entries(tokens)) if (!(await passes(judge(token)))) refused.push(name);
  return refused;
}

/** Ana and Bob, each with a session token and an access token, and a client with a token for itself. */
async function scene() {
  const tenant = await oidcTenant(mellon);
  const { orgId, app } = tenant;
  const web = await tenant.addClient({ grantTypes: ['authorization_code', 'client_credentials'] });
  const [ana, bob] = [await tenant.addPasskeyHolder(), await tenant.addPasskeyHolder()];
  const tokens = {
    "ana's session": ana.session_token,
    "ana's access": (await web.signIn(ana)).access_token,
    "bob's session": bob.session_token,
    "bob's access": (await web.signIn(bob)).access_token,
    "the client's": (await oidc.clientCredentialsGrant(web.config)).access_token,
  };
  return { ...tenant, orgId, appId: app.id, web, ana, bob, userId: ana.userId, tokens };
}

async function giveRoles({ appId, web, ana, bob }) {
  const roleIds = [];
  for (const { userId } of [ana, bob]) {
    roleIds.push((await call(routes.createRole, { appId, name: unique('Role') })).id);
    await call(routes.assignRoles, { userId, roleIds: roleIds.slice(-1) });
  }
  await call(routes.updateClient, { id: web.id, access: 'assigned' });
  return { roleId: roleIds[0] };
}

/** The guard is that of an API which another application has registered. */
async function useForeignApi({ orgId, addClient, ana, bob }) {
  const audience = 'https://orders.example';
  const owner = await call(routes.createApplication, { organizationId: orgId, name: 'Orders' });
  await call(routes.createResource, { appId: owner.id, audience, name: 'Orders' });
  const web = await addClient({
    resources: [audience],
    grantTypes: ['authorization_code', 'client_credentials'],
  });
  const tokens = {
    "ana's access": (await web.signIn(ana, { audience })).access_token,
    "bob's access": (await web.signIn(bob, { audience })).access_token,
    "the client's": (await oidc.clientCredentialsGrant(web.config, { audience })).access_token,
  };
  return { audience, ownerId: owner.id, web, tokens };
}

async function useDynamicClient({ appId, issuer, web, ana }) {
  const audience = 'https://notes.example/mcp';
  await call(routes.createResource, { appId, audience, name: 'Notes', scopes: ['notes'] });
  await call(routes.updateApplication, {
    appId,
    dynamicRegistrationEnabled: true,
    dynamicClientResources: [audience],
  });
  const wishes = {
    client_name: 'Agent',
    redirect_uris: web.redirectUris,
    token_endpoint_auth_method: 'none',
  };
  const config = await oidc.dynamicClientRegistration(new URL(issuer), wishes, oidc.None(), {
    execute: [oidc.allowInsecureRequests],
  });
  const { url, pkceCodeVerifier } = await web.request({ scope: 'notes', resource: audience });
  url.searchParams.set('client_id', config.clientMetadata().client_id);
  const visitor = await (await new Visitor(mellon.url).open(url)).usePasskey(ana.passkey);
  const checks = { pkceCodeVerifier, expectedState: url.searchParams.get('state') };
  const { access_token } = await oidc.authorizationCodeGrant(
    config,
    (await visitor.submit('consent')).url,
    checks,
  );
  return { audience, tokens: { "the agent's": access_token } };
}

/** The tokens for that API have been exchanged by a client of its own application. */
async function useExchange(given) {
  const { audience, ownerId, web, tokens } = await useForeignApi(given);
  const service = await given.addClient({ ...exchanging, applicationId: ownerId, resources: [audience] });
  for (const [name, token] of Object.entries(tokens))
    tokens[name] = (await exchange(service, token, { audience })).access_token;
  return { audience, web, tokens };
}

const crowd = ({ ana }) => copySession(mellon, sessionIdOf(ana), 150);
const setUser =
  (...actions) =>
  async ({ userId }) => {
    for (const action of actions) await call(routes.changeUserStatus, { userId, action });
  };
const switchClient =
  (action) =>
  ({ web }) =>
    call(routes.switchClient, { id: web.id, action });
const switchApplication =
  (action) =>
  ({ appId }) =>
    call(routes.switchApplication, { appId, action });
const switchOrganization =
  (action) =>
  ({ orgId }) =>
    call(routes.suspendOrganization, { orgId, action });

const anas = ["ana's session", "ana's access"];
const users = [...anas, "bob's session", "bob's access"];
const clients = ["ana's access", "bob's access", "the client's"];
const all = [...users, "the client's"];

const endings = {
  'a logout': {
    act: ({ ana }) => callRoute(mellon.url, routes.logOut, { session_id: 'current' }, ana.session_token),
    ends: ["ana's session"],
  },
  "the revocation of a client's session": {
    act: ({ app, tokens }) =>
      app.backend(routes.revokeSession, { session_id: decodeJwt(tokens["ana's access"]).sid }),
    ends: ["ana's access"],
  },
  'the revocation of single tokens': {
    async act({ web, tokens }) {
      for (const name of ["bob's access", "the client's"])
        await oidc.tokenRevocation(web.config, tokens[name]);
    },
    ends: ["bob's access", "the client's"],
  },
  "the end of a user's sessions": {
    act: ({ userId }) => call(routes.endUserSessions, { userId }),
    ends: anas,
  },
  'a suspension that is lifted': { act: setUser('suspend', 'unsuspend'), ends: anas },
  'a lock': {
    act: ({ userId }) => call(routes.changeUserStatus, { userId, action: 'lock', reason: 'Theft' }),
    ends: anas,
  },
  'a deletion': { act: ({ app, userId }) => app.backend(routes.deleteUser, { user: userId }), ends: anas },
  'a purge': { act: ({ userId }) => call(routes.purgeUser, { userId, confirmPurge: true }), ends: anas },
  'the suspension of a user with many sessions': {
    prepare: crowd,
    act: setUser('suspend', 'unsuspend'),
    ends: anas,
  },
  'a new password, which spares one of many sessions': {
    prepare: crowd,
    act: ({ ana }) => callRoute(mellon.url, routes.setOwnPassword, { password }, ana.session_token),
    ends: ["ana's access"],
  },
  'the loss of one of two passkeys, with many sessions': {
    async prepare(given) {
      const kept = await enroll(
        given.app,
        await given.app.backend(routes.issueTicket, { external_user_id: given.userId }),
      );
      given.tokens["ana's other"] = kept.session_token;
      await crowd(given);
    },
    act: ({ app, userId, ana }) =>
      app.backend(routes.revokeUserPasskey, { user: userId, passkey: ana.passkey.id }),
    ends: anas,
  },
  "the end of an application's sessions, with a sign-in right after": {
    async act({ appId, app, web, ana, tokens }) {
      await call(routes.endApplicationSessions, { appId });
      tokens['a new session'] = (await app.signIn(ana.passkey)).session_token;
      tokens['new access'] = (await web.signIn(ana)).access_token;
    },
    ends: users,
  },
  "the end of an organization's sessions": {
    act: ({ orgId }) => call(routes.endOrganizationSessions, { orgId }),
    ends: users,
  },
  "the end of another application's sessions": {
    act: async ({ orgId }) =>
      call(routes.endApplicationSessions, {
        appId: (await mellon.admin.createTenant({ organizationId: orgId })).id,
      }),
    ends: [],
  },
  'a stricter factor policy': {
    async prepare({ web, tokens, addPerson }) {
      tokens.weak = (await (await (await web.visit()).usePassword(await addPerson())).tokens()).access_token;
    },
    act: ({ orgId }) => call(routes.updateOrganization, { orgId, twoFactorPolicy: 'required' }),
    ends: ['weak'],
  },
  'an inactive client': { act: switchClient('deactivate'), ends: clients, undo: switchClient('activate') },
  'a revoked client': { act: ({ web }) => call(routes.revokeClient, { id: web.id }), ends: clients },
  'an inactive application': {
    act: switchApplication('deactivate'),
    ends: all,
    undo: switchApplication('activate'),
  },
  'a suspended organization': {
    act: switchOrganization('suspend'),
    ends: all,
    undo: switchOrganization('activate'),
  },
  'a deleted organization': { act: ({ orgId }) => call(routes.deleteOrganization, { orgId }), ends: all },
  'a user who is no longer vouched for': {
    act: ({ userId }) => call(routes.updateOrganizationUser, { userId, vouched: false }),
    ends: ["ana's access"],
  },
  'a client that lets fewer in': {
    act: ({ web }) => call(routes.updateClient, { id: web.id, access: 'assigned' }),
    ends: ["ana's access", "bob's access"],
  },
  'dynamic clients are switched off': {
    prepare: useDynamicClient,
    act: ({ appId }) => call(routes.updateApplication, { appId, dynamicRegistrationEnabled: false }),
    ends: ["the agent's"],
  },
  "the suspension of an exchanged token's user": {
    prepare: useExchange,
    act: setUser('suspend'),
    ends: ["ana's access"],
  },
  'the deactivation of the client whose tokens were exchanged': {
    prepare: useExchange,
    act: switchClient('deactivate'),
    ends: clients,
  },
  'the end of an impersonation': {
    async prepare({ addClient, ana, tokens }) {
      const client = await addClient(exchanging);
      tokens.impersonated = (
        await startImpersonation(client, await requestImpersonation(mellon.admin, client, ana))
      ).access_token;
    },
    act: ({ tokens }) => call(routes.endSession, { sessionId: decodeJwt(tokens.impersonated).sid }),
    ends: ['impersonated'],
  },
  'the loss of the last role': {
    prepare: giveRoles,
    act: ({ userId, roleId }) => call(routes.removeRoles, { userId, roleIds: [roleId] }),
    ends: ["ana's access"],
  },
  'the deletion of that role': {
    prepare: giveRoles,
    act: ({ appId, roleId }) => call(routes.deleteRole, { appId, roleId, force: true }),
    ends: ["ana's access"],
  },
};

const atForeignApi = {
  'a suspension': { act: setUser('suspend'), ends: ["ana's access"] },
  "the end of the client's application's sessions": {
    act: ({ appId }) => call(routes.endApplicationSessions, { appId }),
    ends: ["ana's access", "bob's access"],
  },
  "the end of its own application's sessions": {
    act: ({ ownerId }) => call(routes.endApplicationSessions, { appId: ownerId }),
    ends: [],
  },
  'an inactive client': { act: switchClient('deactivate'), ends: clients },
  "the client's application is inactive": { act: switchApplication('deactivate'), ends: clients },
  'its own application is inactive': {
    act: ({ ownerId }) => switchApplication('deactivate')({ appId: ownerId }),
    ends: clients,
  },
};
for (const [name, ending] of Object.entries(atForeignApi))
  endings[`${name}, at another application's API`] = { prepare: useForeignApi, ...ending };

/** Online validation is the measure. One guard has followed the feed from before, and the other reads it whole. */
async function expectAgreement(given, follower, ends) {
  const { tokens } = given;
  expect(await refusedAmong(tokens, (token) => follower.validate(token))).toEqual(ends);
  const newcomer = guardOf(given);
  expect(await refusedAmong(tokens, (token) => newcomer.verify(token))).toEqual(ends);
  await eventually('the follower to agree', async () => {
    expect(await refusedAmong(tokens, (token) => follower.verify(token))).toEqual(ends);
    return true;
  });
}

describe('a guard agrees with online validation', () => {
  const staged = {};
  // All is done first, so that the followers wait for their next poll together.
  beforeAll(async () => {
    for (const [name, { prepare }] of Object.entries(endings)) {
      const given = await scene();
      staged[name] = { ...given, ...(await prepare?.(given)) };
    }
    for (const [name, given] of Object.entries(staged)) {
      const follower = (given.follower = guardOf(given));
      expect(await refusedAmong(given.tokens, (token) => follower.verify(token))).toEqual([]);
      await endings[name].act(given);
    }
  }, 120_000);

  it.each(Object.keys(endings))('after %s', (name) =>
    expectAgreement(staged[name], staged[name].follower, endings[name].ends),
  );

  it('once what was switched off is on again', async () => {
    const undone = Object.keys(endings).filter((name) => endings[name].undo);
    for (const name of undone) await endings[name].undo(staged[name]);
    for (const name of undone) await expectAgreement(staged[name], staged[name].follower, []);
  });
});

describe('the feed', () => {
  const addEntries = (sql, { orgId }, count) =>
    sql.query(
      `insert into identity.revocations select gen_random_uuid(), $1, null, left(md5(random()::text), 12), 'revoked', $2::timestamptz, $2::timestamptz + interval '1 hour'
       from generate_series(1, $3)`,
      [orgId, mellon.clock.now(), count],
    );

  it('gives each entry once, without the id, and none of another tenant', async () => {
    const [given, other] = [await scene(), await oidcTenant(mellon)];
    const before = await feedOf(given);
    await setUser('suspend')(given);
    const news = await feedOf(given, before.cursor);
    expect([before.whole, news.whole]).toEqual([true, false]);
    expect(news.revoked).toEqual([
      expect.stringMatching(/^[\w-]{12}$/),
      expect.stringMatching(/^[\w-]{12}$/),
    ]);
    expect([await feedOf(given, news.cursor), await feedOf(other)].map(sizeOf)).toEqual([0, 0]);
  });

  it('gives an entry that commits after later ones have been read', async () => {
    const tenant = await oidcTenant(mellon);
    await using slow = await transaction(mellon);
    await addEntries(slow, tenant, 1);
    await addEntries(mellon, tenant, 2);
    const early = await feedOf(tenant);
    await slow.query('commit');
    expect([early, await feedOf(tenant, early.cursor)].map(sizeOf)).toEqual([2, 1]);
  });

  it("starts over for a cursor that is damaged, another feed's, or ahead of the database", async () => {
    const [tenant, other] = [await oidcTenant(mellon), await oidcTenant(mellon)];
    const ahead = (await feedOf(tenant)).cursor.split('.').with(2, '999999999999').join('.');
    for (const cursor of ['rubbish', (await feedOf(other)).cursor, ahead])
      expect((await feedOf(tenant, cursor)).whole).toBe(true);
  });

  it('gives the whole feed in place of very much news, and no entry twice that a restore has brought', async () => {
    const tenant = await oidcTenant(mellon);
    const { cursor } = await feedOf(tenant);
    await addEntries(mellon, tenant, 1001);
    const flood = await feedOf(tenant, cursor);
    expect([flood.whole, sizeOf(flood)]).toEqual([true, 1001]);
    await mellon.query('update identity.revocations set xid = xid + 1e9 where organization_id = $1', [
      tenant.orgId,
    ]);
    expect(await feedOf(tenant, flood.cursor)).toMatchObject({ whole: false, revoked: [] });
  });

  it("says that a publishable key is another organization's", async () => {
    const [{ app }, { issuer }] = [await oidcTenant(mellon), await oidcTenant(mellon)];
    await expect(feedOf({ app, issuer })).rejects.toThrow(/another organization's publishable key/);
  });

  it("tells of a user's last role, although the assignment of a deleted one is left", async () => {
    const given = await scene();
    const { appId, userId } = given;
    const { roleId } = await giveRoles(given);
    const gone = await call(routes.createRole, { appId, name: 'Gone' });
    await call(routes.assignRoles, { userId, roleIds: [gone.id] });
    await call(routes.deleteRole, { appId, roleId: gone.id, force: true });
    const { cursor } = await feedOf(given);
    await call(routes.removeRoles, { userId, roleIds: [roleId] });
    expect(sizeOf(await feedOf(given, cursor))).toBe(1);
  });

  it('says that an issuer is unknown', async () => {
    const { app, slug } = await oidcTenant(mellon);
    for (const issuer of [`${mellon.url}/${randomUUID()}`, `https://elsewhere.example/${slug}`])
      await expect(feedOf({ app, issuer })).rejects.toMatchObject({ status: 404, code: 'not_found' });
  });

  it.each([
    ['an application', ({ app }) => call(routes.endApplicationSessions, { appId: app.id })],
    ['a user', ({ userId }) => call(routes.endUserSessions, { userId })],
  ])('has one rule for all the sessions of %s, also after the sweep', async (_, end) => {
    const tenant = await oidcTenant(mellon);
    const ana = await tenant.addPasskeyHolder();
    await copySession(mellon, sessionIdOf(ana), 600);
    await end({ ...tenant, ...ana });
    const unended = 'select from identity.sessions where user_id = $1 and ended_at is null limit 1';
    await eventually('the sweep', async () => (await mellon.query(unended, [ana.userId])).length === 0);

    const feed = await feedOf(tenant);
    expect(sizeOf(feed)).toBe(1);
    expect(Object.values(feed.refuse_before)[0]).toBeGreaterThan(decodeJwt(ana.session_token).iat);
  });

  it('lists 10,000 entries at most, and a guard still knows of the older ones', async () => {
    const given = await scene();
    await setUser('suspend')(given);
    mellon.clock.advance(1);
    await addEntries(mellon, given, 10_000);
    expect(sizeOf(await feedOf(given))).toBe(10_001);
    await expectAgreement(given, guardOf(given), anas);
  });

  it('names a revoked signing key, which a guard still has', async () => {
    const given = await scene();
    const follower = guardOf(given);
    await follower.verify(given.ana.session_token);
    await call(routes.revokeSigningKey, { kid: decodeProtectedHeader(given.ana.session_token).kid });
    await eventually('a refusal', async () => !(await passes(follower.verify(given.ana.session_token))));
  });

  it('drops an entry once its tokens have expired', async () => {
    const given = await scene();
    await setUser('suspend')(given);
    const { cursor } = await feedOf(given);
    mellon.clock.advance(25 * 3600);
    expect(await feedOf(given, cursor)).toMatchObject({ whole: true, revoked: [] });
    await mellon.restart();
    await eventually(
      'pruning',
      async () => (await mellon.query('select from identity.revocations')).length === 0,
    );
  });

  it('is served to an address that has used up its other requests', async () => {
    const tenant = await oidcTenant(mellon);
    await mellon.restart({ MELLON_RATE_LIMIT_BACKEND: '20', MELLON_REDIS_PREFIX: unique('limits') });
    const answers = await Promise.all(times(45, () => fetch(`${mellon.url}/.well-known/jwks.json`)));
    expect(answers.map(({ status }) => status)).toContain(429);
    expect((await feedOf(tenant)).whole).toBe(true);
  });
});
