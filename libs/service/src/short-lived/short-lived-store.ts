export interface Tally {
  count: number;
  resetsInMs: number;
}

/** State that may be lost: losing it restarts ceremonies and forgets rate limits, and nothing worse. */
export abstract class ShortLivedStore {
  abstract put(key: string, value: string, lifetimeMs: number): Promise<void>;

  /** Reads and deletes in one step, so that of many callers only one gets the value. */
  abstract take(key: string): Promise<string | undefined>;

  /** Counts one more in a window that began with the first. */
  abstract tally(key: string, windowMs: number): Promise<Tally>;

  abstract ping(): Promise<void>;
  abstract close(): Promise<void>;
}
