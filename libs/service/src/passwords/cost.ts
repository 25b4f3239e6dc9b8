/** Argon2id, at the cost that OWASP advises. */
export const cost = { memoryCost: 19_456, timeCost: 2, parallelism: 1 };

export function isCurrentHash(hash: string): boolean {
  return hash.startsWith(`$argon2id$v=19$m=${cost.memoryCost},t=${cost.timeCost},p=${cost.parallelism}$`);
}
