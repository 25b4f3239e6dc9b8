import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from './logger.js';

/** One round of work. It resolves to `'more'` when the next round should follow at once. */
export type Step = (stopping: AbortSignal) => Promise<unknown>;

const longestBackOffMs = 5000;

/** A service's work outside requests. A failed round is logged and tried again, so no loop ever dies. */
export class Background {
  readonly #tasks: (() => Promise<void>)[] = [];
  readonly #stopping = new AbortController();
  #running: Promise<void>[] = [];

  constructor(private readonly logger: Logger) {}

  repeat(task: string, pauseMs: number, step: Step): void {
    this.#tasks.push(() => this.#loop(task, pauseMs, step));
  }

  start(): void {
    this.#running = this.#tasks.map((task) => task());
  }

  /** Resolves once every round under way has ended. */
  async stop(): Promise<void> {
    this.#stopping.abort();
    await Promise.all(this.#running);
  }

  async #loop(task: string, pauseMs: number, step: Step): Promise<void> {
    const { signal } = this.#stopping;
    let failures = 0;

    while (!signal.aborted) {
      let waitMs = pauseMs;
      try {
        if ((await step(signal)) === 'more') waitMs = 0;
        if (failures > 0) this.logger.info({ task }, 'Background task recovered');
        failures = 0;
      } catch (error) {
        this.logger.warn({ task, error }, 'Background task failed and will try again');
        waitMs = Math.min(250 * 2 ** failures++, longestBackOffMs);
      }
      await sleep(waitMs, undefined, { signal }).catch(() => undefined);
    }
  }
}
