import { createPrivateKey } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { verifyAll } from '@mellon/cli';
import { routes } from '@mellon/contracts';
import { AdminApi, queryOnce, Tenant, TestClock } from '@mellon/testing';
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
    for (const { route, input, answer } of facts.answers)
      expect({ route, answer: await admin.call(routes[route], input) }).toMatchObject({ route, answer });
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

  it('honours its passwords, second factors and client secrets', async () => {
    // oidc-provider reads the real time.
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
    if (visitor.page === 'offer') await visitor.open(visitor.url.href.replace(/\/second-factor$/, ''));
    expect(visitor.url.searchParams.has('code')).toBe(true);

    const body = new URLSearchParams({
      grant_type: 'client_credentials',
      client_id: facts.client.id,
      client_secret: facts.client.secret,
    });
    expect((await fetch(`${mellon.url}/${facts.slug}/token`, { method: 'POST', body })).status).toBe(200);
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
