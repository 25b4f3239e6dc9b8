import { setTimeout as sleep } from 'node:timers/promises';

export const evenPaceMs = 150;

/** Takes as long for an unknown user as for a known one, unless the server is so busy that the work takes longer. */
export async function atEvenPace<Result>(work: () => Promise<Result>): Promise<Result> {
  const soonest = sleep(evenPaceMs);
  try {
    return await work();
  } finally {
    await soonest;
  }
}
