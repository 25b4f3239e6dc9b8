import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, expect, it } from '@jest/globals';
import { routes, serviceNames } from '@mellon/contracts';
import { AdminApi, queryOnce } from '@mellon/testing';
import * as fc from 'fast-check';
import { Redis } from 'ioredis';
import { startReceiver } from '../support/receiver.js';
import { subscribe } from '../support/subscriber.js';
import { check } from './checker.js';
import { Ledger } from './ledger.js';
import { startReplicas } from './replicas.js';
import { startTraffic } from './traffic.js';

const seed = Number(process.env.FAULTS_SEED ?? 1);
const short = Boolean(process.env.FAULTS_SHORT);
const minutes = 60_000;

const owned = new AsyncDisposableStack();
const ledger = new Ledger();
let mellon, app, receiver, traffic, world;

beforeAll(async () => {
  mellon = owned.use(await startReplicas());
  receiver = owned.use(await startReceiver());
  app = await new AdminApi(mellon).createTenant();
  await app.backend(routes.createWebhookEndpoint, { url: receiver.url });
  traffic = owned.use(startTraffic(app, mellon.mail, ledger, seed));
  await traffic.everyJourney();
}, 6 * minutes);
afterAll(() => owned.disposeAsync(), 2 * minutes);

async function withRedis(work) {
  const redis = new Redis(mellon.redis.address);
  await work(redis).finally(() => redis.disconnect());
}

async function outage(component, end, forMs) {
  await component[end]();
  await sleep(forMs);
  await component.start();
}

async function pause(name) {
  const { pid } = mellon.oldest(name);
  process.kill(pid, 'SIGSTOP');
  // The long pause outlasts the replica's locks, so that another takes its work over before it wakes.
  await sleep(short ? 10_000 : 40_000).finally(() => process.kill(pid, 'SIGCONT'));
}

async function kill(name) {
  await mellon.oldest(name).stop('SIGKILL');
  await sleep(500);
  mellon.withdrawOldest(name);
  await mellon.add(name);
}

const faults = [
  ...serviceNames.map((name) => [`kill -9 ${name}`, () => kill(name)]),
  ['PostgreSQL crashes and restarts', () => outage(mellon.postgres, 'kill', 2000)],
  ['Redis restarts', () => outage(mellon.redis, 'kill', 2000)],
  ['Redis is flushed', () => withRedis((redis) => redis.flushall())],
  [`Kafka stops for ${short ? 5 : 60} s`, () => outage(mellon.kafka, 'stop', short ? 5000 : minutes)],
  ...(short ? ['identity'] : ['identity', 'notifier']).map((name) => [
    `${name} is paused`,
    () => pause(name),
  ]),
];
const [shuffled] = await fc.sample(fc.noBias(fc.shuffledSubarray(faults, { minLength: faults.length })), {
  seed,
  numRuns: 1,
});

it(
  'a graceful roll of every replica fails no request',
  async () => {
    for (let round = 0; round < (short ? 1 : 2); round++) {
      for (const name of serviceNames) {
        await mellon.add(name);
        const old = mellon.withdrawOldest(name);
        expect([name, await old.stop()]).toEqual([name, 0]);
      }
    }
    await traffic.everyJourney();
    expect(ledger.failures).toEqual([]);
  },
  6 * minutes,
);

it.each(shuffled)(
  '%s: clients are refused cleanly, and every journey works again',
  async (name, inject) => {
    const from = ledger.failures.length;
    await inject();
    await traffic.everyJourney();

    const answers = ledger.failures.slice(from);
    const allowed = [
      ...(/^Kafka|notifier/.test(name) ? [] : ['503 service_unavailable with Retry-After']),
      ...(name.endsWith('gateway') ? ['connection lost'] : []),
    ];
    // A ceremony whose challenge went with Redis has to begin again.
    expect(
      answers.filter(
        ({ answer }) => !allowed.includes(answer) && !(name.startsWith('Redis') && /^4/.test(answer)),
      ),
    ).toEqual([]);
  },
  4 * minutes,
);

it(
  'nothing acknowledged is lost, spent twice or revived, and every event and webhook has arrived',
  async () => {
    await traffic[Symbol.asyncDispose]();
    const kafka = owned.use(await subscribe(mellon.environment, 'identity', 'ceremony', 'cross-device'));
    world = {
      app,
      environment: mellon.environment,
      published: kafka.events,
      webhooks: () => receiver.requests.map(({ json }) => json),
    };
    expect(await check(ledger, world, 6 * minutes)).toEqual([]);

    const tally = (items, name) =>
      Object.entries(Object.groupBy(items, name))
        .map(([key, { length }]) => `${length} ${key}`)
        .join(', ');
    process.stdout.write(
      [
        `Seed ${seed}. Journeys completed: ${traffic.done.length}. Failed: ${tally(ledger.failures, ({ answer }) => answer)}.`,
        `Passkeys: ${tally(ledger.passkeys, ({ state }) => state)}. Sessions: ${tally(ledger.sessions, ({ state }) => state)}.`,
        `${ledger.spent.length} things spent once. ${ledger.events.length} events promised. ${receiver.requests.length} webhooks.\n`,
      ].join('\n'),
    );
  },
  8 * minutes,
);

it(
  'the checker finds each kind of damage',
  async () => {
    const sql = (text, value) => queryOnce(mellon.environment.DATABASE_URL, text, [value]);
    const damaged = new Ledger();
    const [lost, revived] = ['live', 'revoked'].map((state) =>
      ledger.sessions.find((each) => each.state === state),
    );
    damaged.sessions.push(lost, revived);
    await sql('delete from identity.sessions where id = $1', lost.id);
    await sql('update identity.sessions set ended_at = null where id = $1', revived.id);

    const [{ passkey }, gone] = ledger.passkeys.filter(({ state }) => state === 'live');
    const back = ledger.passkeys.find(({ state }) => state === 'revoked');
    damaged.passkeys.push(gone, back);
    await sql('delete from identity.passkeys where credential_id = $1', gone.passkey.id);
    await sql('update identity.passkeys set revoked_at = null where credential_id = $1', back.passkey.id);
    await withRedis(async (redis) => {
      const { session_id, challenge } = await app.browser(routes.startSignIn, {});
      const [key] = await redis.keys(`*${session_id}*`);
      const [kept, credential] = [await redis.get(key), passkey.assert(challenge)];
      await damaged.spend('a challenge', () => app.browser(routes.finishSignIn, { session_id, credential }));
      await redis.set(key, kept);
    });

    const [unpublished, undelivered] = world.published().filter(({ type }) => type === 'auth.registered');
    damaged.event('auth.registered', { session_id: unpublished.data.session_id });
    // The sign-ins of this test and of the checker publish too, and their webhooks may still be on the way.
    const delivered = new Set(world.webhooks().map(({ id }) => id));
    const published = () =>
      world
        .published()
        .filter(({ id, data }) => id !== unpublished.id && (!data.user_id || delivered.has(id)));
    const webhooks = () => world.webhooks().filter(({ id }) => id !== undelivered.id);

    const found = await check(damaged, { ...world, published, webhooks }, 0);
    expect(new Set(found.map((line) => line.replace(/ \(.*|(?<=^drift).*/s, '')))).toEqual(
      new Set([
        'lost: a session',
        'revived: a session',
        'lost: a passkey',
        'revived: a passkey',
        'spent twice: a challenge',
        'not published: auth.registered',
        'not published: a session',
        'no webhook: auth.registered',
        'drift',
      ]),
    );
  },
  2 * minutes,
);
