import { createNamespace, installKeycloak, type Infrastructure } from '@mellon/testing';
import { listed, medians, sum, type Target } from '../figures.js';
import { prepareFloor } from '../floor.js';
import { megabytesOf, residentBytesOf, type Parts } from '../process-usage.js';
import { inFlight, type Contender } from './contender.js';
import { prepareKeycloak } from './keycloak.js';
import { prepareLibrary } from './library.js';
import { prepareMellon } from './mellon.js';
import { signInsPerSecond, targetsOf, type Results } from './targets.js';
import { trialsOf, type Trial } from './trial.js';

const warmUp = {
  seconds: { signIn: 24, other: 4 },
  passes: 2,
  jvm: { atOnce: 2, mostPasses: 20, compilerShare: 0.05 },
};
const rounds = { count: 5, seconds: 4 };
const pacedRounds = 3;
const largerHeap = '2g';

/** Each rate is low enough for either server to keep up easily. Most installations live at the lowest. */
function pacesOf({ work }: Trial): [perSecond: number, seconds: number][] {
  if (work !== 'sign-in through OIDC') return [[work.startsWith('sign-in') ? signInsPerSecond : 100, 4]];
  return [
    [signInsPerSecond, 6],
    [2, 20],
  ];
}

/** Does each work for a while, prints its cost, and resolves to the share of the CPU that a JVM's compiler took. */
async function pass(trials: Trial[], atOnce: number): Promise<number> {
  const costs: Parts = {};
  let compiling = 0;
  let all = 0;
  for (const trial of trials) {
    const seconds = trial.work.startsWith('sign-in') ? warmUp.seconds.signIn : warmUp.seconds.other;
    const parts = await trial.warmUp(seconds, atOnce);
    costs[trial.work] = sum(parts);
    compiling += (seconds * (parts.compiler ?? 0)) / sum(parts);
    all += seconds;
  }
  const note = compiling > 0 ? `. The compiler took ${((100 * compiling) / all).toFixed(0)}%` : '';
  console.log(
    `${trials[0]?.contender.name ?? ''} warms up, ${atOnce} in flight, µs: ${listed(costs)}${note}`,
  );
  return compiling / all;
}

async function warm(trials: Trial[]): Promise<Trial[]> {
  for (let done = 0; done < warmUp.passes; done++) await pass(trials, inFlight);
  return trials;
}

/** Beside 32 busy threads the compiler is starved, and looks done when it is not. So it first gets a core to itself. */
async function warmJvm(trials: Trial[]): Promise<Trial[]> {
  const { atOnce, mostPasses, compilerShare } = warmUp.jvm;
  for (let done = 0; done < mostPasses; done++) if ((await pass(trials, atOnce)) <= compilerShare) break;
  return warm(trials);
}

/** Only a failure to fetch it is forgiven. One that is here and does not work ends the run. */
async function keycloakIfItCanBeHad(infrastructure: Infrastructure): Promise<Contender | undefined> {
  try {
    await installKeycloak();
  } catch (error) {
    console.log(`Keycloak cannot be had, so the floor is the only baseline: ${(error as Error).message}`);
    return undefined;
  }
  return prepareKeycloak(infrastructure);
}

/** Mellon in both its shapes beside Keycloak and beside the floor, on one PostgreSQL, in alternating rounds. */
export async function compareWithKeycloak(infrastructure: Infrastructure): Promise<Target[]> {
  await using floorsOwn = await createNamespace(infrastructure.environment);
  await using keycloak = await keycloakIfItCanBeHad(infrastructure);
  const theirs = keycloak ? await warmJvm(trialsOf(keycloak)) : [];
  // It shows whether the usual heap holds Keycloak back, and no target is judged against it.
  await using roomy = keycloak && (await prepareKeycloak(infrastructure, largerHeap));
  const ofRoomy = roomy ? await warmJvm(trialsOf(roomy)) : [];
  await using five = await prepareMellon(infrastructure, 'Five services');
  const ofFive = await warm(trialsOf(five));
  await using one = await prepareMellon(infrastructure, 'Standalone');
  const ofOne = await warm(trialsOf(one));
  await using library = await prepareLibrary();
  const bare = await warm(trialsOf(library));
  await using floor = await prepareFloor(
    floorsOwn.environment.DATABASE_URL ?? '',
    infrastructure.components.DATABASE_URL.pid ?? NaN,
    inFlight,
  );
  await floor.measure();

  // Each of Mellon's is next to its counterpart, since the machine's speed drifts.
  const alternating = [
    ...Map.groupBy([...ofFive, ...theirs, ...ofOne, ...ofRoomy, ...bare], ({ work }) => work).values(),
  ].flat();
  const floors: Parts[] = [];
  const memory = new Map<Contender, Parts>();
  for (let round = 1; round <= rounds.count; round++) {
    floors.push(await floor.measure());
    for (const trial of round % 2 ? alternating : alternating.toReversed()) {
      await trial.round(rounds.seconds);
      const now = megabytesOf(trial.contender.pids);
      if (sum(now) > sum(memory.get(trial.contender) ?? {})) memory.set(trial.contender, now);
    }
    console.log(`Round ${round} of ${rounds.count} is done.`);
  }
  for (let round = 1; round <= pacedRounds; round++)
    for (const trial of alternating.filter((each) => ![...ofRoomy, ...bare].includes(each)))
      for (const pace of pacesOf(trial)) await trial.roundAt(...pace);

  console.log(`\n${alternating.map((trial) => trial.describe()).join('\n')}`);
  console.log(`The floor, ${sum(medians(floors)).toFixed(0)} µs: ${listed(medians(floors))}`);
  for (const [{ name }, most] of memory)
    console.log(`${name} held at most ${sum(most).toFixed(0)} MB: ${listed(most)}`);
  const { REDIS_URL: Redis, KAFKA_BROKERS: Kafka } = infrastructure.components;
  for (const [name, { pid = NaN }] of Object.entries({ Redis, Kafka }))
    console.log(
      `${name}, which only the five services need, holds ${(residentBytesOf(pid) / 2 ** 20).toFixed(0)} MB`,
    );
  const resultsOf = (contender: Contender, trials: Trial[]): Results => ({
    trials,
    megabytes: sum(memory.get(contender) ?? {}),
  });
  const baseline = keycloak && resultsOf(keycloak, theirs);
  return [
    ...targetsOf('Five services', resultsOf(five, ofFive), baseline),
    ...targetsOf('Standalone', resultsOf(one, ofOne), baseline),
  ];
}
