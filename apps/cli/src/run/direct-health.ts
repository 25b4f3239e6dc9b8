import { connectRedisStore, createLogger, RedisSettings, type Environment } from '@mellon/service';
import { pendingEverywhere } from './databases.js';

async function database(environment: Environment): Promise<void> {
  if (Object.values(await pendingEverywhere(environment)).flat().length > 0)
    throw new Error('It lacks migrations. Run `mellon migrate`.');
}

async function redis(environment: Environment): Promise<void> {
  await (await connectRedisStore(new RedisSettings(environment), createLogger('silent'))).close();
}

export async function checkDirectly(
  environment: Environment,
): Promise<{ status: string; checks: Record<string, string> }> {
  const outcomeOf = (check: Promise<void>): Promise<string> =>
    check.then(
      () => 'ok',
      (error: unknown) => (error as Error).message.replace(/\s+/g, ' '),
    );
  const checks = {
    database: await outcomeOf(database(environment)),
    redis: await outcomeOf(redis(environment)),
  };
  return {
    status: Object.values(checks).every((outcome) => outcome === 'ok') ? 'ready' : 'unavailable',
    checks,
  };
}
