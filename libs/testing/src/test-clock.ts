import { Clock } from '@mellon/service';

/** Runs with real time, and jumps ahead when told to. */
export class TestClock extends Clock {
  #aheadMs = 0;

  override now(): Date {
    return new Date(Date.now() + this.#aheadMs);
  }

  advance(seconds: number): void {
    this.#aheadMs += seconds * 1000;
  }
}
