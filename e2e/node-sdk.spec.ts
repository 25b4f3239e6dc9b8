import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { createApi, subscribe } from '@mellon/node';
import { freePort } from '@mellon/service';
import { callRoute, eventually, launch, workspaceRoot } from '@mellon/testing';
import { useMellon } from './support/in-process.js';
import { produce } from './support/produce.js';
import { kafkaOf } from './support/subscriber.js';

const mellon = useMellon();

const example = (path, env) =>
  launch(path, process.execPath, [join(workspaceRoot, 'examples', path)], { env });

async function subscribed(options) {
  const consumer = kafkaOf(mellon.environment).consumer({ groupId: randomUUID(), maxWaitTimeInMs: 100 });
  const subscription = await eventually('the topics', () =>
    subscribe(consumer, { prefix: mellon.environment.MELLON_KAFKA_PREFIX, ...options }),
  );
  return { [Symbol.asyncDispose]: () => subscription.close() };
}

describe('the API client', () => {
  it('sends paths, queries and bodies, and gives data or a refusal', async () => {
    const api = createApi({
      url: `${mellon.url}/`,
      secretKey: (await mellon.admin.createTenant()).secretKey,
    });
    const user = 'auth0|a/b?c';
    const { user_id } = await api.createUser({ external_user_id: user });
    await api.createUser({ external_user_id: 'other' });
    expect([(await api.getUser({ user })).user_id, (await api.listUsers({ limit: 1 })).users.length]).toEqual(
      [user_id, 1],
    );
    await api.deleteUser({ user });
    await expect(api.getUser({ user })).rejects.toMatchObject({
      name: 'ApiError',
      status: 404,
      code: 'not_found',
    });
    await expect(api.revokeUserPasskey({ user: 'other', passkey: '..' })).rejects.toThrow(/needs passkey/);
  });
});

it('validation of either kind of token holds it to the audience', async () => {
  const [app, other] = [await mellon.admin.createTenant(), await mellon.admin.createTenant()];
  const { session_token } = await app.signUp();
  const validate = ({ publishableKey: audience }, token = session_token) =>
    callRoute(mellon.url, routes.validateToken, { audience }, token);
  expect(await validate(app)).toEqual({ valid: true, token_use: 'session' });
  await expect(validate(other)).rejects.toThrow(/another audience/);
  await expect(validate(app, 'rubbish')).rejects.toMatchObject({ status: 401 });
});

describe('the Kafka subscriber', () => {
  it('tries a handler again, then reports the message and goes on to those behind it', async () => {
    const app = await mellon.admin.createTenant();
    const [seen, failed] = [[], []];
    await produce(mellon.environment, 'key', 'not json');
    const { user_id } = await app.backend(routes.createUser, { external_user_id: 'ana' });
    await app.backend(routes.deleteUser, { user: user_id });

    await using _ = await subscribed({
      on: {
        'user.created'({ data }) {
          if (data.user_id !== user_id) return;
          seen.push('created');
          throw new TypeError('A defect.');
        },
        'user.deleted': ({ data }) => data.user_id === user_id && seen.push('deleted'),
      },
      onError: (error, message) => failed.push(`${error.name} ${message.slice(0, 8)}`),
    });
    await eventually('both failures', () => failed.length === 2 && seen.includes('deleted'));
    expect(seen).toEqual(['created', 'created', 'created', 'deleted']);
    expect(failed.sort()).toEqual(['SyntaxError not json', 'TypeError {"specve']);
  });

  it('starts again after a crash that kafkajs would stop for', async () => {
    const app = await mellon.admin.createTenant();
    const { user } = await app.signUp();
    let [broken, handled] = [true, false];
    await using _ = await subscribed({
      attempts: 1,
      on: {
        'auth.registered'({ data }) {
          if (data.user_id === user.user_id && broken) throw new Error('Not yet.');
          handled ||= data.user_id === user.user_id;
        },
      },
      onError(_error, message) {
        if (message?.includes(user.user_id)) throw new TypeError('Nowhere to keep it.');
        if (message === undefined) broken = false;
      },
    });
    expect(await eventually('the event', () => handled)).toBe(true);
  });

  it('refuses a type that does not exist', async () => {
    await expect(subscribe({}, { on: { 'auth.typo': () => 0 }, onError: () => 0 })).rejects.toThrow(
      'auth.typo',
    );
  });
});

describe('the examples', () => {
  it('the webhook receiver acts on a signed event, and refuses a forged one', async () => {
    const app = await mellon.admin.createTenant();
    const PORT = String(await freePort());
    const url = `http://127.0.0.1:${PORT}`;
    const { secret } = await app.backend(routes.createWebhookEndpoint, { url });
    await using receiver = example('webhook-receiver/server.js', { PORT, MELLON_WEBHOOK_SECRET: secret });
    await receiver.until('it to listen', async () => receiver.output().includes('Listening'));

    await app.signUp('zoë');
    await receiver.until('the welcome', async () => receiver.output().includes('Welcome, zoë.'));
    expect((await fetch(url, { method: 'POST', body: '{"type":"auth.registered"}' })).status).toBe(400);
  });

  it('the NestJS subscriber notices repeated failures', async () => {
    const app = await mellon.admin.createTenant();
    const { passkey, user } = await app.signUp();
    const { KAFKA_BROKERS, MELLON_KAFKA_PREFIX } = mellon.environment;
    await using fraud = example('nest-subscriber/dist/main.js', { KAFKA_BROKERS, MELLON_KAFKA_PREFIX });

    for (let count = 0; count < 3; count++)
      await expect(app.signIn(passkey, { userVerified: false })).rejects.toMatchObject({ status: 400 });
    await fraud.until('the warning', async () =>
      fraud.output().includes(`${user.user_id} failed 3 times, last with user_verification_required`),
    );
  });
});
