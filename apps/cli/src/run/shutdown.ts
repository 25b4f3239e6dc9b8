import type { Logger } from '@mellon/service';

const graceMs = 10_000;

/** Resolves at the first SIGINT or SIGTERM. From then on, the process has ten seconds to end by itself. */
export function shutdownRequested(logger: Logger): Promise<void> {
  return new Promise((resolve) => {
    const onSignal = (): void => {
      setTimeout(() => {
        logger.error({}, 'Gave up waiting for a clean shutdown');
        process.exit(1);
      }, graceMs).unref();
      resolve();
    };
    process.on('SIGINT', onSignal).on('SIGTERM', onSignal);
  });
}
