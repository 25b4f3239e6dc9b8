import type { Background, Step, Wake } from './background.js';
import type { Clock } from './clock.js';

const tickMs = 250;
// For what another replica has left behind, or postponed.
const lookEveryMs = 5000;
const rememberedMs = 60_000;

/** Tells a loop when a queue in the database is worth a look, so that an idle one costs few statements. */
export class Bell {
  /** The ticks at which something falls due. */
  readonly #soon = new Set<number>();
  #lastLook = -Infinity;
  #wake: Wake | undefined;

  constructor(private readonly clock: Clock) {}

  /** This replica has added work. */
  readonly ring = (): void => {
    this.#lastLook = -Infinity;
    this.#wake?.();
  };

  /** This replica has postponed work. */
  ringAt(time: Date): void {
    if (time.getTime() - this.clock.now().getTime() < rememberedMs)
      this.#soon.add(Math.ceil(time.getTime() / tickMs));
  }

  /** Runs the step whenever the bell has rung. */
  attend(background: Background, task: string, step: Step): void {
    this.#wake = background.repeat(task, tickMs, async (stopping) => {
      if (!this.#hasRung()) return 'done';
      let outcome: unknown = 'more';
      try {
        return (outcome = await step(stopping));
      } finally {
        // Also after a failure.
        if (outcome === 'more') this.#lastLook = -Infinity;
      }
    });
  }

  #hasRung(): boolean {
    const now = this.clock.now().getTime();
    const due = [...this.#soon].filter((tick) => tick * tickMs <= now);
    // A clock can be set back too.
    if (due.length === 0 && Math.abs(now - this.#lastLook) < lookEveryMs) return false;
    for (const tick of due) this.#soon.delete(tick);
    this.#lastLook = now;
    return true;
  }
}
