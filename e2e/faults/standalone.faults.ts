import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { eventually } from '@mellon/testing';
import { kafkaOf } from '../support/subscriber.js';
import { check, replaySpent } from './checker.js';
import { printCounts } from './counts.js';
import { setUpCustomer } from './customer.js';
import { doDamage } from './damage.js';
import { answers, inSeededOrder, kafkaOutage, outage, pause, unexpected, withRedis } from './faults.js';
import { followFeed } from './feed.js';
import { Ledger } from './ledger.js';
import { minutes, operations, short } from './settings.js';
import { startStandaloneReplicas } from './standalone-replicas.js';
import { startTraffic } from './traffic.js';

const { unavailable, connectionLost, hangs, beginAgain } = answers;
const operationsBetweenFaults = 40_000;
const timeoutMs = 10 * minutes + operations * 50;

const owned = new AsyncDisposableStack();
const ledger = new Ledger();
const endured = [];
let mellon, customer, traffic, world;

beforeAll(async () => {
  mellon = owned.use(await startStandaloneReplicas());
  customer = owned.use(await setUpCustomer(mellon));
  world = { customer, environment: mellon.environment, published: followFeed(customer.app) };
  traffic = owned.use(startTraffic(customer, mellon.mail, ledger, { flatOut: operations > 0 }));
  await traffic.everyJourney();
}, 6 * minutes);
afterAll(() => owned.disposeAsync(), 2 * minutes);

async function kill() {
  await mellon.oldest().stop('SIGKILL');
  await sleep(500);
  mellon.withdrawOldest();
  await mellon.add();
}

/** Replaces one replica after the other. In between, one with the new settings serves beside one without. */
async function roll(settings, halfway) {
  Object.assign(mellon.environment, settings);
  for (const meanwhile of [halfway, undefined]) {
    await mellon.add();
    expect(await mellon.withdrawOldest().stop()).toBe(0);
    await meanwhile?.();
  }
}

async function eventsOnKafka() {
  const admin = kafkaOf(mellon.environment).admin();
  await admin.connect();
  const partitions = await admin.fetchTopicOffsets('mellon.identity').finally(() => admin.disconnect());
  return partitions.reduce((sum, { high }) => sum + Number(high), 0);
}

const moveToKafka = () =>
  roll({ KAFKA_BROKERS: mellon.kafka.address }, async () => {
    await eventually('events on Kafka', async () => (await eventsOnKafka()) > 0, 2 * minutes);
    await traffic.everyJourney();
  });
const moveToRedis = () => roll(mellon.redis.environment, () => traffic.more(300));
const flushRedis = async () => withRedis(await mellon.redis.address(), (redis) => redis.flushall());

/** A crash or a failover empties the unlogged table, which matters only while it stands in for Redis. */
const ofPostgres = (...more) => [
  ['PostgreSQL crashes and restarts', () => outage(mellon.postgres, 'kill', 2000), [unavailable, ...more]],
  ['PostgreSQL fails over', () => mellon.postgres.failOver(() => sleep(1000)), [unavailable, ...more]],
];
const ofReplicas = [
  ['kill -9 a replica', kill, [unavailable, connectionLost]],
  // The balancer has no health check, so a client that reaches the paused replica waits for it.
  ['a replica is paused', () => pause(mellon.oldest()), [unavailable, hangs]],
];
const graceful = ['a graceful roll', () => roll({}), []];

// The short run has the move to Kafka as its graceful roll, and leaves to the five services what they have in common.
const alone = [...ofReplicas, ...ofPostgres(beginAgain), ...(short ? [] : [graceful])];
const moves = [
  ['a rolling move to Kafka', moveToKafka, []],
  ['a rolling move to Redis', moveToRedis, [beginAgain]],
];
const sentinelFailover = ['Redis fails over', () => mellon.redis.failOver(), [unavailable, beginAgain]];
const afterMoving = short
  ? [sentinelFailover]
  : [
      ...[...ofReplicas, ...ofPostgres(), graceful, sentinelFailover],
      ['Redis restarts', () => mellon.redis.restart(), [unavailable, beginAgain]],
      ['Redis is flushed', flushRedis, [beginAgain]],
      ['Kafka stops', () => kafkaOutage(mellon.kafka), []],
    ];

const surprises = [];

async function endure(name, inject, allowed) {
  const from = ledger.failures.length;
  await inject();
  await traffic.everyJourney();
  await traffic.settled();
  await replaySpent(ledger);
  endured.push(name);
  for (const failure of unexpected(ledger.failures.slice(from), allowed))
    surprises.push({ fault: name, ...failure, logged: mellon.faultsLogged().at(-1) });
  // Jest reports only at the end, and a long run takes most of an hour.
  if (operations > 0)
    process.stdout.write(
      `${new Date().toISOString()} ${traffic.counts.operations} operations, after: ${name}. ${JSON.stringify(surprises.slice(0, 3))}\n`,
    );
}

/** Each fault once, and with FAULTS_OPERATIONS again and again until `goal` operations are done. */
function testFaults(faults, goal = 0) {
  const report = () => expect(surprises.splice(0)).toEqual([]);
  it.each(faults)(
    '%s: clients are refused cleanly or not at all, and every journey works again',
    async (name, inject, allowed) => {
      await endure(name, inject, allowed);
      report();
    },
    timeoutMs,
  );
  if (goal === 0) return;

  it(
    `the faults recur until ${goal} operations are done`,
    async () => {
      const left = () => goal - traffic.counts.operations;
      for (let turn = 0; left() > 0; turn++) {
        const from = ledger.failures.length;
        await traffic.more(Math.min(left(), operationsBetweenFaults));
        for (const failure of ledger.failures.slice(from))
          surprises.push({ fault: 'none', ...failure, logged: mellon.faultsLogged().at(-1) });
        if (left() <= 0) break;
        await endure(...faults[turn % faults.length]);
      }
      report();
    },
    timeoutMs,
  );
}

const [first, last] = [await inSeededOrder(alone), await inSeededOrder(afterMoving)];
describe('on PostgreSQL alone', () => testFaults(first, Math.ceil(operations / 2)));
describe('while moving', () => testFaults(moves));
describe('on Kafka and Redis Sentinel', () => testFaults(last, operations));

it(
  "nothing acknowledged is lost, doubled or revived, and each user's events have arrived in order",
  async () => {
    await traffic[Symbol.asyncDispose]();
    const found = await check(ledger, world, 6 * minutes + operations * 2);
    printCounts({ ledger, traffic, customer, faults: endured, found });
    expect(found.slice(0, 50)).toEqual([]);
  },
  timeoutMs,
);

it(
  'the checker finds each kind of damage',
  async () => {
    const { damaged, damagedWorld, expected } = await doDamage(world, mellon);
    const found = await check(damaged, damagedWorld, 0);
    expect(new Set(found.map((line) => line.replace(/ \(.*|(?<=^drift).*/s, '')))).toEqual(new Set(expected));
  },
  timeoutMs,
);
