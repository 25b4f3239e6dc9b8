/** Argon2id, at the cost that OWASP advises. */
export const cost = { memoryCost: 19_456, timeCost: 2, parallelism: 1 };

const prefix = `$argon2id$v=19$m=${cost.memoryCost},t=${cost.timeCost},p=${cost.parallelism}$`;

export const isCurrentHash = (hash: string): boolean => hash.startsWith(prefix);

/** A salt and a digest of zeros: it costs as much to check as any other, and no password is known to match. */
export const hashOfNothing = `${prefix}${'A'.repeat(22)}$${'A'.repeat(43)}`;
