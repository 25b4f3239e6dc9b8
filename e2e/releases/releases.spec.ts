import { createPrivateKey } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, it, jest } from '@jest/globals';
import { verifyAll } from '@mellon/cli';
import { routes } from '@mellon/contracts';
import { AdminApi, callRoute, queryOnce, Tenant, TestClock } from '@mellon/testing';
import { decodeJwt } from 'jose';
import { Webhook } from 'standardwebhooks';
import { startInProcess } from '../support/in-process.js';
import { callback, codeOf, Visitor } from '../support/oidc.js';
import { startReceiver } from '../support/receiver.js';

const folder = 'e2e/releases/saved';

describe.each(readdirSync(folder))('a database of %s', (version) => {
  const read = (name) => readFileSync(`${folder}/${version}/${name}`, 'utf8');
  const facts = JSON.parse(read('facts.json'));
  let mellon, admin, app;

  // A minute after it was saved, so that nothing in it has expired.
  beforeAll(async () => {
    const clock = new TestClock();
    clock.advance(60 + (Date.parse(facts.savedAt) - Date.now()) / 1000);
    mellon = await startInProcess(facts.keys, {
      clock,
      prepare: ({ DATABASE_URL }) => queryOnce(DATABASE_URL, read('database.sql')),
    });
    [admin, app] = [
      new AdminApi({ url: mellon.url, adminToken: facts.adminToken }),
      new Tenant(mellon.url, facts.app),
    ];
  });
  afterAll(() => mellon[Symbol.asyncDispose]());

  it('is migrated, and its events fold into its tables', async () => {
    const reports = await verifyAll(mellon.environment);
    expect(Object.values(reports).map(({ events, drift }) => [events > 0, drift])).toEqual(
      Array(3).fill([true, []]),
    );
  });

  it('gives the answers that it gave then', async () => {
    for (const { route, input, answer } of facts.answers) {
      const now = await admin.call(routes[route], input);
      // A later release may have more keys.
      if (route === 'listConfig')
        now.data = now.data.filter(({ key }) => answer.data.some((each) => each.key === key));
      // It may have more roles too, and more permissions, but only super-admin gains those.
      if (route === 'listAdminRoles') {
        now.data = now.data.filter(({ role }) => answer.data.some((each) => each.role === role));
        const [all, allThen] = [now, answer].map(({ data }) =>
          data.find(({ role }) => role === 'super-admin'),
        );
        all.permissions = all.permissions.filter((each) => allThen.permissions.includes(each));
      }
      expect({ route, answer: now }).toMatchObject({ route, answer });
    }
    expect(
      (await admin.call(routes.listAudit, { org: app.organizationId, event: 'user.purged' })).total,
    ).toBe(1);
  });

  it('honours its sessions, passkeys, roles and secret keys', async () => {
    expect((await app.validate(facts.sessions.live)).user_id).toBe(facts.userId);
    await expect(app.validate(facts.sessions.ended)).rejects.toMatchObject({ status: 401 });
    const passkey = app.newPasskey({
      ...facts.passkey,
      key: createPrivateKey({ key: facts.passkey.key, format: 'jwk' }),
    });
    expect(decodeJwt((await app.signIn(passkey)).session_token)).toMatchObject({
      sub: facts.userId,
      roles: ['clerk'],
    });
    expect(JSON.stringify(await app.backend(routes.listUsers, {}))).toContain('holder@example.com');
  });

  const askForTokens = (grant) =>
    fetch(`${mellon.url}/${facts.slug}/token`, {
      method: 'POST',
      body: new URLSearchParams({ ...grant, client_id: facts.client.id, client_secret: facts.client.secret }),
    });

  it('has guards ask about the sessions that ended before', async () => {
    const feed = { issuer: `${mellon.url}/${facts.slug}`, audience: app.publishableKey };
    const { check_before, revoked } = await callRoute(mellon.url, routes.listRevocations, feed);
    const isCovered = check_before.sub > decodeJwt(facts.sessions.ended).iat || revoked.length > 0;
    expect(isCovered).toBe(true);
  });

  it('honours its client secrets and refresh tokens', async () => {
    // oidc-provider reads the real time, by which the token will have expired one day.
    const [realNow, behindMs] = [Date.now, Date.now() - mellon.clock.now()];
    mellon.clock.advance(behindMs / 1000);
    using _ = jest.spyOn(globalThis.outsideJest.Date, 'now').mockImplementation(() => realNow() - behindMs);
    expect((await askForTokens({ grant_type: 'client_credentials' })).status).toBe(200);
    const answer = await askForTokens({
      grant_type: 'refresh_token',
      refresh_token: facts.client.refreshToken,
    });
    expect(decodeJwt((await answer.json()).id_token).sub).toBe(facts.userId);
  });

  it('honours its passwords, second factors and consents', async () => {
    mellon.clock.advance(Math.max(0, Date.now() - mellon.clock.now()) / 1000);
    const asked = {
      client_id: facts.client.id,
      redirect_uri: callback,
      response_type: 'code',
      scope: 'openid',
      code_challenge: 'A'.repeat(43),
      code_challenge_method: 'S256',
    };
    const visitor = await new Visitor(mellon.url).open(`/${facts.slug}/auth?${new URLSearchParams(asked)}`);
    await visitor.usePassword({ email: 'holder@example.com' });
    await visitor.submit('second-factor', { code: codeOf(facts.totpSecret, mellon.clock) });
    if (visitor.page === 'offer') await visitor.open(visitor.url.href.replace(/\/offer$/, ''));
    expect(visitor.url.searchParams.has('code')).toBe(true);
  });

  it('lets no user start a recovery, since nobody has chosen that for its applications', async () => {
    const { data } = await admin.call(routes.getApplication, { appId: app.id });
    expect(data).toMatchObject({ otpRecoveryEnabled: true, selfRecoveryEnabled: false });
  });

  it('signs webhooks with its secrets', async () => {
    await using receiver = await startReceiver();
    const endpoint = { appId: app.id, endpointId: facts.endpoint.id };
    await admin.call(routes.updateEndpoint, { ...endpoint, url: receiver.url, status: 'active' });
    await admin.call(routes.testEndpoint, endpoint);
    const { body, headers } = await receiver.received('webhook.test');
    expect(new Webhook(facts.endpoint.secret).verify(body, headers)).toMatchObject({ type: 'webhook.test' });
  });
});
