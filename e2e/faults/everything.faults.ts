import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, expect, it } from '@jest/globals';
import { serviceNames } from '@mellon/contracts';
import { subscribe } from '../support/subscriber.js';
import { check, replaySpent } from './checker.js';
import { printCounts } from './counts.js';
import { setUpCustomer } from './customer.js';
import { answers, inSeededOrder, kafkaOutage, outage, pause, unexpected, withRedis } from './faults.js';
import { Ledger } from './ledger.js';
import { startReplicas } from './replicas.js';
import { minutes, short } from './settings.js';
import { startTraffic } from './traffic.js';

const owned = new AsyncDisposableStack();
const ledger = new Ledger();
let mellon, customer, traffic;

beforeAll(async () => {
  mellon = owned.use(await startReplicas());
  customer = owned.use(await setUpCustomer(mellon));
  traffic = owned.use(startTraffic(customer, mellon.mail, ledger));
  await traffic.everyJourney();
}, 6 * minutes);
afterAll(() => owned.disposeAsync(), 2 * minutes);

async function kill(name) {
  await mellon.oldest(name).stop('SIGKILL');
  await sleep(500);
  mellon.withdrawOldest(name);
  await mellon.add(name);
}

const { unavailable, connectionLost, beginAgain } = answers;
const whileAway = (name) => (name === 'notifier' ? [] : [unavailable]);

const faults = await inSeededOrder([
  ...serviceNames.map((name) => [
    `kill -9 ${name}`,
    () => kill(name),
    name === 'gateway' ? [unavailable, connectionLost] : whileAway(name),
  ]),
  ['PostgreSQL crashes and restarts', () => outage(mellon.postgres, 'kill', 2000), [unavailable]],
  ['Redis restarts', () => outage(mellon.redis, 'kill', 2000), [unavailable, beginAgain]],
  [
    'Redis is flushed',
    () => withRedis(mellon.redis.address, (redis) => redis.flushall()),
    [unavailable, beginAgain],
  ],
  ['Kafka stops', () => kafkaOutage(mellon.kafka), []],
  ...(short ? ['identity'] : ['identity', 'notifier']).map((name) => [
    `${name} is paused`,
    () => pause(mellon.oldest(name)),
    whileAway(name),
  ]),
]);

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

it.each(faults)(
  '%s: clients are refused cleanly, and every journey works again',
  async (_name, inject, allowed) => {
    const from = ledger.failures.length;
    await inject();
    await traffic.everyJourney();
    await traffic.settled();
    await replaySpent(ledger);
    expect(unexpected(ledger.failures.slice(from), allowed)).toEqual([]);
  },
  4 * minutes,
);

it(
  'nothing acknowledged is lost, doubled or revived, and every event, webhook and logout has arrived',
  async () => {
    await traffic[Symbol.asyncDispose]();
    const kafka = owned.use(await subscribe(mellon.environment, 'identity', 'ceremony', 'cross-device'));
    const world = { customer, environment: mellon.environment, published: kafka.events };
    const found = await check(ledger, world, 6 * minutes);
    printCounts({ ledger, traffic, customer, faults: faults.map(([name]) => name), found });
    expect(found).toEqual([]);
  },
  8 * minutes,
);
