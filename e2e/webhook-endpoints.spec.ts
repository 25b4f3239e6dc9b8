import { createHmac } from 'node:crypto';
import { beforeAll, describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { eventually } from '@mellon/testing';
import { Webhook } from 'standardwebhooks';
import { useMellon, withoutKafka } from './support/in-process.js';
import { outcomesOf } from './support/outcomes.js';
import { startReceiver } from './support/receiver.js';

let events;
const mellon = useMellon(withoutKafka);
beforeAll(async () => {
  events = mellon.listen('notifier');
});

async function endpointAt({ url }, subscribed = ['auth.registered']) {
  const app = await mellon.admin.createTenant();
  const { id: endpoint_id, secret } = await app.backend(routes.createWebhookEndpoint, {
    url,
    events: subscribed,
  });
  const call = (route, input = {}) => app.backend(route, { endpoint_id, ...input });
  const log = async (query?) => (await call(routes.listWebhookDeliveries, query)).deliveries;
  const tried = (count) =>
    eventually(`attempt ${count}`, async () => {
      const [newest] = await log();
      return newest?.attempts.length === count && newest;
    });
  return { app, endpoint_id, secret, call, log, tried };
}

describe('managing an endpoint', () => {
  it("subscribing to auth.success gives that name, and TryMellon's headers", async () => {
    await using receiver = await startReceiver();
    const { app, secret, tried } = await endpointAt(receiver, ['auth.success']);
    await app.signIn((await app.signUp('zoë')).passkey);

    const { body, headers, json } = await receiver.received('auth.success');
    const signature = createHmac('sha256', secret).update(body).digest('hex');
    expect(headers).toMatchObject({
      'x-trymellon-signature': signature,
      'tm-signature': signature,
      'tm-event-id': (await tried(1)).id,
    });
    expect(json).toMatchObject({
      event: 'auth.success',
      data: { external_user_id: 'zoë', timestamp: json.created_at },
    });
  });

  it('a rotated secret signs beside the new one until the overlap ends', async () => {
    await using receiver = await startReceiver();
    const { secret: first, call } = await endpointAt(receiver);
    const acceptedBy = async (...secrets) => {
      const count = receiver.requests.length;
      await call(routes.testWebhookEndpoint);
      const { body, headers } = await receiver.received('webhook.test', count);
      const verifying = secrets.map(async (secret) => new Webhook(secret).verify(body, headers));
      return (await Promise.allSettled(verifying)).map(({ status }) => status === 'fulfilled');
    };

    const { secret: second } = await call(routes.rotateWebhookSecret, { overlap_seconds: 60 });
    expect(await acceptedBy(first, second)).toEqual([true, true]);
    mellon.clock.advance(60);
    expect(await acceptedBy(first, second)).toEqual([false, true]);
  });

  it('a rotation that is repeated leaves the secret in use working', async () => {
    await using receiver = await startReceiver();
    const { secret, call } = await endpointAt(receiver);
    await call(routes.rotateWebhookSecret);
    await call(routes.rotateWebhookSecret);
    await call(routes.testWebhookEndpoint);
    const { body, headers } = await receiver.received('webhook.test');
    expect(new Webhook(secret).verify(body, headers).type).toBe('webhook.test');
  });

  it('deliveries wait while it is paused, and go to its new URL when it is resumed', async () => {
    await using receiver = await startReceiver();
    const { app, call, log } = await endpointAt(receiver);
    const control = await endpointAt({ url: `${receiver.url}/control` });
    await call(routes.updateWebhookEndpoint, { status: 'paused' });
    await app.signUp();
    await eventually('the delivery', async () => (await log()).length === 1);
    await control.call(routes.testWebhookEndpoint);
    await control.tried(1);
    expect(await log()).toMatchObject([{ status: 'pending', attempts: [] }]);

    await call(routes.updateWebhookEndpoint, { status: 'active', url: `${receiver.url}/moved` });
    expect((await receiver.received('auth.registered')).path).toBe('/moved');
  });

  it("is out of another application's reach, and leaves nothing when deleted", async () => {
    await using receiver = await startReceiver();
    const { app, endpoint_id, call, tried } = await endpointAt(receiver);
    const { delivery_id } = await call(routes.testWebhookEndpoint);
    await tried(1);
    const sibling = await mellon.admin.createTenant({ organizationId: app.organizationId });
    const {
      updateWebhookEndpoint,
      deleteWebhookEndpoint,
      rotateWebhookSecret,
      listWebhookDeliveries,
      testWebhookEndpoint,
    } = routes;
    expect(
      await outcomesOf([
        ...[
          updateWebhookEndpoint,
          deleteWebhookEndpoint,
          rotateWebhookSecret,
          listWebhookDeliveries,
          testWebhookEndpoint,
        ].map((route) => sibling.backend(route, { endpoint_id })),
        sibling.backend(routes.resendWebhookDelivery, { endpoint_id, delivery_id }),
        sibling.backend(routes.replayWebhookFailures, { endpoint_id, since: '2020-01-01T00:00:00Z' }),
      ]),
    ).toEqual({ not_found: 7 });
    await expect(call(updateWebhookEndpoint, { url: 'http://127.0.0.2/' })).rejects.toMatchObject({
      status: 400,
    });

    await call(deleteWebhookEndpoint);
    expect((await app.backend(routes.listWebhookEndpoints, {})).endpoints).toEqual([]);
    for (const table of ['deliveries', 'endpoint_secrets']) {
      expect(
        await mellon.query(`select from notifier.${table} where endpoint_id = $1`, [endpoint_id]),
      ).toEqual([]);
    }
    await events.heard('webhook_endpoint.deleted', { endpoint_id });
  });
});

it("an event of the whole organization reaches each of its applications' endpoints", async () => {
  await using receiver = await startReceiver();
  const app = await mellon.admin.createTenant();
  const sibling = await mellon.admin.createTenant({ organizationId: app.organizationId });
  for (const each of [app, sibling])
    await each.backend(routes.createWebhookEndpoint, { url: receiver.url, events: ['user.created'] });
  await app.backend(routes.createUser, { external_user_id: 'ana' });
  await receiver.received('user.created', 1);
  expect(receiver.requests.map(({ json }) => json.application_id).sort()).toEqual([app.id, sibling.id]);
});

describe('an endpoint that fails', () => {
  it('stays delivered when a resend is accepted before an earlier attempt has failed', async () => {
    const late = Promise.withResolvers();
    const answers = [late.promise, 204, 204];
    await using receiver = await startReceiver(() => answers.shift());
    const { call, log, tried } = await endpointAt(receiver);
    const { delivery_id } = await call(routes.testWebhookEndpoint);
    await receiver.received('webhook.test');
    await call(routes.resendWebhookDelivery, { delivery_id });
    await tried(1);
    late.resolve(500);
    await call(routes.testWebhookEndpoint);
    await tried(1);
    expect((await log()).map(({ status }) => status)).toEqual(['delivered', 'delivered']);
  });

  it('has a backlog of any length replayed, and deleted with it', async () => {
    await using receiver = await startReceiver();
    const { endpoint_id, call } = await endpointAt(receiver);
    await call(routes.updateWebhookEndpoint, { status: 'paused' });
    await expect(call(routes.testWebhookEndpoint)).rejects.toMatchObject({ code: 'endpoint_not_active' });
    await mellon.query(
      `insert into notifier.deliveries
       select gen_random_uuid(), $1, gen_random_uuid(), 'user.created', null, '{}', null, 'failed', 8, '[{}]', null, now()
       from generate_series(1, 12000)`,
      [endpoint_id],
    );
    expect(await call(routes.replayWebhookFailures, { since: '2020-01-01T00:00:00Z' })).toEqual({
      replayed: 12_000,
    });
    await call(routes.deleteWebhookEndpoint);
    expect(
      await mellon.query('select from notifier.deliveries where endpoint_id = $1', [endpoint_id]),
    ).toEqual([]);
  });

  it('has its Retry-After heeded and the start of its reply logged, and can be sent to again by hand', async () => {
    const answers = [[503, { 'retry-after': '7200' }, `busy\u0000${'x'.repeat(200_000)}`], 500, 204, 204];
    await using receiver = await startReceiver(() => answers.shift());
    const { call, log, tried } = await endpointAt(receiver);
    const since = mellon.clock.timestamp();
    const { delivery_id } = await call(routes.testWebhookEndpoint);

    const { attempts, next_attempt_at } = await tried(1);
    expect(attempts).toMatchObject([{ outcome: 'HTTP 503', reply: `busy${'x'.repeat(507)}` }]);
    expect(Date.parse(next_attempt_at) - Date.parse(attempts[0].at)).toBeGreaterThanOrEqual(7_200_000);

    expect(await call(routes.replayWebhookFailures, { since: '2999-01-01T00:00:00Z' })).toEqual({
      replayed: 0,
    });
    expect(await call(routes.replayWebhookFailures, { since })).toEqual({ replayed: 1 });
    await eventually('a retry', () => receiver.requests.length >= 2);
    mellon.clock.advance(6);
    await eventually('success', async () => (await log({ status: 'delivered' })).length === 1);
    await call(routes.resendWebhookDelivery, { delivery_id });
    await tried(4);
    expect(new Set(receiver.requests.map(({ headers }) => headers['webhook-id'])).size).toBe(1);
  });

  it('with 410 is disabled at once', async () => {
    await using receiver = await startReceiver(() => 410);
    const { app, endpoint_id, call } = await endpointAt(receiver);
    await call(routes.testWebhookEndpoint);
    await events.heard('webhook_endpoint.disabled', { endpoint_id, reason: 'gone' });
    expect((await app.backend(routes.listWebhookEndpoints, {})).endpoints).toMatchObject([
      { status: 'disabled', disabled_reason: 'gone' },
    ]);
    expect((await call(routes.updateWebhookEndpoint, { status: 'paused' })).disabled_reason).toBeUndefined();
  });

  it('is given eight attempts for each delivery, and is disabled after three days', async () => {
    await using receiver = await startReceiver(() => 500);
    const { app, endpoint_id, call, tried } = await endpointAt(receiver);
    const exhaust = async () => {
      await call(routes.testWebhookEndpoint);
      for (let count = 1; count < 8; count++) {
        const { next_attempt_at } = await tried(count);
        mellon.clock.advance(Math.max(0, Date.parse(next_attempt_at) - mellon.clock.now()) / 1000);
      }
      expect((await tried(8)).status).toBe('failed');
    };

    await exhaust();
    mellon.clock.advance(86_400);
    expect((await app.backend(routes.listWebhookEndpoints, {})).endpoints[0].status).toBe('active');
    await exhaust();
    await events.heard('webhook_endpoint.disabled', { endpoint_id, reason: 'failing' });
  });
});
