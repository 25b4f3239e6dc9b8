import { createHash } from 'node:crypto';

/** An answer of `GET /v1/revocations`. */
export interface FeedAnswer {
  cursor: string;
  whole: boolean;
  paused: string[];
  revoked: string[];
  refuse_before: Record<string, number>;
  check_before: Record<string, number>;
}

/** The keys under which the feed can name a token: each claim's bare name, and a digest of it with its value. */
export function keysOf(claims: Record<string, unknown>): string[] {
  return ['sid', 'jti', 'sub', 'client_id', 'act', 'kid'].flatMap((name) => {
    // The feed knows a user by Mellon's own id, which is in `user_id` if `sub` is an external one.
    const value = name === 'sub' ? (claims.user_id ?? claims.sub) : claims[name];
    if (typeof value !== 'string') return value === undefined ? [] : [name];
    return [name, createHash('sha256').update(`${name}:${value}`).digest('base64url').slice(0, 12)];
  });
}

/** What the feed has said so far. */
export class RevocationRules {
  cursor: string | undefined;
  /** Counts the answers, so that a verdict can be told from the rules that came after it. */
  version = 0;
  #paused = new Set<string>();
  readonly #refuseBefore = new Map<string, number>();
  readonly #checks = new Map<string, { before: number; version: number }>();

  add(answer: FeedAnswer): void {
    const refusals = [
      ...Object.entries(answer.refuse_before),
      ...answer.revoked.map((key) => [key, Infinity] as const),
    ];
    const version = ++this.version;
    if (answer.whole) for (const each of [this.#refuseBefore, this.#checks]) each.clear();
    for (const [key, before] of refusals)
      this.#refuseBefore.set(key, Math.max(before, this.#refuseBefore.get(key) ?? 0));
    for (const [key, before] of Object.entries(answer.check_before))
      this.#checks.set(key, { before: Math.max(before, this.#checks.get(key)?.before ?? 0), version });
    this.#paused = new Set(answer.paused);
    this.cursor = answer.cursor;
  }

  refuses(keys: string[], issuedAt: number): boolean {
    return keys.some((key) => this.#paused.has(key) || issuedAt < (this.#refuseBefore.get(key) ?? 0));
  }

  /** The version that last called for a check of this token, or 0. */
  doubtedAt(keys: string[], issuedAt: number): number {
    const checks = keys.map((key) => this.#checks.get(key));
    return Math.max(0, ...checks.map((check) => (check && issuedAt < check.before ? check.version : 0)));
  }
}
