import type { Logger } from '../logger.js';

// What a primary answers once it has become a replica. It keeps its connections open.
const demotion = /\b(?:READONLY|MASTERDOWN)\b/;

/** Knows whether the server at REDIS_URL has stopped being the primary, and logs each change once. */
export class PrimaryWatch {
  #demoted = false;

  constructor(private readonly logger: Logger) {}

  /** Only a new connection can lead to the new primary, so this is ioredis's `reconnectOnError`. */
  isDemotion(error: Error): boolean {
    if (!demotion.test(error.message)) return false;
    if (!this.#demoted) this.logger.warn({ error }, 'Redis has become a replica, so Mellon connects again');
    this.#demoted = true;
    return true;
  }

  /** Notes a write that succeeded, and says whether it is the first since a demotion. */
  recovered(): boolean {
    if (!this.#demoted) return false;
    this.#demoted = false;
    this.logger.info({}, 'Redis takes writes again');
    return true;
  }
}
