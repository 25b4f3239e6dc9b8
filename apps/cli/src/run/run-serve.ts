import { Clock, createLogger, LogSettings, type Environment, type Logger } from '@mellon/service';
import { productionProblems, ProductionSettings } from './production-checks.js';
import { shutdownRequested } from './shutdown.js';
import { startServices, type Plan } from './start-services.js';

// Longer than the services keep an idle connection to each other.
const drainMs = 3000;

function objectionsTo(environment: Environment, logger: Logger): string[] {
  const problems = productionProblems(environment);
  const { MELLON_SKIP_PRODUCTION_CHECKS } = new ProductionSettings(environment);
  if (environment.NODE_ENV === 'production' && !MELLON_SKIP_PRODUCTION_CHECKS)
    return problems.map((problem) => `${problem} (refused in production)`);
  // NODE_ENV is easily forgotten, so the problems are named without it too.
  for (const problem of problems) logger.warn({ problem }, 'Unfit for production');
  return [];
}

export async function runServe(
  { names, standalone }: Pick<Plan, 'names' | 'standalone'>,
  environment: Environment,
  publicDirectory: string,
): Promise<void> {
  const logger = createLogger(new LogSettings(environment).LOG_LEVEL);
  const shutdown = shutdownRequested(logger);
  const deployment = await startServices({
    names,
    standalone,
    environment,
    clock: new Clock(),
    logger,
    gateway: { publicDirectory },
    objections: objectionsTo(environment, logger),
  });
  logger.info({ services: names, standalone, port: deployment.port }, 'Listening');

  await shutdown;
  await deployment.stop(drainMs);
  logger.info({ services: names }, 'Stopped');
}
