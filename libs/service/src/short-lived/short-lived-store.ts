export interface Tally {
  count: number;
  resetsInMs: number;
}

export interface Listener {
  onMessage: (message: string) => void;
  /** Called once listening has resumed after a break, in which messages may have been lost. */
  onGap: () => void;
}

/** State that may be lost: losing it restarts ceremonies and forgets rate limits, and nothing worse. */
export abstract class ShortLivedStore {
  abstract put(key: string, value: string, lifetimeMs: number): Promise<void>;

  abstract get(key: string): Promise<string | undefined>;

  /** Reads and deletes in one step, so that of many callers only one gets the value. */
  abstract take(key: string): Promise<string | undefined>;

  /** Changes a value that is there, keeping its lifetime, and gives the earlier one in the same step. */
  abstract replace(key: string, value: string): Promise<string | undefined>;

  /** Adds to a counter, one unless told otherwise. Its window starts at its first use. One that falls to zero or below is deleted. */
  abstract tally(key: string, windowMs: number, amount?: number): Promise<Tally>;

  /** Reaches whoever is listening now, in any replica. */
  abstract broadcast(channel: string, message: string): Promise<void>;
  abstract listen(channel: string, listener: Listener): Promise<void>;

  /** Rejects unless the store takes writes. */
  abstract ping(): Promise<void>;
  abstract close(): Promise<void>;
}
