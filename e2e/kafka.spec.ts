import { randomUUID } from 'node:crypto';
import { describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { KafkaBus, KafkaSettings } from '@mellon/messaging';
import { createLogger, freePort } from '@mellon/service';
import { createNamespace, eventually } from '@mellon/testing';
import kafkajs from 'kafkajs';
import { cliOutput } from './support/cli.js';
import { useMellon } from './support/in-process.js';
import { produce } from './support/produce.js';
import { startReceiver } from './support/receiver.js';
import { kafkaOf, subscribe } from './support/subscriber.js';

const metricsPort = await freePort();
const mellon = useMellon({ MELLON_METRICS_PORT: String(metricsPort) });

async function metric(name, labels) {
  const lines = (await (await fetch(`http://127.0.0.1:${metricsPort}/metrics`)).text()).split('\n');
  return Number(lines.find((line) => line.startsWith(`${name}{${labels}}`))?.split(' ')[1]);
}

const deadLetters = async (...args) =>
  JSON.parse(await cliOutput(['events', 'dead-letters', ...args, '--json'], mellon.environment));

/** Makes notifier's consumer fail on one application's events, as a defect would. */
async function breakFeedFor(app) {
  const name = `not_${app.id.slice(-12)}`;
  await mellon.query(
    `alter table notifier.feed add constraint ${name} check (audience_id <> '${app.id}') not valid`,
  );
  return () => mellon.query(`alter table notifier.feed drop constraint ${name}`);
}

describe('topics', () => {
  async function publishWith(settings) {
    await using namespace = await createNamespace();
    const environment = { ...namespace.environment, ...settings };
    const bus = new KafkaBus(new KafkaSettings(environment), createLogger('silent'));
    const admin = kafkaOf(environment).admin();
    try {
      await bus.publish('identity', [{ key: 'k', value: 'v' }]);
      const name = `${environment.MELLON_KAFKA_PREFIX}.identity`;
      const { topics } = await admin.fetchTopicMetadata({ topics: [name] });
      const { resources } = await admin.describeConfigs({
        resources: [{ type: kafkajs.ConfigResourceTypes.TOPIC, name, configNames: ['retention.ms'] }],
      });
      return [
        topics[0].partitions.map(({ replicas }) => replicas.length),
        resources[0].configEntries[0].configValue,
      ];
    } finally {
      await Promise.all([bus.close(), admin.disconnect()]);
    }
  }

  it('are made with the stated partitions, replication and retention', async () => {
    const stated = {
      MELLON_KAFKA_PARTITIONS: '2',
      MELLON_KAFKA_REPLICATION: '1',
      MELLON_KAFKA_RETENTION_DAYS: '3',
    };
    expect(await eventually('the topic', () => publishWith(stated))).toEqual([
      [1, 1],
      String(3 * 86_400_000),
    ]);
  });

  it.each([
    [{ MELLON_KAFKA_REPLICATION: '10' }, /Cannot create \w+\.identity: .*replication.factor/i],
    [{ MELLON_KAFKA_CREATE_TOPICS: 'false' }, /Create \w+\.identity: MELLON_KAFKA_CREATE_TOPICS is false/],
  ])('are not made with %j, and the log says why', async (settings, message) => {
    await expect(publishWith(settings)).rejects.toMatchObject({
      cause: { message: expect.stringMatching(message) },
    });
  });

  it('take no half of a pair of settings, and no file that is missing', () => {
    const given = {
      KAFKA_BROKERS: 'kafka:9092',
      KAFKA_SASL_USERNAME: 'me',
      KAFKA_TLS_CA_FILE: 'no-such.pem',
    };
    expect(() => new KafkaSettings(given)).toThrow(
      /KAFKA_TLS_CA_FILE must name a file.*KAFKA_SASL_MECHANISM is not set.*KAFKA_SASL_PASSWORD is not set/s,
    );
  });
});

describe('a consumer', () => {
  it('acts once on a repeated event, and keeps what it cannot read without holding up the rest', async () => {
    await using receiver = await startReceiver();
    await using events = await subscribe(mellon.environment, 'identity');
    const app = await mellon.admin.createTenant();
    const { id: endpoint_id } = await app.backend(routes.createWebhookEndpoint, {
      url: receiver.url,
      events: ['auth.registered'],
    });
    const { user } = await app.signUp();
    const original = await events.heard('auth.registered', { user_id: user.user_id });

    const behind = { ...original, id: randomUUID() };
    await produce(
      mellon.environment,
      user.user_id,
      original,
      'not\0json',
      { id: 'no event' },
      behind,
      behind,
    );

    await receiver.received('auth.registered', 1);
    const { deliveries } = await app.backend(routes.listWebhookDeliveries, { endpoint_id });
    expect(deliveries.map(({ event_id }) => event_id).sort()).toEqual([original.id, behind.id].sort());
    const letters = await deadLetters('list');
    expect(letters).toMatchObject([
      { subscriber: 'notifier.events', topic: 'identity', error: expect.stringContaining('JSON') },
      { subscriber: 'notifier.events', eventId: null },
    ]);
    expect(await metric('mellon_dead_letters', 'service="notifier"')).toBe(2);

    expect(await deadLetters('discard', letters[0].id)).toEqual([letters[0].id]);
    await expect(deadLetters('discard', letters[0].id)).rejects.toThrow('There is no dead letter');
    expect(await deadLetters('discard', '--all')).toEqual([letters[1].id]);
  });

  it('handles a dead letter when it is redriven, and keeps it while it still fails', async () => {
    await using receiver = await startReceiver();
    const app = await mellon.admin.createTenant();
    await app.backend(routes.createWebhookEndpoint, { url: receiver.url, events: ['auth.registered'] });
    await eventually(
      'earlier events',
      async () => (await app.backend(routes.listEvents, {})).events.length === 4,
    );
    const mend = await breakFeedFor(app);
    await app.signUp();
    const kept = () => mellon.query('select id, event_type, redriving from notifier.dead_letters');
    const [letter] = await eventually('the dead letter', async () => (await kept()).length > 0 && kept());
    expect(letter.event_type).toBe('auth.registered');

    await deadLetters('redrive', letter.id);
    await eventually('a second failure', async () => (await kept())[0].redriving === false);
    expect(receiver.requests).toEqual([]);

    await mend();
    await deadLetters('redrive', '--all');
    await receiver.received('auth.registered');
    await eventually('the letter to go', async () => (await kept()).length === 0);
  });

  it('that crashes shows as lag, and recovers by itself', async () => {
    await using receiver = await startReceiver();
    const app = await mellon.admin.createTenant();
    await app.backend(routes.createWebhookEndpoint, { url: receiver.url, events: ['auth.registered'] });
    const lag = () => metric('mellon_consumer_lag', 'group="notifier.events",topic="identity"');
    await eventually('no lag', async () => (await lag()) === 0);

    // Neither handling nor dead-lettering can work now.
    await mellon.query(
      'alter table notifier.inbox rename to away; alter table notifier.dead_letters rename to gone',
    );
    await app.signUp();
    await eventually('a crash', () =>
      mellon.log.some(
        (line) => line.includes('"task":"consumer notifier.events"') && line.includes('does not exist'),
      ),
    );
    expect(await lag()).toBeGreaterThanOrEqual(3);

    await mellon.query(
      'alter table notifier.away rename to inbox; alter table notifier.gone rename to dead_letters',
    );
    await receiver.received('auth.registered');
    await eventually('no lag', async () => (await lag()) === 0);
  });
});

it("the outbox's age shows while its events cannot leave", async () => {
  const age = () => metric('mellon_outbox_age_seconds', 'service="identity"');
  await mellon.restart({ KAFKA_BROKERS: `127.0.0.1:${await freePort()}` });
  await mellon.admin.createTenant();
  mellon.clock.advance(600);
  expect(await age()).toBeGreaterThanOrEqual(600);
  expect(await metric('mellon_consumer_lag', 'group="notifier.events",topic="identity"')).toBeNaN();
  expect((await fetch(`${mellon.url}/metrics`)).status).toBe(404);

  await mellon.restart();
  await eventually('an empty outbox', async () => (await age()) === 0);
});
