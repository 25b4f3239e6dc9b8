import { createNamespace, type Infrastructure } from '@mellon/testing';
import { listed, medians, sum, type Target } from '../figures.js';
import { prepareFloor } from '../floor.js';
import { megabytesOf, type Parts } from '../process-usage.js';
import { inFlight, type Contender, type Work } from './contender.js';
import { prepareKeycloak } from './keycloak.js';
import { prepareLibrary } from './library.js';
import { prepareMellon } from './mellon.js';
import { trialsOf, type Trial } from './trial.js';

const warmUp = { seconds: { signIn: 24, other: 4 }, mellonPasses: 2, keycloakPasses: 9, libraryPasses: 1 };
const rounds = { count: 5, seconds: 4 };
const latencySeconds = 10;

const pairs: [mellon: Work, keycloak: Work, least: number][] = [
  ['sign-in through /v1', 'sign-in through OIDC', 4],
  ['sign-in through OIDC', 'sign-in through OIDC', 2],
  ['client credentials', 'client credentials', 2],
  ['refresh', 'refresh', 2],
  ['validation', 'introspection', 2],
];

/** Each pass is printed, so that a reader can see the cost stop falling. */
async function warm(trials: Trial[], passes: number): Promise<void> {
  for (let pass = 1; pass <= passes && trials[0]; pass++) {
    const costs: Parts = {};
    for (const trial of trials)
      costs[trial.work] = await trial.warmUp(
        trial.work.startsWith('sign-in') ? warmUp.seconds.signIn : warmUp.seconds.other,
      );
    console.log(`${trials[0].contender.name} warms up, µs: ${listed(costs)}`);
  }
}

function keycloakIfItCanBeHad(infrastructure: Infrastructure): Promise<Contender | undefined> {
  return prepareKeycloak(infrastructure).catch((error: unknown) => {
    console.log(`Keycloak cannot be had, so the floor is the only baseline: ${(error as Error).message}`);
    return undefined;
  });
}

const divided = (above: number[], below: number[]): number[] =>
  above.map((each, round) => each / (below[round] ?? NaN));
const costsOf = (trials: Trial[], wanted: Work): number[] =>
  trials.find(({ work }) => work === wanted)?.costs ?? [];

/** Mellon beside Keycloak and beside the floor, on one PostgreSQL, in alternating rounds. */
export async function compareWithKeycloak(infrastructure: Infrastructure): Promise<Target[]> {
  await using floorsOwn = await createNamespace(infrastructure.environment);
  await using keycloak = await keycloakIfItCanBeHad(infrastructure);
  const theirs = keycloak ? trialsOf(keycloak) : [];
  await warm(theirs, warmUp.keycloakPasses);
  await using mellon = await prepareMellon(infrastructure);
  const ours = trialsOf(mellon);
  await warm(ours, warmUp.mellonPasses);
  await using library = await prepareLibrary();
  const bare = trialsOf(library);
  await warm(bare, warmUp.libraryPasses);
  await using floor = await prepareFloor(
    floorsOwn.environment.DATABASE_URL ?? '',
    infrastructure.components.DATABASE_URL.pid ?? NaN,
    inFlight,
  );
  await floor.measure();

  // Each of Mellon's is next to its counterpart, since the machine's speed drifts.
  const alternating = ours.flatMap((trial) => [
    trial,
    ...[...theirs, ...bare].filter(({ work }) => work === trial.work),
  ]);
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
  for (const trial of alternating) await trial.timeAnswers(latencySeconds);

  console.log(`\n${alternating.map((trial) => trial.describe()).join('\n')}`);
  console.log(`The floor, ${sum(medians(floors)).toFixed(0)} µs: ${listed(medians(floors))}`);
  for (const [{ name }, most] of memory)
    console.log(`${name} held at most ${sum(most).toFixed(0)} MB: ${listed(most)}`);
  const [ourMemory = NaN, theirMemory] = [mellon, keycloak].map(
    (each) => each && sum(memory.get(each) ?? {}),
  );
  return [
    ...pairs.map(([our, their, least]) => ({
      name: `${our}, times Keycloak's for each CPU-second`,
      ratios: divided(costsOf(theirs, their), costsOf(ours, our)),
      bound: { least },
    })),
    {
      name: "sign-in through /v1, times the floor's CPU",
      ratios: divided(costsOf(ours, 'sign-in through /v1'), floors.map(sum)),
      bound: { most: 5 },
    },
    {
      name: "memory, times Keycloak's",
      ratios: theirMemory ? [ourMemory / theirMemory] : [],
      bound: { most: 1 },
    },
  ];
}
