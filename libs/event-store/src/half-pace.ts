import { setTimeout as sleep } from 'node:timers/promises';

/** Makes a long job in the background rest after each step for as long as the step took, so that it yields to requests. */
export function atHalfPace(step: () => Promise<'more' | 'done'>): () => Promise<'more' | 'done'> {
  return async () => {
    const start = performance.now();
    const outcome = await step();
    // A step that waited for a lock must not hold up a shutdown for as long again.
    if (outcome === 'more') await sleep(Math.min(performance.now() - start, 500));
    return outcome;
  };
}
