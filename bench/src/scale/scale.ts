import { queryOnce, type Infrastructure } from '@mellon/testing';
import { directSignIn } from '../clients/mellon-browser.js';
import { deploy, type Deployment } from '../deployment.js';
import { listed, medians, sum, type Target } from '../figures.js';
import { inParallel, inTurn } from '../load.js';
import { cpuPerOperation, type Parts } from '../process-usage.js';
import { addCrowd } from './crowd.js';

// The step shares no factor with the number of organizations, so each sign-in is another user's, in another organization.
const sizes = {
  small: { users: 1000, organizations: 1, step: 1 },
  large: { users: 1_000_000, organizations: 10_000, step: 23 },
};
const warmUp = 12_000;
const rounds = { count: 7, signIns: 3000 };

async function prepare(
  mellon: Deployment,
  size: typeof sizes.small,
): Promise<(count: number) => Promise<Parts>> {
  const next = inTurn(await addCrowd(mellon, size));
  const signIn = await directSignIn(mellon.http);
  const measure = (count: number): Promise<Parts> =>
    cpuPerOperation(mellon.meter, async () => {
      await inParallel(count, 32, () => signIn(...next()));
      await mellon.settle();
      return count;
    });
  // That also takes each application past its first sign-in, which fixes its RP ID.
  await measure(warmUp);
  return measure;
}

/** Whether a sign-in costs more among many users and tenants. Two deployments take turns. */
export async function benchmarkScale(infrastructure: Infrastructure): Promise<Target[]> {
  await using large = await deploy(infrastructure);
  const onLarge = await prepare(large, sizes.large);
  await using small = await deploy(infrastructure);
  const onSmall = await prepare(small, sizes.small);

  const samples: Record<keyof typeof sizes, Parts>[] = [];
  while (samples.length < rounds.count)
    samples.push({ small: await onSmall(rounds.signIns), large: await onLarge(rounds.signIns) });
  for (const name of ['small', 'large'] as const) {
    const parts = medians(samples.map((round) => round[name]));
    console.log(
      `${sizes[name].users} users in ${sizes[name].organizations} organizations, ${sum(parts).toFixed(0)} µs: ${listed(parts)}`,
    );
  }
  const [stored] = await queryOnce<{ size: string }>(
    large.databaseUrl,
    'select pg_size_pretty(pg_database_size(current_database())) as size',
  );
  console.log(`The larger database holds ${stored?.size ?? ''}.`);
  return [
    {
      name: 'a sign-in among a million users, times its CPU among a thousand',
      ratios: samples.map((round) => sum(round.large) / sum(round.small)),
      bound: { most: 1.15 },
    },
  ];
}
