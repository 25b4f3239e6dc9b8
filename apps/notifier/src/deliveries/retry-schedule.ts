import { seconds } from '@mellon/service';

const { minute, hour } = seconds;
const waits = [5, 5 * minute, 30 * minute, 2 * hour, 5 * hour, 10 * hour, 10 * hour];

/**
 * Seconds until the next attempt, or nothing once all are used. `chance`, from 0 to 1, moves it by up to a
 * tenth either way, so that deliveries which failed together do not come back together.
 */
export function waitAfter(attempts: number, chance: number): number | undefined {
  const wait = waits[attempts - 1];
  return wait === undefined ? undefined : wait * (0.9 + chance * 0.2);
}

/** The delay in a `Retry-After` header, given as seconds or as a date, capped at a day. Any other value is ignored. */
export function secondsAskedFor(retryAfter: string, now: Date): number {
  const asked = /^\d+$/.test(retryAfter)
    ? Number(retryAfter)
    : (Date.parse(retryAfter) - now.getTime()) / 1000;
  return asked > 0 ? Math.min(asked, seconds.day) : 0;
}
