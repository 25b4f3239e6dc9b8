import { median, type Target } from '../figures.js';
import type { Work } from './contender.js';
import type { Shape } from './mellon.js';
import type { Paced, Trial } from './trial.js';

export const signInsPerSecond = 25;

/** What was measured of one server. */
export interface Results {
  trials: Trial[];
  megabytes: number;
}

type Bounds = [fiveServices: number, standalone: number];

const timesAsMany: [mellon: Work, keycloak: Work, least: Bounds][] = [
  ['sign-in through OIDC', 'sign-in through OIDC', [2, 3]],
  ['sign-in through /v1', 'sign-in through OIDC', [4.5, 6]],
  ['client credentials', 'client credentials', [2.3, 3]],
  ['refresh', 'refresh', [2.3, 3]],
  ['introspection', 'introspection', [1.2, 2]],
  ['validation', 'introspection', [2, 3]],
];

const trialOf = ({ trials }: Results, wanted: Work): Trial | undefined =>
  trials.find(({ work }) => work === wanted);
const signInsOf = (results: Results): Trial | undefined => trialOf(results, 'sign-in through OIDC');
const pacedOf = (results: Results): Paced[] => signInsOf(results)?.paced.get(signInsPerSecond) ?? [];

const timesAsMuch: [name: string, rounds: (results: Results) => number[], most: Bounds][] = [
  [
    `median time of an OIDC sign-in at ${signInsPerSecond} a second`,
    (results) => pacedOf(results).map(({ latencies }) => median(latencies)),
    [1.5, 1],
  ],
  [
    `CPU of an OIDC sign-in at ${signInsPerSecond} a second`,
    (results) => pacedOf(results).map(({ cost }) => cost),
    [1.3, 0.8],
  ],
  ['bytes stored for an OIDC sign-in', (results) => [signInsOf(results)?.bytesEach ?? NaN], [1, 1]],
  ['memory', ({ megabytes }) => [megabytes], [0.85, 0.35]],
];

const divided = (above: number[] = [], below: number[] = []): number[] =>
  above.map((each, round) => each / (below[round] ?? NaN));

/** Without Keycloak's results each is not measured, and so missed. */
export function targetsOf(shape: Shape, ours: Results, theirs: Results | undefined): Target[] {
  const column = shape === 'Standalone' ? 1 : 0;
  return [
    ...timesAsMany.map(([our, their, least]) => ({
      name: `${shape}, ${our}, times Keycloak's for each CPU-second`,
      ratios: theirs ? divided(trialOf(theirs, their)?.costs, trialOf(ours, our)?.costs) : [],
      bound: { least: least[column] },
    })),
    ...timesAsMuch.map(([name, rounds, most]) => ({
      name: `${shape}, ${name}, times Keycloak's`,
      ratios: theirs ? divided(rounds(ours), rounds(theirs)) : [],
      bound: { most: most[column] },
    })),
  ];
}
