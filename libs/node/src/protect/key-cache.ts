import { createLocalJWKSet, errors, type JSONWebKeySet, type JWTVerifyGetKey } from 'jose';
import { AuthError } from './auth-error.js';
import { timeoutMs } from './settings.js';

const cooldownMs = 5000;

/** Unlike jose's remote set, this keeps its keys while Mellon is down, and bounds failed fetches too. */
export function cachedKeys(url: string, maxAgeSeconds = 600): JWTVerifyGetKey {
  let keys: JWTVerifyGetKey | undefined;
  let fetchedAt = -Infinity;
  let triedAt = -Infinity;
  let latest = Promise.resolve();
  let cause: unknown;

  async function load(): Promise<void> {
    const response = await fetch(url, { signal: AbortSignal.timeout(timeoutMs) });
    if (!response.ok) throw new Error(`${url} answered ${response.status}.`);
    const set = (await response.json()) as JSONWebKeySet;
    if (set.keys.length === 0) throw new Error(`${url} holds no keys.`);
    keys = createLocalJWKSet(set);
    fetchedAt = performance.now();
  }

  function refresh(): Promise<void> {
    if (performance.now() - triedAt < cooldownMs) return latest;
    triedAt = performance.now();
    return (latest = load().catch((error: unknown) => void (cause = error)));
  }

  return async (header, token) => {
    if (performance.now() - fetchedAt > maxAgeSeconds * 1000) void refresh();
    try {
      if (keys) return await keys(header, token);
    } catch (error) {
      if (!(error instanceof errors.JWKSNoMatchingKey)) throw error;
    }
    await refresh();
    if (!keys) throw new AuthError('temporarily_unavailable', "Mellon's keys cannot be read.", { cause });
    return keys(header, token);
  };
}
