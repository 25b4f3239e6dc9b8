// These block their thread, so only `Hashing` calls them, on threads of its own.
import { hashSync, verifySync } from '@node-rs/argon2';
import { compareSync } from 'bcrypt';
import { cost } from './cost.js';
import { matchesForeign } from './foreign-hashes.js';

export interface Check {
  stored: string;
  secret: string;
}

export function hashAll({ secrets, salt }: { secrets: string[]; salt?: Uint8Array }): string[] {
  return secrets.map((secret) => hashSync(secret.normalize('NFKC'), { ...cost, salt }));
}

function isHashOf({ stored, secret }: Check): boolean {
  // PHP's $2y$ is the same algorithm, under a name that this library does not know.
  if (stored.startsWith('$2'))
    return compareSync(
      secret,
      stored.replace('$2y$', () => '$2b$'),
    );
  try {
    return matchesForeign(stored, secret) ?? verifySync(stored, secret);
  } catch {
    // An imported hash can have the right form and still not decode.
    return false;
  }
}

/** An imported hash may have been made from the password without Unicode normalization. */
export function matches({ stored, secret }: Check): boolean {
  return [...new Set([secret.normalize('NFKC'), secret])].some((each) => isHashOf({ stored, secret: each }));
}

export function millisecondsFor(stored: string): number {
  const startedAt = performance.now();
  isHashOf({ stored, secret: '' });
  return performance.now() - startedAt;
}
