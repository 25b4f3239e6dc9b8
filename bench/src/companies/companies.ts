import type { Infrastructure } from '@mellon/testing';
import { deploy } from '../deployment.js';
import { median, sum, type Target } from '../figures.js';
import { inParallel, inTurn, timed } from '../load.js';
import { cpuPerOperation } from '../process-usage.js';
import { largeCases, smallCase, type Case, type Way } from './cases.js';

const ways: Way[] = ['/v1', 'OIDC'];
const rounds = 5;
const warmUp = { '/v1': 1200, OIDC: 450 };
const perTurn = { '/v1': 200, OIDC: 80 };
const timedPerTurn = 20;
const inFlight = 16;

/** Milliseconds for one sign-in. `cpu` is that of Mellon's five processes and PostgreSQL. */
type Cost = Record<'cpu' | 'postgres' | 'time', number>;

interface Comparison {
  large: Case;
  way: Way;
  rounds: Record<'small' | 'large', Cost>[];
}

// Under load, so that idle polling hardly counts.
async function cpuOf({ mellon, signIn }: Case, way: Way): Promise<Omit<Cost, 'time'>> {
  const parts = await cpuPerOperation(mellon.meter, async () => {
    await inParallel(perTurn[way], inFlight, signIn[way]);
    await mellon.settle();
    return perTurn[way];
  });
  return { cpu: sum({ ...parts, Redis: 0, Kafka: 0 }) / 1000, postgres: (parts.PostgreSQL ?? NaN) / 1000 };
}

/** Sign-ins are timed one at a time, and by turns, so that both cases meet the same disturbances. */
async function compare(first: Case, second: Case, way: Way): Promise<[Cost, Cost]> {
  const cpu = [await cpuOf(first, way), await cpuOf(second, way)] as const;
  const times: [number[], number[]] = [[], []];
  await inParallel(timedPerTurn, 1, async () => {
    times[0].push(await timed(first.signIn[way]));
    times[1].push(await timed(second.signIn[way]));
  });
  await Promise.all([first.mellon.settle(), second.mellon.settle()]);
  return [
    { ...cpu[0], time: median(times[0]) },
    { ...cpu[1], time: median(times[1]) },
  ];
}

async function describeLists({ name, lists }: Case): Promise<void> {
  for (const [list, read] of Object.entries(lists)) {
    const times: number[] = [];
    await inParallel(30, 1, async () => times.push(await timed(read)));
    console.log(`A page of ${list}, ${name}: ${median(times).toFixed(1)} ms`);
  }
}

function targetsOf({ large: { name }, way, rounds: costs }: Comparison): Target[] {
  const both = (figure: keyof Cost): string =>
    (['large', 'small'] as const)
      .map((side) => median(costs.map((round) => round[side][figure])).toFixed(2))
      .join(' against ');
  console.log(
    `${way}, ${name}: ${both('cpu')} ms of CPU, in PostgreSQL ${both('postgres')}, and ${both('time')} ms of time`,
  );
  return (['cpu', 'time'] as const).map((figure) => ({
    name: `${way}, ${name}, times the small case's ${figure === 'cpu' ? 'CPU' : 'median time'}`,
    ratios: costs.map((round) => round.large[figure] / round.small[figure]),
    bound: { most: 1.2 },
  }));
}

/** Whether a sign-in to a company costs more among many companies, many members, or many memberships. Two deployments take turns. */
export async function benchmarkCompanies(infrastructure: Infrastructure): Promise<Target[]> {
  await using onLarge = await deploy(infrastructure);
  const cases = await largeCases(onLarge);
  await using onSmall = await deploy(infrastructure);
  const small = await smallCase(onSmall);

  // Both deployments serve equally many sign-ins, here and in the rounds, so that neither is warmer.
  const next = inTurn(cases.flatMap((large) => [small, large]));
  for (const way of ways) await inParallel(2 * warmUp[way], inFlight, () => next().signIn[way]());
  await Promise.all([onSmall.settle(), onLarge.settle()]);

  for (const each of [small, ...cases]) await describeLists(each);

  const comparisons = ways.flatMap((way) => cases.map((large): Comparison => ({ large, way, rounds: [] })));
  for (let round = 0; round < rounds; round++)
    for (const { large, way, rounds: costs } of comparisons) {
      const isSmallFirst = round % 2 === 0;
      const [first, second] = await (isSmallFirst ? compare(small, large, way) : compare(large, small, way));
      costs.push(isSmallFirst ? { small: first, large: second } : { small: second, large: first });
    }

  return comparisons.flatMap(targetsOf);
}
