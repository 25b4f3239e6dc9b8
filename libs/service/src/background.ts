import type { Logger } from './logger.js';

/** One round of work. It resolves to `'more'` when the next round should follow at once. */
export type Step = (stopping: AbortSignal) => Promise<unknown>;

/** Ends a task's pause. If a round is under way, another follows it at once, since this one may have looked too early. */
export type Wake = () => void;

const longestBackOffMs = 5000;

const beatMs = 250;

/** Waking is most of what an idle process costs, so all pauses but the shortest end together, on the nearest beat. */
function onTheBeat(pauseMs: number): number {
  if (pauseMs < beatMs) return pauseMs;
  const now = performance.now();
  return Math.ceil(Math.round((now + pauseMs) / beatMs) * beatMs - now);
}

class Pause {
  #isWoken = false;
  #end: ((isWaking: boolean) => void) | undefined;

  readonly wake: Wake = () => {
    this.#isWoken = true;
    this.#end?.(true);
  };

  stop(): void {
    this.#end?.(false);
  }

  /** A pause after a failure is kept, or a busy service would try again without rest. */
  async take(ms: number, { isKept }: { isKept: boolean }): Promise<void> {
    await new Promise<void>((resolve) => {
      const timer = setTimeout(resolve, this.#isWoken && !isKept ? 0 : ms);
      this.#end = (isWaking) => {
        if (isWaking && isKept) return;
        clearTimeout(timer);
        resolve();
      };
    });
    this.#end = undefined;
    this.#isWoken = false;
  }
}

/** A service's work outside requests. A failed round is logged and tried again, so no loop ever dies. */
export class Background {
  readonly #tasks: { pause: Pause; loop: () => Promise<void> }[] = [];
  readonly #stopping = new AbortController();
  #running: Promise<void>[] = [];

  constructor(private readonly logger: Logger) {}

  repeat(task: string, pauseMs: number, step: Step): Wake {
    const pause = new Pause();
    this.#tasks.push({ pause, loop: () => this.#loop(task, pauseMs, step, pause) });
    return pause.wake;
  }

  start(): void {
    this.#running = this.#tasks.map(({ loop }) => loop());
  }

  /** Resolves once every round under way has ended. */
  async stop(): Promise<void> {
    this.#stopping.abort();
    for (const { pause } of this.#tasks) pause.stop();
    await Promise.all(this.#running);
  }

  async #loop(task: string, pauseMs: number, step: Step, pause: Pause): Promise<void> {
    const { signal } = this.#stopping;
    const isStopping = (): boolean => signal.aborted;
    let failures = 0;

    while (!isStopping()) {
      let waitMs: number;
      try {
        waitMs = (await step(signal)) === 'more' ? 0 : onTheBeat(pauseMs);
        if (failures > 0) this.logger.info({ task }, 'Background task recovered');
        failures = 0;
      } catch (error) {
        this.logger.warn({ task, error }, 'Background task failed and will try again');
        waitMs = Math.min(250 * 2 ** failures++, longestBackOffMs);
      }
      if (!isStopping()) await pause.take(waitMs, { isKept: failures > 0 });
    }
  }
}
