import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { routes, serviceNames } from '@mellon/contracts';
import { freePort } from '@mellon/service';
import {
  AdminApi,
  eventually,
  launch,
  mellon,
  queryOnce,
  startCluster,
  startOwnBroker,
} from '@mellon/testing';
import { Tenant, workspaceRoot } from '@mellon/testing';
import { createRemoteJWKSet, decodeJwt, decodeProtectedHeader, jwtVerify } from 'jose';
import pg from 'pg';
import { Webhook } from 'standardwebhooks';
import { useBrowser } from '../support/browser.js';
import { startQr } from '../support/qr.js';
import { startReceiver } from '../support/receiver.js';
import { subscribe } from '../support/subscriber.js';

const browser = useBrowser();
const owned = new AsyncDisposableStack();
let broker, cluster, admin;

beforeAll(async () => {
  broker = owned.use(await startOwnBroker());
  cluster = owned.use(
    await startCluster({ ...process.env, KAFKA_BROKERS: broker.address }, { settings: broker.secured }),
  );
  admin = new AdminApi(cluster);
}, 240_000);
afterAll(() => owned.disposeAsync());

async function startExample(app) {
  const example = launch(
    'example',
    process.execPath,
    [join(workspaceRoot, 'examples/quick-start/server.js')],
    {
      env: {
        PORT: new URL(app.origin).port,
        MELLON_URL: cluster.url,
        MELLON_APP_ID: app.id,
        MELLON_PUBLISHABLE_KEY: app.publishableKey,
      },
    },
  );
  await example.until('the example', () => fetch(app.origin));
  return example;
}

describe('five processes, on Kafka with TLS and SASL', () => {
  it('sign a browser up and in; a backend, a webhook and Kafka hear of it; a restart loses nothing', async () => {
    const app = await admin.createTenant({ origins: [`http://localhost:${await freePort()}`] });
    await using _example = await startExample(app);
    await using receiver = await startReceiver();
    await using events = await subscribe(
      { ...cluster.environment, KAFKA_BROKERS: broker.address },
      'identity',
    );
    await using device = await browser.newDevice();
    const { secret } = await app.backend(routes.createWebhookEndpoint, { url: receiver.url });

    await device.page.goto(app.origin);
    await device.click('Create a passkey');
    const { user_id } = (await events.heard('auth.registered', { application_id: app.id })).data;
    await device.sees(`Hello, ${user_id}.`);

    const finished = device.page.waitForResponse((response) => response.url().endsWith('/auth/finish'));
    await device.click('Sign in');
    const token = (await (await finished).json()).data.session_token;
    for (const type of ['auth.registered', 'auth.authenticated']) {
      const { body, headers } = await receiver.received(type);
      expect(new Webhook(secret).verify(body, headers)).toMatchObject({ type, data: { user_id } });
    }

    expect(await Promise.all(serviceNames.map((name) => cluster.processes.get(name).stop()))).toEqual([
      0, 0, 0, 0, 0,
    ]);
    await Promise.all(serviceNames.map((name) => cluster.start(name)));

    const jwks = createRemoteJWKSet(new URL('/.well-known/jwks.json', cluster.url));
    expect(
      (await jwtVerify(token, jwks, { issuer: cluster.url, audience: app.publishableKey })).payload.sub,
    ).toBe(user_id);
    expect((await app.validate(token)).user_id).toBe(user_id);
    await device.page.reload();
    await device.click('Sign in');
    await device.sees(`Hello, ${user_id}.`);
    expect(device.problems).toEqual([]);
  }, 180_000);

  it('keep signing people in while Kafka is stopped, and every event arrives once it is back', async () => {
    await using receiver = await startReceiver();
    const app = await admin.createTenant();
    await app.backend(routes.createWebhookEndpoint, { url: receiver.url, events: ['auth.authenticated'] });
    const waiting = async () =>
      (await queryOnce(cluster.environment.DATABASE_URL, 'select from identity.outbox')).length;

    await broker.stop();
    await cluster.processes.get('identity').stop('SIGKILL');
    await cluster.start('identity');
    const { passkey, user } = await app.signUp();
    const sessions = [];
    for (let count = 0; count < 25; count++)
      sessions.push(decodeJwt((await app.signIn(passkey)).session_token).sid);
    expect((await fetch(`${cluster.url}/ready`)).status).toBe(200);
    expect(await waiting()).toBeGreaterThanOrEqual(25);

    await broker.start();
    await using events = await subscribe(
      { ...cluster.environment, KAFKA_BROKERS: broker.address },
      'identity',
    );
    await events.heard('auth.authenticated', { session_id: sessions.at(-1) });
    const heard = events
      .matching('auth.authenticated', { user_id: user.user_id })
      .map(({ data }) => data.session_id);
    expect([...new Set(heard)]).toEqual(sessions);
    await eventually('every webhook', () => receiver.requests.length >= 25, 90_000);
    expect(receiver.requests.map(({ json }) => json.data.session_id).sort()).toEqual(sessions.toSorted());
    await eventually('an empty outbox', async () => (await waiting()) === 0);
  }, 300_000);

  it('do not refuse an origin on what another gateway has cached', async () => {
    await using second = await cluster.addReplica('gateway');
    const app = await admin.createTenant();
    const origin = 'http://localhost:3001';
    const throughSecond = new Tenant(second.url, { ...app, origin });
    await expect(throughSecond.signUp()).rejects.toMatchObject({ code: 'origin_not_allowed' });
    await admin.call(routes.updateApplication, { appId: app.id, allowedOrigins: [origin] });
    expect((await throughSecond.signUp()).status).toBe('verified');
  });

  it('refuse a revoked key on every gateway, and a revoked signing key on every replica, once their caches have run out', async () => {
    await using identity = await cluster.addReplica('identity');
    await using second = await cluster.addReplica('gateway', {
      MELLON_IDENTITY_URL: identity.url.replace('localhost', '127.0.0.1'),
    });
    const app = await admin.createTenant();
    const throughSecond = new Tenant(second.url, app);
    const { session_token, passkey } = await app.signUp();
    await throughSecond.backend(routes.listUsers, {});
    await throughSecond.validate(session_token);

    const [key] = (await admin.call(routes.listSecretKeys, { appId: app.id })).data;
    await admin.call(routes.revokeSecretKey, { appId: app.id, keyId: key.id });
    await admin.call(routes.revokeSigningKey, { kid: decodeProtectedHeader(session_token).kid });
    expect((await throughSecond.validate((await app.signIn(passkey)).session_token)).valid).toBe(true);
    // The promise is about time, so here time is waited for: a slow machine only makes it pass more surely.
    await sleep(5000);
    await expect(throughSecond.backend(routes.listUsers, {})).rejects.toMatchObject({ status: 401 });
    await expect(throughSecond.validate(session_token)).rejects.toMatchObject({ status: 401 });
  });

  it("let a service call only what its own arrow's contracts name", async () => {
    const keys = {
      MELLON_CALL_KEY_GATEWAY_TO_IDENTITY: 'g'.repeat(32),
      MELLON_CALL_KEY_NOTIFIER_TO_IDENTITY: 'n'.repeat(32),
    };
    await using identity = await cluster.addReplica('identity', keys);
    const statusWith = async (key) => {
      const response = await fetch(`${identity.url}/calls`, {
        method: 'POST',
        headers: { authorization: `Bearer ${key}`, 'content-type': 'application/json' },
        body: JSON.stringify([{ operation: 'findKeyHolder', input: { key: 'cli_x' }, context: {} }]),
      });
      return response.ok ? Number((await response.text()).split(' ')[1]) : response.status;
    };
    expect(await Promise.all([...Object.values(keys), 'wrong'].map(statusWith))).toEqual([200, 500, 500]);
  });

  it('on SIGTERM answer the request under way, end a stream, and exit cleanly', async () => {
    const app = await admin.createTenant();
    const { session_token } = await app.signUp();
    const stream = await (await startQr(app)).stream();
    await using blocker = {
      client: new pg.Client(cluster.environment.DATABASE_URL),
      [Symbol.asyncDispose]: () => blocker.client.end(),
    };
    await blocker.client.connect();
    await blocker.client.query('begin; lock identity.sessions');
    const validated = app.validate(session_token);
    await eventually(
      'the request to wait',
      async () =>
        (
          await blocker.client.query(
            `select from pg_locks where not granted and relation = 'identity.sessions'::regclass`,
          )
        ).rowCount > 0,
    );

    const stopping = ['gateway', 'identity', 'cross-device'];
    const exits = Promise.all(stopping.map((name) => cluster.processes.get(name).stop()));
    await eventually(
      'identity to be stopping',
      async () =>
        (await (await fetch(`${cluster.environment.MELLON_IDENTITY_URL}/ready`)).json()).status ===
        'stopping',
    );
    await blocker.client.query('commit');
    expect((await validated).valid).toBe(true);
    await stream.ended();
    // A process that takes ten seconds ends itself with 1.
    expect(await exits).toEqual([0, 0, 0]);
    await Promise.all(stopping.map((name) => cluster.start(name)));
  });

  it('answer 503 with Retry-After while a service is away', async () => {
    const app = await admin.createTenant();
    await cluster.processes.get('ceremony').stop();
    const refusal = await app.signUp().catch((error) => error);
    expect([refusal.code, refusal.headers.get('retry-after')]).toEqual(['service_unavailable', '1']);
    expect((await fetch(`${cluster.url}/ready`)).status).toBe(503);
    await cluster.start('ceremony');
    expect((await app.signUp()).status).toBe('verified');
  });

  it.each([
    [{ KAFKA_SASL_PASSWORD: 'wrong-password' }, /SASL PLAIN authentication failed/],
    [{ KAFKA_TLS_CA_FILE: '' }, /self-signed certificate/],
  ])('do not reach the broker with %j, and log why', async (settings, reason) => {
    await using notifier = await cluster.addReplica('notifier', settings);
    await notifier.until('the reason', async () => reason.test(notifier.output()));
    expect(notifier.output()).not.toContain('wrong-password');
  });

  it('leave tables that match the log', async () => {
    expect(await mellon(['events', 'verify'], cluster.environment)).toMatch(
      /identity: \d+ events replayed, every table matches/,
    );
  });
});
