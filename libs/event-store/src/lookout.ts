import { Background, Clock, seconds, type Step, type Wake } from '@mellon/service';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { Database } from './database/database.js';

const tickMs = 250;
// A loop needs a pause, though it is woken long before that ends.
const longestPauseMs = seconds.hour * 1000;
// A replica that does nothing adds no work. It looks only for what another has left behind.
const lookEveryMs = { busy: 1000, idle: 5000 };

/** For work that is due as soon as it is there. The order must be an index's, or the planner may read the whole table. */
export const whileAny = (rows: string, order: string): string =>
  `select timestamptz 'epoch' from ${rows} order by ${order} limit 1`;

/** Watches all of a service's queues with one statement, and wakes the loop of each when its work falls due. */
@Injectable()
export class Lookout implements OnModuleInit {
  readonly #queues: { soonest: string; wake: Wake; dueAt?: Date | null }[] = [];
  #lastLook = { at: -Infinity, uses: 0 };

  constructor(
    private readonly database: Database,
    private readonly background: Background,
    private readonly clock: Clock,
  ) {}

  onModuleInit(): void {
    this.background.repeat('lookout', tickMs, () => this.#tick());
  }

  /** `soonest` is a query for the time at which `step` next has work, if it has any. */
  watch(task: string, soonest: string, step: Step): Wake {
    const wake = this.background.repeat(task, longestPauseMs, step);
    this.#queues.push({ soonest, wake });
    return wake;
  }

  async #tick(): Promise<void> {
    const now = this.clock.now();
    const pace = this.database.uses > this.#lastLook.uses ? 'busy' : 'idle';
    // A clock can be set back too.
    if (Math.abs(now.getTime() - this.#lastLook.at) >= lookEveryMs[pace])
      await this.#look(now).catch((error: unknown) => {
        // One table that is locked must not hold up the work in the others.
        for (const { wake } of this.#queues) wake();
        throw error;
      });
    for (const queue of this.#queues) {
      if (!queue.dueAt || queue.dueAt > now) continue;
      queue.dueAt = undefined;
      queue.wake();
    }
  }

  async #look(now: Date): Promise<void> {
    // The look itself is one more use.
    const look = { at: now.getTime(), uses: this.database.uses + 1 };
    const [found] = await this.database.query<{ due: (Date | null)[] }>(
      `select array[${this.#queues.map(({ soonest }) => `(${soonest})`).join(', ')}]::timestamptz[] as due`,
      [],
    );
    for (const [index, queue] of this.#queues.entries()) queue.dueAt = found?.due[index];
    this.#lastLook = look;
  }
}
