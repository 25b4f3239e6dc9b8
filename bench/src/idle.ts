import { setTimeout as sleep } from 'node:timers/promises';
import { AdminApi, queryOnce, type Infrastructure } from '@mellon/testing';
import { deployStandalone } from './deployment.js';
import { listed, type Target } from './figures.js';
import { cpuPerOperation } from './process-usage.js';

// Long enough for the compiler and the garbage collector to finish with the start.
const settlingSeconds = 30;
// The slowest frequent tasks run once a minute, and PostgreSQL's counts lag by up to ten seconds.
const watchedSeconds = 120;

/** What a standalone server costs while nobody uses it. */
export async function benchmarkIdle(infrastructure: Infrastructure): Promise<Target[]> {
  await using mellon = await deployStandalone(infrastructure);
  await (await new AdminApi(mellon).createTenant()).signUp();
  await sleep(settlingSeconds * 1000);

  const transactions = async (): Promise<number> => {
    const [counted] = await queryOnce<{ all: number }>(
      infrastructure.components.DATABASE_URL.address,
      'select (xact_commit + xact_rollback)::float as all from pg_stat_database where datname = $1',
      [new URL(mellon.databaseUrl).pathname.slice(1)],
    );
    return counted?.all ?? NaN;
  };
  const before = await transactions();
  const cpu = await cpuPerOperation(mellon.meter, () => sleep(watchedSeconds * 1000, watchedSeconds));
  const perSecond = ((await transactions()) - before) / watchedSeconds;

  console.log(`Idle, µs of CPU a second: ${listed(cpu)}`);
  return [
    { name: 'idle, per cent of a core', ratios: [(cpu.Mellon ?? NaN) / 10_000], bound: { most: 0.5 } },
    { name: 'idle, transactions a second', ratios: [perSecond], bound: { most: 2 } },
  ];
}
