import { hash, randomBytes, randomInt } from 'node:crypto';

/** 256 random bits: too many to guess, so a plain SHA-256 is enough to store one. */
export function generateSecret(prefix = ''): string {
  return prefix + randomBytes(32).toString('base64url');
}

export function generateDigits(count: number): string {
  return String(randomInt(10 ** count)).padStart(count, '0');
}

export function digestOf(secret: string): string {
  return hash('sha256', secret, 'base64url');
}

/**
 * A login page's secret is its id and a tag. Only the secret's digest is passed on, which is safe to store in an
 * event.
 */
export function provenInteraction(secret: string): { id: string; proof: string } {
  return { id: secret.slice(0, secret.indexOf('.')), proof: digestOf(secret) };
}

/** The challenge that a login page comes with. `identity` and `ceremony` each work it out from the page's secret. */
export function firstChallengeOf(secret: string): string {
  return digestOf(`challenge ${secret}`);
}
