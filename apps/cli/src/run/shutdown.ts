import type { Logger } from '@mellon/service';

const graceMs = 9500;

/** Resolves at the first SIGINT, SIGTERM or SIGHUP. From then on, the process ends within ten seconds, by itself or not. */
export function shutdownRequested(logger: Logger): Promise<void> {
  return new Promise((resolve) => {
    const onSignal = (): void => {
      setTimeout(() => {
        logger.error({}, 'Gave up waiting for a clean shutdown');
        process.exit(1);
      }, graceMs).unref();
      resolve();
    };
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, onSignal);
  });
}
