import type { ServiceName } from '@mellon/contracts';
import { Clock, createLogger, LogSettings, type Environment } from '@mellon/service';
import { shutdownRequested } from './shutdown.js';
import { startServices } from './start-services.js';

export async function runServe(
  names: ServiceName[],
  environment: Environment,
  publicDirectory: string,
): Promise<void> {
  const logger = createLogger(new LogSettings(environment).LOG_LEVEL);
  const shutdown = shutdownRequested(logger);
  const deployment = await startServices({
    names,
    environment,
    clock: new Clock(),
    logger,
    gateway: { publicDirectory },
  });
  logger.info({ services: names, port: deployment.port }, 'Listening');

  await shutdown;
  await deployment.stop();
  logger.info({ services: names }, 'Stopped');
}
