import { AuthError } from './auth-error.js';
import type { Claims } from './caller.js';
import { keysOf, RevocationRules, type FeedAnswer } from './revocation-rules.js';

export const revocationModes = ['follow', 'require', 'off'] as const;
export type RevocationMode = (typeof revocationModes)[number];

const pollAfterMs = 2000;
const retryAfterMs = 1000;
const staleAfterMs = 4000;
const pollTimeoutMs = 2000;
// Access can be given back, so a refusal is not kept for good.
const refusalKeptMs = 30_000;
const mostVerdicts = 100_000;

// By the wall clock, since the monotonic one may stand still while a serverless process is frozen.
const ageOf = (time: number): number => Math.abs(Date.now() - time);

export const sessionEnded = (): AuthError => new AuthError('invalid_token', 'The session has ended.');

/** Follows Mellon's feed of revocations. Requests drive the polls, so there is no timer to stop. */
export class RevocationFeed {
  readonly #rules = new RevocationRules();
  readonly #verdicts = new Map<string, { stands: boolean; version: number; at: number }>();
  #polling: Promise<void> | undefined;
  #triedAt = -Infinity;
  #syncedAt = -Infinity;
  #failedAt = -Infinity;

  constructor(
    private readonly url: string,
    private readonly isRequired: boolean,
    private readonly askMellon: (token: string) => Promise<boolean>,
  ) {}

  /** Rejects with an `AuthError` if the token has ended. */
  async check(token: string, claims: Claims, kid: string | undefined): Promise<void> {
    await this.#catchUp();
    const keys = keysOf({ ...claims, kid });
    const issuedAt = claims.iat ?? 0;
    if (this.#rules.refuses(keys, issuedAt)) throw sessionEnded();
    const isStale = ageOf(this.#syncedAt) > staleAfterMs;
    if (isStale && this.isRequired)
      throw new AuthError('temporarily_unavailable', "Mellon's revocations cannot be read.");

    const doubtedAt = this.#rules.doubtedAt(keys, issuedAt);
    if (doubtedAt > 0 && !(await this.#stands(token, claims.jti ?? token, doubtedAt, isStale)))
      throw sessionEnded();
  }

  async #stands(token: string, id: string, doubtedAt: number, isStale: boolean): Promise<boolean> {
    const known = this.#verdicts.get(id);
    if (isStale) return known?.stands ?? true;
    if (known && known.version >= doubtedAt && (known.stands || ageOf(known.at) < refusalKeptMs))
      return known.stands;

    const { version } = this.#rules;
    const stands = await this.askMellon(token);
    if (this.#verdicts.size >= mostVerdicts) this.#verdicts.clear();
    this.#verdicts.set(id, { stands, version, at: Date.now() });
    return stands;
  }

  /** A request waits for a poll only if the feed is stale, and Mellon was not found to be down a moment ago. */
  async #catchUp(): Promise<void> {
    // Twice, since a poll that is under way may date from before the process was frozen.
    for (let round = 0; round < 2; round++) {
      if (ageOf(this.#syncedAt) > pollAfterMs && ageOf(this.#triedAt) > retryAfterMs)
        this.#polling ??= this.#poll().finally(() => (this.#polling = undefined));
      if (Math.min(ageOf(this.#syncedAt), ageOf(this.#failedAt)) <= staleAfterMs) return;
      await this.#polling;
    }
  }

  async #poll(): Promise<void> {
    const startedAt = (this.#triedAt = Date.now());
    const { cursor } = this.#rules;
    try {
      const response = await fetch(cursor ? `${this.url}&cursor=${encodeURIComponent(cursor)}` : this.url, {
        signal: AbortSignal.timeout(pollTimeoutMs),
      });
      if (!response.ok) throw new Error(`${response.status} ${(await response.text()).slice(0, 300)}`);
      this.#rules.add(((await response.json()) as { data: FeedAnswer }).data);
      this.#syncedAt = startedAt;
    } catch (error) {
      // Once for each outage.
      if (this.#failedAt <= this.#syncedAt)
        process.emitWarning(
          `The revocations at ${this.url} cannot be read: ${String(error)}`,
          'MellonWarning',
        );
      this.#failedAt = Math.min(Date.now(), startedAt + pollTimeoutMs);
    }
  }
}
