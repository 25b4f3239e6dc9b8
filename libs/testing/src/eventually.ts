import { setTimeout as sleep } from 'node:timers/promises';

/** Calls `probe` until it neither throws nor gives `undefined` or `false`. */
export async function eventually<Value>(
  what: string,
  probe: () => Value | undefined | false | Promise<Value | undefined | false>,
  timeoutMs = 45_000,
): Promise<Value> {
  const deadline = Date.now() + timeoutMs;
  let cause: unknown;
  for (let pauseMs = 10; Date.now() < deadline; pauseMs = Math.min(pauseMs * 1.5, 200)) {
    try {
      const value = await probe();
      if (value !== undefined && value !== false) return value;
    } catch (error) {
      if (error instanceof Hopeless) throw error;
      cause = error;
    }
    await sleep(pauseMs);
  }
  throw new Error(`Gave up waiting for ${what}.`, { cause });
}

/** Ends the waiting at once. */
export class Hopeless extends Error {}
