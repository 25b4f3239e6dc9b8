import { expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { AdminApi, eventually, queryOnce, startCluster, startOwnBroker } from '@mellon/testing';
import * as fc from 'fast-check';
import { times } from '../support/outcomes.js';
import { startReceiver } from '../support/receiver.js';

const total = 10_000;

it('10,000 events reach a receiver that fails at random, while notifier and the broker are killed', async () => {
  await using broker = await startOwnBroker();
  await using cluster = await startCluster({ ...process.env, KAFKA_BROKERS: broker.address });
  const app = await new AdminApi(cluster).createTenant();

  // One answer in five is a failure, but never a fourth for one event, so that none runs out of retries.
  const luck = await fc.sample(fc.noBias(fc.nat(4)), { seed: 5, numRuns: 4 * total });
  const [failures, accepted] = [new Map(), new Map()];
  await using receiver = await startReceiver(({ json }) => {
    const tally = luck.pop() === 0 && (failures.get(json.id) ?? 0) < 3 ? failures : accepted;
    tally.set(json.id, (tally.get(json.id) ?? 0) + 1);
    return tally === failures ? 500 : 204;
  });
  await app.backend(routes.createWebhookEndpoint, { url: receiver.url, events: ['user.created'] });

  const users = new Set();
  const createUsers = async (upTo) => {
    let next = users.size;
    const worker = async () => {
      while (next < upTo)
        users.add((await app.backend(routes.createUser, { external_user_id: `user-${next++}` })).user_id);
    };
    await Promise.all(times(16, worker));
  };
  const killNotifier = async () => {
    const before = receiver.requests.length;
    await eventually('deliveries to be under way', () => receiver.requests.length > before + 200, 120_000);
    await cluster.processes.get('notifier').stop('SIGKILL');
    await cluster.start('notifier');
  };
  const killBroker = async (whenCreated) => {
    await eventually('events to be under way', () => users.size > whenCreated, 120_000);
    await broker.kill();
    await broker.start();
  };
  await Promise.all([createUsers(3000), killNotifier()]);
  await Promise.all([createUsers(7000), killBroker(4000)]);
  await Promise.all([createUsers(total), killNotifier()]);

  await eventually(
    'every event',
    async () => {
      // The processes run on the real clock, so the waits of five minutes and more are cut short here.
      await queryOnce(
        cluster.environment.DATABASE_URL,
        `update notifier.deliveries set due_at = now() where due_at > now() + interval '2 minutes'`,
      );
      return (
        (
          await queryOnce(
            cluster.environment.DATABASE_URL,
            `select from notifier.deliveries where status = 'delivered'`,
          )
        ).length >= total
      );
    },
    240_000,
  );

  const userByEvent = new Map(receiver.requests.map(({ json }) => [json.id, json.data.user_id]));
  expect([...accepted.keys()].map((id) => userByEvent.get(id)).sort()).toEqual([...users].sort());

  const fed = [];
  for (let page = { has_more: true }; page.has_more;) {
    page = await app.backend(routes.listEvents, { after: page.next_cursor, limit: 1000 });
    fed.push(...page.events.filter(({ type }) => type === 'user.created').map(({ id }) => id));
  }
  expect(fed.sort()).toEqual([...accepted.keys()].sort());

  const sum = (counts) => [...counts.values()].reduce((all, count) => all + count);
  process.stdout.write(
    `${accepted.size} events arrived, after ${sum(failures)} refusals, with ${sum(accepted) - accepted.size} duplicates.\n`,
  );
}, 600_000);
