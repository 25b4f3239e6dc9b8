import { loadavg } from 'node:os';
import type { Infrastructure } from '@mellon/testing';
import { deploy, type Deployment } from '../deployment.js';
import { median, sum, type Target } from '../figures.js';
import { inParallel, timed } from '../load.js';
import { cpuPerOperation } from '../process-usage.js';
import { Provider } from './provider.js';

const many = 50_000;
const few = 50;
const stretch = 5000;
const rounds = 7;
const perTurn = 100;
const timedPerTurn = 30;
const inFlight = 16;

type Side = 'small' | 'large';
type Operation = (side: Side, nth: number) => Promise<void>;

/** Milliseconds for one request. `cpu` is that of Mellon's five processes and PostgreSQL. */
type Cost = Record<'cpu' | 'postgres', number>;

async function costOf(mellon: Deployment, count: number, work: () => Promise<unknown>): Promise<Cost> {
  const parts = await cpuPerOperation(mellon.meter, async () => {
    await work();
    await mellon.settle();
    return count;
  });
  return { cpu: sum({ ...parts, Redis: 0, Kafka: 0 }) / 1000, postgres: (parts.PostgreSQL ?? NaN) / 1000 };
}

async function describe(
  mellon: Deployment,
  name: string,
  count: number,
  work: () => Promise<unknown>,
): Promise<number> {
  let time = NaN;
  const { cpu, postgres } = await costOf(mellon, count, async () => (time = await timed(work)));
  console.log(
    `${name}: ${((1000 * count) / time).toFixed(0)} a second, ${cpu.toFixed(2)} ms of CPU each, in PostgreSQL ${postgres.toFixed(2)}, at a load average of ${loadavg()[0]?.toFixed(1)}`,
  );
  return cpu;
}

async function createUsers(mellon: Deployment, provider: Provider): Promise<Target> {
  const costs: number[] = [];
  for (let from = 0; from < many; from += stretch)
    costs.push(
      await describe(mellon, `Users up to ${from + stretch}`, stretch, () =>
        inParallel(stretch, inFlight, (nth) => provider.addUser(from + nth)),
      ),
    );
  return {
    // The first stretch warms the processes up, and would hide a rise.
    name: "Creating a user, the last stretch's CPU times the second's",
    ratios: [(costs.at(-1) ?? NaN) / (costs[1] ?? NaN)],
    bound: { most: 1.2 },
  };
}

/** The two sides take turns, so that both meet the same disturbances. `undo` follows each turn, and is not measured. */
async function compare(
  mellon: Deployment,
  name: string,
  operation: Operation,
  undo?: (side: Side) => Promise<void>,
): Promise<Target[]> {
  const figures: Record<'CPU' | 'median time', Record<Side, number[]>> = {
    CPU: { small: [], large: [] },
    'median time': { small: [], large: [] },
  };
  // Round zero warms up.
  for (let round = 0; round <= rounds; round++) {
    const sides: Side[] = round % 2 === 0 ? ['small', 'large'] : ['large', 'small'];
    const times: Record<Side, number[]> = { small: [], large: [] };
    for (let nth = 0; nth < timedPerTurn; nth++)
      for (const side of sides) times[side].push(await timed(() => operation(side, nth)));
    for (const side of sides) await undo?.(side);
    for (const side of sides) {
      await mellon.settle();
      const { cpu } = await costOf(mellon, perTurn, () =>
        inParallel(perTurn, 4, (nth) => operation(side, nth)),
      );
      await undo?.(side);
      if (round === 0) continue;
      figures.CPU[side].push(cpu);
      figures['median time'][side].push(median(times[side]));
    }
  }
  return Object.entries(figures).map(([figure, { small, large }]) => {
    console.log(`${name}, ${figure}: ${median(large).toFixed(2)} against ${median(small).toFixed(2)} ms`);
    return {
      name: `${name}, times the small case's ${figure}`,
      ratios: large.map((each, round) => each / (small[round] ?? NaN)),
      bound: { most: 1.2 },
    };
  });
}

/** Whether a directory's requests cost more as it grows. Everything is made over SCIM. */
export async function benchmarkScim(infrastructure: Infrastructure): Promise<Target[]> {
  await using mellon = await deploy(infrastructure);
  const providers = { small: await Provider.create(mellon), large: await Provider.create(mellon) };
  const { small, large } = providers;
  await inParallel(few, inFlight, (nth) => small.addUser(nth));
  const creating = await createUsers(mellon, large);

  const finding = await compare(mellon, 'A look-up by userName among 50,000', (side) =>
    providers[side].findUser(Math.floor(Math.random() * (side === 'large' ? many : few))),
  );

  const groups = { small: await large.addGroup(few), large: '' };
  await describe(mellon, 'Filling a group', many, async () => (groups.large = await large.addGroup(many)));
  // These are in neither group between turns.
  await inParallel(perTurn, inFlight, (nth) => large.addUser(many + nth));
  const adding = await compare(
    mellon,
    'Adding a member to a group of 50,000',
    (side, nth) => large.changeMembers(groups[side], 'add', many + nth),
    (side) => large.changeMembers(groups[side], 'remove', many, perTurn),
  );
  const members = await mellon.count('identity.user_groups');
  if (members !== many + few) throw new Error(`The groups have ${members} members.`);
  return [creating, ...finding, ...adding];
}
