import { describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { eventually } from '@mellon/testing';
import { Webhook } from 'standardwebhooks';
import { useMellon, withoutKafka } from './support/in-process.js';
import { startReceiver } from './support/receiver.js';

const mellon = useMellon(withoutKafka);

const deliveriesTo = (endpoint) =>
  mellon.query('select * from notifier.deliveries where endpoint_id = $1 order by id', [endpoint.id]);

describe('a webhook', () => {
  it('is signed so that a stock verifier agrees, also with non-ASCII text', async () => {
    await using receiver = await startReceiver();
    const app = await mellon.admin.createTenant();
    const { secret } = await app.backend(routes.createWebhookEndpoint, { url: receiver.url });
    const { passkey, user } = await app.signUp('zoë|東京');
    await app.signIn(passkey);

    for (const type of ['auth.registered', 'auth.authenticated']) {
      const { body, headers } = await receiver.received(type);
      expect(new Webhook(secret).verify(body, headers)).toMatchObject({
        id: headers['webhook-id'],
        type,
        data: { user_id: user.user_id, external_user_id: 'zoë|東京', application_id: app.id },
      });
      expect(() => new Webhook(secret).verify(`${body} `, headers)).toThrow('signature');
    }
  });

  it("goes only to its own application's endpoints that want it", async () => {
    await using receiver = await startReceiver();
    const app = await mellon.admin.createTenant();
    const others = [
      await mellon.admin.createTenant({ organizationId: app.organizationId }),
      await mellon.admin.createTenant(),
    ];
    const events = ['auth.authenticated'];
    const endpoints = await Promise.all(
      [app, ...others].map((each) =>
        each.backend(routes.createWebhookEndpoint, { url: receiver.url, events }),
      ),
    );
    await app.signIn((await app.signUp()).passkey);

    await receiver.received('auth.authenticated');
    expect(await Promise.all(endpoints.map(async (each) => (await deliveriesTo(each)).length))).toEqual([
      1, 0, 0,
    ]);
  });

  it('is stored first, and sent again under the same id until it is accepted', async () => {
    const answers = [500, [302, { location: '/elsewhere' }], 200];
    await using receiver = await startReceiver(() => answers.shift());
    const app = await mellon.admin.createTenant();
    const endpoint = await app.backend(routes.createWebhookEndpoint, {
      url: receiver.url,
      events: ['auth.registered'],
    });
    await app.signUp();

    for (const [outcome, wait] of [
      ['HTTP 500', 6],
      ['HTTP 302', 340],
      ['HTTP 200', 0],
    ]) {
      await eventually(
        outcome,
        async () => (await deliveriesTo(endpoint))[0]?.attempt_log.at(-1)?.outcome === outcome,
      );
      mellon.clock.advance(wait);
    }
    expect(await deliveriesTo(endpoint)).toMatchObject([{ status: 'delivered', attempts: 3, due_at: null }]);
    expect(receiver.requests.map(({ path }) => path)).toEqual(['/', '/', '/']);
    expect(new Set(receiver.requests.map(({ headers }) => headers['webhook-id'])).size).toBe(1);
  });
});

describe('an endpoint', () => {
  it("that hangs takes only its share, and holds up no other tenant's", async () => {
    const release = Promise.withResolvers();
    await using hanging = await startReceiver(() => release.promise);
    await using healthy = await startReceiver();
    const [slow, quick] = [await mellon.admin.createTenant(), await mellon.admin.createTenant()];
    const endpoint = await slow.backend(routes.createWebhookEndpoint, {
      url: hanging.url,
      events: ['auth.registered'],
    });
    await quick.backend(routes.createWebhookEndpoint, { url: healthy.url });
    for (let count = 0; count < 25; count++) await slow.signUp();
    await eventually('the backlog', async () => (await deliveriesTo(endpoint)).length === 25);

    await quick.signUp();
    await healthy.received('auth.registered');
    expect((await deliveriesTo(endpoint)).filter(({ attempts }) => attempts > 0)).toHaveLength(10);
    release.resolve(204);
    await hanging.received('auth.registered', 24);
  });

  it.each([
    [{ url: 'ftp://example.com' }, /url/],
    [{ url: 'https://user:secret@example.com' }, /password/],
    [{ url: 'http://127.0.0.2/hook' }, /not a public address/],
    [{ url: 'https://example.com', events: ['auth.typo'] }, /events\.0/],
  ])('is refused for %j', async (input, message) => {
    const app = await mellon.admin.createTenant();
    await expect(app.backend(routes.createWebhookEndpoint, input)).rejects.toMatchObject({
      code: 'validation_error',
      message: expect.stringMatching(message),
    });
  });
});
