import type { Logger } from '@mellon/service';

const graceMs = 10_000;

/** Resolves at the first SIGINT, SIGTERM or SIGHUP. From then on, the process has ten seconds to end by itself. */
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
