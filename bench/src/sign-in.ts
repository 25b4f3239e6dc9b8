import { AdminApi, eventually, queryOnce, startCluster, type Infrastructure } from '@mellon/testing';
import { prepareFloor } from './floor.js';
import { inParallel, median, sum } from './load.js';
import { cpuPerOperation, residentBytesOf } from './process-usage.js';
import { prepareSignIns } from './sign-in-workload.js';

const users = 5000;
const inFlight = 32;
const warmUp = 15_000;
const rounds = 7;
const perRound = 5000;
const aim = 8;

type Parts = Record<string, number>;

function printMedians(title: string, samples: Parts[]): void {
  const line = (name: string, values: number[]): void =>
    console.log(`  ${name.padEnd(26)}${median(values).toFixed(0).padStart(6)}`);
  console.log(`\n${title}`);
  for (const name of Object.keys(samples[0] ?? {}))
    line(
      name,
      samples.map((parts) => parts[name] ?? NaN),
    );
  line('total', samples.map(sum));
}

/** Server CPU for each passkey sign-in, beside the floor, in alternating rounds. */
export async function benchmarkSignIn({ environment, components }: Infrastructure): Promise<void> {
  await using cluster = await startCluster(environment, {
    settings: { MELLON_RATE_LIMIT_BROWSER: '1000000000' },
  });
  const databaseUrl = cluster.environment.DATABASE_URL ?? '';
  const services = Object.fromEntries([...cluster.processes].map(([name, { pid }]) => [name, pid]));
  const { DATABASE_URL: postgres, REDIS_URL: redis, KAFKA_BROKERS: kafka } = components;
  const pids = {
    ...services,
    PostgreSQL: postgres.pid ?? NaN,
    Redis: redis.pid ?? NaN,
    Kafka: kafka.pid ?? NaN,
  };

  await using floor = await prepareFloor(databaseUrl, pids.PostgreSQL, inFlight);
  await using workload = await prepareSignIns(await new AdminApi(cluster).createTenant(), users);

  // A sign-in is paid for once its event has gone through Kafka and `notifier` has taken it in.
  const counts = async (): Promise<{ waiting: number; received: number } | undefined> => {
    const text = `select (select count(*)::int from identity.outbox) as waiting,
      (select count(*)::int from notifier.inbox) as received`;
    return (await queryOnce<{ waiting: number; received: number }>(databaseUrl, text))[0];
  };
  // Each sign-up has three events.
  let published = 3 * users;
  const rates: number[] = [];
  const signIns = async (count: number): Promise<number> => {
    const started = performance.now();
    await inParallel(count, inFlight, workload.signIn);
    rates.push((1000 * count) / (performance.now() - started));
    published += count;
    await eventually('the events to arrive', async () => {
      const now = await counts();
      return now?.waiting === 0 && now.received >= published;
    });
    return count;
  };

  await signIns(warmUp);
  await floor.measure();
  const samples: { floor: Parts; mellon: Parts; ratio: number }[] = [];
  for (let round = 1; round <= rounds; round++) {
    const measured = {
      floor: await floor.measure(),
      mellon: await cpuPerOperation(pids, () => signIns(perRound)),
    };
    const ratio = sum(measured.mellon) / sum(measured.floor);
    samples.push({ ...measured, ratio });
    console.log(
      `Round ${round}: ${sum(measured.mellon).toFixed(0)} µs, floor ${sum(measured.floor).toFixed(0)} µs`,
    );
  }

  printMedians(
    'Server CPU for each sign-in, median µs',
    samples.map(({ mellon }) => mellon),
  );
  printMedians(
    'The floor, median µs',
    samples.map((sample) => sample.floor),
  );
  const ratios = samples.map(({ ratio }) => ratio);
  const megabytes = Object.values(services).reduce((total, pid) => total + residentBytesOf(pid), 0) / 2 ** 20;
  console.log(
    `\n${median(ratios).toFixed(1)} times the floor (rounds from ${Math.min(...ratios).toFixed(1)} to ` +
      `${Math.max(...ratios).toFixed(1)}); the aim of ${aim} or less is ${median(ratios) <= aim ? 'met' : 'MISSED'}.` +
      `\n${median(rates.slice(1)).toFixed(0)} sign-ins a second, with the load generator on the same cores. ` +
      `The five services hold ${megabytes.toFixed(0)} MB.`,
  );
}
